using Forage.Models.Feeding;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

/// <summary>The feeding model applied to every season of every year of a historical run.</summary>
internal sealed class FeedingHistory
{
    private readonly FeedingModel model;
    private readonly SeasonOfFeeding[] seasons;
    private readonly Role?[] roles;

    public FeedingHistory(MsvpaInput input, CancellationToken cancellation)
    {
        Input = input;
        Web = new(input.Stocks, input.BiomassPredators, input.OtherPrey);
        model = new(Web);
        roles = [.. input.Stocks.Select(RoleOf)];
        seasons = new SeasonOfFeeding[input.Years.Count * input.Seasons.Count];
        Dictionary<string, SeasonalSizes> lengths = input.Stocks.Where((stock, i) => roles[i] is not null && stock.Length is not null)
            .ToDictionary(stock => stock.Name, stock => new SeasonalSizes(stock, stock.Length!, input.Seasons));
        for (int i = 0; i < seasons.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            int year = input.Years.First + (i / input.Seasons.Count), season = i % input.Seasons.Count;
            bool asLastYear = year > input.Years.First
                && lengths.Values.All(length => length.ByAge(year, season).AsSpan().SequenceEqual(length.ByAge(year - 1, season)));
            seasons[i] = new(Web, asLastYear ? In(year - 1, season).Suitabilities : model.Suitabilities(season, stock => lengths[stock.Name].ByAge(year, season)));
            SetGivenQuantities(year, season);
        }
    }

    public MsvpaInput Input { get; }

    public FoodWeb Web { get; }

    public SeasonOfFeeding In(int year, int season) => seasons[((year - Input.Years.First) * Input.Seasons.Count) + season];

    public bool IsEaten(int stock) => roles[stock]?.Prey is not null;

    /// <summary>Sets a stock's seasonal mean biomass from its VPA, with Z spread evenly over the year.</summary>
    public void SetBiomass(int stock, CohortTable table)
    {
        if (roles[stock] is not { } role)
        {
            return;
        }

        for (int year = table.Years.First; year <= table.Years.Last; year++)
        {
            for (int season = 0, firstCell = table.Cell(year, table.Ages.First); season < Input.Seasons.Count; season++)
            {
                SeasonOfFeeding now = In(year, season);
                double[] weights = role.Weights.ByAge(year, season);
                for (int age = 0; age < weights.Length; age++)
                {
                    int cell = firstCell + age;
                    double biomass = table.N[cell] * weights[age]
                        * Exponential.MeanSurvival(table.F[cell] + table.M[cell], Input.Seasons.Start(season), Input.Seasons.End(season));
                    if (role.Prey is { } prey)
                    {
                        now.PreyBiomass[prey.FirstCell + age] = biomass;
                    }

                    if (role.FirstClass >= 0)
                    {
                        now.PredatorBiomass[role.FirstClass + age] = biomass;
                    }
                }
            }
        }
    }

    /// <summary>From the biomasses to suitable biomass, stomach contents, consumption and seasonal M2.</summary>
    public void Feed()
    {
        foreach (SeasonOfFeeding now in seasons)
        {
            model.SuitableBiomass(now.Suitabilities, now.PreyBiomass, now.SuitableBiomass);
        }

        for (int season = 0; season < Input.Seasons.Count; season++)
        {
            for (int i = 0; i < Web.Classes.Length; i++)
            {
                double mean = MeanSuitableBiomass(i, season);
                for (int index = season; index < seasons.Length; index += Input.Seasons.Count)
                {
                    SeasonOfFeeding now = seasons[index];
                    now.FullnessFactor[i] = now.SuitableBiomass[i] == 0 ? 0 : Input.FoodAvailability?.Factor(now.SuitableBiomass[i] / mean) ?? 1;
                    now.Consumption[i] = now.Ration[i] * now.FullnessFactor[i] * now.PredatorBiomass[i];
                }
            }
        }

        foreach (SeasonOfFeeding now in seasons)
        {
            model.Predation(now.Suitabilities, now.Consumption, now.SuitableBiomass, now.Mortality);
        }
    }

    /// <summary>The arithmetic mean over the years of a predator class's suitable biomass in a season.</summary>
    public double MeanSuitableBiomass(int predatorClass, int season)
    {
        double sum = 0;
        for (int index = season; index < seasons.Length; index += Input.Seasons.Count)
        {
            sum += seasons[index].SuitableBiomass[predatorClass];
        }

        return sum / Input.Years.Count;
    }

    /// <summary>The M2 that an age of a stock (counted from 0) accumulates in a season. A fish without weight is not eaten.</summary>
    public double SeasonalM2(int stock, int year, int season, int age) =>
        roles[stock] is { Prey: { } prey } role && role.Weights.ByAge(year, season)[age] > 0 ? In(year, season).Mortality[prey.FirstCell + age] : 0;

    /// <summary>M2 by year and age: the plain sum over the seasons.</summary>
    public void AnnualM2(int stock, Span<double> m2)
    {
        int ages = m2.Length / Input.Years.Count, firstYear = Input.Years.First;
        for (int cell = 0; cell < m2.Length; cell++)
        {
            m2[cell] = 0;
            for (int season = 0; season < Input.Seasons.Count; season++)
            {
                m2[cell] += SeasonalM2(stock, firstYear + (cell / ages), season, cell % ages);
            }
        }
    }

    public IEnumerable<Finding> Warnings()
    {
        bool Starves(int i) => Web.Classes[i].Links.Count > 0
            && Array.Exists(seasons, now => now.SuitableBiomass[i] == 0 && now.PredatorBiomass[i] * now.Ration[i] > 0);
        return Web.Classes.Where((_, i) => Starves(i)).GroupBy(one => one.Predator).Select(classes => Finding.Warning(classes.Key, "feeding",
            $"{Prose.Runs(classes.First().Stock is null ? "size class" : "age", classes.Select(one => one.Class))}: no suitable food in some seasons, so nothing is eaten then"));
    }

    private Role? RoleOf(Stock stock)
    {
        PreyType? prey = Array.Find(Web.Prey, one => one.Name == stock.Name);
        int firstClass = Array.FindIndex(Web.Classes, one => one.Predator == stock.Name);
        return prey is null && firstClass < 0 ? null : new(prey, firstClass, new(stock, stock.Weight!, Input.Seasons));
    }

    private void SetGivenQuantities(int year, int season)
    {
        SeasonOfFeeding now = In(year, season);
        foreach (PreyType prey in Web.Prey)
        {
            now.PreyBiomass[prey.FirstCell] = prey.Other?.Biomass(year, season) ?? 0;
        }

        for (int i = 0; i < Web.Classes.Length; i++)
        {
            PredatorClass one = Web.Classes[i];
            now.Ration[i] = one.Habits.DailyRation(season, Input.Temperature(year, season)) * Input.Seasons.Days(season);
            if (one.SizeClass is { } size)
            {
                BiomassPredator predator = Input.BiomassPredators.First(predator => predator.Name == one.Predator);
                now.PredatorBiomass[i] = size.Share * predator.MeanBiomass(Input.Years, year, Input.Seasons.Start(season), Input.Seasons.End(season));
            }
        }
    }

    /// <summary>A stock's place in the food web; <c>FirstClass</c> is −1 if it is no predator.</summary>
    private sealed record Role(PreyType? Prey, int FirstClass, SeasonalSizes Weights);
}

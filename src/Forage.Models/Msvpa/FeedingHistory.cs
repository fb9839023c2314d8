using Forage.Models.Feeding;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

/// <summary>The feeding model applied to every season of every year of a historical run.</summary>
internal sealed class FeedingHistory : ISeasonalRecord
{
    private const int ManyCells = 1_000_000;

    private readonly SeasonOfFeeding[] seasons;

    /// <summary>By stock; null for one that is outside the food web.</summary>
    private readonly SeasonalSizes?[] weights,
        lengths;

    public FeedingHistory(MsvpaInput input, CancellationToken cancellation)
    {
        (Input, Stocks) = (input, input.Stocks);
        Web = new(input.Stocks, input.BiomassPredators, input.OtherPrey);
        Model = new(Web);
        Growth = input.Stocks.Any(stock => stock.Growth is not null) ? new(this) : null;
        (weights, lengths) = (new SeasonalSizes?[Stocks.Count], new SeasonalSizes?[Stocks.Count]);
        Measure(Enumerable.Range(0, Stocks.Count).Where(stock => IsEaten(stock) || Web.FirstClass[stock] >= 0));
        seasons = new SeasonOfFeeding[Years.Count * Seasons.Count];
        bool byWeight = Array.Exists(Web.Classes, one => one.Habits.WeightPreference is not null);
        EachSeason(season =>
        {
            foreach (int year in Years)
            {
                cancellation.ThrowIfCancellationRequested();
                bool asLastYear =
                    year > Years.First
                    && Growth is null
                    && !byWeight
                    && Array.TrueForAll(lengths, length =>
                        length is null
                        || length.ByAge(year, season).AsSpan().SequenceEqual(length.ByAge(year - 1, season))
                    );
                SeasonOfFeeding now = seasons[((year - Years.First) * Seasons.Count) + season] = new(
                    Web,
                    asLastYear ? In(year - 1, season).Suitabilities : new double[Web.Entries]
                );
                if (!asLastYear)
                {
                    Model.Suitabilities(season, LengthsIn(year, season), now.Suitabilities);
                }

                SetGivenQuantities(year, season);
            }
        });
        FromStomachs =
        [
            .. Web
                .Classes.Where(one => one.Habits.Stomachs is not null)
                .Select(one => new StomachSuitabilities(this, one)),
        ];
    }

    public MsvpaInput Input { get; }

    /// <summary>The stocks of the input, with the sizes to which they have grown.</summary>
    public IReadOnlyList<Stock> Stocks { get; private set; }

    public FoodWeb Web { get; }

    public FeedingModel Model { get; }

    /// <summary>Null if every stock has the sizes given.</summary>
    public GrowthHistory? Growth { get; }

    public StomachSuitabilities[] FromStomachs { get; }

    public InclusiveRange Years => Input.Years;

    public Seasons Seasons => Input.Seasons;

    public SeasonOfFeeding In(int year, int season) => seasons[((year - Years.First) * Seasons.Count) + season];

    public bool IsEaten(int stock) => Web.FirstPreyCell[stock] >= 0;

    /// <summary>Gives the growing stocks the sizes, and so the suitabilities, that follow from their intakes.</summary>
    public void Grow(ReadOnlySpan<double> intakes)
    {
        Stocks = Growth!.Grow(intakes);
        Measure(Growth.Growing);
        for (int i = 0; i < seasons.Length; i++)
        {
            Model.Suitabilities(
                i % Seasons.Count,
                LengthsIn(Years.First + (i / Seasons.Count), i % Seasons.Count),
                seasons[i].Suitabilities,
                fleeting: true,
                onlyGrowing: true
            );
        }
    }

    /// <summary>Sets a stock's seasonal mean biomass from its VPA.</summary>
    public void SetBiomass(int stock, CohortTable table)
    {
        (int firstPreyCell, int firstClass) = (Web.FirstPreyCell[stock], Web.FirstClass[stock]);
        for (int year = table.Years.First; weights[stock] is { } sizes && year <= table.Years.Last; year++)
        {
            for (int season = 0, firstCell = table.Cell(year, table.Ages.First); season < Seasons.Count; season++)
            {
                SeasonOfFeeding now = In(year, season);
                double[] byAge = sizes.ByAge(year, season);
                for (int age = 0; age < byAge.Length; age++)
                {
                    int cell = firstCell + age;
                    double biomass =
                        table.N[cell]
                        * byAge[age]
                        * table.MeanSurvival(cell, Seasons.Start(season), Seasons.End(season));
                    if (firstPreyCell >= 0)
                    {
                        now.PreyBiomass[firstPreyCell + age] = biomass;
                    }

                    if (firstClass >= 0)
                    {
                        now.PredatorBiomass[firstClass + age] = biomass;
                    }
                }
            }
        }
    }

    /// <summary>From the biomasses to suitable biomass, stomach contents, consumption and seasonal M2.</summary>
    public void Feed()
    {
        Array.ForEach(FromStomachs, one => one.Solve());
        EachSeason(season =>
        {
            double[] means = new double[Web.Classes.Length];
            for (int index = season; index < seasons.Length; index += Seasons.Count)
            {
                Model.SuitableBiomass(
                    seasons[index].Suitabilities,
                    seasons[index].PreyBiomass,
                    seasons[index].SuitableBiomass
                );
            }

            for (int i = 0; i < means.Length; i++)
            {
                means[i] = MeanSuitableBiomass(i, season);
            }

            for (int index = season; index < seasons.Length; index += Seasons.Count)
            {
                SeasonOfFeeding now = seasons[index];
                now.Consume(Input.FoodAvailability, means);
                Model.Predation(now.Suitabilities, now.Consumption, now.SuitableBiomass, now.Mortality);
            }
        });
    }

    public double MeanSuitableBiomass(int predatorClass, int season)
    {
        double sum = 0;
        for (int index = season, step = Seasons.Count; index < seasons.Length; index += step)
        {
            sum += seasons[index].SuitableBiomass[predatorClass];
        }

        return sum / Years.Count;
    }

    /// <summary>A fish without weight is not eaten, nor one that has not yet entered.</summary>
    public double SeasonalM2(int stock, int year, int season, int age) =>
        IsEaten(stock)
        && weights[stock]!.ByAge(year, season)[age] > 0
        && (age > 0 || !(season < Stocks[stock].Seasonal?.RecruitSeason))
            ? In(year, season).Mortality[Web.FirstPreyCell[stock] + age]
            : 0;

    public double MeanNumbers(int stock, StockEstimate estimate, int year, int season, int age)
    {
        age += estimate.Stock.Ages.First;
        return estimate.N[year, age] * estimate.MeanSurvival(year, age, Seasons.Start(season), Seasons.End(season));
    }

    /// <summary>
    /// M2 by year, age and step of the stock's VPA. A year that is one step takes the plain sum over the seasons.
    /// </summary>
    public void M2(int stock, int steps, Span<double> m2)
    {
        int ages = m2.Length / Years.Count / steps,
            firstYear = Years.First;
        m2.Clear();
        for (int cell = 0; cell < m2.Length / steps; cell++)
        {
            for (int season = 0; season < Seasons.Count; season++)
            {
                m2[steps == 1 ? cell : (cell * steps) + season] += SeasonalM2(
                    stock,
                    firstYear + (cell / ages),
                    season,
                    cell % ages
                );
            }
        }
    }

    public IEnumerable<Finding> Warnings()
    {
        bool Starves(int i) =>
            Web.Classes[i].Links.Length > 0
            && Array.Exists(seasons, now => now.SuitableBiomass[i] == 0 && now.PredatorBiomass[i] * now.Ration[i] > 0);
        bool Gorges(int i) =>
            Web.HasFixedRation[i]
            && seasons
                .Where((now, k) => now.PredatorBiomass[i] > 0 && now.Ration[i] > Seasons.Days(k % Seasons.Count) / 2)
                .Any();
        return Web
            .Classes.Where((_, i) => Starves(i))
            .Select(one => (Class: one, Text: "no suitable food in some seasons, so nothing is eaten then"))
            .Concat(
                Web.Classes.Where((_, i) => Gorges(i))
                    .Select(one =>
                        (
                            Class: one,
                            Text: "the ration is more than half of the body weight a day; check the units of ration and weight"
                        )
                    )
            )
            .Concat(FromStomachs.SelectMany(one => one.Gaps().Select(gap => (Class: one.Predator, Text: gap))))
            .GroupBy(one => (one.Class.Predator, one.Text), one => one.Class)
            .Select(classes =>
                Finding.Warning(
                    classes.Key.Predator,
                    "feeding",
                    $"{Prose.Runs(classes.First().Stock is null ? "size class" : "age", classes.Select(one => one.Class))}: {classes.Key.Text}"
                )
            );
    }

    /// <summary>The seasons do not depend on one another, so a large system shares them among threads.</summary>
    private void EachSeason(Action<int> work)
    {
        if (Input.Threads == 1 || (long)Web.Entries * seasons.Length < ManyCells)
        {
            for (int season = 0; season < Seasons.Count; season++)
            {
                work(season);
            }

            return;
        }

        Threads.ForEach(Enumerable.Range(0, Seasons.Count), Input.Threads, work, CancellationToken.None);
    }

    private double[][] LengthsIn(int year, int season) =>
        Array.ConvertAll(lengths, length => length?.ByAge(year, season) ?? []);

    private void Measure(IEnumerable<int> stocks)
    {
        foreach (int i in stocks)
        {
            (weights[i], lengths[i]) = (
                new(Stocks[i], Stocks[i].Weight!, Seasons),
                Stocks[i].Length is { } length ? new(Stocks[i], length, Seasons) : null
            );
        }
    }

    private void SetGivenQuantities(int year, int season)
    {
        SeasonOfFeeding now = In(year, season);
        foreach (PreyType prey in Web.Prey)
        {
            now.PreyBiomass[prey.FirstCell] = prey.Other?.Biomass(year, season) ?? 0;
        }

        double temperature = Input.Temperature(year, season);
        for (int i = 0; i < Web.Classes.Length; i++)
        {
            PredatorClass one = Web.Classes[i];
            double weight = one.Stock is null
                ? one.BiomassPredator!.Weight?.Invoke(year, season, one.Class) ?? 0
                : weights[one.StockIndex]!.ByAge(year, season)[one.AgeIndex];
            now.Ration[i] =
                one.Habits.Ration is not { } ration ? one.Habits.DailyRation(season, temperature) * Seasons.Days(season)
                : !ration.IsPerFish ? ration.Amount(year, season)
                : weight > 0 ? ration.Amount(year, season) / weight
                : 0;
            now.PredatorBiomass[i] = one.Stock is not null
                ? 0
                : one.BiomassPredator!.SeasonalBiomass?.Invoke(year, season, one.Class)
                    ?? one.GivenBiomass(Years, year, Seasons.Start(season), Seasons.End(season));
            if (one.Habits.WeightPreference is { } preference)
            {
                SelectByWeight(one, preference, weight, year, season);
            }
        }
    }

    private void SelectByWeight(
        PredatorClass predator,
        WeightPreference preference,
        double weight,
        int year,
        int season
    )
    {
        foreach (FoodLink link in predator.Links)
        {
            for (int cell = 0; cell < link.Prey.Cells; cell++)
            {
                In(year, season).Suitabilities[link.FirstEntry + cell] *=
                    link.Prey.Other is null
                        ? preference.Of(weight, weights[link.Prey.StockIndex]!.ByAge(year, season)[cell])
                    : link.Prey.Other.Weight is var (mean, sd) ? preference.Of(weight, mean, sd)
                    : 1;
            }
        }
    }
}

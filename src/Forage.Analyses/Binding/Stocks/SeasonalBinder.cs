using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// A stock's <c>seasonal</c> table: its catch and weight by season, and when its recruits enter. Seasons count from 1
/// in a project, and from 0 in the models.
/// </summary>
internal sealed class SeasonalBinder
{
    /// <summary>Seasonal tables run by year, season and age.</summary>
    private const int AgeAxis = 2;

    private readonly Section table;
    private readonly QuantityReader reader;
    private readonly Seasons? seasons;
    private readonly Quantity? catches;
    private readonly Quantity? weights;
    private readonly int recruitSeason;

    public SeasonalBinder(Section table, Section species, Section project, QuantityReader reader)
    {
        this.table = table;
        this.reader = reader;
        double[]? days = SeasonBinder.Days(project.ChildOrEmpty(SystemKeys.Seasons));
        seasons = days is null ? null : new Seasons(days);
        catches = reader.Read(table, IcesKeys.Catch);
        weights = reader.Read(table, IcesKeys.Weight);
        recruitSeason = table.Integer(IcesKeys.RecruitSeason) ?? 1;
        if (seasons is not null && recruitSeason > seasons.Count)
        {
            string message = $"cannot be {recruitSeason}: the project has {Prose.Count(seasons.Count, "season")}";
            table.Error(ProblemCode.OutOfRange, IcesKeys.RecruitSeason, message);
            seasons = null;
        }

        RefuseBoth(IcesKeys.Catch, species, SpeciesKeys.Catch);
        RefuseBoth(IcesKeys.Weight, species, SpeciesKeys.Weight);
        RefuseBoth(IcesKeys.Catch, table, IcesKeys.CatchShares);
    }

    public bool HasCatch => table.Has(IcesKeys.Catch);

    public bool HasWeight => table.Has(IcesKeys.Weight);

    /// <summary>The sum over the seasons; null without a seasonal catch.</summary>
    public Quantity? YearlyCatch => catches?.SumOverSeasons();

    /// <summary>The weights by season as they were read; null without any.</summary>
    public Quantity? WrittenWeight => weights;

    /// <summary>The youngest age that has a seasonal weight, if they are given by age.</summary>
    public int? FirstAge =>
        weights is { ListAxis: null } && weights.Varies(AgeAxis) ? weights.Span(AgeAxis).First : null;

    private InclusiveRange AllSeasons => new(1, seasons!.Count);

    private InclusiveRange SeasonsBeforeRecruits => new(1, recruitSeason - 1);

    /// <summary>The stock with its seasons. Null if there are errors.</summary>
    /// <param name="stock">The stock by years, with its oldest ages gathered.</param>
    /// <param name="yearlyCatch">Its yearly catch before that.</param>
    /// <param name="ages">All its ages before that.</param>
    public Stock? Apply(Stock stock, YearAgeTable yearlyCatch, InclusiveRange ages)
    {
        if (seasons is null)
        {
            return null;
        }

        int recruitAge = ages.First;
        YearAgeTable[]? catchBySeason = HasCatch
            ? TablesBySeason(catches, yearlyCatch.Years, yearlyCatch.Ages, recruitAge)
            : DivideCatch(yearlyCatch, recruitAge);
        if (catchBySeason is null)
        {
            return null;
        }

        if (yearlyCatch.Ages.First == recruitAge)
        {
            RefuseCatchBeforeRecruits(catchBySeason, recruitAge);
        }

        YearAgeTable[]? weightBySeason = TablesBySeason(weights, stock.Years, ages, recruitAge);
        if (HasWeight && weightBySeason is null)
        {
            return null;
        }

        int plusAge = stock.Ages.Last;
        YearAgeTable[] gatheredCatch = Array.ConvertAll(catchBySeason, caught => AgeGathering.Sum(caught, plusAge));
        return stock with
        {
            Seasonal = new SeasonalCatch(seasons, gatheredCatch, recruitSeason - 1),
            M1 = M1WhilePresent(stock.M1, recruitAge),
            Weight = weightBySeason is null ? stock.Weight : StepwiseWeight(weightBySeason, catchBySeason, plusAge),
        };
    }

    private void RefuseBoth(Key seasonalKey, Section otherTable, Key otherKey)
    {
        if (table.Has(seasonalKey) && otherTable.Has(otherKey))
        {
            string message = $"cannot stand beside {otherTable.PathOf(otherKey)}; give one of the two";
            table.Error(ProblemCode.Conflict, seasonalKey, message);
        }
    }

    /// <summary>A table for each season. Recruits need no numbers for the seasons before they enter.</summary>
    private YearAgeTable[]? TablesBySeason(
        Quantity? quantity,
        InclusiveRange years,
        InclusiveRange ages,
        int recruitAge
    )
    {
        if (quantity is null)
        {
            return null;
        }

        if (ages.Contains(recruitAge))
        {
            quantity.ZeroWhereAbsent(CellsBeforeRecruits(years, recruitAge));
        }

        if (quantity.Covering(years, AllSeasons, ages) is null)
        {
            return null;
        }

        YearAgeTable InSeason(int season) => new(years, ages, (year, age) => quantity[year, season, age]);

        return [.. AllSeasons.Select(InSeason)];
    }

    private IEnumerable<Position> CellsBeforeRecruits(InclusiveRange years, int recruitAge)
    {
        foreach (int year in years)
        {
            foreach (int season in SeasonsBeforeRecruits)
            {
                yield return new Position(year, season, recruitAge);
            }
        }
    }

    /// <summary>
    /// C(y, s, a) = C(y, a)·p(y, a, s) ÷ Σ p(y, a, s), summed over the seasons. The share p is given, or else is the
    /// season's length, and it is 0 for recruits before they enter.
    /// </summary>
    private YearAgeTable[] DivideCatch(YearAgeTable yearlyCatch, int recruitAge)
    {
        InclusiveRange years = yearlyCatch.Years;
        InclusiveRange ages = yearlyCatch.Ages;
        Quantity? givenShares = reader.Read(table, IcesKeys.CatchShares)?.Covering(years, ages, AllSeasons);

        double Share(int year, int age, int season)
        {
            if (age == recruitAge && season < recruitSeason)
            {
                return 0;
            }

            return givenShares?[year, age, season] ?? seasons!.Fraction(season - 1);
        }

        double TotalShare(int year, int age) => AllSeasons.Sum(season => Share(year, age, season));

        bool LosesCatch(int year) => ages.Any(age => yearlyCatch[year, age] > 0 && TotalShare(year, age) == 0);

        double CatchInSeason(int year, int age, int season)
        {
            double caught = yearlyCatch[year, age];
            return caught == 0 ? 0 : caught * Share(year, age, season) / TotalShare(year, age);
        }

        YearAgeTable InSeason(int season) => new(years, ages, (year, age) => CatchInSeason(year, age, season));

        int[] faultyYears = [.. years.Where(LosesCatch)];
        if (faultyYears.Length > 0)
        {
            string message = $"leave no season for some of the catch of {Prose.Runs("year", faultyYears)}";
            table.Error(ProblemCode.Conflict, IcesKeys.CatchShares, message);
        }

        return [.. AllSeasons.Select(InSeason)];
    }

    private void RefuseCatchBeforeRecruits(YearAgeTable[] catchBySeason, int recruitAge)
    {
        List<int> faultyYears = [];
        foreach (int season in SeasonsBeforeRecruits)
        {
            YearAgeTable caught = catchBySeason[season - 1];
            faultyYears.AddRange(caught.Years.Where(year => caught[year, recruitAge] > 0));
        }

        if (faultyYears.Count > 0)
        {
            table.Error(
                ProblemCode.Conflict,
                IcesKeys.RecruitSeason,
                $"is {recruitSeason}, but age {recruitAge} is caught before then in {Prose.Runs("year", faultyYears)}"
            );
        }
    }

    /// <summary>M1 is a rate per year, and recruits suffer it only for the part of the year after they enter.</summary>
    public YearAgeTable M1WhilePresent(YearAgeTable m1, int recruitAge)
    {
        double fractionPresent = 1 - seasons!.Start(recruitSeason - 1);
        double Mortality(int year, int age) => age == recruitAge ? m1[year, age] * fractionPresent : m1[year, age];

        return new YearAgeTable(m1.Years, m1.Ages, Mortality);
    }

    /// <summary>A weight that holds throughout each season, with the plus group's averaged by its catch.</summary>
    private SizeAtAge StepwiseWeight(YearAgeTable[] weightBySeason, YearAgeTable[] catchBySeason, int plusAge)
    {
        var gathered = new YearAgeTable[weightBySeason.Length];
        for (int season = 0; season < gathered.Length; season++)
        {
            gathered[season] = AgeGathering.MeanByCatch(weightBySeason[season], catchBySeason[season], plusAge);
        }

        return SizeAtAge.FromFunction((year, age, time) => gathered[SeasonAt(time)][year, age]);
    }

    /// <summary>The season, from 0, in which a fraction of the year falls.</summary>
    private int SeasonAt(double time)
    {
        int season = seasons!.Count - 1;
        while (season > 0 && seasons.Start(season) > time)
        {
            season--;
        }

        return season;
    }
}

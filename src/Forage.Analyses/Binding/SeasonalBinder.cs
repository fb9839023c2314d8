using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>A stock's <c>seasonal</c> table: its catch and weight by season, and when its recruits enter.</summary>
internal sealed class SeasonalBinder
{
    private readonly Section table;
    private readonly QuantityReader reader;
    private readonly Seasons? seasons;
    private readonly Quantity? catches,
        weights;
    private readonly int recruitSeason;

    public SeasonalBinder(Section table, Section species, Section project, QuantityReader reader)
    {
        (this.table, this.reader) = (table, reader);
        seasons = SeasonBinder.Days(project.ChildOrEmpty(SystemKeys.Seasons)) is { } days ? new(days) : null;
        (catches, weights, recruitSeason) = (
            reader.Read(table, IcesKeys.Catch),
            reader.Read(table, IcesKeys.Weight),
            table.Integer(IcesKeys.RecruitSeason) ?? 1
        );
        if (recruitSeason > seasons?.Count)
        {
            table.Error(
                IcesKeys.RecruitSeason,
                $"cannot be {recruitSeason}: the project has {Prose.Count(seasons.Count, "season")}"
            );
            seasons = null;
        }

        foreach (
            (Section owner, Key own, Key other) in ((Section, Key, Key)[])
                [
                    (species, IcesKeys.Catch, SpeciesKeys.Catch),
                    (species, IcesKeys.Weight, SpeciesKeys.Weight),
                    (table, IcesKeys.Catch, IcesKeys.CatchShares),
                ]
        )
        {
            if (table.Has(own) && owner.Has(other))
            {
                table.Error(own, $"cannot stand beside {owner.PathOf(other)}; give one of the two");
            }
        }
    }

    public bool HasCatch => table.Has(IcesKeys.Catch);

    public bool HasWeight => table.Has(IcesKeys.Weight);

    /// <summary>The sum over the seasons; null without a seasonal catch.</summary>
    public Quantity? YearlyCatch => catches?.SumOverSeasons();

    /// <summary>The youngest age that has a seasonal weight, if they are given by age.</summary>
    public int? FirstAge => weights is { ListAxis: null } && weights.Varies(2) ? weights.Span(2).First : null;

    /// <summary>The stock with its seasons. Null if there are errors.</summary>
    /// <param name="stock">The stock by years, with its oldest ages gathered.</param>
    /// <param name="written">Its yearly catch before that.</param>
    /// <param name="ages">All its ages before that.</param>
    public Stock? Apply(Stock stock, YearAgeTable written, InclusiveRange ages)
    {
        if (seasons is null || Catches(written, ages.First) is not { } bySeason)
        {
            return null;
        }

        if (
            written.Ages.First == ages.First
            && bySeason
                .Take(recruitSeason - 1)
                .SelectMany(one => one.Years.Where(year => one[year, ages.First] > 0))
                .ToArray()
                is [_, ..] early
        )
        {
            table.Error(
                IcesKeys.RecruitSeason,
                $"is {recruitSeason}, but age {ages.First} is caught before then in {Prose.Runs("year", early)}"
            );
        }

        YearAgeTable[]? sizes = Tables(weights, stock.Years, ages, ages.First)
            ?.Zip(bySeason, (size, caught) => AgeGathering.MeanByCatch(size, caught, stock.Ages.Last))
            .ToArray();
        double present = 1 - seasons.Start(recruitSeason - 1);
        int SeasonAt(double time) => Enumerable.Range(0, seasons.Count).Last(season => seasons.Start(season) <= time);
        return HasWeight && sizes is null
            ? null
            : stock with
            {
                Seasonal = new(
                    seasons,
                    Array.ConvertAll(bySeason, one => AgeGathering.Sum(one, stock.Ages.Last)),
                    recruitSeason - 1
                ),
                M1 = new(stock.M1.Years, stock.M1.Ages, (year, age) =>
                    stock.M1[year, age] * (age == ages.First ? present : 1)
                ),
                Weight = sizes is null
                    ? stock.Weight
                    : SizeAtAge.Of((year, age, time) => sizes[SeasonAt(time)][year, age]),
            };
    }

    /// <summary>Recruits need no numbers for the seasons before they enter.</summary>
    private YearAgeTable[]? Tables(Quantity? quantity, InclusiveRange years, InclusiveRange ages, int firstAge)
    {
        var numbers = new InclusiveRange(1, seasons!.Count);
        quantity?.ZeroWhereAbsent(
            from year in years
            from season in new InclusiveRange(1, recruitSeason - 1)
            where ages.Contains(firstAge)
            select new Position(year, season, firstAge)
        );
        return quantity?.Covering(years, numbers, ages) is null
            ? null
            : [.. numbers.Select(season => new YearAgeTable(years, ages, (year, age) => quantity[year, season, age]))];
    }

    private YearAgeTable[]? Catches(YearAgeTable yearly, int firstAge)
    {
        if (HasCatch)
        {
            return Tables(catches, yearly.Years, yearly.Ages, firstAge);
        }

        var numbers = new InclusiveRange(1, seasons!.Count);
        Quantity? given = reader.Read(table, IcesKeys.CatchShares)?.Covering(yearly.Years, yearly.Ages, numbers);
        double Share(int year, int age, int season) =>
            age == firstAge && season < recruitSeason ? 0 : given?[year, age, season] ?? seasons.Fraction(season - 1);
        double Total(int year, int age) => numbers.Sum(season => Share(year, age, season));
        if (
            yearly.Years.Where(year => yearly.Ages.Any(age => yearly[year, age] > 0 && Total(year, age) == 0)).ToArray()
            is [_, ..] lost
        )
        {
            table.Error(IcesKeys.CatchShares, $"leave no season for some of the catch of {Prose.Runs("year", lost)}");
        }

        return
        [
            .. numbers.Select(season => new YearAgeTable(yearly.Years, yearly.Ages, (year, age) =>
                yearly[year, age] == 0 ? 0 : yearly[year, age] * Share(year, age, season) / Total(year, age)
            )),
        ];
    }
}

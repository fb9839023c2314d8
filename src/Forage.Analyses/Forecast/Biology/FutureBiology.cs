using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>
/// What a scenario says of one stock's biology (MSVPA-X manual, figures 8.1 and 8.2). Each part is null where it says
/// nothing, and a table covers only the years in which it applies. Weights are kg and lengths cm.
/// </summary>
internal sealed record FutureBiology
{
    /// <summary>The scenario of a stock of whose biology an analysis says nothing.</summary>
    public static readonly FutureBiology Unchanged = new();

    public FutureSize? Length { get; init; }

    public FutureSize? Weight { get; init; }

    /// <summary>A relation that takes the place of <see cref="Weight"/>.</summary>
    public FutureRelation? LengthWeight { get; init; }

    /// <summary>The species' own a and b of W = a·L^b by historical year, if its weight follows its length.</summary>
    public Func<int, (double A, double B)>? PastLengthWeight { get; init; }

    public YearAgeTable? CatchWeight { get; init; }

    /// <summary>Whether the weights in its catch were worked out from its own, and the seasons of its catch.</summary>
    public bool CatchIsWeighedBySeason { get; init; }

    public YearAgeTable? SpawningWeight { get; init; }

    public YearAgeTable? Maturity { get; init; }

    public YearAgeTable? M1 { get; init; }

    /// <summary>How its growth follows its food; null if that is as in the history, or switched off.</summary>
    public GrowthSettings? Growth { get; init; }

    /// <summary>Whether growth that followed food in the history no longer does.</summary>
    public bool StopsFollowingFood { get; init; }

    /// <summary>Whether its plus group is projected as a true age, whose survivors are lost.</summary>
    public bool DropsPlusGroup { get; init; }

    /// <summary>The stock over the years of a projection, with this biology in place of the usual.</summary>
    /// <param name="usual">The stock over those years, as its model carries it on from the history.</param>
    /// <param name="past">The stock of the historical run.</param>
    /// <param name="outlook">Which historical years stand for each projected one.</param>
    public BoundStock Apply(BoundStock usual, Stock past, Outlook outlook)
    {
        Stock stock = WithSizes(WithGrowth(usual.Stock, past, outlook), outlook);
        stock = stock with
        {
            M1 = Replaced(stock.M1, M1, outlook.Years)!,
            HasPlusGroup = stock.HasPlusGroup && !DropsPlusGroup,
        };
        YearAgeTable? usualCatchWeight = CatchIsWeighedBySeason
            ? CatchWeightBySeason(usual.Measures.CatchWeight!, stock, past.Seasonal!, outlook)
            : usual.Measures.CatchWeight;
        StockMeasures measures = usual.Measures with
        {
            Maturity = Replaced(usual.Measures.Maturity, Maturity, outlook.Years),
            CatchWeight = Replaced(usualCatchWeight, CatchWeight, outlook.Years),
            WeightAtSpawning = Replaced(usual: null, SpawningWeight, outlook.Years),
            WeightWithAverageFood = stock.Growth is null ? null : stock.Weight,
            YearsOfScenarioCatchWeight = CatchWeight?.Years,
        };
        return new BoundStock(stock, measures);
    }

    /// <summary>A given table in its years, and in the others the usual one, or NaN if there is none.</summary>
    private static YearAgeTable? Replaced(YearAgeTable? usual, YearAgeTable? given, InclusiveRange years)
    {
        if (given is null)
        {
            return usual;
        }

        double Value(int year, int age)
        {
            YearAgeTable? source = given.Years.Contains(year) ? given : usual;
            return source?[year, age] ?? double.NaN;
        }

        return new YearAgeTable(years, given.Ages, Value);
    }

    /// <summary>
    /// New weights are averaged over the seasons of the historical catch, as the old ones were. Those that follow food
    /// are not known beforehand, so the catch takes them at mid-year, as it does in a historical run.
    /// </summary>
    private static YearAgeTable? CatchWeightBySeason(
        YearAgeTable usual,
        Stock future,
        SeasonalCatch pastCatch,
        Outlook outlook
    )
    {
        if (future.Growth is not null)
        {
            return null;
        }

        SizeAtAge weight = future.Weight!;
        double MeanWeight(int year, int age)
        {
            double WeightAt(double time) => weight.At(year, age, time);

            return weight.IsReplacedIn(year)
                ? outlook.Value(year, pastYear => pastCatch.MeanWeight(pastYear, age, WeightAt))
                : usual[year, age];
        }

        return new YearAgeTable(usual.Years, usual.Ages, MeanWeight);
    }

    /// <summary>
    /// A stock that stops following its food keeps the sizes to which it had grown in the status quo.
    /// </summary>
    private Stock WithGrowth(Stock usual, Stock past, Outlook outlook)
    {
        if (!StopsFollowingFood)
        {
            return usual with { Growth = Growth ?? usual.Growth };
        }

        return usual with
        {
            Growth = null,
            Weight = outlook.Size(past.Weight, past.Ages),
            Length = outlook.Size(past.Length, past.Ages),
        };
    }

    private Stock WithSizes(Stock usual, Outlook outlook)
    {
        SizeAtAge? length = usual.Length;
        SizeAtAge? weight = usual.Weight;
        if (Length is not null)
        {
            length = SizeAtAge.Replaced(length, Length.Years, Length.Size);
        }

        if (Length is not null && PastLengthWeight is not null)
        {
            weight = SizeAtAge.Replaced(weight, Length.Years, WeightByPastRelation(Length.Size, outlook));
        }

        if (Weight is not null)
        {
            weight = SizeAtAge.Replaced(weight, Weight.Years, Weight.Size);
        }

        if (LengthWeight is not null)
        {
            SizeAtAge fromLength = SizeAtAge.WeightFromLength(length!, LengthWeight.Parameters);
            weight = SizeAtAge.Replaced(weight, LengthWeight.Years, fromLength);
        }

        return usual with
        {
            Length = length,
            Weight = weight,
        };
    }

    /// <summary>W = a·L^b at new lengths, averaged over the a and b of the years of the status quo.</summary>
    private SizeAtAge WeightByPastRelation(SizeAtAge length, Outlook outlook)
    {
        double WeightIn(int pastYear, double centimetres)
        {
            (double a, double b) = PastLengthWeight!(pastYear);
            return a * Math.Pow(centimetres, b);
        }

        return SizeAtAge.FromFunction(
            (year, age, time) => outlook.Value(year, pastYear => WeightIn(pastYear, length.At(year, age, time)))
        );
    }
}

/// <summary>Lengths or weights, and the years in which they apply.</summary>
internal sealed record FutureSize(InclusiveRange Years, SizeAtAge Size);

/// <summary>The a and b of W = a·L^b by year, in kg and cm, and the years in which they apply.</summary>
internal sealed record FutureRelation(InclusiveRange Years, Func<int, (double A, double B)> Parameters);

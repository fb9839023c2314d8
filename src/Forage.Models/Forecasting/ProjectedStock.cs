using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting;

/// <summary>A stock's start, its biology and its scenario. Arrays run over its ages from the first.</summary>
internal sealed record ProjectedStock
{
    private readonly double[] statusQuoCatch,
        statusQuoN;

    /// <summary>Starts a stock from its history, under the status quo F and with no recruits.</summary>
    /// <param name="history">The historical run.</param>
    /// <param name="measures">Its conventions.</param>
    /// <param name="future">The stock over the years of the projection, with the conventions for those years.</param>
    /// <param name="statusQuo">The years whose mean F is the status quo.</param>
    public ProjectedStock(
        StockEstimate history,
        StockMeasures measures,
        (Stock Stock, StockMeasures Measures) future,
        InclusiveRange statusQuo
    )
    {
        (Stock stock, Future, Measures) = (history.Stock, future.Stock, future.Measures);
        double[] Mean(InclusiveRange years, Func<int, int, double> value) =>
            [.. stock.Ages.Select(age => years.Average(year => value(year, age)))];
        int first = Future.Years.First,
            before = Math.Max(stock.Years.First, first - 1);
        (StatusQuoF, SteadyM) = (Mean(statusQuo, (year, age) => history.F[year, age]), Mean(statusQuo, history.M));
        (statusQuoCatch, statusQuoN) = (
            Mean(statusQuo, history.Catch),
            Mean(statusQuo, (year, age) => history.N[year, age])
        );
        (StatusQuoMeanF, Selectivity) = (MeanF(StatusQuoF, statusQuoCatch, statusQuoN), PerUnitF(StatusQuoF));
        (LastF, LastM2) = (
            Mean(new(before, before), (year, age) => history.F[year, age]),
            Mean(new(before, before), (year, age) => history.M2[year, age])
        );
        StartsInHistory = stock.Years.Contains(first);
        Start = StartsInHistory
            ? Mean(new(first, first), (year, age) => history.N[year, age])
            : Aged(
                Mean(new(before, before), (year, age) =>
                    history.N[year, age] * Math.Exp(-history.F[year, age] - history.M(year, age))
                )
            );
        Biology = [.. Future.Years.Select(year => YearBiology.Of(Future, Measures, year))];
        double[] ssb =
        [
            .. stock.Years.Select(year =>
                stock.Ages.Sum(age =>
                    history.N[year, age]
                    * measures.SpawningWeight(stock, year, age, history.F[year, age], history.M(year, age))
                )
            ),
        ];
        PastSsb = year => ssb[Math.Max(0, year - stock.Years.First)];
        var statusQuoF = new GivenF(StatusQuoF);
        Removals = _ => statusQuoF;
    }

    public Stock Future { get; }

    public StockMeasures Measures { get; }

    /// <summary>By year of the projection.</summary>
    public YearBiology[] Biology { get; }

    /// <summary>Whether the first year's recruits are those of the history.</summary>
    public bool StartsInHistory { get; }

    /// <summary>Numbers on the first 1 January.</summary>
    public double[] Start { get; init; }

    /// <summary>Their standard deviations; null if they are taken as known.</summary>
    public double[]? StartSd { get; init; }

    public double[] LastF { get; }

    public double[] LastM2 { get; }

    public Func<int, double> PastSsb { get; }

    public double[] StatusQuoF { get; }

    public double StatusQuoMeanF { get; }

    /// <summary>The M1 + M2 behind a reference point that is held fixed.</summary>
    public double[] SteadyM { get; init; }

    /// <summary>The pattern of F at age that targets and quotas scale.</summary>
    public double[] Selectivity { get; init; }

    /// <summary>The highest F at any age to which a target or quota may lead.</summary>
    public double HighestF { get; init; } = 5;

    public Func<int, Removal> Removals { get; init; }

    public Recruitment? Recruitment { get; init; }

    /// <summary>The recruits of a year in place of those drawn; NaN where none are given.</summary>
    public Func<int, double> GivenRecruits { get; init; } = _ => double.NaN;

    public Func<int, double> RecruitMultiplier { get; init; } = _ => 1;

    /// <summary>Survivors a year older, with no recruits yet. A plus group keeps its own.</summary>
    public double[] Aged(double[] survivors)
    {
        double[] n = [0, .. survivors.AsSpan(0, survivors.Length - 1)];
        n[^1] += Future.HasPlusGroup ? survivors[^1] : 0;
        return n;
    }

    /// <summary>
    /// A pattern of F at age, scaled to a mean F of 1 by the status quo's weights; not finite if its mean is 0.
    /// </summary>
    public double[] PerUnitF(double[] pattern)
    {
        double mean = MeanF(pattern, statusQuoCatch, statusQuoN) is > 0 and double weighted
            ? weighted
            : MeanF(pattern, pattern, pattern);
        return Array.ConvertAll(pattern, f => f / mean);
    }

    public double MeanF(double[] f, double[] caught, double[] n)
    {
        int first = Future.Ages.First;
        return Measures.MeanF(Measures.MeanFAges, age => (f[age - first], caught[age - first], n[age - first]));
    }
}

using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>What is kept of one stock in a run without its last years.</summary>
/// <param name="YearsLeftOut">How many; 0 for the full run.</param>
/// <param name="Totals">Its indicators in each year that it has.</param>
internal sealed record Peel(int YearsLeftOut, YearOfIndicators[] Totals)
{
    /// <inheritdoc cref="StockFit.IsTuned"/>
    public required bool IsTuned { get; init; }

    /// <inheritdoc cref="StockFit.FirstEstimatedAge"/>
    public required int? FirstEstimatedAge { get; init; }

    /// <inheritdoc cref="StockFit.RecruitAge"/>
    public required int? RecruitAge { get; init; }

    /// <summary>By age: the indicators of its last year, counting only that age and older.</summary>
    public required IReadOnlyDictionary<int, YearOfIndicators> FromEachAge { get; init; }

    /// <summary>
    /// What it expects of each of the full run's indices in the year after its last; NaN for nothing.
    /// </summary>
    public required double[] Forecasts { get; init; }

    /// <summary>Each of the full run's <see cref="StockFit.Ratios"/>, by year from the first.</summary>
    public required IReadOnlyDictionary<Indicator, double[]> Ratios { get; init; }

    /// <summary>Its value of each of the full run's <see cref="StockFit.Estimates"/>; NaN for none.</summary>
    public required double[] Estimates { get; init; }

    public YearOfIndicators LastYear => Totals[^1];

    public static Peel Of(StockFit peeled, StockFit fullRun)
    {
        double[] ByYear(Indicator ratio) => [.. peeled.Years.Select(year => peeled.Total(ratio, year))];

        int lastYear = peeled.Years.Last;
        return new Peel(fullRun.Years.Last - lastYear, [.. peeled.Years.Select(year => peeled.InYear(year))])
        {
            IsTuned = peeled.IsTuned,
            FirstEstimatedAge = peeled.FirstEstimatedAge,
            RecruitAge = peeled.RecruitAge,
            FromEachAge = fullRun.Ages.ToDictionary(age => age, age => peeled.InYear(lastYear, age)),
            Forecasts = [.. fullRun.Indices.Select(index => ForecastOf(index, peeled))],
            Ratios = fullRun.Ratios.ToDictionary(ratio => ratio, ByYear),
            Estimates = [.. fullRun.Estimates.Select(estimate => ValueOf(estimate, peeled))],
        };
    }

    /// <summary>The most numbers that <see cref="ToValues"/> gives for a peel of a stock.</summary>
    public static int Width(StockFit fullRun)
    {
        const int Labels = 3;
        int rows = fullRun.Ages.Count + fullRun.Years.Count;
        int ratios = fullRun.Ratios.Count * fullRun.Years.Count;
        return Labels + fullRun.Indices.Count + (rows * Indicator.All.Length) + ratios + fullRun.Estimates.Count;
    }

    /// <summary>Takes from a variant's values what <see cref="ToValues"/> put there.</summary>
    public static Peel FromValues(Queue<double> values, StockFit fullRun, int yearsLeftOut)
    {
        double[] Take(int count) => [.. Enumerable.Range(0, count).Select(_ => values.Dequeue())];
        YearOfIndicators TakeYear(int year) => new(fullRun.Species, year, Take(Indicator.All.Length));

        bool isTuned = values.Dequeue() == 1;
        int? firstEstimatedAge = AgeOrNull(values.Dequeue());
        int? recruitAge = AgeOrNull(values.Dequeue());
        double[] forecasts = Take(fullRun.Indices.Count);
        int lastYear = fullRun.Years.Last - yearsLeftOut;
        Dictionary<int, YearOfIndicators> fromEachAge = fullRun.Ages.ToDictionary(age => age, _ => TakeYear(lastYear));
        YearOfIndicators[] totals = [.. fullRun.Years.SkipLast(yearsLeftOut).Select(TakeYear)];
        Dictionary<Indicator, double[]> ratios = fullRun.Ratios.ToDictionary(ratio => ratio, _ => Take(totals.Length));
        double[] estimates = Take(fullRun.Estimates.Count);
        return new Peel(yearsLeftOut, totals)
        {
            IsTuned = isTuned,
            FirstEstimatedAge = firstEstimatedAge,
            RecruitAge = recruitAge,
            FromEachAge = fromEachAge,
            Forecasts = forecasts,
            Ratios = ratios,
            Estimates = estimates,
        };
    }

    /// <summary>The peel as plain numbers, which is all that a variant can hand back from a shard.</summary>
    public double[] ToValues() =>
        [
            IsTuned ? 1 : 0,
            FirstEstimatedAge ?? double.NaN,
            RecruitAge ?? double.NaN,
            .. Forecasts,
            .. FromEachAge.OrderBy(age => age.Key).SelectMany(age => age.Value.Indicators),
            .. Totals.SelectMany(year => year.Indicators),
            .. StockStatus.Ratios.SelectMany(ratio => Ratios.GetValueOrDefault(ratio, [])),
            .. Estimates,
        ];

    /// <summary>An indicator or a ratio of the whole stock in one of the peel's years.</summary>
    public double InYear(Indicator indicator, int year)
    {
        int t = year - Totals[0].Year;
        return Ratios.TryGetValue(indicator, out double[]? ratio) ? ratio[t] : Totals[t][indicator];
    }

    private static double ValueOf(RunFigure estimate, StockFit peeled)
    {
        bool IsSame(RunFigure other) => other.Quantity == estimate.Quantity && other.Basis == estimate.Basis;

        return peeled.Estimates.FirstOrDefault(IsSame)?.Value ?? double.NaN;
    }

    private static int? AgeOrNull(double value) => double.IsNaN(value) ? null : (int)value;

    /// <summary>
    /// A merged index is scaled to its own years, so a peel has it in another unit. The forecast is therefore
    /// multiplied by the geometric mean of the full run's observations ÷ the peel's, which for any other index is 1.
    /// </summary>
    private static double ForecastOf(FittedIndex index, StockFit peeled)
    {
        FittedIndex? seen = peeled.Indices.FirstOrDefault(index.IsSameSeries);
        if (seen is null)
        {
            return double.NaN;
        }

        IEnumerable<int> years = seen.Observed.Keys.Where(index.Observed.ContainsKey);
        IEnumerable<double> logRatios = years.Select(year => Math.Log(index.Observed[year] / seen.Observed[year]));
        return seen.Forecast * Math.Exp(logRatios.DefaultIfEmpty(0).Average());
    }
}

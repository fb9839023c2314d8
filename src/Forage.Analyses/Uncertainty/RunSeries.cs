using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>The yearly indicators of each stock in one run, read back from the values of its variant.</summary>
internal sealed class RunSeries(SeriesLayout layout, double[] values)
{
    /// <summary>The stocks and years that the run has, each stock's in the order of its years.</summary>
    public IEnumerable<StockYearIndicators> Rows =>
        layout.Read(values).Select(row => new StockYearIndicators(row.Species, row.Year, row.Indicators));

    private double[] Values => values;

    /// <summary>Whether every number is exactly that of another run.</summary>
    public bool IsSameAs(RunSeries other) => Values.SequenceEqual(other.Values);
}

/// <summary>One stock in one year, with its values in the order of <see cref="Indicator.All"/>.</summary>
internal sealed record StockYearIndicators(string Species, int Year, double[] Values)
{
    public double this[Indicator indicator] => Values[Array.IndexOf(Indicator.All, indicator)];
}

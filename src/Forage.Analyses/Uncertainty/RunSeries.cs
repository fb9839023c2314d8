using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>The yearly indicators of each stock in one run, read back from the values of its variant.</summary>
internal sealed class RunSeries(SeriesLayout layout, double[] values)
{
    /// <summary>The stocks and years that the run has, each stock's in the order of its years.</summary>
    public IEnumerable<YearOfIndicators> Rows => layout.Read(values);
}

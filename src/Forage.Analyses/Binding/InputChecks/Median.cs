using MathNet.Numerics.Statistics;

namespace Forage.Analyses.Binding;

/// <summary>The checks compare medians, which one odd cell or one strong year class does not move.</summary>
internal static class Median
{
    /// <summary>The median of the finite values; NaN if there are none.</summary>
    public static double Of(IEnumerable<double> values)
    {
        double[] finite = [.. values.Where(double.IsFinite)];
        return ArrayStatistics.MedianInplace(finite);
    }
}

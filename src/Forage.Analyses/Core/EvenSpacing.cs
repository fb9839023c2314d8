namespace Forage.Analyses.Core;

internal static class EvenSpacing
{
    /// <summary>Rounding to this many decimals makes 0.1 + 0.2 the 0.3 that the user meant.</summary>
    private const int Decimals = 14;

    /// <summary>Evenly spaced values, both ends included.</summary>
    public static double[] Between(double first, double last, int count)
    {
        double[] values = new double[count];
        for (int step = 0; step < count; step++)
        {
            values[step] = Math.Round(first + ((last - first) * step / (count - 1)), Decimals);
        }

        return values;
    }
}

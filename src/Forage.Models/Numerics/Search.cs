using MathNet.Numerics.RootFinding;

namespace Forage.Models.Numerics;

/// <summary>
/// Searches along one axis that scan it first, so that neither a flat stretch nor a second valley misleads them.
/// </summary>
internal static class Search
{
    /// <summary>
    /// The first point from <paramref name="low"/> on at which a function changes sign; NaN if the scan finds none.
    /// </summary>
    public static double FirstRoot(
        Func<double, double> function,
        double low,
        double high,
        int steps,
        double accuracy = 1e-12
    )
    {
        double from = low,
            before = function(low);
        for (int step = 1; step <= steps && before != 0; step++)
        {
            double to = low + ((high - low) * step / steps),
                after = function(to);
            if (before * after <= 0)
            {
                // Across a jump Brent's method finds no zero, and bisection finds the jump.
                return Brent.TryFindRoot(
                    x =>
                        x == from ? before
                        : x == to ? after
                        : function(x),
                    from,
                    to,
                    accuracy,
                    60,
                    out double root
                )
                    ? root
                    : Bisect(function, from, to, before);
            }

            (from, before) = (to, after);
        }

        return before == 0 ? from : double.NaN;
    }

    /// <summary>
    /// Where a function is least between two bounds: the best point of a scan, refined by golden sections.
    /// </summary>
    public static double Minimum(Func<double, double> function, double low, double high, int steps)
    {
        double width = (high - low) / steps,
            best = low + (width * Enumerable.Range(0, steps + 1).MinBy(step => function(low + (width * step))));
        double ratio = (Math.Sqrt(5) - 1) / 2,
            a = Math.Max(low, best - width),
            b = Math.Min(high, best + width);
        double left = b - (ratio * (b - a)),
            right = a + (ratio * (b - a)),
            atLeft = function(left),
            atRight = function(right);
        for (int i = 0; i < 40; i++)
        {
            if (atLeft < atRight)
            {
                (b, right, atRight) = (right, left, atLeft);
                atLeft = function(left = b - (ratio * (b - a)));
            }
            else
            {
                (a, left, atLeft) = (left, right, atRight);
                atRight = function(right = a + (ratio * (b - a)));
            }
        }

        return (a + b) / 2;
    }

    private static double Bisect(Func<double, double> function, double from, double to, double atFrom)
    {
        for (int i = 0; i < 45; i++)
        {
            double middle = (from + to) / 2;
            (from, to) = function(middle) * atFrom > 0 ? (middle, to) : (from, middle);
        }

        return (from + to) / 2;
    }
}

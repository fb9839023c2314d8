using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Forage.Models.Numerics;

/// <summary>
/// Searches along one axis that scan it first, so that neither a flat stretch nor a second valley misleads them.
/// </summary>
internal static class Search
{
    /// <summary>Brent's method needs far fewer iterations than this unless the function jumps.</summary>
    private const int MaxBrentIterations = 60;

    /// <summary>So many halvings narrow an interval to 3e-14 of its width.</summary>
    private const int Halvings = 45;

    /// <summary>So many sections narrow an interval to 4e-9 of its width, where rounding hides a minimum.</summary>
    private const int GoldenSections = 40;

    /// <summary>(√5 − 1)/2, the share of its interval that each golden section keeps.</summary>
    private const double GoldenShare = Constants.GoldenRatio - 1;

    /// <summary>
    /// The first point from <paramref name="low"/> on at which a function changes sign; NaN if a scan in
    /// <paramref name="steps"/> equal steps finds none.
    /// </summary>
    public static double FirstRoot(
        Func<double, double> function,
        double low,
        double high,
        int steps,
        double accuracy = 1e-12
    )
    {
        var previous = new Point(low, function(low));
        for (int step = 1; step <= steps && previous.Value != 0; step++)
        {
            double x = low + ((high - low) * step / steps);
            var next = new Point(x, function(x));
            if (previous.Value * next.Value <= 0)
            {
                return RootBetween(function, previous, next, accuracy);
            }

            previous = next;
        }

        return previous.Value == 0 ? previous.X : double.NaN;
    }

    /// <summary>
    /// Where a function is least between two bounds: the best point of a scan in <paramref name="steps"/> equal steps,
    /// refined between its neighbours.
    /// </summary>
    public static double Minimum(Func<double, double> function, double low, double high, int steps)
    {
        double width = (high - low) / steps;
        int bestStep = Enumerable.Range(0, steps + 1).MinBy(step => function(low + (width * step)));
        double best = low + (width * bestStep);
        return GoldenSectionMinimum(function, Math.Max(low, best - width), Math.Min(high, best + width));
    }

    /// <summary>Refines a change of sign by Brent's method, or by bisection if a jump defeats that.</summary>
    private static double RootBetween(Func<double, double> function, Point from, Point to, double accuracy)
    {
        // One value can cost a whole projection, so those at the ends are not computed again.
        double ValueAt(double x)
        {
            if (x == from.X)
            {
                return from.Value;
            }

            return x == to.X ? to.Value : function(x);
        }

        bool found = Brent.TryFindRoot(ValueAt, from.X, to.X, accuracy, MaxBrentIterations, out double root);
        return found ? root : JumpBetween(function, from, to);
    }

    /// <summary>
    /// Where a function jumps over zero, by bisection. Math.NET's bisection fails here, because it accepts only
    /// a point at which the function is near zero.
    /// </summary>
    private static double JumpBetween(Func<double, double> function, Point from, Point to)
    {
        double before = from.X;
        double after = to.X;
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (before + after) / 2;
            bool hasFirstSign = function(middle) * from.Value > 0;
            if (hasFirstSign)
            {
                before = middle;
            }
            else
            {
                after = middle;
            }
        }

        return (before + after) / 2;
    }

    /// <summary>
    /// The minimum in an interval, which may lie at either end. Math.NET's golden-section search would leave the
    /// interval or throw in that case, and it also throws at an infinite value.
    /// </summary>
    private static double GoldenSectionMinimum(Func<double, double> function, double low, double high)
    {
        Point Evaluate(double x) => new(x, function(x));

        Point left = Evaluate(high - (GoldenShare * (high - low)));
        Point right = Evaluate(low + (GoldenShare * (high - low)));
        for (int i = 0; i < GoldenSections; i++)
        {
            if (left.Value < right.Value)
            {
                high = right.X;
                right = left;
                left = Evaluate(high - (GoldenShare * (high - low)));
            }
            else
            {
                low = left.X;
                left = right;
                right = Evaluate(low + (GoldenShare * (high - low)));
            }
        }

        return (low + high) / 2;
    }

    /// <summary>A place on the axis, with the value of the function there.</summary>
    private readonly record struct Point(double X, double Value);
}

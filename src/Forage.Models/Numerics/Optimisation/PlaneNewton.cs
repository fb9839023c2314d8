namespace Forage.Models.Numerics;

/// <summary>The minimum of a function of x and y, with the diagonal of the inverse of its Hessian there.</summary>
internal sealed record PlaneMinimum(double X, double Y, double InverseCurvatureX, double InverseCurvatureY);

/// <summary>
/// Newton's method for a function of two variables of order 1, with derivatives by central differences. Math.NET's
/// Newton minimiser throws where a trial value is not finite, and does not limit its steps. A likelihood that
/// underflows far from its maximum needs a search that steps back instead.
/// </summary>
internal static class PlaneNewton
{
    private const int MaxIterations = 200;

    /// <summary>The step of the differences. Its square is still well above rounding error.</summary>
    private const double H = 1e-4;

    /// <summary>A Newton step shorter than this is the last, since it leaves an error of about its square.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>A step is halved until it leads downhill, or no more than this share of it is left.</summary>
    private const double LeastShare = 1e-9;

    /// <summary>A rise of no more than this is rounding error.</summary>
    private const double RoundingAllowance = 1e-12;

    /// <summary>Descends from (x, y). Null if it does not settle, or if |x| + |y| grows to the reach.</summary>
    public static PlaneMinimum? Minimise(Func<double, double, double> f, double x, double y, double reach)
    {
        for (int iteration = 0; iteration < MaxIterations && Math.Abs(x) + Math.Abs(y) < reach; iteration++)
        {
            Quadratic local = Differentiate(f, x, y);
            Step step = local.IsConvex ? local.NewtonStep() : local.SteepestStep();
            if (local.IsConvex && step.Length < Tolerance)
            {
                double inverseCurvatureX = local.Fyy / local.Determinant;
                double inverseCurvatureY = local.Fxx / local.Determinant;
                return new PlaneMinimum(x + step.X, y + step.Y, inverseCurvatureX, inverseCurvatureY);
            }

            double share = DownhillShare(f, x, y, step, local.Value);
            x += share * step.X;
            y += share * step.Y;
        }

        return null;
    }

    /// <summary>The share of a step to take: no more than a length of 1, and halved until it leads downhill.</summary>
    private static double DownhillShare(Func<double, double, double> f, double x, double y, Step step, double value)
    {
        double share = Math.Min(1, 1 / step.Length);
        while (share > LeastShare)
        {
            double trialValue = f(x + (share * step.X), y + (share * step.Y));
            if (trialValue <= value + RoundingAllowance)
            {
                break;
            }

            share /= 2;
        }

        return share;
    }

    private static Quadratic Differentiate(Func<double, double, double> f, double x, double y)
    {
        double centre = f(x, y);
        double east = f(x + H, y);
        double west = f(x - H, y);
        double north = f(x, y + H);
        double south = f(x, y - H);
        double corners = f(x + H, y + H) + f(x - H, y - H) - f(x + H, y - H) - f(x - H, y + H);
        return new Quadratic(
            Value: centre,
            Fx: (east - west) / (2 * H),
            Fy: (north - south) / (2 * H),
            Fxx: (east + west - (2 * centre)) / (H * H),
            Fyy: (north + south - (2 * centre)) / (H * H),
            Fxy: corners / (4 * H * H)
        );
    }

    private readonly record struct Step(double X, double Y)
    {
        public double Length => Math.Abs(X) + Math.Abs(Y);
    }

    /// <summary>The value of the function at a point, with its first and second derivatives.</summary>
    private readonly record struct Quadratic(double Value, double Fx, double Fy, double Fxx, double Fyy, double Fxy)
    {
        public double Determinant => (Fxx * Fyy) - (Fxy * Fxy);

        public bool IsConvex => Fxx > 0 && Determinant > 0;

        /// <summary>−Hessian⁻¹·gradient, by Cramer's rule.</summary>
        public Step NewtonStep() =>
            new(X: ((Fxy * Fy) - (Fyy * Fx)) / Determinant, Y: ((Fxy * Fx) - (Fxx * Fy)) / Determinant);

        public Step SteepestStep() => new(-Fx, -Fy);
    }
}

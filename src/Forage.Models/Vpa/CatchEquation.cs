using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>The Baranov catch equation C = N·(F/Z)·(1 − e^(−Z)), Z = F + M, in the forms that a VPA needs.</summary>
internal static class CatchEquation
{
    /// <summary>C/N: the share of 1 January's fish that is caught in the year.</summary>
    public static double Exploitation(double f, double m) => f * Exponential.Relative(-(f + m));

    /// <summary>The catch per fish that survives the year: (F/Z)·(e^Z − 1).</summary>
    public static double CatchPerSurvivor(double f, double m) => f * Exponential.Relative(f + m);

    /// <summary>F by Pope's approximation, N = N′·e^M + C·e^(M/2), given e^(−M/2).</summary>
    public static double PopeF(double catchPerSurvivor, double halfYearSurvival) =>
        Exponential.LogOnePlus(catchPerSurvivor * halfYearSurvival);

    /// <summary>
    /// The numbers at the start of a step and its F, from its survivors, its catch, its M and e^(−M/2).
    /// </summary>
    public static (double N, double F) StepBack(
        double alive,
        double caught,
        double m,
        double halfSurvival,
        BackCalculation method
    )
    {
        double f = caught > 0 && alive > 0 ? PopeF(caught / alive, halfSurvival) : 0;
        if (method == BackCalculation.Pope || f == 0)
        {
            return (((alive / halfSurvival) + caught) / halfSurvival, f);
        }

        f = ExactF(caught / alive, m, f);
        return (alive + (caught * (f + m) / f), f);
    }

    /// <summary>
    /// The survivors of a step that began with <paramref name="n"/>. Pope's approximation can make them negative.
    /// </summary>
    public static double StepForward(double n, double caught, double m, BackCalculation method) =>
        method == BackCalculation.Pope || caught == 0
            ? ((n * Math.Exp(-m / 2)) - caught) * Math.Exp(-m / 2)
            : n * Math.Exp(-m - FAtExploitation(caught / n, m));

    /// <summary>
    /// The F that gives a catch per survivor. The function is convex, so Newton's method converges from any positive
    /// start.
    /// </summary>
    public static double ExactF(double catchPerSurvivor, double m, double start)
    {
        double f = start;
        for (int i = 0; i < 200; i++)
        {
            double z = f + m,
                growth = Exponential.Relative(z);
            double growthSlope = z < 1e-4 ? 0.5 + (z / 3) : growth + ((1 - growth) / z);
            double step = ((f * growth) - catchPerSurvivor) / (growth + (f * growthSlope));
            f -= step;
            if (!(Math.Abs(step) > 1e-8 * f))
            {
                break;
            }
        }

        return f;
    }

    /// <summary>
    /// The F that catches a share, below 1, of 1 January's fish. The function is concave, so Newton's method rises to
    /// it from below.
    /// </summary>
    public static double FAtExploitation(double share, double m)
    {
        double f = share;
        for (int i = 0; i < 200; i++)
        {
            double z = f + m,
                meanAlive = Exponential.Relative(-z);
            double step = (share - (f * meanAlive)) / (z < 1e-8 ? 1 : ((m * meanAlive) + (f * Math.Exp(-z))) / z);
            f += step;
            if (!(Math.Abs(step) > 1e-9 * f))
            {
                break;
            }
        }

        return f;
    }
}

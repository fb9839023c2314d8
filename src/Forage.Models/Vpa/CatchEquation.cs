using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>
/// The Baranov catch equation C = N·(F/Z)·(1 − e^(−Z)), Z = F + M, in the forms that a VPA needs. F and M are
/// accumulated over one step, which is a year or a season. N′ stands for the survivors of the step.
/// </summary>
internal static class CatchEquation
{
    /// <summary>Newton's method needs only a few steps here; the limit guards against a loop without end.</summary>
    private const int MostNewtonSteps = 200;

    /// <summary>C/N: the share of 1 January's fish that is caught in the year.</summary>
    public static double Exploitation(double f, double m) => f * Exponential.Relative(-(f + m));

    /// <summary>The slope of ln(C/N) in F: 1/F − (the mean time of death).</summary>
    public static double LogExploitationSlope(double f, double m) => (1 / f) - MeanTimeOfDeath(f + m);

    /// <summary>
    /// When the fish that die in a step do so on average, as a share of the step: 1/Z − 1/(e^Z − 1). It is also minus
    /// the slope in Z of ln((1 − e^(−Z))/Z).
    /// </summary>
    public static double MeanTimeOfDeath(double z)
    {
        // Below this Z the formula loses its digits, and the start of its series serves.
        const double SmallZ = 1e-3;
        return z < SmallZ ? 0.5 - (z / 12) : (1 / z) - (1 / (Math.Exp(z) - 1));
    }

    /// <summary>The catch per fish that survives the year: C/N′ = (F/Z)·(e^Z − 1).</summary>
    public static double CatchPerSurvivor(double f, double m) => f * Exponential.Relative(f + m);

    /// <summary>The same by Pope's approximation, given e^(−M/2): C/N′ = (e^F − 1)·e^(M/2).</summary>
    public static double PopeCatchPerSurvivor(double f, double halfYearSurvival) =>
        f * Exponential.Relative(f) / halfYearSurvival;

    /// <summary>F by Pope's approximation, given e^(−M/2): F = ln(1 + (C/N′)·e^(−M/2)).</summary>
    public static double PopeF(double catchPerSurvivor, double halfYearSurvival) =>
        Exponential.LogOnePlus(catchPerSurvivor * halfYearSurvival);

    /// <summary>
    /// The numbers at the start of a step and its F, from its survivors, its catch, its M and e^(−M/2). Pope's
    /// approximation is N = N′·e^M + C·e^(M/2), and the exact form is N = N′ + C·Z/F.
    /// </summary>
    public static NumbersAndF StepBack(
        double survivors,
        double caught,
        double m,
        double halfSurvival,
        BackCalculation method
    )
    {
        double popeF = caught > 0 && survivors > 0 ? PopeF(caught / survivors, halfSurvival) : 0;

        // Without fishing, Pope's approximation is exact.
        if (method == BackCalculation.Pope || popeF == 0)
        {
            double beforeCatch = (survivors / halfSurvival) + caught;
            return new NumbersAndF(N: beforeCatch / halfSurvival, F: popeF);
        }

        double f = ExactF(caught / survivors, m, start: popeF);
        double deaths = caught * (f + m) / f;
        return new NumbersAndF(N: survivors + deaths, F: f);
    }

    /// <summary>
    /// The survivors of a step that began with <paramref name="n"/>: N′ = N·e^(−Z). Pope's approximation,
    /// N′ = (N·e^(−M/2) − C)·e^(−M/2), can make them negative.
    /// </summary>
    public static double StepForward(double n, double caught, double m, BackCalculation method)
    {
        if (method == BackCalculation.Pope || caught == 0)
        {
            double halfSurvival = Math.Exp(-m / 2);
            double afterCatch = (n * halfSurvival) - caught;
            return afterCatch * halfSurvival;
        }

        double f = FAtExploitation(caught / n, m);
        return n * Math.Exp(-m - f);
    }

    /// <summary>
    /// The F that gives a catch per survivor: the root of F·g(Z) = C/N′, with g(Z) = (e^Z − 1)/Z. The function is
    /// convex, so Newton's method converges from any positive start.
    /// </summary>
    public static double ExactF(double catchPerSurvivor, double m, double start)
    {
        // Each step squares the error, so after a step this small F is right to rounding.
        const double RelativeTolerance = 1e-8;

        // Below this Z the formula for g′ loses its digits, and the start of its series serves.
        const double SmallZ = 1e-4;

        double f = start;
        for (int i = 0; i < MostNewtonSteps; i++)
        {
            double z = f + m;
            double g = Exponential.Relative(z);
            double slopeOfG = z < SmallZ ? 0.5 + (z / 3) : g + ((1 - g) / z);
            double excess = (f * g) - catchPerSurvivor;
            double slope = g + (f * slopeOfG);
            double step = excess / slope;
            f -= step;

            bool stillMoving = Math.Abs(step) > RelativeTolerance * f;
            if (!stillMoving)
            {
                break;
            }
        }

        return f;
    }

    /// <summary>
    /// The F that catches a share, below 1, of 1 January's fish: the root of (F/Z)·(1 − e^(−Z)) = C/N. The function is
    /// concave, so Newton's method rises to it from below.
    /// </summary>
    public static double FAtExploitation(double share, double m)
    {
        // Each step squares the error, so after a step this small F is right to rounding.
        const double RelativeTolerance = 1e-9;

        // Below this Z the slope is taken at its limit of 1, since its formula divides by Z.
        const double SmallZ = 1e-8;

        double f = share;
        for (int i = 0; i < MostNewtonSteps; i++)
        {
            double z = f + m;
            double meanSurvival = Exponential.Relative(-z);
            double shortfall = share - (f * meanSurvival);
            double slope = z < SmallZ ? 1 : ((m * meanSurvival) + (f * Math.Exp(-z))) / z;
            double step = shortfall / slope;
            f += step;

            bool stillMoving = Math.Abs(step) > RelativeTolerance * f;
            if (!stillMoving)
            {
                break;
            }
        }

        return f;
    }
}

/// <summary>The numbers at the start of a year or season, in thousands, and the F accumulated over it.</summary>
internal readonly record struct NumbersAndF(double N, double F);

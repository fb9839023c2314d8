using Forage.Models.Numerics;

namespace Forage.Models.Production;

/// <summary>The equilibrium reference points of a production model.</summary>
/// <param name="Fmsy">The F that gives the maximum sustainable yield, per year.</param>
/// <param name="Bmsy">The biomass at that F, in tonnes.</param>
/// <param name="Msy">The maximum sustainable yield, in tonnes a year.</param>
/// <param name="CollapseF">The F beyond which the stock collapses, per year.</param>
internal readonly record struct SustainableYield(double Fmsy, double Bmsy, double Msy, double CollapseF)
{
    /// <summary>With predators, Bmsy is sought from this share of K upwards.</summary>
    public const double LeastShareOfK = 1.0 / ScanSteps;

    /// <summary>With predators the yield can have two peaks, so biomass is scanned in this many steps to K.</summary>
    private const int ScanSteps = 2000;

    public MsyPoint Peak => new(Bmsy, Fmsy);

    /// <summary>
    /// The closed forms without predation. No finite F empties a Gompertz stock; e·r, which leaves 6.6% of K, is the
    /// convention of the 2006 ASMFC weakfish assessment.
    /// </summary>
    public static SustainableYield WithoutPredation(ProductionCurve curve, double[] values)
    {
        double r = values[ProductionDynamics.R];
        double k = values[ProductionDynamics.K];
        if (curve == ProductionCurve.Gompertz)
        {
            return new SustainableYield(Fmsy: r, Bmsy: k / Math.E, Msy: r * k / Math.E, CollapseF: Math.E * r);
        }

        return new SustainableYield(Fmsy: r / 2, Bmsy: k / 2, Msy: r * k / 4, CollapseF: r);
    }

    /// <summary>
    /// The tonnes a year that leave a biomass as it is, Y(B) = growth − eaten, under one year's predators.
    /// </summary>
    public static double At(ProductionDynamics dynamics, double[] values, int year, double biomass) =>
        dynamics.Growth(values, biomass) - dynamics.EatenByAll(values, year, biomass);

    /// <summary>
    /// With the predators held at one year's abundance. At equilibrium F = Y(B)/B. All points are NaN if no harvest can
    /// be borne.
    /// </summary>
    public static SustainableYield WithPredation(ProductionDynamics dynamics, double[] values, int year)
    {
        double Yield(double biomass) => At(dynamics, values, year, biomass);
        double SustainableF(double biomass) => Yield(biomass) / biomass;

        double k = values[ProductionDynamics.K];
        double step = k / ScanSteps;
        double bmsy = Search.Minimum(biomass => -Yield(biomass), low: step, high: k, ScanSteps);
        double msy = Yield(bmsy);
        if (msy > 0)
        {
            return new SustainableYield(Fmsy: msy / bmsy, bmsy, msy, FindCollapseF(SustainableF, step));
        }

        return new SustainableYield(double.NaN, double.NaN, double.NaN, double.NaN);
    }

    /// <summary>
    /// The first peak of the sustainable F on the way down from K. Beyond it the stock falls to a low equilibrium or to
    /// none. It is NaN if there is no peak, so that the stock only dwindles as F rises.
    /// </summary>
    private static double FindCollapseF(Func<double, double> sustainableF, double step)
    {
        for (int i = ScanSteps - 1; i >= 2; i--)
        {
            double below = (i - 1) * step;
            double above = (i + 1) * step;
            double f = sustainableF(i * step);
            bool isPeak = f > 0 && f > sustainableF(below) && f >= sustainableF(above);
            if (isPeak)
            {
                double biomassAtPeak = Search.Minimum(biomass => -sustainableF(biomass), below, above, steps: 2);
                return sustainableF(biomassAtPeak);
            }
        }

        return double.NaN;
    }
}

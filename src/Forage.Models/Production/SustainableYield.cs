using Forage.Models.Numerics;

namespace Forage.Models.Production;

/// <summary>The equilibrium reference points of a production model.</summary>
internal readonly record struct SustainableYield(double Fmsy, double Bmsy, double Msy, double CollapseF)
{
    private const int Steps = 2000;

    /// <summary>
    /// Without predation. No finite F empties a Gompertz stock; e·r, which leaves 6.6% of K, is the weakfish
    /// assessment's convention.
    /// </summary>
    public static SustainableYield Of(ProductionCurve curve, double[] p)
    {
        (double r, double k) = (p[ProductionDynamics.R], p[ProductionDynamics.K]);
        return curve == ProductionCurve.Gompertz
            ? new(r, k / Math.E, r * k / Math.E, Math.E * r)
            : new(r / 2, k / 2, r * k / 4, r);
    }

    /// <summary>
    /// With the predators held at one year's abundance. Collapse F is the first peak of the sustainable F on the way
    /// down from K:
    /// beyond it the stock falls to a low equilibrium or to none. It is NaN where the stock only dwindles, and all are
    /// NaN if no harvest can be borne.
    /// </summary>
    public static SustainableYield With(ProductionDynamics dynamics, double[] p, int year)
    {
        double k = p[ProductionDynamics.K],
            step = k / Steps;
        double Yield(double biomass) => dynamics.Growth(p, biomass) - dynamics.EatenByAll(p, year, biomass);
        double F(double biomass) => Yield(biomass) / biomass;
        double best = Search.Minimum(biomass => -Yield(biomass), step, k, Steps);
        int peak = Enumerable
            .Range(2, Steps - 2)
            .LastOrDefault(i => F(i * step) > 0 && F(i * step) > F((i - 1) * step) && F(i * step) >= F((i + 1) * step));
        double collapse =
            peak == 0 ? double.NaN : F(Search.Minimum(biomass => -F(biomass), (peak - 1) * step, (peak + 1) * step, 2));
        return Yield(best) > 0
            ? new(F(best), best, Yield(best), collapse)
            : new(double.NaN, double.NaN, double.NaN, double.NaN);
    }
}

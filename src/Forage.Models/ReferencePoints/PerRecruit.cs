using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.ReferencePoints;

/// <summary>
/// Yield and SSB, in kg, over the life of one recruit at a constant F and fixed M (Beverton and Holt 1957). A plus
/// group lives on until it has died out. A reference point that does not exist below F = 10 is NaN.
/// </summary>
/// <param name="biology">The weights and the timing of spawning.</param>
/// <param name="m">All natural mortality, by age.</param>
/// <param name="selectivity">F at age per unit of F.</param>
/// <param name="hasPlusGroup">Whether the oldest age is a plus group.</param>
internal sealed class PerRecruit(YearBiology biology, double[] m, double[] selectivity, bool hasPlusGroup)
{
    private const double HighestF = 10;

    public double Yield(double f) =>
        OverLife(f, age => CatchEquation.Exploitation(f * selectivity[age], m[age]) * biology.CatchWeight[age]);

    public double Ssb(double f) => OverLife(f, age => biology.SsbPerFish(age, f * selectivity[age], m[age]));

    /// <summary>The F of the greatest yield per recruit.</summary>
    public double FMax() => FAtSlope(0);

    /// <summary>The F at which the yield rises a tenth as fast as it does from F = 0.</summary>
    public double FPointOne() => FAtSlope(0.1);

    /// <summary>The F that leaves a percentage of the unfished SSB per recruit.</summary>
    public double FAtPercent(double percent) =>
        Ssb(0) is > 0 and < double.PositiveInfinity and double unfished
            ? Search.FirstRoot(f => (Ssb(f) / unfished) - (percent / 100), 0, HighestF, 1)
            : double.NaN;

    private double FAtSlope(double share)
    {
        const double Step = 1e-6;
        double Slope(double f) => (Yield(f + Step) - Yield(f - Step)) / (2 * Step);
        double initial = Slope(0);

        // The offset keeps the rounding on a curve that only levels off from passing for its top.
        return initial > 0
            ? Search.FirstRoot(f => (Slope(f) / initial) - share + 1e-9, 0, HighestF, 200, 1e-9)
            : double.NaN;
    }

    private double OverLife(double f, Func<int, double> perFish)
    {
        double alive = 1,
            sum = 0;
        for (int age = 0; age < m.Length; age++)
        {
            double survival = Math.Exp(-m[age] - (f * selectivity[age]));
            sum += alive * perFish(age) / (hasPlusGroup && age == m.Length - 1 ? 1 - survival : 1);
            alive *= survival;
        }

        return sum;
    }
}

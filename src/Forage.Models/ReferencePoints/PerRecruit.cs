using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.ReferencePoints;

/// <summary>
/// Yield and SSB, in kg, over the life of one recruit at a constant F and fixed M (Beverton and Holt 1957). A plus
/// group lives on until it has died out. A reference point that does not exist below F = 10 is NaN.
/// </summary>
/// <param name="biology">The weights, and the timing of spawning and of deaths.</param>
/// <param name="m">All natural mortality per year, by age.</param>
/// <param name="selectivity">F at age per unit of F.</param>
/// <param name="hasPlusGroup">Whether the oldest age is a plus group.</param>
internal sealed class PerRecruit(YearBiology biology, double[] m, double[] selectivity, bool hasPlusGroup)
{
    /// <summary>A top from which the yield falls by less than this share, when F is doubled, is flat.</summary>
    public const double LeastFallFromTop = 0.03;

    private const double HighestF = 10;

    /// <summary>Half the interval of F over which the slope of the yield is taken.</summary>
    private const double SlopeStep = 1e-6;

    /// <summary>
    /// The yield curve may have several tops, so its slope is scanned in this many steps for the first.
    /// </summary>
    private const int SlopeScanSteps = 200;

    private const double SlopeSearchAccuracy = 1e-9;

    /// <summary>Keeps the rounding in the slope of a curve that only levels off from passing for its top.</summary>
    private const double SlopeOffset = 1e-9;

    /// <summary>
    /// Y/R = Σ l·(F/Z)·(1 − e^(−Z))·(catch weight), where l is the share of recruits that reach an age. A
    /// seasonal fishery takes its catch season by season.
    /// </summary>
    public double Yield(double f)
    {
        double YieldPerFish(int age) =>
            biology.Exploitation(age, f * selectivity[age], m[age]) * biology.CatchWeight[age];

        return SumOverLife(f, YieldPerFish);
    }

    /// <summary>SSB/R = Σ l·(SSB per fish alive on 1 January).</summary>
    public double Ssb(double f) => SumOverLife(f, age => biology.SsbPerFish(age, f * selectivity[age], m[age]));

    /// <summary>
    /// The F of the greatest yield per recruit. It is NaN on a flat curve too, where the least change in a weight or in
    /// M moves the top a long way.
    /// </summary>
    public double FMax()
    {
        double top = FAtTop();
        return FallFromTop(top) >= LeastFallFromTop ? top : double.NaN;
    }

    /// <summary>The F at which the yield first stops rising, however flat the curve is there.</summary>
    public double FAtTop() => FAtRelativeSlope(0);

    /// <summary>The F at which the yield rises a tenth as fast as it does from F = 0.</summary>
    public double FPointOne() => FAtRelativeSlope(0.1);

    /// <summary>The F that leaves a percentage of the unfished SSB per recruit.</summary>
    public double FAtPercent(double percent)
    {
        double unfished = Ssb(0);
        if (!double.IsFinite(unfished) || unfished <= 0)
        {
            return double.NaN;
        }

        double ShareAboveTarget(double f) => (Ssb(f) / unfished) - (percent / 100);

        return Search.FirstRoot(ShareAboveTarget, low: 0, high: HighestF, steps: 1);
    }

    /// <summary>1 − Y(2·F)/Y(F): the share of the yield that is lost by fishing twice as hard as at the top.</summary>
    private double FallFromTop(double top) => 1 - (Yield(2 * top) / Yield(top));

    /// <summary>The lowest F at which the slope of the yield has fallen to a share of that at F = 0.</summary>
    private double FAtRelativeSlope(double share)
    {
        double initialSlope = YieldSlope(0);
        if (!(initialSlope > 0))
        {
            return double.NaN;
        }

        double SlopeAboveTarget(double f) => (YieldSlope(f) / initialSlope) - share + SlopeOffset;

        return Search.FirstRoot(SlopeAboveTarget, low: 0, high: HighestF, SlopeScanSteps, SlopeSearchAccuracy);
    }

    /// <summary>d(Y/R)/dF, by a central difference.</summary>
    private double YieldSlope(double f) => (Yield(f + SlopeStep) - Yield(f - SlopeStep)) / (2 * SlopeStep);

    /// <summary>
    /// Σ l·x over the ages for a yearly amount x per fish, where l starts at 1 and falls by e^(−Z) a year. The years
    /// spent in a plus group form a geometric series, which divides its term by 1 − e^(−Z).
    /// </summary>
    private double SumOverLife(double f, Func<int, double> perFish)
    {
        double survivorship = 1;
        double sum = 0;
        for (int age = 0; age < m.Length; age++)
        {
            double z = m[age] + (f * selectivity[age]);
            double survival = Math.Exp(-z);
            double term = survivorship * perFish(age);
            bool isPlusGroup = hasPlusGroup && age == m.Length - 1;
            sum += isPlusGroup ? term / (1 - survival) : term;
            survivorship *= survival;
        }

        return sum;
    }
}

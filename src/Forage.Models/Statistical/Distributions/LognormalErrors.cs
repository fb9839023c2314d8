using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>Lognormal errors of weight λ = 1/(2σ²), whose term is λ·(ln(observed + c) − ln(predicted + c))².</summary>
internal static class LognormalErrors
{
    /// <summary>The term before its weight λ. Where the observation is NaN, the result must get no weight.</summary>
    public static Variable SquaredResiduals(double[] observed, Variable predicted, double c)
    {
        double[] logObserved = Array.ConvertAll(observed, value => double.IsNaN(value) ? 0 : Math.Log(value + c));
        return Square(Log(predicted + c) - logObserved);
    }

    /// <summary>A random observation. One of no weight has no error, and takes no draw.</summary>
    public static double Draw(double median, double lambda, RandomStream random)
    {
        double logError = lambda > 0 ? random.Normal() / Math.Sqrt(2 * lambda) : 0;
        return median * Math.Exp(logError);
    }
}

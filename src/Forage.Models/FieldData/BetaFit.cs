using MathNet.Numerics;

namespace Forage.Models.FieldData;

/// <summary>Some observations between 0 and 1: at one value if the limits are equal, else in a bin.</summary>
/// <param name="Lower">The bin's lower limit.</param>
/// <param name="Upper">Its upper limit.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Weight">The weight of each.</param>
internal readonly record struct Tally(double Lower, double Upper, double Count, double Weight)
{
    public double Mass => Count * Weight;
}

/// <summary>A beta distribution fitted by weighted maximum likelihood, and Pearson's test of it.</summary>
/// <param name="Alpha">α.</param>
/// <param name="Beta">β.</param>
/// <param name="StandardErrors">Of α and β, from the curvature at the effective sample size.</param>
/// <param name="Size">Kish's effective sample size: the count, if all weights are equal.</param>
/// <param name="Cells">The cells of the test, each with at least five expected.</param>
internal sealed record BetaFit(
    double Alpha,
    double Beta,
    (double Alpha, double Beta) StandardErrors,
    double Size,
    (double Lower, double Upper, double Observed, double Expected)[] Cells
)
{
    public double ChiSquared =>
        Freedom > 0 ? Cells.Sum(cell => Math.Pow(cell.Observed - cell.Expected, 2) / cell.Expected) : double.NaN;

    public int Freedom => Math.Max(0, Cells.Length - 3);

    public double P => Freedom > 0 ? SpecialFunctions.GammaUpperRegularized(Freedom / 2.0, ChiSquared / 2) : double.NaN;

    /// <summary>Null if the data do not determine both parameters.</summary>
    public static BetaFit? Of(IEnumerable<Tally> tallies)
    {
        Tally[] data = [.. tallies.Where(one => one.Mass > 0)];
        double total = data.Sum(one => one.Mass),
            size = total * total / data.Sum(one => one.Mass * one.Weight);
        double Mean(Func<Tally, double> value) => data.Sum(one => one.Mass * value(one)) / total;
        double mean = Mean(one => (one.Lower + one.Upper) / 2),
            variance = Mean(one => Math.Pow(((one.Lower + one.Upper) / 2) - mean, 2));
        if (data.DistinctBy(one => (one.Lower, one.Upper)).Count() < 3 || !(variance > 0))
        {
            return null;
        }

        (double Lower, double Upper, double Share)[] distinct =
        [
            .. data.GroupBy(one => (one.Lower, one.Upper))
                .Select(same => (same.Key.Lower, same.Key.Upper, same.Sum(one => one.Mass) / total)),
        ];
        double Loss(double x, double y)
        {
            (double a, double b) = (Math.Exp(x), Math.Exp(y));
            double norm = SpecialFunctions.BetaLn(a, b);
            return -distinct.Sum(one =>
                one.Share
                * (
                    one.Upper > one.Lower
                        ? Math.Log(Probability(a, b, one.Lower, one.Upper))
                        : ((a - 1) * Math.Log(one.Lower)) + ((b - 1) * Math.Log(1 - one.Lower)) - norm
                )
            );
        }

        double moments = Math.Max(0.1, (mean * (1 - mean) / variance) - 1);
        if (
            Minimise(Loss, Math.Log(mean * moments), Math.Log((1 - mean) * moments))
            is not var (logAlpha, logBeta, varianceOfAlpha, varianceOfBeta)
        )
        {
            return null;
        }

        (double alpha, double beta) = (Math.Exp(logAlpha), Math.Exp(logBeta));
        return new(
            alpha,
            beta,
            (alpha * Math.Sqrt(varianceOfAlpha / size), beta * Math.Sqrt(varianceOfBeta / size)),
            size,
            TestCells(distinct, alpha, beta, size)
        );
    }

    public double Density(double x) => MathNet.Numerics.Distributions.Beta.PDF(Alpha, Beta, x);

    /// <summary>From the nearer tail, so that a bin far out keeps its digits.</summary>
    private static double Probability(double a, double b, double lower, double upper) =>
        lower > a / (a + b)
            ? SpecialFunctions.BetaRegularized(b, a, 1 - lower) - SpecialFunctions.BetaRegularized(b, a, 1 - upper)
            : SpecialFunctions.BetaRegularized(a, b, upper) - SpecialFunctions.BetaRegularized(a, b, lower);

    /// <summary>Newton's method in two dimensions, with the diagonal of the inverse curvature.</summary>
    private static (double X, double Y, double VarianceX, double VarianceY)? Minimise(
        Func<double, double, double> f,
        double x,
        double y
    )
    {
        const double H = 1e-4;
        for (int step = 0; step < 200 && Math.Abs(x) + Math.Abs(y) < 24; step++)
        {
            double at = f(x, y),
                east = f(x + H, y),
                west = f(x - H, y),
                north = f(x, y + H),
                south = f(x, y - H);
            double gx = (east - west) / (2 * H),
                gy = (north - south) / (2 * H),
                xx = (east + west - (2 * at)) / (H * H),
                yy = (north + south - (2 * at)) / (H * H);
            double xy = (f(x + H, y + H) + f(x - H, y - H) - f(x + H, y - H) - f(x - H, y + H)) / (4 * H * H),
                determinant = (xx * yy) - (xy * xy);
            bool convex = xx > 0 && determinant > 0;
            (double dx, double dy) = convex
                ? (((yy * gx) - (xy * gy)) / determinant, ((xx * gy) - (xy * gx)) / determinant)
                : (gx, gy);
            double length = Math.Abs(dx) + Math.Abs(dy),
                share = Math.Min(1, 1 / length);
            if (convex && length < 1e-6)
            {
                return (x - dx, y - dy, yy / determinant, xx / determinant);
            }

            while (share > 1e-9 && !(f(x - (share * dx), y - (share * dy)) <= at + 1e-12))
            {
                share /= 2;
            }

            (x, y) = (x - (share * dx), y - (share * dy));
        }

        return null;
    }

    /// <summary>
    /// The data's own bins if they do not overlap, else cells that are equally likely. Neighbours are joined until five
    /// are expected.
    /// </summary>
    private static (double, double, double, double)[] TestCells(
        (double Lower, double Upper, double Share)[] data,
        double a,
        double b,
        double size
    )
    {
        data = [.. data.OrderBy(one => one.Lower)];
        int count = (int)Math.Clamp(Math.Min(size / 6, 2 * Math.Pow(size, 0.4)), 1, 30);
        bool binned =
            Array.TrueForAll(data, one => one.Upper > one.Lower)
            && data.Zip(data.Skip(1)).All(pair => pair.First.Upper <= pair.Second.Lower + 1e-12);
        double[] edges =
        [
            .. binned
                ? data.Skip(1).Select(one => one.Lower)
                : Enumerable
                    .Range(1, count - 1)
                    .Select(k => MathNet.Numerics.Distributions.Beta.InvCDF(a, b, (double)k / count)),
            1,
        ];
        List<double> limits = [0];
        foreach (
            double edge in edges.Where(edge =>
                edge == 1 || (size * Probability(a, b, limits[^1], edge) >= 5 && size * Probability(a, b, edge, 1) >= 5)
            )
        )
        {
            limits.Add(edge);
        }

        double Inside((double Lower, double Upper, double Share) one, double lower, double upper) =>
            one.Lower >= upper || one.Upper < lower ? 0
            : one.Lower >= lower && one.Upper <= upper ? 1
            : Probability(a, b, Math.Max(lower, one.Lower), Math.Min(upper, one.Upper))
                / Probability(a, b, one.Lower, one.Upper);
        return
        [
            .. limits.Zip(limits.Skip(1), (lower, upper) =>
                (
                    lower,
                    upper,
                    size * data.Sum(one => one.Share * Inside(one, lower, upper)),
                    size * Probability(a, b, lower, upper)
                )
            ),
        ];
    }
}

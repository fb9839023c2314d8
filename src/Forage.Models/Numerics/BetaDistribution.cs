using MathNet.Numerics;

namespace Forage.Models.Numerics;

/// <summary>
/// Probabilities of intervals under a beta distribution, fast enough to be asked for a million times. The logarithm of
/// the nearer tail is tabulated and joined by quintic Hermite pieces, so that far tails keep their relative precision.
/// </summary>
internal sealed class BetaDistribution
{
    private const int Pieces = 512;

    /// <summary>This many pieces at each end are computed exactly: the logarithm bends too sharply there.</summary>
    private const int ExactPieces = 12;
    private const int Terms = 6;

    private readonly double alpha,
        beta,
        logBeta;
    private readonly int firstUpperPiece;
    private readonly double[] coefficients = new double[Pieces * Terms];

    public BetaDistribution(double alpha, double beta)
    {
        (this.alpha, this.beta, logBeta) = (alpha, beta, SpecialFunctions.BetaLn(alpha, beta));
        firstUpperPiece = (int)Math.Round(Pieces * alpha / (alpha + beta));
        Array.Fill(coefficients, double.NaN);
        Tabulate(ExactPieces, Math.Min(firstUpperPiece, Pieces - ExactPieces), upper: false);
        Tabulate(Math.Max(firstUpperPiece, ExactPieces), Pieces - ExactPieces, upper: true);
    }

    /// <summary>The probability between two points, given their <see cref="Tail"/> values.</summary>
    public static double Between(double lowerTail, double upperTail) =>
        Math.Max(0, upperTail - lowerTail + (double.IsNegative(upperTail) && !double.IsNegative(lowerTail) ? 1 : 0));

    /// <summary>
    /// I(to) − I(from), where I is the regularised incomplete beta function, 0 below 0 and 1 above 1.
    /// </summary>
    public double Probability(double from, double to) => Between(Tail(from), Tail(to));

    /// <summary>I(x) below the mean, and I(x) − 1, with a negative sign even when zero, above it.</summary>
    public double Tail(double x)
    {
        if (x <= 0 || x >= 1)
        {
            return x <= 0 ? 0.0 : -0.0;
        }

        int piece = (int)(x * Pieces);
        double t = (x * Pieces) - piece;
        ReadOnlySpan<double> c = coefficients.AsSpan(piece * Terms, Terms);
        bool upper = piece >= firstUpperPiece;
        double tail = double.IsNaN(c[0])
            ? ExactTail(x, upper)
            : Math.Exp(c[0] + (t * (c[1] + (t * (c[2] + (t * (c[3] + (t * (c[4] + (t * c[5]))))))))));
        return upper ? -tail : tail;
    }

    private double ExactTail(double x, bool upper) =>
        upper ? SpecialFunctions.BetaRegularized(beta, alpha, 1 - x) : SpecialFunctions.BetaRegularized(alpha, beta, x);

    private void Tabulate(int firstPiece, int endPiece, bool upper)
    {
        (double Value, double Slope, double Bend) left = LogTail(firstPiece, upper);
        for (int piece = firstPiece; piece < endPiece; piece++)
        {
            (double Value, double Slope, double Bend) right = LogTail(piece + 1, upper);
            double value = right.Value - left.Value - left.Slope - (left.Bend / 2);
            double slope = right.Slope - left.Slope - left.Bend;
            double bend = right.Bend - left.Bend;
            if (double.IsFinite(value + slope + bend))
            {
                ReadOnlySpan<double> c =
                [
                    left.Value,
                    left.Slope,
                    left.Bend / 2,
                    (10 * value) - (4 * slope) + (bend / 2),
                    (7 * slope) - (15 * value) - bend,
                    (6 * value) - (3 * slope) + (bend / 2),
                ];
                c.CopyTo(coefficients.AsSpan(piece * Terms));
            }

            left = right;
        }
    }

    /// <summary>
    /// The log of a tail at a node, with its first two derivatives per piece; NaN where the tail underflows.
    /// </summary>
    private (double Value, double Slope, double Bend) LogTail(int node, bool upper)
    {
        double x = (double)node / Pieces,
            tail = ExactTail(x, upper);
        double value = tail > 1e-290 ? Math.Log(tail) : double.NaN;
        double slope =
            (upper ? -1 : 1) * Math.Exp(((alpha - 1) * Math.Log(x)) + ((beta - 1) * Math.Log(1 - x)) - logBeta - value);
        double bend = slope * (((alpha - 1) / x) - ((beta - 1) / (1 - x)) - slope);
        return (value, slope / Pieces, bend / (Pieces * Pieces));
    }
}

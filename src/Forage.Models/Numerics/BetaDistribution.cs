using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Forage.Models.Numerics;

/// <summary>
/// Probabilities of intervals under a beta distribution. Math.NET's regularised incomplete beta function I(x) gives
/// them exactly, but too slowly to be asked a million times. So the logarithm of the nearer tail is tabulated from it
/// and joined by quintic Hermite pieces, and far tails keep their relative precision.
/// </summary>
internal sealed class BetaDistribution
{
    /// <summary>The range from 0 to 1 is cut into this many equal pieces.</summary>
    private const int Pieces = 512;

    /// <summary>This many pieces at each end are computed exactly: the logarithm bends too sharply there.</summary>
    private const int ExactPieces = 12;

    /// <summary>The number of coefficients of a quintic.</summary>
    private const int Terms = 6;

    /// <summary>A tail below this is too close to underflow to be tabulated.</summary>
    private const double LeastTail = 1e-290;

    private readonly double alpha;
    private readonly double beta;

    /// <summary>ln B(α, β), the logarithm of the beta function.</summary>
    private readonly double logNormaliser;

    /// <summary>The piece at the mean, from which on the upper tail is the nearer.</summary>
    private readonly int firstUpperPiece;

    /// <summary>The quintic of each piece, from its constant term up; NaN for a piece that is not tabulated.</summary>
    private readonly double[] coefficients = new double[Pieces * Terms];

    public BetaDistribution(double alpha, double beta)
    {
        this.alpha = alpha;
        this.beta = beta;
        logNormaliser = SpecialFunctions.BetaLn(alpha, beta);
        firstUpperPiece = (int)Math.Round(Pieces * alpha / (alpha + beta));
        Array.Fill(coefficients, double.NaN);
        Tabulate(ExactPieces, Math.Min(firstUpperPiece, Pieces - ExactPieces), isUpper: false);
        Tabulate(Math.Max(firstUpperPiece, ExactPieces), Pieces - ExactPieces, isUpper: true);
    }

    /// <summary>The probability between two points, given their <see cref="Tail"/> values.</summary>
    public static double Between(double lowerTail, double upperTail)
    {
        bool spansMean = double.IsNegative(upperTail) && !double.IsNegative(lowerTail);
        return Math.Max(0, upperTail - lowerTail + (spansMean ? 1 : 0));
    }

    /// <summary>I(to) − I(from), where I is 0 below 0 and 1 above 1.</summary>
    public double Probability(double from, double to) => Between(Tail(from), Tail(to));

    /// <summary>I(x) below the mean. Above it I(x) − 1, with a negative sign even when that is zero.</summary>
    public double Tail(double x)
    {
        if (x <= 0)
        {
            return 0.0;
        }

        if (x >= 1)
        {
            return -0.0;
        }

        int piece = (int)(x * Pieces);
        double withinPiece = (x * Pieces) - piece;
        ReadOnlySpan<double> quintic = coefficients.AsSpan(piece * Terms, Terms);
        bool isUpper = piece >= firstUpperPiece;
        double tail = double.IsNaN(quintic[0]) ? ExactTail(x, isUpper) : Math.Exp(Evaluate(quintic, withinPiece));
        return isUpper ? -tail : tail;
    }

    /// <summary>The value of a quintic at t, by Horner's rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Evaluate(ReadOnlySpan<double> quintic, double t)
    {
        double sum = quintic[4] + (t * quintic[5]);
        sum = quintic[3] + (t * sum);
        sum = quintic[2] + (t * sum);
        sum = quintic[1] + (t * sum);
        return quintic[0] + (t * sum);
    }

    /// <summary>
    /// Writes the quintic in t that has the value and the two derivatives of one node at t = 0, and of the next at
    /// t = 1. It writes nothing if the tail underflows at either.
    /// </summary>
    private static void Join(Node left, Node right, Span<double> quintic)
    {
        // The three higher terms make up what the parabola through the left node lacks at the right one.
        double valueGap = right.Value - left.Value - left.Slope - (left.Curvature / 2);
        double slopeGap = right.Slope - left.Slope - left.Curvature;
        double curvatureGap = right.Curvature - left.Curvature;
        if (!double.IsFinite(valueGap + slopeGap + curvatureGap))
        {
            return;
        }

        quintic[0] = left.Value;
        quintic[1] = left.Slope;
        quintic[2] = left.Curvature / 2;
        quintic[3] = (10 * valueGap) - (4 * slopeGap) + (curvatureGap / 2);
        quintic[4] = (7 * slopeGap) - (15 * valueGap) - curvatureGap;
        quintic[5] = (6 * valueGap) - (3 * slopeGap) + (curvatureGap / 2);
    }

    /// <summary>The probability above or below x.</summary>
    private double ExactTail(double x, bool isUpper) =>
        isUpper
            ? SpecialFunctions.BetaRegularized(beta, alpha, 1 - x)
            : SpecialFunctions.BetaRegularized(alpha, beta, x);

    private void Tabulate(int firstPiece, int endPiece, bool isUpper)
    {
        Node left = NodeAtStartOf(firstPiece, isUpper);
        for (int piece = firstPiece; piece < endPiece; piece++)
        {
            Node right = NodeAtStartOf(piece + 1, isUpper);
            Join(left, right, coefficients.AsSpan(piece * Terms, Terms));
            left = right;
        }
    }

    /// <summary>
    /// For a tail T and the density f, (ln T)′ = ±f/T and (ln T)″ = (ln T)′·((ln f)′ − (ln T)′). All are NaN where the
    /// tail underflows.
    /// </summary>
    private Node NodeAtStartOf(int piece, bool isUpper)
    {
        double x = (double)piece / Pieces;
        double tail = ExactTail(x, isUpper);
        double logTail = tail > LeastTail ? Math.Log(tail) : double.NaN;
        double logDensity = ((alpha - 1) * Math.Log(x)) + ((beta - 1) * Math.Log(1 - x)) - logNormaliser;
        double logDensitySlope = ((alpha - 1) / x) - ((beta - 1) / (1 - x));
        double sign = isUpper ? -1 : 1;
        double slope = sign * Math.Exp(logDensity - logTail);
        double curvature = slope * (logDensitySlope - slope);
        return new Node(logTail, slope / Pieces, curvature / (Pieces * Pieces));
    }

    /// <summary>The logarithm of a tail where two pieces meet, with its first two derivatives per piece.</summary>
    private readonly record struct Node(double Value, double Slope, double Curvature);
}

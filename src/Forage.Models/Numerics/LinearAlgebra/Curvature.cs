namespace Forage.Models.Numerics;

/// <summary>
/// The Cholesky factor L of a Hessian H = L·Lᵀ, which also copes with one that is not positive definite. A parameter
/// along which nothing is left of the curvature, given those before it, is set aside as flat.
/// </summary>
internal sealed class Curvature
{
    /// <summary>Below this share of a parameter's own curvature, what is left of it is rounding.</summary>
    private const double RoundingShare = 2e-7;

    /// <summary>A curvature below this means a standard error of over 300.</summary>
    private const double LeastCurvature = 1e-5;

    /// <summary>
    /// A pivot below 0 by this share of the curvature is more than the error of a differenced Hessian.
    /// </summary>
    private const double SaddleShare = 1e-4;

    /// <summary>A parameter is part of a flat direction if it moves this much for each unit of the flat one.</summary>
    private const double LeastPartnerMove = 0.05;

    // A Hessian with flat directions is damped by a share that grows tenfold between these.
    private const double LeastDamping = 1e-6;
    private const double MostDamping = 1e4;

    /// <summary>The rows of L, to the left of its diagonal.</summary>
    private readonly double[][] rows;

    /// <summary>1 ÷ the diagonal of L, and 0 for a parameter that is flat or not free.</summary>
    private readonly double[] inverseDiagonal;

    private Curvature(int size)
    {
        rows = new double[size][];
        inverseDiagonal = new double[size];
    }

    /// <summary>
    /// The parameters that were set aside, each followed by those that can make up for a change in it.
    /// </summary>
    public List<int[]> FlatDirections { get; } = [];

    /// <summary>Whether the function curves downwards along some direction.</summary>
    public bool IsSaddle { get; private set; }

    /// <summary>
    /// Factors H over the free parameters. With damping, the diagonal is first made positive and raised by that share.
    /// </summary>
    public static Curvature Of(double[][] hessian, bool[] free, double damping = 0)
    {
        var curvature = new Curvature(free.Length);
        for (int i = 0; i < free.Length; i++)
        {
            curvature.rows[i] = new double[i];
            if (free[i])
            {
                curvature.FactorRow(i, hessian, free);
                curvature.FactorDiagonal(i, DampedDiagonal(hessian[i][i], damping));
            }
        }

        return curvature;
    }

    /// <summary>Factors H with the least damping that leaves no direction flat.</summary>
    public static Curvature Damped(double[][] hessian, bool[] free)
    {
        Curvature curvature = Of(hessian, free);
        double damping = LeastDamping;
        while (curvature.FlatDirections.Count > 0 && damping < MostDamping)
        {
            curvature = Of(hessian, free, damping);
            damping *= 10;
        }

        return curvature;
    }

    /// <summary>Replaces v by H⁻¹·v, with 0 for the parameters that are not free or are flat.</summary>
    public void Solve(double[] v)
    {
        SolveLower(v);
        SolveUpper(v);
    }

    /// <summary>
    /// A column of L⁻ᵀ; null for a parameter that is flat or not free. The outer products of these columns add up to
    /// H⁻¹, so they are independent errors of the estimate, each of one standard deviation.
    /// </summary>
    public double[]? IndependentError(int parameter)
    {
        if (inverseDiagonal[parameter] == 0)
        {
            return null;
        }

        double[] column = new double[rows.Length];
        column[parameter] = 1;
        SolveUpper(column.AsSpan(0, parameter + 1));
        return column;
    }

    /// <summary>
    /// Replaces independent standard normal deviates z by L⁻ᵀ·z, whose covariance is H⁻¹. The parameters that are not
    /// free or are flat get 0.
    /// </summary>
    public void Correlate(double[] deviates) => SolveUpper(deviates);

    private static double DampedDiagonal(double diagonal, double damping)
    {
        if (damping == 0)
        {
            return diagonal;
        }

        return (Math.Abs(diagonal) * (1 + damping)) + (2 * LeastCurvature);
    }

    /// <summary>L[i,j] = (H[i,j] − Σ L[i,k]·L[j,k]) ÷ L[j,j], summed over k below j.</summary>
    private void FactorRow(int i, double[][] hessian, bool[] free)
    {
        double[] row = rows[i];
        for (int j = 0; j < i; j++)
        {
            if (free[j])
            {
                // A differenced Hessian is not quite symmetric.
                double entry = (hessian[i][j] + hessian[j][i]) / 2;
                row[j] = (entry - Vectors.Dot(rows[j], row)) * inverseDiagonal[j];
            }
        }
    }

    /// <summary>L[i,i] = √(H[i,i] − Σ L[i,k]²), unless too little is left under the root.</summary>
    private void FactorDiagonal(int i, double diagonal)
    {
        double pivot = diagonal - Vectors.Dot(rows[i], rows[i]);
        if (pivot > Math.Max(LeastCurvature, RoundingShare * diagonal))
        {
            inverseDiagonal[i] = 1 / Math.Sqrt(pivot);
            return;
        }

        bool isMerelyFlat = pivot > -SaddleShare * Math.Max(1, Math.Abs(diagonal));
        if (!isMerelyFlat)
        {
            IsSaddle = true;
        }

        SetAside(i);
    }

    private void SetAside(int parameter)
    {
        double[] partnerMoves = [.. rows[parameter]];
        SolveUpper(partnerMoves);
        List<int> direction = [parameter];
        for (int j = 0; j < parameter; j++)
        {
            if (Math.Abs(partnerMoves[j]) > LeastPartnerMove)
            {
                direction.Add(j);
            }
        }

        FlatDirections.Add([.. direction]);
        Array.Clear(rows[parameter]);
    }

    /// <summary>Replaces v by L⁻¹·v.</summary>
    private void SolveLower(double[] v)
    {
        for (int i = 0; i < v.Length; i++)
        {
            v[i] = (v[i] - Vectors.Dot(rows[i], v)) * inverseDiagonal[i];
        }
    }

    /// <summary>Replaces v by L⁻ᵀ·v, over as many of the first parameters as v has.</summary>
    private void SolveUpper(Span<double> v)
    {
        for (int i = v.Length - 1; i >= 0; i--)
        {
            v[i] *= inverseDiagonal[i];
            Vectors.AddScaled(v[..i], -v[i], rows[i]);
        }
    }
}

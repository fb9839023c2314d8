namespace Forage.Models.Numerics;

/// <summary>
/// The Cholesky factor of a Hessian, which also copes with one that is not positive definite. A parameter along which
/// nothing is left of the curvature, given those before it, is set aside as flat.
/// </summary>
internal sealed class Curvature
{
    /// <summary>Below this share of a parameter's own curvature, the rest is rounding.</summary>
    private const double Vanishing = 2e-7;

    /// <summary>A curvature below this means a standard error of over 300.</summary>
    private const double Least = 1e-5;

    private readonly double[][] rows;
    private readonly double[] inverseDiagonal;

    private Curvature(int size) => (rows, inverseDiagonal) = (new double[size][], new double[size]);

    /// <summary>The parameters that were set aside, each with those that can make up for a change in it.</summary>
    public List<int[]> FlatDirections { get; } = [];

    /// <summary>Whether the function curves downwards along some direction.</summary>
    public bool IsSaddle { get; private set; }

    /// <summary>Factors H + damping·diag(H) over the free parameters.</summary>
    public static Curvature Of(double[][] hessian, bool[] free, double damping = 0)
    {
        var factor = new Curvature(free.Length);
        for (int i = 0; i < free.Length; i++)
        {
            double[] row = factor.rows[i] = new double[i];
            if (!free[i])
            {
                continue;
            }

            for (int j = 0; j < i; j++)
            {
                row[j] = free[j]
                    ? (((hessian[i][j] + hessian[j][i]) / 2) - Vectors.Dot(factor.rows[j], row))
                        * factor.inverseDiagonal[j]
                    : 0;
            }

            double own = damping == 0 ? hessian[i][i] : (Math.Abs(hessian[i][i]) * (1 + damping)) + (2 * Least),
                pivot = own - Vectors.Dot(row, row);
            if (pivot > Math.Max(Least, Vanishing * own))
            {
                factor.inverseDiagonal[i] = 1 / Math.Sqrt(pivot);
                continue;
            }

            factor.IsSaddle |= !(pivot > -1e-4 * Math.Max(1, Math.Abs(own)));
            double[] partners = [.. row];
            factor.SolveUpper(partners);
            factor.FlatDirections.Add([i, .. Enumerable.Range(0, i).Where(j => Math.Abs(partners[j]) > 0.05)]);
            Array.Clear(row);
        }

        return factor;
    }

    /// <summary>Replaces v by H⁻¹·v, with 0 for the parameters that are not free or are flat.</summary>
    public void Solve(double[] v)
    {
        for (int i = 0; i < v.Length; i++)
        {
            v[i] = (v[i] - Vectors.Dot(rows[i], v)) * inverseDiagonal[i];
        }

        SolveUpper(v);
    }

    /// <summary>
    /// One of a set of independent departures from the estimate, whose outer products add up to H⁻¹; null if this one
    /// is 0.
    /// </summary>
    public double[]? Departure(int index)
    {
        if (inverseDiagonal[index] == 0)
        {
            return null;
        }

        double[] v = new double[rows.Length];
        v[index] = 1;
        SolveUpper(v.AsSpan(0, index + 1));
        return v;
    }

    private void SolveUpper(Span<double> v)
    {
        for (int i = v.Length - 1; i >= 0; i--)
        {
            v[i] *= inverseDiagonal[i];
            Vectors.AddScaled(v[..i], -v[i], rows[i]);
        }
    }
}

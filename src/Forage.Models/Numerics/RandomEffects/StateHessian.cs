namespace Forage.Models.Numerics;

/// <summary>
/// The factors of the Hessian by the states, H = B + U·S·Uᵀ. B is banded, and each column of U belongs to one wide
/// node, whose curvature has the sign in the diagonal matrix S. By Woodbury's identity, H⁻¹ = B⁻¹ − W·K⁻¹·Wᵀ, with
/// W = B⁻¹·U and K = S + Uᵀ·W. As a rule there are no wide nodes, and H is B.
/// </summary>
internal sealed class StateHessian
{
    private readonly HessianShape shape;
    private readonly BandMatrix band;
    private readonly BandMatrix k;

    /// <summary>The columns of U and of W.</summary>
    private readonly double[][] u;

    private readonly double[][] w;

    public StateHessian(HessianShape shape)
    {
        this.shape = shape;
        int wide = shape.WideNodes.Length;
        band = new BandMatrix(shape.LastRows);
        k = new BandMatrix([.. Enumerable.Repeat(wide - 1, wide)]);
        u = Array.ConvertAll(shape.WideNodes, _ => new double[band.Size]);
        w = Array.ConvertAll(shape.WideNodes, _ => new double[band.Size]);
    }

    /// <summary>ln det H = ln |det B| + ln |det K|.</summary>
    public double LogDeterminant => band.LogDeterminant() + k.LogDeterminant();

    /// <summary>Takes what solving needs from another of the same shape.</summary>
    public void CopyFrom(StateHessian other)
    {
        band.CopyFrom(other.band);
        k.CopyFrom(other.k);
        for (int i = 0; i < w.Length; i++)
        {
            other.w[i].CopyTo(w[i], 0);
        }
    }

    /// <summary>Factors H + damping·I at the point of some derivatives. False unless it is positive definite.</summary>
    public bool Factor(StateDerivatives derivatives, double damping)
    {
        derivatives.FillHessian(band, shape);
        band.AddToDiagonal(damping);

        // Each wide node can mend at most one direction in which B curves downwards.
        if (band.FactorWithNegativePivots(most: w.Length) is not { } negativeInBand)
        {
            return false;
        }

        int negativeSigns = 0;
        for (int i = 0; i < w.Length; i++)
        {
            double sign = derivatives.FillRootOfCurvature(shape.WideNodes[i], u[i]);
            negativeSigns += sign < 0 ? 1 : 0;
            u[i].CopyTo(w[i], 0);
            band.Solve(w[i]);
            for (int j = 0; j <= i; j++)
            {
                k.Column(j)[i - j] = ShortVectors.Dot(u[j], w[i]) + (j == i ? sign : 0);
            }
        }

        // By the law of inertia, H has as many negative directions as B and S together have beyond those of K.
        return k.FactorWithNegativePivots(most: w.Length) == negativeInBand + negativeSigns;
    }

    /// <summary>Replaces v by H⁻¹·v.</summary>
    public void Solve(Span<double> v)
    {
        double[] weights = new double[w.Length];
        for (int i = 0; i < w.Length; i++)
        {
            weights[i] = ShortVectors.Dot(w[i], v);
        }

        k.Solve(weights);
        band.Solve(v);
        for (int i = 0; i < w.Length; i++)
        {
            ShortVectors.AddScaled(v, -weights[i], w[i]);
        }
    }

    /// <summary>Fills in H⁻¹ within the band of B.</summary>
    public void InvertInto(BandMatrix inverse)
    {
        band.InvertInto(inverse);
        double[] weights = new double[w.Length];
        for (int j = 0; j < inverse.Size && w.Length > 0; j++)
        {
            for (int i = 0; i < w.Length; i++)
            {
                weights[i] = w[i][j];
            }

            k.Solve(weights);
            for (int i = 0; i < w.Length; i++)
            {
                ShortVectors.AddScaled(inverse.Column(j), -weights[i], w[i].AsSpan(j));
            }
        }
    }
}

namespace Forage.Models.Numerics;

/// <summary>
/// A cheap stand-in for the Hessian of the Laplace objective, which only steers the search for θ. It needs no new
/// mode, but one pass over the nodes and one solve for each parameter. The parameters of means and those of variances
/// are taken to be independent of each other, as they are in large samples.
/// </summary>
internal sealed class ApproximateHessian(LaplaceObjective laplace, bool[] isOfVariance)
{
    private const double Step = 1e-5;

    private readonly NodeGraph graph = laplace.Joint.Graph;
    private readonly NodeValues moved = new(laplace.Joint.Graph);

    /// <summary>
    /// The nodes z²/2 that are terms of J. The first derivative of each is its standardised residual z.
    /// </summary>
    private readonly int[] squares =
    [
        .. Enumerable
            .Range(0, laplace.Joint.Graph.Count)
            .Where(k => laplace.Joint.Graph.Functions[k] == NodeFunction.HalfSquare)
            .Where(k => laplace.Joint.Terms.Weights[k] > 0),
    ];

    /// <summary>At the last mode. The rows of parameters that cannot move are 0.</summary>
    public double[][] Calculate(bool[] canMove)
    {
        int[] all = [.. Enumerable.Range(0, canMove.Length).Where(j => canMove[j])];
        double[][] hessian = [.. canMove.Select(_ => new double[canMove.Length])];
        FillForMeans([.. all.Where(j => !isOfVariance[j])], hessian);
        FillForVariances([.. all.Where(j => isOfVariance[j])], hessian);
        return hessian;
    }

    /// <summary>The Hessian of J(û(θ), θ), which is J_θθ − J_θu·H⁻¹·J_uθ.</summary>
    private void FillForMeans(int[] parameters, double[][] hessian)
    {
        double[][] mixed = new double[parameters.Length][];
        foreach ((int position, int j) in parameters.Index())
        {
            double[] change = SlopeOfGradient(j);
            mixed[position] = change[..graph.States];
            foreach (int i in parameters)
            {
                hessian[j][i] = change[graph.States + i];
            }
        }

        TakeAwayWhatStatesAbsorb(parameters, mixed, hessian);
    }

    /// <summary>
    /// The derivative of the whole gradient of J by one parameter. Where a variance is nearly 0, what is left after the
    /// subtraction above is a tiny share of this, so the difference must be central.
    /// </summary>
    private double[] SlopeOfGradient(int j)
    {
        double[] slope = new double[graph.Inputs];
        double[] steps = [Step, -Step];
        foreach (double step in steps)
        {
            MoveParameter(j, step);
            moved.Reverse(laplace.Joint.InnerTerms);
            Vectors.AddScaled(slope, 1 / (2 * step), moved.Adjoints);
        }

        return slope;
    }

    /// <summary>
    /// The average information of restricted maximum likelihood: 2·z_θᵀ·(I − z_u·H⁻¹·z_uᵀ)·z_θ, where z holds the
    /// standardised residuals of all the normal terms.
    /// </summary>
    private void FillForVariances(int[] parameters, double[][] hessian)
    {
        double[][] slopes = new double[parameters.Length][];
        double[][] mixed = new double[parameters.Length][];
        double[] argumentAdjoints = new double[graph.Count];
        foreach ((int position, int j) in parameters.Index())
        {
            MoveParameter(j, Step);
            slopes[position] = new double[squares.Length];
            for (int i = 0; i < squares.Length; i++)
            {
                int k = squares[i];
                argumentAdjoints[k] = Math.Sqrt(2) * (moved.Nodes[k].First - laplace.Values.Nodes[k].First) / Step;
                slopes[position][i] = argumentAdjoints[k];
            }

            Array.Clear(moved.Adjoints);
            moved.PassBack(moved.Adjoints, argumentAdjoints);
            mixed[position] = moved.Adjoints[..graph.States];
            for (int other = 0; other <= position; other++)
            {
                double product = Vectors.Dot(slopes[position], slopes[other]);
                hessian[j][parameters[other]] = product;
                hessian[parameters[other]][j] = product;
            }
        }

        TakeAwayWhatStatesAbsorb(parameters, mixed, hessian);
    }

    /// <summary>Subtracts mᵀ·H⁻¹·m, where each column of m belongs to one parameter.</summary>
    private void TakeAwayWhatStatesAbsorb(int[] parameters, double[][] mixed, double[][] hessian)
    {
        foreach ((int position, int j) in parameters.Index())
        {
            double[] solved = [.. mixed[position]];
            laplace.Factor.Solve(solved);
            foreach ((int other, int i) in parameters.Index())
            {
                hessian[j][i] -= Vectors.Dot(solved, mixed[other]);
            }
        }
    }

    private void MoveParameter(int j, double step)
    {
        double[] inputs = [.. laplace.Inputs];
        inputs[graph.States + j] += step;
        moved.Forward(inputs);
    }
}

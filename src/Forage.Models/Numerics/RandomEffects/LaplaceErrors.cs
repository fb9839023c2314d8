using System.Collections.Concurrent;

namespace Forage.Models.Numerics;

/// <summary>
/// The uncertainty of a fit with random effects. The parameters have the covariance V, the inverse Hessian of the
/// Laplace objective. Given them, the states have the covariance Σ = H⁻¹ about a mode that moves with them.
/// </summary>
internal sealed class LaplaceErrors
{
    /// <summary>The step of the differences of the gradient, which is good to about 1e-9.</summary>
    private const double Step = 1e-5;

    private readonly double[] inputs;
    private readonly Lazy<BandMatrix> factor;
    private readonly BandMatrix covariance;

    /// <summary>For each free parameter, the derivative of û and θ by it.</summary>
    private readonly double[]?[] inputSlopes;

    /// <summary>Independent errors of θ, each of one standard deviation, whose outer products add up to V.</summary>
    private readonly double[][] parameterErrors;

    /// <param name="laplace">
    /// The objective, standing at the estimate with its gradient. It must not be moved again.
    /// </param>
    /// <param name="gradient">That gradient.</param>
    /// <param name="free">The parameters that are neither fixed nor held by a bound.</param>
    /// <param name="threads">How many threads may work. The result is the same for any number.</param>
    /// <param name="cancellation">Stops the work.</param>
    public LaplaceErrors(
        LaplaceObjective laplace,
        double[] gradient,
        bool[] free,
        int threads,
        CancellationToken cancellation
    )
    {
        inputs = laplace.Inputs;
        factor = new Lazy<BandMatrix>(laplace.WholeFactor);
        covariance = laplace.Covariance;
        inputSlopes = new double[free.Length][];
        double[][] hessian = [.. free.Select(_ => new double[free.Length])];

        ConcurrentBag<LaplaceObjective> idle = [];
        void FillRow(int j)
        {
            LaplaceObjective worker = idle.TryTake(out LaplaceObjective? used)
                ? used
                : new LaplaceObjective(laplace.Joint, States);
            worker.ContinueFrom(laplace);
            Differentiate(worker, j, gradient, hessian[j]);
            idle.Add(worker);
        }

        IEnumerable<int> all = Enumerable.Range(0, free.Length);
        Threads.ForEach(all.Where(j => free[j]), threads, FillRow, cancellation);
        Curvature = Curvature.Of(hessian, [.. inputSlopes.Select(slopes => slopes is not null)]);
        parameterErrors = [.. all.Select(Curvature.IndependentError).OfType<double[]>()];
    }

    /// <summary>The factored Hessian of the Laplace objective.</summary>
    public Curvature Curvature { get; }

    private ReadOnlySpan<double> States => inputs.AsSpan(0, covariance.Size);

    /// <summary>NaN for a parameter that is not free, or along which the objective is flat.</summary>
    public double OfParameter(int j)
    {
        if (Curvature.IndependentError(j) is null)
        {
            return double.NaN;
        }

        return Math.Sqrt(parameterErrors.Sum(error => error[j] * error[j]));
    }

    /// <summary>
    /// The standard errors of quantities h(u, θ), by the generalised delta method (Kass and Steffey 1989):
    /// Var h = h_uᵀ·Σ·h_u + γᵀ·V·γ, where γ is the derivative of h(û(θ), θ) by θ.
    /// </summary>
    /// <param name="recorder">The model's equations.</param>
    /// <param name="quantities">Stored formulas, each of whose states lie within the band of Σ.</param>
    public double[] Of(NodeRecorder recorder, Formula[] quantities)
    {
        var graph = new NodeGraph(recorder, quantities);
        var values = new NodeValues(graph);
        double[] variances = VariancesGivenParameters(graph, values, quantities);
        double[] centres = Array.ConvertAll(quantities, quantity => values[quantity]);
        foreach (double[] error in parameterErrors)
        {
            // A short step along the error keeps to where h is linear.
            double length = Step / error.Max(Math.Abs);
            values.Forward(MovedWithParameters(error, length));
            for (int i = 0; i < quantities.Length; i++)
            {
                double slope = (values[quantities[i]] - centres[i]) / length;
                variances[i] += slope * slope;
            }
        }

        return Array.ConvertAll(variances, Math.Sqrt);
    }

    /// <summary>
    /// States and parameters drawn from their joint normal distribution. Several threads may call this at once.
    /// </summary>
    /// <param name="random">The random numbers.</param>
    /// <param name="bounds">A parameter that is drawn beyond these is put back on them.</param>
    public double[] Draw(RandomStream random, ParameterBox bounds)
    {
        double[] error = [.. inputSlopes.Select(_ => random.Normal())];
        Curvature.Correlate(error);
        for (int j = 0; j < error.Length; j++)
        {
            double estimate = inputs[covariance.Size + j];
            error[j] = Math.Clamp(estimate + error[j], bounds.Lower[j], bounds.Upper[j]) - estimate;
        }

        double[] stateErrors = [.. Enumerable.Range(0, covariance.Size).Select(_ => random.Normal())];
        factor.Value.Correlate(stateErrors);
        double[] drawn = MovedWithParameters(error, length: 1);
        Vectors.AddScaled(drawn.AsSpan(0, covariance.Size), 1, stateErrors);
        return drawn;
    }

    /// <summary>
    /// One row of the Hessian, by a forward difference. A backward one serves where that finds no mode.
    /// </summary>
    private void Differentiate(LaplaceObjective worker, int j, double[] gradient, double[] row)
    {
        double[] steps = [Step, -Step];
        foreach (double step in steps)
        {
            double[] parameters = inputs[covariance.Size..];
            parameters[j] += step;
            if (double.IsFinite(worker.ValueAt(parameters)))
            {
                Vectors.AddScaled(
                    row,
                    1 / step,
                    [.. worker.Gradient().Zip(gradient, (after, before) => after - before)]
                );
                inputSlopes[j] = [.. worker.Inputs.Zip(inputs, (after, before) => (after - before) / step)];
                return;
            }
        }
    }

    private double[] VariancesGivenParameters(NodeGraph graph, NodeValues values, Formula[] quantities)
    {
        var derivatives = new StateDerivatives(graph, new StatePatterns(graph), values);
        values.Forward(inputs);
        derivatives.Update();
        double[] workspace = new double[graph.States];

        double VarianceOf(Formula quantity)
        {
            if (quantity.IsConstant)
            {
                return 0;
            }

            NodeLink link = graph.Renumbered(quantity.Links.Single());
            double slope = link.Coefficient * values.Nodes[link.Source].First;
            return slope * slope * derivatives.TimesCovariance(link.Source, covariance, workspace);
        }

        return Array.ConvertAll(quantities, VarianceOf);
    }

    /// <summary>û and θ, to first order, after θ has moved by length·direction.</summary>
    private double[] MovedWithParameters(double[] direction, double length)
    {
        double[] moved = [.. inputs];
        for (int j = 0; j < direction.Length; j++)
        {
            if (inputSlopes[j] is { } slopes)
            {
                Vectors.AddScaled(moved, length * direction[j], slopes);
            }
        }

        return moved;
    }
}

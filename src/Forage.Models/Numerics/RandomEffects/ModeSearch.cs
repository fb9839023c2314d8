namespace Forage.Models.Numerics;

/// <summary>
/// Finds the states û that minimise a joint objective at given parameters, by Newton's method. Factoring the Hessian
/// costs much more than a gradient, so an earlier factor is used for as long as the steps shrink quickly. The search
/// ends only on a step from the exact Hessian at û.
/// </summary>
internal sealed class ModeSearch
{
    /// <summary>
    /// The log determinant is of first order in the error of û, so a looser limit would make it noisy.
    /// </summary>
    private const double FinalStep = 1e-9;

    /// <summary>Newton steps below this that no longer shrink are rounding, as when a variance is nearly 0.</summary>
    private const double RoundingStep = 1e-6;

    /// <summary>
    /// A derivative counts as a step of this share of itself. Where a variance is nearly 0, a very short step still
    /// leaves a large derivative, and that enters the Hessian.
    /// </summary>
    private const double StepPerDerivative = 1e-3;

    private const double LargestStep = 3;
    private const int MostSteps = 200;
    private const int MostHalvings = 30;

    /// <summary>An earlier factor serves while each step is at most this share of the one before.</summary>
    private const double SlowestShrinking = 0.4;

    /// <summary>A rise by this share of the objective is rounding.</summary>
    private const double Rounding = 1e-12;

    // A Hessian that is not positive definite gets λ·I added, with a λ that grows by a factor between two limits.
    private const double LeastDamping = 0.01;
    private const double DampingGrowth = 4;
    private const double MostDamping = 1e12;

    private readonly NodeValues values;
    private readonly StateDerivatives derivatives;
    private readonly double[] step;
    private readonly double[] before;
    private bool hasFactor;
    private double objective;

    public ModeSearch(JointObjective joint, NodeValues values, StateDerivatives derivatives)
    {
        this.values = values;
        this.derivatives = derivatives;
        Factor = new StateHessian(joint.Shape);
        step = new double[joint.Graph.States];
        before = new double[joint.Graph.States];
    }

    /// <summary>The factors of the Hessian. After a search that succeeded they are those at û.</summary>
    public StateHessian Factor { get; }

    /// <summary>Takes the first steps of the next search with the factors that another has ended with.</summary>
    public void ContinueFrom(ModeSearch other)
    {
        Factor.CopyFrom(other.Factor);
        hasFactor = other.hasFactor;
    }

    /// <summary>Moves the states to the mode, and leaves the graph worked out there. False if none was found.</summary>
    /// <param name="terms">The sum to minimise.</param>
    /// <param name="inputs">The states to start from, followed by the parameters.</param>
    public bool Find(NodeSum terms, double[] inputs)
    {
        values.Forward(inputs);
        objective = values.Total(terms);
        if (!double.IsFinite(objective))
        {
            return false;
        }

        values.Reverse(terms);
        double lastSize = 1;
        double lastNewtonSize = double.PositiveInfinity;
        for (int count = 0; count < MostSteps; count++)
        {
            if (hasFactor)
            {
                StepWithEarlierFactor(terms, inputs, lastSize);
            }

            double damping = Refactor();
            if (damping > MostDamping)
            {
                return false;
            }

            lastSize = SetStep();
            bool isRounding = lastSize < RoundingStep && lastSize > lastNewtonSize / 2;
            if (lastSize < FinalStep || isRounding)
            {
                return hasFactor;
            }

            if (!Descend(terms, inputs, MostHalvings))
            {
                return hasFactor && lastSize < RoundingStep;
            }

            lastNewtonSize = lastSize;
        }

        return false;
    }

    private void StepWithEarlierFactor(NodeSum terms, double[] inputs, double lastSize)
    {
        while (true)
        {
            double size = SetStep();
            bool isWorthTaking = size < SlowestShrinking * lastSize && size > SlowestShrinking * FinalStep;
            if (!isWorthTaking || !Descend(terms, inputs, halvings: 0))
            {
                return;
            }

            lastSize = size;
        }
    }

    /// <summary>Factors H + λ·I at the present point, and returns λ, which is 0 if H is positive definite.</summary>
    private double Refactor()
    {
        derivatives.Update();
        hasFactor = Factor.Factor(derivatives, damping: 0);
        if (hasFactor)
        {
            return 0;
        }

        double damping = LeastDamping;
        while (damping <= MostDamping && !Factor.Factor(derivatives, damping))
        {
            damping *= DampingGrowth;
        }

        return damping;
    }

    /// <summary>Sets H⁻¹·∂J/∂u, which is the step with its sign turned, and returns its size.</summary>
    private double SetStep()
    {
        values.Adjoints.AsSpan(0, step.Length).CopyTo(step);
        double largestDerivative = Largest(step);
        Factor.Solve(step);
        return Math.Max(Largest(step), StepPerDerivative * largestDerivative);
    }

    private static double Largest(ReadOnlySpan<double> vector)
    {
        double largest = 0;
        foreach (double element in vector)
        {
            largest = Math.Max(largest, Math.Abs(element));
        }

        return largest;
    }

    /// <summary>
    /// Takes the step, halved while the objective rises. If that does not help, it stays where it was.
    /// </summary>
    private bool Descend(NodeSum terms, double[] inputs, int halvings)
    {
        Span<double> states = inputs.AsSpan(0, step.Length);
        states.CopyTo(before);
        double highest = objective + (Rounding * (Math.Abs(objective) + step.Length));
        double length = Math.Min(1, LargestStep / Largest(step));
        for (int attempt = 0; attempt <= halvings; attempt++)
        {
            ShortVectors.AddScaled(states, -length, step);
            values.Forward(inputs);
            double trial = values.Total(terms);
            if (trial <= highest && double.IsFinite(trial))
            {
                objective = trial;
                values.Reverse(terms);
                return true;
            }

            before.CopyTo(states);
            length /= 2;
        }

        values.Forward(inputs);
        return false;
    }
}

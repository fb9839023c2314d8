using Forage.Models.Numerics;

namespace Forage.Models.Production;

/// <summary>
/// A production model as a least-squares problem. A depleted stock under given harvests is unstable: a slight change of
/// a parameter ends in a crash or a boom, and good fits lie on ridges too thin to find. So a fit by observation error
/// uses multiple shooting (Bock 1983). Each year's biomass is an unknown, and the model's equation is a constraint that
/// the search tightens until it holds exactly. A fit one step ahead has no such path.
/// </summary>
/// <remarks>
/// A point holds the logarithms of the free parameters, and then those of the biomass from the second year on. The
/// residuals are those of the data, and then one for the constraint of each step.
/// </remarks>
internal sealed class ShootingProblem
{
    /// <summary>The path may fall this far below the scale of the data, in natural logarithms.</summary>
    private const double LogRoomBelow = 15;

    /// <summary>It may rise this far above that scale or the greatest K, whichever is more.</summary>
    private const double LogRoomAbove = 10;

    private readonly ProductionInput input;
    private readonly ProductionObjective objective;
    private readonly double[] path;

    /// <summary>By how much each step misses the path: predicted biomass ÷ the path's − 1.</summary>
    private readonly double[] defects;

    /// <summary>What is added to each defect, to stand for its Lagrange multiplier.</summary>
    private readonly double[] shifts;

    public ShootingProblem(ProductionInput input, ProductionObjective objective)
    {
        this.input = input;
        this.objective = objective;
        ProductionParameter[] parameters = objective.Dynamics.Parameters;

        // A fixed parameter keeps this value, and a free one is set from each point.
        Values = Array.ConvertAll(parameters, parameter => parameter.Lower);
        FreeParameters = Enumerable.Range(0, parameters.Length).Where(j => parameters[j].IsFree).ToArray();
        bool searchesPath = !input.IsOneStepAhead && FreeParameters.Length > 0;
        int steps = searchesPath ? objective.Years - 1 : 0;
        path = new double[objective.Years];
        defects = new double[steps];
        shifts = new double[steps];
        Bounds = LogBounds();
    }

    /// <summary>All the parameters at the last point.</summary>
    public double[] Values { get; }

    /// <summary>The positions of the free parameters among all.</summary>
    public int[] FreeParameters { get; }

    /// <summary>The number of yearly steps that are constraints.</summary>
    public int Steps => defects.Length;

    public bool HasPath => Steps > 0;

    public int Unknowns => FreeParameters.Length + Steps;

    public int ResidualCount => objective.Observations.Length + Steps;

    public ParameterBox Bounds { get; }

    /// <summary>The factor on the residuals of the constraints.</summary>
    public double Stiffness { get; set; }

    /// <summary>Whether the data count for nothing, so that only the constraints are solved.</summary>
    public bool IgnoresData { get; set; }

    /// <summary>
    /// At a minimum, what the sum of squares of the data would gain if the constraints held exactly. To first order it
    /// is Σ λ·defect, where the Lagrange multiplier of a step is λ = 2·stiffness²·(defect + shift).
    /// </summary>
    public double CostOfDefects =>
        defects.Zip(shifts, (defect, shift) => 2 * Stiffness * Stiffness * (defect + shift) * defect).Sum();

    /// <summary>Whether every step misses the path by less than this share, at the last point.</summary>
    public bool ConstraintsHold(double tolerance) => Array.TrueForAll(defects, defect => Math.Abs(defect) < tolerance);

    public void ClearShifts() => Array.Clear(shifts);

    /// <summary>Shifts each constraint by what it still lacks at the last point.</summary>
    public void ShiftByDefects()
    {
        for (int t = 0; t < defects.Length; t++)
        {
            shifts[t] += defects[t];
        }
    }

    /// <summary>Sets the parameters, the path and the defects. Returns the sum of squares of the data.</summary>
    public double MoveTo(ReadOnlySpan<double> point)
    {
        for (int j = 0; j < FreeParameters.Length; j++)
        {
            Values[FreeParameters[j]] = Math.Exp(point[j]);
        }

        if (!HasPath)
        {
            return objective.SumOfSquares(Values);
        }

        ReadOnlySpan<double> logPath = point[FreeParameters.Length..];
        path[0] = Values[ProductionDynamics.B0];
        for (int t = 0; t < defects.Length; t++)
        {
            path[t + 1] = Math.Exp(logPath[t]);
            double predicted = objective.Dynamics.Step(Values, t, path[t]);
            defects[t] = (predicted / path[t + 1]) - 1;
        }

        return objective.SumOfSquaresAlong(path);
    }

    /// <summary>
    /// The biomass at the last point, with the year after the last, which is 0 if the stock cannot bear that year. One
    /// step ahead it is the given biomass. Otherwise the problem must have a path.
    /// </summary>
    public void FillBiomass(Span<double> biomass)
    {
        if (input.IsOneStepAhead)
        {
            input.StepsFrom.CopyTo(biomass);
            biomass[^1] = double.NaN;
            return;
        }

        path.CopyTo(biomass);
        biomass[^1] = Math.Max(0, objective.Dynamics.Step(Values, path.Length - 1, path[^1]));
    }

    /// <summary>√weight·residual for each observation, and then stiffness·(defect + shift) for each step.</summary>
    public void FillResiduals(ReadOnlySpan<double> point, Span<double> residuals)
    {
        MoveTo(point);
        int observations = objective.Observations.Length;
        double dataFactor = IgnoresData ? 0 : 1;
        for (int i = 0; i < observations; i++)
        {
            residuals[i] = dataFactor * Math.Sqrt(objective.Weights[i]) * objective.Residuals[i];
        }

        for (int t = 0; t < defects.Length; t++)
        {
            residuals[observations + t] = Stiffness * (defects[t] + shifts[t]);
        }
    }

    private ParameterBox LogBounds()
    {
        ProductionParameter[] parameters = objective.Dynamics.Parameters;
        double[] lower = new double[Unknowns];
        double[] upper = new double[Unknowns];
        for (int j = 0; j < FreeParameters.Length; j++)
        {
            ProductionParameter parameter = parameters[FreeParameters[j]];
            lower[j] = Math.Log(parameter.Lower);
            upper[j] = Math.Log(parameter.Upper);
        }

        double scale = objective.Dynamics.Scale;
        double greatestBiomass = Math.Max(scale, parameters[ProductionDynamics.K].Upper);
        lower.AsSpan(FreeParameters.Length).Fill(Math.Log(scale) - LogRoomBelow);
        upper.AsSpan(FreeParameters.Length).Fill(Math.Log(greatestBiomass) + LogRoomAbove);
        return new ParameterBox(lower, upper);
    }
}

using Forage.Models.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.Production;

/// <summary>
/// Makes the descents of a production model. Each starts with the constraints of its <see cref="ShootingProblem"/>
/// loose, so that the path can follow the data, and tightens them until the path is one that the model can run.
/// </summary>
internal sealed class ProductionSearch
{
    /// <summary>The stiffness at which a descent ends. A step that misses by 1% is then a residual of 1.</summary>
    private const double FirmStiffness = 100;

    /// <summary>The factor between one stiffness and the next on the way there.</summary>
    private const double StiffnessGrowth = 4;

    /// <summary>A descent from an earlier end starts stiff enough to stay in that valley.</summary>
    private const double RestartStiffness = FirmStiffness / 10;

    /// <summary>The stiffness at which the constraints count as exact for the standard errors.</summary>
    private const double RigidStiffness = 1e4;

    // A least-squares fit ends when a step gains less than this share of its sum of squares: while the constraints are
    // loose, when they are firm, and when they alone are solved.
    private const double LooseGain = 1e-5;
    private const double FirmGain = 1e-13;
    private const double PolishingGain = 0.01;

    private const int MaxIterations = 400;
    private const int MaxMultiplierRounds = 12;

    /// <summary>The model's equation holds when no step misses the path by this share.</summary>
    private const double DefectTolerance = 1e-8;

    // A forward run has lost its path if its sum of squares is higher by more than this factor and this amount.
    private const double LostPathFactor = 1.001;
    private const double LostPathAmount = 1e-12;

    // A random start puts the mean biomass up to e⁴ times above the greatest harvest, and K up to e² times above that.
    private const double LogLevelRange = 4;
    private const double LogCapacityRange = 2;

    // The log10 of its first stiffness starts here and has this range, so the stiffness lies between 0.3 and 30.
    private const double LeastLogStiffness = -0.5;
    private const double LogStiffnessRange = 2;

    /// <summary>A Jacobian with a condition number above this does not determine the parameters.</summary>
    private const double GreatestConditionNumber = 1e10;

    private readonly ProductionInput input;
    private readonly ProductionObjective objective;
    private readonly ShootingProblem problem;
    private readonly LeastSquares solver;

    public ProductionSearch(ProductionInput input, ProductionObjective objective)
    {
        this.input = input;
        this.objective = objective;
        problem = new ShootingProblem(input, objective);
        solver = new LeastSquares(
            problem.Unknowns,
            problem.ResidualCount,
            problem.FillResiduals,
            LeastSquaresSettings.Exploring,
            problem.Bounds
        );
    }

    /// <summary>Descends from a random start, under a random first stiffness.</summary>
    public Descent FromAnywhere(RandomStream random, CancellationToken cancellation)
    {
        double[] point = RandomStart(random);
        double logStiffness = LeastLogStiffness + (LogStiffnessRange * random.Uniform());
        return Descend(point, firstStiffness: Math.Pow(10, logStiffness), cancellation);
    }

    /// <summary>Descends from the end of an earlier descent, in whose valley it stays.</summary>
    public Descent From(double[] point, CancellationToken cancellation) =>
        Descend([.. point], RestartStiffness, cancellation);

    /// <summary>
    /// A square root of (JᵀJ)⁻¹ for the logarithms of some parameters and then of the path, with the other parameters
    /// held; null if the data do not determine them. It is R⁻¹ from J = QR, because the stiff constraints would leave
    /// JᵀJ too few digits.
    /// </summary>
    public Matrix<double>? UnitCovarianceRoot(double[] point, int[] parameters)
    {
        problem.Stiffness = RigidStiffness;
        problem.ClearShifts();
        solver.Differentiate(point);

        IEnumerable<int> parameterColumns = parameters.Select(j => Array.IndexOf(problem.FreeParameters, j));
        IEnumerable<int> pathColumns = Enumerable.Range(problem.FreeParameters.Length, problem.Steps);
        IEnumerable<double[]> columns = parameterColumns.Concat(pathColumns).Select(j => solver.Jacobian[j]);
        Matrix<double> jacobian = Matrix<double>.Build.DenseOfColumnArrays(columns);
        bool isDetermined =
            double.IsFinite(jacobian.FrobeniusNorm()) && jacobian.ConditionNumber() < GreatestConditionNumber;
        return isDetermined ? jacobian.QR().R.Inverse() : null;
    }

    /// <summary>
    /// Parameters anywhere within their limits, but for K and B0, which suit the path. The path has the shape of the
    /// data, at a random level if they are indices.
    /// </summary>
    private double[] RandomStart(RandomStream random)
    {
        double[] lower = problem.Bounds.Lower;
        double[] upper = problem.Bounds.Upper;
        double[] point = new double[problem.Unknowns];
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = lower[j] + (random.Uniform() * (upper[j] - lower[j]));
        }

        PlaceNearData(point, random);
        for (int j = 0; j < point.Length; j++)
        {
            point[j] = Math.Clamp(point[j], lower[j], upper[j]);
        }

        return point;
    }

    private void PlaceNearData(double[] point, RandomStream random)
    {
        double[] shape = objective.ObservedLogBiomass();
        double logScale = Math.Log(objective.Dynamics.Scale);
        double level = input.ObservesBiomass ? 0 : logScale + (LogLevelRange * random.Uniform());
        int[] free = problem.FreeParameters;
        for (int j = 0; j < free.Length; j++)
        {
            if (free[j] == ProductionDynamics.K)
            {
                point[j] = Math.Max(level, logScale) + (LogCapacityRange * random.Uniform());
            }
            else if (free[j] == ProductionDynamics.B0 && problem.HasPath)
            {
                point[j] = level + shape[0];
            }
        }

        for (int t = 0; t < problem.Steps; t++)
        {
            point[free.Length + t] = level + shape[t + 1];
        }
    }

    /// <summary>Moves a point to a minimum, and leaves the objective at the forward run from there.</summary>
    private Descent Descend(double[] point, double firstStiffness, CancellationToken cancellation)
    {
        problem.ClearShifts();
        if (problem.HasPath)
        {
            TightenConstraints(point, firstStiffness, cancellation);
        }

        bool settled = problem.Unknowns == 0 || SolveByMultipliers(point, cancellation);
        if (problem.HasPath)
        {
            PolishConstraints(point, cancellation);
        }

        double alongPath = problem.MoveTo(point);
        double runForward = objective.SumOfSquares(problem.Values);
        bool hasLostPath = settled && runForward > (LostPathFactor * alongPath) + LostPathAmount;
        double unreachable = hasLostPath ? alongPath : double.PositiveInfinity;
        return new Descent([.. problem.Values], point, runForward, settled, unreachable);
    }

    private void TightenConstraints(double[] point, double firstStiffness, CancellationToken cancellation)
    {
        for (double stiffness = firstStiffness; stiffness < FirmStiffness; stiffness *= StiffnessGrowth)
        {
            problem.Stiffness = stiffness;
            Minimise(point, LooseGain, cancellation);
        }
    }

    /// <summary>
    /// The method of multipliers: each round shifts the constraints by what they still lack, so that they come to hold
    /// without growing any stiffer. Returns whether the fit came to rest with the constraints met.
    /// </summary>
    private bool SolveByMultipliers(double[] point, CancellationToken cancellation)
    {
        problem.Stiffness = FirmStiffness;
        for (int round = 0; round < MaxMultiplierRounds; round++)
        {
            bool cameToRest = Minimise(point, FirmGain, cancellation);
            if (cameToRest && problem.ConstraintsHold(DefectTolerance))
            {
                return true;
            }

            problem.ShiftByDefects();
        }

        return false;
    }

    /// <summary>Takes the last digits, which the forward run magnifies, from the constraints alone.</summary>
    private void PolishConstraints(double[] point, CancellationToken cancellation)
    {
        problem.ClearShifts();
        problem.IgnoresData = true;
        Minimise(point, PolishingGain, cancellation);
        problem.IgnoresData = false;
    }

    /// <summary>One least-squares fit, which leaves the problem at its end. Returns whether it came to rest.</summary>
    private bool Minimise(double[] point, double leastGain, CancellationToken cancellation)
    {
        var rule = new SmallGainRule(leastGain, MaxIterations);
        LeastSquaresResult result = solver.Minimise(point, rule, cancellation);
        return result.Status is LeastSquaresStatus.Converged or LeastSquaresStatus.NoDescent;
    }
}

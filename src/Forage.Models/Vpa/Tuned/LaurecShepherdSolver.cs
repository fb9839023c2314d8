using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>
/// The Laurec-Shepherd iteration (Pope and Shepherd 1985). The unknowns are the log survivors of the tuned ages. A pass
/// back-calculates N and F from them, and moves each by the fleets' weighted mean of ln q(last year) − mean ln q.
/// </summary>
internal sealed class LaurecShepherdSolver(
    CohortTable table,
    TunedCohorts cohorts,
    IndexSeries[] fleets,
    int maxIterations
) : IVpaSolver
{
    /// <summary>Keeps the weights of fleets that fit exactly from swinging with rounding.</summary>
    private const double LeastVariance = 1e-8;

    /// <summary>The most that a pass may move any log survivors.</summary>
    private const double LargestStep = 2;

    /// <summary>How close the plain iteration must come before Anderson mixing begins.</summary>
    private const double MixingReach = 0.05;

    private double[] logSurvivors = [];

    /// <summary>
    /// Whether the log survivors are a solution for the last M, from which the next search can start.
    /// </summary>
    private bool hasSolution;

    public Convergence Solve(CancellationToken cancellation)
    {
        if (!hasSolution)
        {
            logSurvivors = cohorts.StartingLogSurvivors();
        }

        var accelerator = new FixedPointAccelerator(logSurvivors.Length, LargestStep, MixingReach);
        double runawayLimit = SurvivorIteration.RunawayLimit(table);
        for (int pass = 1; ; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            cohorts.BackCalculate(logSurvivors);
            double[] nextLogSurvivors = NextLogSurvivors();

            double change = SurvivorIteration.LargestChange(logSurvivors, nextLogSurvivors, runawayLimit);
            hasSolution = change <= SurvivorIteration.Tolerance;
            if (hasSolution)
            {
                string message = $"Laurec-Shepherd converged in {Prose.Count(pass, "pass")}";
                return new Convergence(converged: true, pass, change, message);
            }

            if (!double.IsFinite(change) || pass >= maxIterations)
            {
                return new Convergence(converged: false, pass, change, Failure(pass, change, nextLogSurvivors));
            }

            accelerator.Advance(logSurvivors, nextLogSurvivors);
        }
    }

    public VpaDiagnostics Diagnose()
    {
        var survivors = new List<SurvivorEstimate>();
        for (int i = 0; i < cohorts.Ages.Length; i++)
        {
            int age = cohorts.Ages[i];
            foreach (FleetEvidence fleet in EvidenceAt(age))
            {
                double impliedSurvivors = Math.Exp(logSurvivors[i] + fleet.LastResidual);
                survivors.Add(new SurvivorEstimate(age, fleet.Name, impliedSurvivors, fleet.Weight));
            }
        }

        return new VpaDiagnostics
        {
            Catchabilities = [.. fleets.Select(series => series.Describe())],
            IndexFits = [.. fleets.SelectMany(series => series.Fits(_ => 1))],
            Survivors = survivors,
        };
    }

    /// <summary>
    /// A fleet that caught more in the last year than its mean q explains says that there are more fish.
    /// </summary>
    private double[] NextLogSurvivors()
    {
        double[] next = new double[logSurvivors.Length];
        for (int i = 0; i < next.Length; i++)
        {
            double meanResidual = EvidenceAt(cohorts.Ages[i]).Sum(fleet => fleet.Weight * fleet.LastResidual);
            next[i] = logSurvivors[i] + meanResidual;
        }

        return next;
    }

    /// <summary>
    /// What each fleet says at an age. The weights are inverse variances of ln q, scaled to add up to 1.
    /// </summary>
    private List<FleetEvidence> EvidenceAt(int age)
    {
        var evidence = new List<FleetEvidence>();
        foreach (IndexSeries series in fleets.Where(series => series.Age == age))
        {
            double[] residuals = series.Residuals();
            double variance = Math.Max(IndexSeries.Variance(residuals), LeastVariance);
            evidence.Add(new FleetEvidence(series.Index.Name, LastResidual: residuals[^1], Weight: 1 / variance));
        }

        if (evidence.Count == 0)
        {
            // Every fleet at this age proved too short. NaN ends the iteration, which then names the age.
            return [new FleetEvidence(Name: "", LastResidual: double.NaN, Weight: double.NaN)];
        }

        double totalWeight = evidence.Sum(fleet => fleet.Weight);
        return evidence.ConvertAll(fleet => fleet with { Weight = fleet.Weight / totalWeight });
    }

    private string Failure(int passes, double change, double[] nextLogSurvivors)
    {
        IEnumerable<int> moving = SurvivorIteration.StillMoving(logSurvivors, nextLogSurvivors);
        string ages = Prose.Runs("age", moving.Select(i => cohorts.Ages[i]));
        string symptom = double.IsFinite(change) ? "still moves" : "runs off to a limit";
        return $"Laurec-Shepherd did not converge in {Prose.Count(passes, "pass")}: the last F of {ages} {symptom}";
    }

    /// <summary>One fleet's last log catchability less its mean, and the weight given to that.</summary>
    private readonly record struct FleetEvidence(string Name, double LastResidual, double Weight);
}

using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>
/// The XSA iteration (Shepherd 1999). The unknowns are the log survivors of each cohort. A pass back-calculates N and F
/// from them, fits the indices to that N, and takes new survivors as the weighted mean of what indices and shrinkage
/// say.
/// </summary>
internal sealed class XsaSolver : IVpaSolver
{
    /// <summary>The power model waits this many passes for N to take shape.</summary>
    private const int ProportionalPasses = 5;

    /// <summary>The most that a pass may move any log survivors.</summary>
    private const double LargestStep = 5;

    /// <summary>How close the plain iteration must come before Anderson mixing begins.</summary>
    private const double MixingReach = 0.1;

    /// <summary>The power model can have several solutions, so with it the plain iteration must come closer.</summary>
    private const double MixingReachWithPowerModel = 0.01;

    private readonly string stock;
    private readonly Xsa settings;
    private readonly CohortTable table;
    private readonly XsaSeries[] allSeries;
    private readonly XsaCohort[] cohorts;
    private readonly XsaEvidence evidence;
    private readonly XsaEvidence.Receiver addToWeightedSums;
    private readonly FixedPointAccelerator accelerator;

    // By cohort: the unknowns, what a pass makes of them, and the two sums of that weighted mean.
    private readonly double[] logSurvivors;
    private readonly double[] nextLogSurvivors;
    private readonly double[] weightedSums;
    private readonly double[] totalWeights;

    /// <summary>
    /// Whether the log survivors are a solution for the last M, from which the next search can start.
    /// </summary>
    private bool hasSolution;

    public XsaSolver(string stock, Xsa settings, CohortTable table, XsaSeries[] allSeries, XsaCohort[] cohorts)
    {
        this.stock = stock;
        this.settings = settings;
        this.table = table;
        this.allSeries = allSeries;
        this.cohorts = cohorts;
        evidence = new XsaEvidence(settings, table, Array.FindAll(allSeries, series => series.IsUsed), cohorts);
        addToWeightedSums = AddToWeightedSums;

        bool hasPowerModel = settings.PowerModelLastAge >= table.TrueAges.First;
        double reach = hasPowerModel ? MixingReachWithPowerModel : MixingReach;
        accelerator = new FixedPointAccelerator(cohorts.Length, LargestStep, reach);

        logSurvivors = new double[cohorts.Length];
        nextLogSurvivors = new double[cohorts.Length];
        weightedSums = new double[cohorts.Length];
        totalWeights = new double[cohorts.Length];
    }

    public Convergence Solve(CancellationToken cancellation)
    {
        if (!hasSolution)
        {
            Start();
        }

        accelerator.Reset();
        double runawayLimit = SurvivorIteration.RunawayLimit(table);
        for (int pass = 1; ; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool settling = !hasSolution && pass <= ProportionalPasses;
            BackCalculate();
            evidence.FitIndices(logSurvivors, allowPowerModel: !settling);
            EstimateSurvivors();

            double change = SurvivorIteration.LargestChange(logSurvivors, nextLogSurvivors, runawayLimit);
            bool converged = change <= SurvivorIteration.Tolerance && !settling;
            if (converged || !double.IsFinite(change) || pass >= settings.MaxIterations)
            {
                hasSolution = converged;
                string message = converged ? $"XSA converged in {Prose.Count(pass, "pass")}" : Failure(pass, change);
                return new Convergence(converged, pass, change, message);
            }

            // Mixing that has not converged in half the passes allowed gives way to the plain iteration.
            if (settling || pass > settings.MaxIterations / 2)
            {
                nextLogSurvivors.CopyTo(logSurvivors, 0);
            }
            else
            {
                accelerator.Advance(logSurvivors, nextLogSurvivors);
            }
        }
    }

    public VpaDiagnostics Diagnose()
    {
        Catchability[] catchabilities = Array.ConvertAll(allSeries, series => series.Describe());
        return new VpaDiagnostics
        {
            Catchabilities = catchabilities,
            IndexFits = [.. allSeries.Where(series => series.IsUsed).SelectMany(series => series.Fits(table))],
            Survivors = SurvivorsBySource(),
            Warnings = [.. catchabilities.Where(catchability => catchability.Slope < 0).Select(NegativeSlopeWarning)],
        };
    }

    /// <summary>
    /// Survivors start at the cohort's last catch, or at the mean catch if it has none, so that no unit enters.
    /// </summary>
    private void Start()
    {
        double meanCatch = table.Catch.Average();
        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            int lastCaught = table.LastCaughtCell(cohort);
            double survivors = lastCaught == CohortTable.NoCell ? meanCatch : table.Catch[lastCaught];
            logSurvivors[cohort] = Math.Log(survivors);
        }
    }

    private void BackCalculate()
    {
        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            double survivors = cohorts[cohort].IsEstimated ? Math.Exp(logSurvivors[cohort]) : 0;
            table.BackCalculate(cohort, cohorts[cohort].LastCell, survivors, settings.BackCalculation);
        }
    }

    /// <summary>ln survivors = Σ weight·estimate ÷ Σ weight, over all the evidence on a cohort.</summary>
    private void EstimateSurvivors()
    {
        Array.Clear(weightedSums);
        Array.Clear(totalWeights);
        evidence.Gather(addToWeightedSums);
        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            nextLogSurvivors[cohort] = cohorts[cohort].IsEstimated
                ? weightedSums[cohort] / totalWeights[cohort]
                : logSurvivors[cohort];
        }
    }

    private void AddToWeightedSums(int cohort, string source, double estimate, double weight)
    {
        weightedSums[cohort] += weight * estimate;
        totalWeights[cohort] += weight;
    }

    /// <summary>
    /// What each index and shrinkage says of the survivors of the last year, from the youngest age to the oldest: the
    /// weighted geometric mean of its estimates, and its share of the cohort's weight.
    /// </summary>
    private List<SurvivorEstimate> SurvivorsBySource()
    {
        var bySource = new List<SurvivorEstimate>();
        ILookup<int, WeightedEstimate> byCohort = EstimatesInLastYear().ToLookup(estimate => estimate.Cohort);
        foreach (int age in table.TrueAges)
        {
            int cohort = table.CohortOf(table.Years.Last, age);
            foreach (
                IGrouping<string, WeightedEstimate> source in byCohort[cohort].GroupBy(estimate => estimate.Source)
            )
            {
                double weight = source.Sum(estimate => estimate.Weight);
                double meanLog = source.Sum(estimate => estimate.Weight * estimate.LogSurvivors) / weight;
                bySource.Add(new SurvivorEstimate(age, source.Key, Math.Exp(meanLog), weight / totalWeights[cohort]));
            }
        }

        return bySource;
    }

    /// <summary>Every estimate of the log survivors at the end of the last year.</summary>
    private List<WeightedEstimate> EstimatesInLastYear()
    {
        var estimates = new List<WeightedEstimate>();
        int oldestInLastYear = table.CohortOf(table.Years.Last, table.TrueAges.Last);

        void Keep(int cohort, string source, double estimate, double weight)
        {
            if (cohort < oldestInLastYear)
            {
                return;
            }

            // Survivors that are counted before the last year are carried on to its end.
            int cell = table.TerminalCell(cohort);
            double logAtEndOfLastYear = Math.Log(table.N[cell]) - table.F[cell] - table.M[cell];
            double logSurvivalSinceCount = logAtEndOfLastYear - logSurvivors[cohort];
            estimates.Add(new WeightedEstimate(cohort, source, estimate + logSurvivalSinceCount, weight));
        }

        evidence.Gather(Keep);
        return estimates;
    }

    private Finding NegativeSlopeWarning(Catchability catchability)
    {
        string message =
            $"index \"{catchability.Index}\" falls as N rises at age {catchability.Age}, "
            + "and the power model takes that at face value";
        return Finding.Warning(stock, $"indices.{catchability.Index}", message);
    }

    private string Failure(int passes, double change)
    {
        IEnumerable<int> moving = SurvivorIteration.StillMoving(logSurvivors, nextLogSurvivors);
        string yearClasses = Prose.Runs("year class", moving.Select(table.YearClass));
        string symptom = double.IsFinite(change)
            ? $"still move, by up to {Prose.Number(change, digits: 2)} in their logarithm"
            : "run off without bound";
        return $"XSA did not converge in {Prose.Count(passes, "pass")}: the survivors of {yearClasses} {symptom}";
    }

    private sealed record WeightedEstimate(int Cohort, string Source, double LogSurvivors, double Weight);
}

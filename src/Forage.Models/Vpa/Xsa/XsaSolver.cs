using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>
/// The XSA iteration. The unknowns are the log survivors of each cohort. A pass back-calculates N and F from them, fits
/// the indices to that N, and takes new survivors as the weighted mean of what indices and shrinkage say.
/// </summary>
internal sealed class XsaSolver : IVpaSolver
{
    /// <summary>Keeps the weight of a perfect fit finite.</summary>
    public const double LeastVariance = 1e-12;

    private const double Tolerance = 1e-11;

    /// <summary>The power model waits this many passes for N to take shape.</summary>
    private const int ProportionalPasses = 5;

    private readonly string name;
    private readonly Xsa settings;
    private readonly CohortTable table;
    private readonly XsaSeries[] allSeries,
        series;
    private readonly XsaCohort[] cohorts;
    private readonly FixedPointAccelerator accelerator;
    private readonly double[] logSurvivors,
        next,
        weights,
        taper;

    // By cell: ln N, the sum of Z from the cell to the cohort's survivors, and e^(−ΣF) over the same cells.
    private readonly double[] logN,
        cumulativeZ,
        escapement;
    private bool warm;

    public XsaSolver(string name, Xsa settings, CohortTable table, XsaSeries[] allSeries, XsaCohort[] cohorts)
    {
        (this.name, this.settings, this.table, this.allSeries, this.cohorts) = (
            name,
            settings,
            table,
            allSeries,
            cohorts
        );
        series = Array.FindAll(allSeries, one => one.IsUsed);

        // The power model can have several solutions, so there the plain iteration must come closer before mixing
        // begins.
        accelerator = new(
            cohorts.Length,
            largestStep: 5,
            reach: settings.PowerModelLastAge < table.TrueAges.First ? 0.1 : 0.01
        );
        (logSurvivors, next, weights) = (
            new double[cohorts.Length],
            new double[cohorts.Length],
            new double[cohorts.Length]
        );
        (logN, cumulativeZ, escapement) = (
            new double[table.N.Length],
            new double[table.N.Length],
            new double[table.N.Length]
        );
        taper = [.. table.Years.Select(year => settings.Taper(table.Years.Last - year))];
    }

    private delegate void Evidence(int cohort, string source, double logSurvivors, double weight);

    public Convergence Solve(CancellationToken cancellation)
    {
        if (!warm)
        {
            Start();
        }

        accelerator.Reset();
        Evidence add = Add;
        double runaway = Math.Log(table.Catch.Sum() * CohortTable.RunawayRatio);
        for (int pass = 1; ; pass++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool settling = !warm && pass <= ProportionalPasses;
            BackCalculate();
            foreach (XsaSeries one in series)
            {
                one.Fit(table, logN, allowPowerModel: !settling, settings.MinStandardError);
            }

            NewSurvivors(add);
            double change = Array.Exists(next, log => log > runaway)
                ? double.PositiveInfinity
                : FixedPointAccelerator.LargestDifference(logSurvivors, next);
            bool converged = change <= Tolerance && !settling;
            if (converged || !double.IsFinite(change) || pass >= settings.MaxIterations)
            {
                warm = converged;
                return new(
                    converged,
                    pass,
                    change,
                    converged ? $"XSA converged in {Prose.Count(pass, "pass")}" : Failure(pass, change)
                );
            }

            // Mixing that has not converged in half the passes allowed gives way to the plain iteration.
            if (settling || pass > settings.MaxIterations / 2)
            {
                next.CopyTo(logSurvivors, 0);
            }
            else
            {
                accelerator.Advance(logSurvivors, next);
            }
        }
    }

    public VpaDiagnostics Diagnose()
    {
        var evidence = new List<(int Cohort, string Source, double Log, double Weight)>();
        int firstInLastYear = table.CohortOf(table.Years.Last, table.TrueAges.Last);
        Gather(
            (cohort, source, log, weight) =>
            {
                if (cohort >= firstInLastYear)
                {
                    // Survivors that are counted before the last year are carried on to its end.
                    int terminal = table.TerminalCell(cohort);
                    double carried =
                        Math.Log(table.N[terminal]) - table.F[terminal] - table.M[terminal] - logSurvivors[cohort];
                    evidence.Add((cohort, source, log + carried, weight));
                }
            }
        );
        Catchability[] catchabilities = [.. allSeries.Select(one => one.Describe())];
        return new()
        {
            Catchabilities = catchabilities,
            IndexFits = [.. series.SelectMany(one => one.Fits(table))],
            Survivors =
            [
                .. evidence
                    .GroupBy(item => (item.Cohort, item.Source))
                    .OrderByDescending(group => group.Key.Cohort)
                    .Select(group => new SurvivorEstimate(
                        table.Years.Last - table.YearClass(group.Key.Cohort),
                        group.Key.Source,
                        Math.Exp(group.Sum(item => item.Weight * item.Log) / group.Sum(item => item.Weight)),
                        group.Sum(item => item.Weight) / weights[group.Key.Cohort]
                    )),
            ],
            Warnings =
            [
                .. catchabilities
                    .Where(one => one.Slope < 0)
                    .Select(one =>
                        Finding.Warning(
                            name,
                            $"indices.{one.Index}",
                            $"index \"{one.Index}\" falls as N rises at age {one.Age}, and the power model takes that at face value"
                        )
                    ),
            ],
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
            int cell = table.LastCaughtCell(cohort);
            logSurvivors[cohort] = Math.Log(cell < 0 ? meanCatch : table.Catch[cell]);
        }
    }

    private void BackCalculate()
    {
        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            XsaCohort known = cohorts[cohort];
            table.BackCalculate(
                cohort,
                known.LastCell,
                known.IsEstimated ? Math.Exp(logSurvivors[cohort]) : 0,
                settings.BackCalculation
            );
            if (!known.Observed)
            {
                continue;
            }

            double sumF = 0,
                sumZ = 0;
            for (int cell = known.LastCell, first = table.FirstCell(cohort); cell >= first; cell -= table.Diagonal)
            {
                sumF += table.F[cell];
                sumZ += table.F[cell] + table.M[cell];
                (cumulativeZ[cell], escapement[cell], logN[cell]) = (
                    sumZ,
                    Math.Exp(-sumF),
                    logSurvivors[cohort] + sumZ
                );
            }
        }
    }

    private void NewSurvivors(Evidence add)
    {
        Array.Clear(next);
        Array.Clear(weights);
        Gather(add);
        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            next[cohort] = cohorts[cohort].IsEstimated ? next[cohort] / weights[cohort] : logSurvivors[cohort];
        }
    }

    private void Add(int cohort, string source, double log, double weight)
    {
        next[cohort] += weight * log;
        weights[cohort] += weight;
    }

    /// <summary>Every estimate of every cohort's log survivors, with its weight.</summary>
    private void Gather(Evidence take)
    {
        foreach (XsaSeries one in series)
        {
            for (int i = 0; i < one.Cells.Length; i++)
            {
                // A power model without any correlation has an infinite slope and no weight.
                if (one.Precisions[i] > 0)
                {
                    take(
                        one.Cohorts[i],
                        one.Index.Name,
                        one.Estimates[i] - cumulativeZ[one.Cells[i]],
                        one.Precisions[i] * escapement[one.Cells[i]]
                    );
                }
            }
        }

        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            XsaCohort known = cohorts[cohort];
            if (known.ShrinkageCells.Length > 0)
            {
                take(
                    cohort,
                    "F shrinkage",
                    Math.Log(SurvivorsAtMeanF(known)),
                    1 / (settings.FShrinkageSe * settings.FShrinkageSe)
                );
            }

            if (known.ShrunkToMeanPopulation)
            {
                (double mean, double variance) = MeanLogPopulation(table.AgeOf(known.LastCell) + 1);
                take(cohort, "population shrinkage", mean, 1 / Math.Max(variance, LeastVariance));
            }
        }
    }

    /// <summary>Lowestoft uses the exact catch equation here even in Pope's cohort analysis.</summary>
    private double SurvivorsAtMeanF(XsaCohort cohort)
    {
        double sum = 0;
        foreach (int cell in cohort.ShrinkageCells)
        {
            sum += table.F[cell];
        }

        return table.SurvivorsAtF(cohort.LastCell, sum / cohort.ShrinkageCells.Length, BackCalculation.Exact);
    }

    /// <summary>The tapered mean and variance of ln N at an age, over the years in which N is positive.</summary>
    private (double Mean, double Variance) MeanLogPopulation(int age)
    {
        double total = 0,
            mean = 0,
            squares = 0;
        for (int row = 0; row < taper.Length; row++)
        {
            double n = table.N[table.Cell(table.Years.First + row, age)];
            if (taper[row] > 0 && n > 0)
            {
                double log = Math.Log(n),
                    gap = log - mean;
                total += taper[row];
                mean += gap * taper[row] / total;
                squares += taper[row] * gap * (log - mean);
            }
        }

        return (mean, total > 1 ? squares / (total - 1) : double.PositiveInfinity);
    }

    private string Failure(int passes, double change)
    {
        IEnumerable<int> moving = Enumerable
            .Range(0, cohorts.Length)
            .Where(cohort => !(Math.Abs(next[cohort] - logSurvivors[cohort]) <= Tolerance));
        return $"XSA did not converge in {Prose.Count(passes, "pass")}: the survivors of {Prose.Runs("year class", moving.Select(table.YearClass))} "
            + (
                double.IsFinite(change)
                    ? $"still move, by up to {Prose.Number(change, 2)} in their logarithm"
                    : "run off without bound, as they can when F is small beside M; stronger F shrinkage may hold them"
            );
    }
}

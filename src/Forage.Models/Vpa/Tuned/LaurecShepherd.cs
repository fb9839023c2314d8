using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// Laurec-Shepherd tuning (Pope and Shepherd 1985): at each age, the last year's F is that at which the fleets' last
/// catchabilities equal their means, the fleets being weighted by the inverse variance of their log catchability.
/// </summary>
public sealed record LaurecShepherd : VpaMethod
{
    /// <summary>The F of the oldest true age, and of ages that no fleet observes in the last year.</summary>
    public TerminalFRule Rule { get; init; } = new();

    /// <summary>How cohorts are stepped back.</summary>
    public BackCalculation BackCalculation { get; init; }

    /// <summary>The most passes to make.</summary>
    public int MaxIterations { get; init; } = 5000;

    internal override bool HasValidSettings(InclusiveRange trueAges) => Rule.IsValid && MaxIterations >= 1;

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        IndexSeries[] all =
        [
            .. stock.Indices.SelectMany(index =>
                index
                    .SingleAges(stock, table.TrueAges, "Laurec-Shepherd", findings)
                    .Select(age => new IndexSeries(stock, index, age, table))
            ),
        ];
        bool Tunes(IndexSeries series) =>
            series.Age < table.TrueAges.Last && series.Years is [_, .., int last] && last == table.Years.Last;
        findings.AddRange(
            all.Where(series => !Tunes(series))
                .GroupBy(series => series.Index)
                .Select(index =>
                    index.Key.Warning(
                        stock,
                        $"is not used at {Prose.Runs("age", index.Select(series => series.Age))}: Laurec-Shepherd tunes ages below {table.TrueAges.Last} that are observed in {table.Years.Last} and before"
                    )
                )
        );
        int[] ages = [.. all.Where(Tunes).Select(series => series.Age).Distinct().Order()];
        if (ages.Length == 0)
        {
            findings.Add(
                Finding.Error(
                    stock.Name,
                    "vpa.method",
                    $"Laurec-Shepherd needs an index of numbers at age that reaches {table.Years.Last}; XSA and ADAPT can use one that ends earlier"
                )
            );
            return null;
        }

        var cohorts = new TunedCohorts(
            stock,
            table,
            ages,
            new(
                stock.Name,
                table,
                [.. ages.Select(age => table.CohortOf(table.Years.Last, age))],
                Rule,
                BackCalculation,
                findings
            ),
            BackCalculation
        );
        return findings.Exists(finding => finding.IsError)
            ? null
            : new Solver(table, cohorts, cohorts.Usable(all.Where(Tunes), findings), MaxIterations);
    }

    private sealed class Solver(CohortTable table, TunedCohorts cohorts, IndexSeries[] series, int maxIterations)
        : IVpaSolver
    {
        private const double Tolerance = 1e-11;

        /// <summary>Keeps the weights of fleets that fit exactly from swinging with rounding.</summary>
        private const double LeastVariance = 1e-8;

        private double[] logSurvivors = [];
        private bool warm;

        public Convergence Solve(CancellationToken cancellation)
        {
            logSurvivors = warm ? logSurvivors : cohorts.Start();
            var accelerator = new FixedPointAccelerator(logSurvivors.Length, largestStep: 2, reach: 0.05);
            double runaway = Math.Log(table.Catch.Sum() * CohortTable.RunawayRatio);
            for (int pass = 1; ; pass++)
            {
                cancellation.ThrowIfCancellationRequested();
                cohorts.BackCalculate(logSurvivors);
                double[] next =
                [
                    .. logSurvivors.Select((log, i) => log + Evidence(i).Sum(fleet => fleet.Share * fleet.Residual)),
                ];
                double change = Array.Exists(next, log => log > runaway)
                    ? double.PositiveInfinity
                    : FixedPointAccelerator.LargestDifference(logSurvivors, next);
                warm = change <= Tolerance;
                if (warm || !double.IsFinite(change) || pass >= maxIterations)
                {
                    IEnumerable<int> moving = cohorts.Ages.Where(
                        (_, i) => !(Math.Abs(next[i] - logSurvivors[i]) <= Tolerance)
                    );
                    return new(
                        warm,
                        pass,
                        change,
                        warm
                            ? $"Laurec-Shepherd converged in {Prose.Count(pass, "pass")}"
                            : $"Laurec-Shepherd did not converge in {Prose.Count(pass, "pass")}: the last F of {Prose.Runs("age", moving)} {(double.IsFinite(change) ? "still moves" : "runs off to a limit")}"
                    );
                }

                accelerator.Advance(logSurvivors, next);
            }
        }

        public VpaDiagnostics Diagnose() =>
            new()
            {
                Catchabilities = [.. series.Select(one => one.Describe())],
                IndexFits = [.. series.SelectMany(one => one.Fits(1))],
                Survivors =
                [
                    .. cohorts.Ages.SelectMany(
                        (age, i) =>
                            Evidence(i)
                                .Select(fleet => new SurvivorEstimate(
                                    age,
                                    fleet.Name,
                                    Math.Exp(logSurvivors[i] + fleet.Residual),
                                    fleet.Share
                                ))
                    ),
                ],
            };

        /// <summary>Each fleet's last log catchability less its mean, and its share of the weight at an age.</summary>
        private IEnumerable<(string Name, double Residual, double Share)> Evidence(int i)
        {
            (string Name, double Residual, double Weight)[] fleets =
            [
                .. series
                    .Where(one => one.Age == cohorts.Ages[i])
                    .Select(one => (one.Index.Name, one.Residuals()[^1], 1 / Math.Max(one.Variance(), LeastVariance))),
            ];
            double total = fleets.Length > 0 ? fleets.Sum(fleet => fleet.Weight) : double.NaN;
            return fleets
                .DefaultIfEmpty(("", double.NaN, 1))
                .Select(fleet => (fleet.Item1, fleet.Item2, fleet.Item3 / total));
        }
    }
}

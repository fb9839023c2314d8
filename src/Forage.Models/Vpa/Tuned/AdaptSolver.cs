using Forage.Models.Numerics;
using Forage.Models.Stocks;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.Vpa;

/// <summary>
/// The ADAPT fit. Each catchability is the geometric mean of index ÷ stock, so only the log survivors are searched for.
/// </summary>
internal sealed class AdaptSolver : IVpaSolver
{
    private readonly Stock stock;
    private readonly CohortTable table;
    private readonly TunedCohorts cohorts;
    private readonly IndexSeries[] series;
    private readonly int maxIterations;
    private readonly LeastSquares leastSquares;

    /// <summary>The name of the index behind each residual.</summary>
    private readonly string[] owners;
    private double[] logSurvivors = [];
    private bool converged;

    public AdaptSolver(Stock stock, CohortTable table, TunedCohorts cohorts, IndexSeries[] series, int maxIterations)
    {
        (this.stock, this.table, this.cohorts, this.series, this.maxIterations) = (
            stock,
            table,
            cohorts,
            series,
            maxIterations
        );
        owners = [.. series.SelectMany(one => one.Years.Select(_ => one.Index.Name))];
        leastSquares = new(cohorts.Ages.Length, owners.Length, Residuals);
    }

    private int Freedom => owners.Length - cohorts.Ages.Length - series.Length;

    public Convergence Solve(CancellationToken cancellation)
    {
        logSurvivors = converged ? logSurvivors : cohorts.Start();
        Convergence convergence = leastSquares.Minimise(
            logSurvivors,
            maxIterations,
            "ADAPT",
            i => $"the survivors of age {cohorts.Ages[i]}",
            cancellation
        );
        converged = convergence.Converged;

        // The caller fills the edges itself, and must find the unseen year classes still empty.
        cohorts.BackCalculate(logSurvivors);
        return convergence;
    }

    public VpaDiagnostics Diagnose()
    {
        double variance = leastSquares.SumOfSquares / Freedom;
        int count = cohorts.Ages.Length;
        Matrix<double> covariance = converged
            ? variance * leastSquares.UnitCovariance()
            : Matrix<double>.Build.Dense(count, count, double.NaN);
        double[] errors = [.. covariance.Diagonal().Select(Math.Sqrt)];
        Estimate[] catchabilities = Catchabilities(covariance, variance);
        int[] vague = [.. cohorts.Ages.Where((_, i) => errors[i] > 1)];
        return new()
        {
            Catchabilities = [.. series.Select(one => one.Describe())],
            IndexFits = [.. series.SelectMany(one => one.Fits(one.Index.Weight))],
            Survivors = [.. cohorts.Ages.SelectMany(Evidence)],
            Parameters =
            [
                .. cohorts.Ages.Select(
                    (age, i) =>
                        new Estimate(
                            $"survivors.{age}",
                            Math.Exp(logSurvivors[i]),
                            Math.Exp(logSurvivors[i]) * errors[i]
                        )
                ),
                .. catchabilities,
            ],
            Objective =
            [
                .. owners
                    .Zip(leastSquares.Residuals)
                    .GroupBy(pair => pair.First)
                    .Select(index => (index.Key, index.Sum(pair => pair.Second * pair.Second))),
            ],
            Statistics =
            [
                ("sum_of_squares", leastSquares.SumOfSquares),
                ("degrees_of_freedom", Freedom),
                ("mean_square", variance),
            ],
            TunedParameters = count,
            Warnings =
                vague.Length == 0
                    ? []
                    :
                    [
                        Finding.Warning(
                            stock.Name,
                            "vpa.estimated_ages",
                            $"the survivors of {Prose.Runs("age", vague)} have a log standard error above 1; consider leaving them out of estimated_ages"
                        ),
                    ],
        };
    }

    private void Residuals(ReadOnlySpan<double> logs, Span<double> residuals)
    {
        cohorts.BackCalculate(logs);
        StockEdges.Fill(stock, table);
        foreach (IndexSeries one in series)
        {
            one.Fit(residuals);
            for (int i = 0; i < one.Years.Length; i++)
            {
                residuals[i] *= Math.Sqrt(one.Index.Weight);
            }

            residuals = residuals[one.Years.Length..];
        }
    }

    /// <summary>
    /// An index's share is its part of the information on the survivors; its estimate is one Gauss-Newton step on it
    /// alone.
    /// </summary>
    private IEnumerable<SurvivorEstimate> Evidence(int age, int parameter)
    {
        double[] slopes = leastSquares.Jacobian[parameter];
        double total = slopes.Sum(slope => slope * slope);
        return from index in Enumerable.Range(0, owners.Length).GroupBy(i => owners[i])
            let information = index.Sum(i => slopes[i] * slopes[i])
            where information > 1e-9 * total
            select new SurvivorEstimate(
                age,
                index.Key,
                Math.Exp(
                    logSurvivors[parameter] - (index.Sum(i => slopes[i] * leastSquares.Residuals[i]) / information)
                ),
                information / total
            );
    }

    /// <summary>The variance of ln q is that of a mean, plus what it inherits from the survivors.</summary>
    private Estimate[] Catchabilities(Matrix<double> covariance, double variance)
    {
        const double Step = 1e-5;
        double[] scratch = new double[owners.Length];
        double[] LogCatchabilities(int moved)
        {
            Residuals([.. logSurvivors.Select((log, i) => log + (i == moved ? Step : 0))], scratch);
            return [.. series.Select(one => one.LogCatchability)];
        }

        double[][] shifted = [.. Enumerable.Range(0, logSurvivors.Length).Select(LogCatchabilities)];
        double[] logs = LogCatchabilities(-1);
        return
        [
            .. series.Select(
                (one, s) =>
                {
                    Vector<double> slope = Vector<double>.Build.Dense(shifted.Length, i =>
                        (shifted[i][s] - logs[s]) / Step
                    );
                    double error = Math.Sqrt(
                        (variance / (one.Index.Weight * one.Years.Length)) + (slope * (covariance * slope))
                    );
                    return new Estimate($"q.{one.Index.Name}.{one.Age}", Math.Exp(logs[s]), Math.Exp(logs[s]) * error);
                }
            ),
        ];
    }
}

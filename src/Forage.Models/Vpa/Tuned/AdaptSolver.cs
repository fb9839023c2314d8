using Forage.Models.Numerics;
using Forage.Models.Stocks;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.Vpa;

/// <summary>
/// ADAPT (Gavaris 1988), which minimises Σ weight·(ln index − ln q − ln stock)². Each catchability q is the weighted
/// geometric mean of index ÷ stock, so only the log survivors are searched for.
/// </summary>
internal sealed class AdaptSolver : IVpaSolver
{
    /// <summary>Survivors with a log standard error above this are known only to within a factor of e.</summary>
    private const double GreatestUsefulLogError = 1;

    /// <summary>An index with no more than this share of the information on an age says nothing of it.</summary>
    private const double NegligibleShare = 1e-9;

    /// <summary>The change in log survivors by which the slopes of ln q are found.</summary>
    private const double DifferenceStep = 1e-5;

    private readonly Stock stock;
    private readonly CohortTable table;
    private readonly TunedCohorts cohorts;
    private readonly IndexSeries[] series;
    private readonly int maxIterations;
    private readonly LeastSquares leastSquares;

    /// <summary>The name of the index behind each residual.</summary>
    private readonly string[] indexOfResidual;

    /// <summary>The series whose catchability a profile holds; null in any other run.</summary>
    private readonly IndexSeries? heldSeries;
    private double[] logSurvivors = [];
    private bool converged;

    public AdaptSolver(Stock stock, CohortTable table, TunedCohorts cohorts, IndexSeries[] series, int maxIterations)
    {
        this.stock = stock;
        this.table = table;
        this.cohorts = cohorts;
        this.series = series;
        this.maxIterations = maxIterations;
        indexOfResidual = series
            .SelectMany(indexSeries => Enumerable.Repeat(indexSeries.Index.Name, indexSeries.Years.Length))
            .ToArray();
        HeldParameter? held = stock.Vpa.Held;
        string[] names = Array.ConvertAll(cohorts.Ages, SurvivorsName);
        leastSquares = HeldParameter.Search(names, observations: indexOfResidual.Length, FillResiduals, held);
        heldSeries = Array.Find(series, indexSeries => CatchabilityName(indexSeries) == held?.Name);
    }

    /// <summary>The observations, less the survivors and the catchabilities that are estimated from them.</summary>
    private int DegreesOfFreedom => indexOfResidual.Length - cohorts.Ages.Length - CountedCatchabilities;

    private int CountedCatchabilities => stock.Vpa is Adapt { CountsCatchabilities: false } ? 0 : series.Length;

    /// <summary>The name of the parameter for the survivors of an age.</summary>
    public static string SurvivorsName(int age) => $"survivors.{age}";

    /// <summary>Fits the survivors, starting from the last solution if there is one.</summary>
    public Convergence Solve(CancellationToken cancellation)
    {
        if (!converged)
        {
            logSurvivors = cohorts.StartingLogSurvivors();
        }

        var rule = new SmallStepRule(maxIterations);
        LeastSquaresResult result = leastSquares.Minimise(logSurvivors, rule, cancellation);
        Convergence convergence = rule.Describe(result, "ADAPT", j => $"the survivors of age {cohorts.Ages[j]}");
        converged = convergence.Converged;

        // The caller fills the edges itself, and must find the unseen year classes still empty.
        cohorts.BackCalculate(logSurvivors);
        return convergence;
    }

    public VpaDiagnostics Diagnose()
    {
        double meanSquare = leastSquares.SumOfSquares / DegreesOfFreedom;
        Matrix<double> covariance = LogSurvivorCovariance(meanSquare);
        double[] logErrors = covariance.Diagonal().Select(Math.Sqrt).ToArray();

        // This also fits each series at the solution, which its description and its fitted values need.
        ParameterEstimate[] catchabilities = EstimateCatchabilities(covariance, meanSquare);
        return new VpaDiagnostics
        {
            Catchabilities = series.Select(indexSeries => indexSeries.Describe()).ToArray(),
            IndexFits = series.SelectMany(indexSeries => indexSeries.Fits(i => indexSeries.Weights[i])).ToArray(),
            Survivors = cohorts.Ages.SelectMany(SurvivorsByIndex).ToArray(),
            Parameters = [.. EstimateSurvivors(logErrors), .. catchabilities],
            Objective = ResidualsByIndex().Select(rows => (rows.Key, SumOfSquares(rows))).ToArray(),
            Statistics =
            [
                ("sum_of_squares", leastSquares.SumOfSquares),
                ("degrees_of_freedom", DegreesOfFreedom),
                ("mean_square", meanSquare),
            ],
            TunedParameters = cohorts.Ages.Length,
            Warnings = WarnOfImpreciseSurvivors(logErrors),
        };
    }

    private static string CatchabilityName(IndexSeries indexSeries) => $"q.{indexSeries.Index.Name}.{indexSeries.Age}";

    /// <summary>
    /// Back-calculates the stock from some survivors. Each residual is √weight·(ln index − ln q − ln stock).
    /// </summary>
    private void FillResiduals(ReadOnlySpan<double> trialLogSurvivors, Span<double> residuals)
    {
        cohorts.BackCalculate(trialLogSurvivors);
        StockEdges.Fill(stock, table);
        Span<double> remaining = residuals;
        foreach (IndexSeries indexSeries in series)
        {
            indexSeries.Fit(remaining);
            int count = indexSeries.Years.Length;

            if (indexSeries == heldSeries)
            {
                ShiftToHeldCatchability(indexSeries, remaining[..count]);
            }

            for (int i = 0; i < count; i++)
            {
                remaining[i] *= Math.Sqrt(indexSeries.Weights[i]);
            }

            remaining = remaining[count..];
        }
    }

    /// <summary>Turns residuals about the best ln q into those about the one that is held.</summary>
    private void ShiftToHeldCatchability(IndexSeries indexSeries, Span<double> residuals)
    {
        double shift = indexSeries.LogCatchability - Math.Log(stock.Vpa.Held!.Value);
        for (int i = 0; i < residuals.Length; i++)
        {
            residuals[i] += shift;
        }
    }

    /// <summary>The positions of the residuals, grouped by the name of their index.</summary>
    private IEnumerable<IGrouping<string, int>> ResidualsByIndex() =>
        Enumerable.Range(0, indexOfResidual.Length).GroupBy(row => indexOfResidual[row]);

    private double SumOfSquares(IEnumerable<int> rows) =>
        rows.Sum(row => leastSquares.Residuals[row] * leastSquares.Residuals[row]);

    /// <summary>σ²·(JᵀJ)⁻¹, where σ² is the mean square. It is NaN unless the fit converged.</summary>
    private Matrix<double> LogSurvivorCovariance(double meanSquare)
    {
        if (!converged)
        {
            return Matrix<double>.Build.Dense(cohorts.Ages.Length, cohorts.Ages.Length, double.NaN);
        }

        return meanSquare * leastSquares.UnitCovariance();
    }

    /// <summary>The survivors in thousands. By the delta method, se(N) = N·se(ln N).</summary>
    private IEnumerable<ParameterEstimate> EstimateSurvivors(double[] logErrors)
    {
        for (int j = 0; j < cohorts.Ages.Length; j++)
        {
            double survivors = Math.Exp(logSurvivors[j]);
            yield return new ParameterEstimate(SurvivorsName(cohorts.Ages[j]), survivors, survivors * logErrors[j]);
        }
    }

    /// <summary>
    /// What each index says of the survivors of one age. Its information is ΣJ² over its residuals r, where J is their
    /// slope in ln N. Its estimate is one Gauss-Newton step on that index alone: ln N − ΣJ·r / ΣJ².
    /// </summary>
    private IEnumerable<SurvivorEstimate> SurvivorsByIndex(int age, int parameter)
    {
        double[] slopes = leastSquares.Jacobian[parameter];
        double totalInformation = OrderedSums.SumOfSquares(slopes);
        foreach (IGrouping<string, int> rows in ResidualsByIndex())
        {
            double information = rows.Sum(row => slopes[row] * slopes[row]);
            if (information > NegligibleShare * totalInformation)
            {
                double gradient = rows.Sum(row => slopes[row] * leastSquares.Residuals[row]);
                double survivors = Math.Exp(logSurvivors[parameter] - (gradient / information));
                yield return new SurvivorEstimate(age, rows.Key, survivors, Share: information / totalInformation);
            }
        }
    }

    /// <summary>
    /// var(ln q) = σ²/Σweight + gᵀCg. The first term is the variance of a mean over the years. The second is inherited
    /// from the log survivors, whose covariance is C and in which ln q has the slopes g.
    /// </summary>
    private ParameterEstimate[] EstimateCatchabilities(Matrix<double> covariance, double meanSquare)
    {
        double[][] shiftedLogQ = new double[logSurvivors.Length][];
        for (int j = 0; j < logSurvivors.Length; j++)
        {
            double[] shifted = [.. logSurvivors];
            shifted[j] += DifferenceStep;
            shiftedLogQ[j] = LogCatchabilitiesAt(shifted);
        }

        double[] logQ = LogCatchabilitiesAt(logSurvivors);
        var estimates = new ParameterEstimate[series.Length];
        for (int s = 0; s < series.Length; s++)
        {
            IndexSeries indexSeries = series[s];
            Vector<double> slopes = Vector<double>.Build.Dense(logSurvivors.Length);
            for (int j = 0; j < logSurvivors.Length; j++)
            {
                slopes[j] = (shiftedLogQ[j][s] - logQ[s]) / DifferenceStep;
            }

            double varianceOfMean = meanSquare * indexSeries.UnitVarianceOfMean;
            double inheritedVariance = slopes * (covariance * slopes);
            double logError = Math.Sqrt(varianceOfMean + inheritedVariance);
            double q = Math.Exp(logQ[s]);
            estimates[s] = new ParameterEstimate(CatchabilityName(indexSeries), q, q * logError);
        }

        return estimates;
    }

    /// <summary>The ln q of each series, given some survivors.</summary>
    private double[] LogCatchabilitiesAt(double[] trialLogSurvivors)
    {
        FillResiduals(trialLogSurvivors, new double[indexOfResidual.Length]);
        return Array.ConvertAll(series, indexSeries => indexSeries.LogCatchability);
    }

    private Finding[] WarnOfImpreciseSurvivors(double[] logErrors)
    {
        int[] impreciseAges = cohorts.Ages.Where((_, j) => logErrors[j] > GreatestUsefulLogError).ToArray();
        if (impreciseAges.Length == 0)
        {
            return [];
        }

        string message =
            $"the survivors of {Prose.Runs("age", impreciseAges)} have a log standard error above 1; "
            + "consider leaving them out of estimated_ages";
        return [Finding.Warning(stock.Name, "vpa.estimated_ages", message) with { IsAlsoChecked = true }];
    }
}

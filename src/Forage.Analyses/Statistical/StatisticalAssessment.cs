using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>A fit of the statistical model, ready to go.</summary>
/// <param name="Stocks">The stocks as the project gives them.</param>
/// <param name="Input">The model's input.</param>
/// <param name="BiomassPredators">The predators in it that are no stocks, as the project gives them.</param>
/// <param name="Jitter">The further starts to try; null for none.</param>
/// <param name="Reader">Reads the quantities of a scenario.</param>
internal sealed partial record StatisticalAssessment(
    IReadOnlyList<BoundStock> Stocks,
    StatisticalInput Input,
    BiomassPredator[] BiomassPredators,
    JitterSettings? Jitter,
    QuantityReader Reader
) : IAssessment, ICovariance
{
    public IEnumerable<Finding> RetrospectiveWarnings => [];

    public IEnumerable<string> KeysWithoutProjection => [];

    public bool HasCovariance => Input.Fits;

    /// <summary>One of many runs gets neither standard errors nor jittered starts.</summary>
    public AssessmentResult Run(RunControl control)
    {
        var options = new FitOptions(control.Threads, WithErrors: !control.IsInner, control.Cancellation)
        {
            Progress = StepReporter(control.Progress),
        };
        StatisticalResult fit = StatisticalModel.Run(Input, options);
        if (Jitter is null || control.IsInner)
        {
            return new StatisticalHistory(fit);
        }

        return FromBestStart(Jitter, fit, options, control);
    }

    public IAssessment WithoutLastYears(int years) => this with { Input = Input.Until(Input.Years.Last - years) };

    public ProjectionRules BindProjection(ScenarioReader scenario, Outlook conditions) =>
        new StatisticalProjectionRules(this, scenario, conditions);

    public Func<AssessmentResult, IResampler> BindResampling(Section analysis, FeedingUncertainty feeding)
    {
        FeedingCvKeys.RequireNone(analysis, feeding);
        return basis => new ParametricResampler(this, StatisticalHistory.FitOf(basis));
    }

    public AssessmentResult DrawFromCovariance(AssessmentResult basis, RandomStream random) =>
        new StatisticalHistory(ParameterDraws.Draw(StatisticalHistory.FitOf(basis), random));

    /// <summary>Shows each step of a search; null if nothing is shown.</summary>
    public static Action<int, double, double>? StepReporter(Action<string>? show)
    {
        if (show is null)
        {
            return null;
        }

        return (step, objective, gradient) =>
            show($"step {step}, objective {Prose.Number(objective, 9)}, gradient {Prose.Number(gradient, 2)}");
    }

    /// <summary>
    /// The jittered fits keep the first one's weights, merged surveys and curves, so that their objectives can be
    /// compared.
    /// </summary>
    private StatisticalHistory FromBestStart(
        JitterSettings jitter,
        StatisticalResult firstFit,
        FitOptions options,
        RunControl control
    )
    {
        StatisticalInput settled = firstFit.Input with
        {
            Parameters = Input.Parameters,
            Reweighting = Reweighting.None,
        };
        StatisticalResult Refit(FitOptions jittered) =>
            StatisticalModel.Run(settled, jittered) with
            {
                Combinations = firstFit.Combinations,
                CurvePoints = firstFit.CurvePoints,
            };

        BestStart<StatisticalResult> best = JitteredStarts.Run(jitter, firstFit, Refit, options, control);
        return new StatisticalHistory(best.Fit)
        {
            Convergence = best.Convergence,
            Warnings = [.. best.Fit.Warnings, .. best.Warnings],
            Starts = best.Starts,
        };
    }

    /// <summary>A parametric bootstrap: each replicate has data that are simulated from the fit.</summary>
    private sealed class ParametricResampler(StatisticalAssessment assessment, StatisticalResult fit) : IResampler
    {
        public IEnumerable<Finding> Warnings =>
            from stock in fit.Input.Stocks
            let gaps = fit.Input.Years.Where(year => double.IsNaN(stock.Catch.Total(year))).ToArray()
            where gaps.Length > 0 && !stock.IsKnown
            select Finding.Warning(
                stock.Stock.Name,
                "catch",
                $"it has no catch total in {Prose.Runs("year", gaps)}, "
                    + "and every replicate is simulated with the same F there, "
                    + "so the bootstrap's intervals around then are too narrow; those of estimates.csv, "
                    + "and a forecast with history = \"covariance\", allow for the unknown F"
            );

        public IAssessment Draw(RandomStream random) => assessment with { Input = fit.Simulate(random) };
    }
}

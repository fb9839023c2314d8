using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.StateSpace;

/// <summary>How one-step-ahead residuals are found.</summary>
internal enum ResidualMethod
{
    Linear,
    Laplace,
}

/// <summary>A fit of the state-space model, ready to go.</summary>
/// <param name="Input">The model's input.</param>
/// <param name="BiomassPredators">The predators in it that are no stocks, as the project gives them.</param>
/// <param name="Reader">Reads the quantities of a scenario.</param>
internal sealed partial record StateSpaceAssessment(
    StateSpaceInput Input,
    BiomassPredator[] BiomassPredators,
    QuantityReader Reader
) : IAssessment
{
    /// <summary>By stock, all of its M in a fit without predation; null where that is its M1.</summary>
    public required YearAgeTable?[] SingleSpeciesM { get; init; }

    public ResidualMethod ResidualMethod { get; init; }

    /// <summary>The further starts to try; null for none.</summary>
    public JitterSettings? Jitter { get; init; }

    public IReadOnlyList<BoundStock> Stocks =>
        Array.ConvertAll(Input.Stocks, stock => new BoundStock(stock.Stock, stock.Measures));

    public IEnumerable<Finding> RetrospectiveWarnings => [];

    public IEnumerable<string> KeysWithoutProjection => [];

    /// <summary>One of many runs gets no standard errors, residuals or jittered starts.</summary>
    public AssessmentResult Run(RunControl control)
    {
        var options = new FitOptions(control.Threads, WithErrors: !control.IsInner, control.Cancellation)
        {
            Progress = StatisticalAssessment.StepReporter(control.Progress),
        };
        StateSpaceResult Fit(FitOptions from) => StateSpaceResult.Fit(Input, from);

        if (Jitter is null || control.IsInner)
        {
            return HistoryOf(Fit(options), control);
        }

        BestStart<StateSpaceResult> best = JitteredStarts.Run(Jitter, Fit(options), Fit, options, control);
        StateSpaceHistory history = HistoryOf(best.Fit, control);
        return history with
        {
            Convergence = best.Convergence,
            Warnings = [.. history.Warnings, .. best.Warnings],
            RefitTables = [best.Starts],
        };
    }

    /// <summary>A fit with its one-step residuals, if it is a solution and is not one of many.</summary>
    public StateSpaceHistory HistoryOf(StateSpaceResult fit, RunControl control)
    {
        if (control.IsInner || !Input.Fits || !fit.Convergence.Converged)
        {
            return new StateSpaceHistory(fit);
        }

        OneStepResidual[] ResidualsOf(int stock) =>
            ResidualMethod == ResidualMethod.Laplace
                ? LaplaceResiduals.Of(fit, stock, control.Threads, control.Cancellation)
                : LinearResiduals.Of(fit, stock);

        control.Progress?.Invoke("one-step residuals");
        return new StateSpaceHistory(fit) { OneStepResiduals = [.. Input.Stocks.Select((_, i) => ResidualsOf(i))] };
    }

    public IAssessment WithoutLastYears(int years) => this with { Input = Input.WithoutLastYears(years) };

    /// <summary>Each stock by itself, with its single-species M.</summary>
    public StateSpaceAssessment WithoutPredation()
    {
        StateSpaceStock Alone(StateSpaceStock stock, YearAgeTable? m) =>
            m is null ? stock : stock with { Stock = stock.Stock with { M1 = m } };

        StateSpaceInput alone = Input with { Stocks = [.. Input.Stocks.Zip(SingleSpeciesM, Alone)], Predators = [] };
        return this with { Input = alone, BiomassPredators = [] };
    }

    public Func<AssessmentResult, IResampler> BindResampling(Section analysis, FeedingUncertainty feeding)
    {
        FeedingCvKeys.RequireNone(analysis, feeding);
        return basis => new ParametricResampler(this, StateSpaceHistory.FitOf(basis));
    }

    /// <summary>A parametric bootstrap: each replicate has data that are simulated about the fitted states.</summary>
    private sealed class ParametricResampler(StateSpaceAssessment assessment, StateSpaceResult fit) : IResampler
    {
        public IEnumerable<Finding> Warnings =>
            [
                Finding.Warning(
                    "",
                    AnalysisKeys.Analyses,
                    "every replicate is simulated about the same fitted numbers and F, so the bootstrap's intervals "
                        + "hold the errors of the observations alone, and are too narrow where there are few; "
                        + "those of estimates.csv hold the process errors too"
                ),
            ];

        public IAssessment Draw(RandomStream random) =>
            assessment with
            {
                Input = new ObservationSimulator(fit, random).Simulate(),
            };
    }
}

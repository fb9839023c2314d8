using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Projects a scenario once from the estimate with median recruitment, and in replicates that each have their own
/// recruits and, unless that is taken as exact, their own history.
/// </summary>
internal sealed class ForecastRun
{
    private readonly Settings settings;
    private readonly Scenario scenario;
    private readonly Histories histories;

    /// <summary>The projection from the estimate.</summary>
    private readonly Forecaster forecaster;
    private readonly ReplicateLayout layout;

    /// <summary>Null if the history is exact.</summary>
    private readonly HistorySpread? historySpread;

    private ForecastRun(Settings settings, Scenario scenario, AssessmentResult basis, Histories histories)
    {
        this.settings = settings;
        this.scenario = scenario;
        this.histories = histories;
        forecaster = scenario.Build(basis);
        layout = new ReplicateLayout(forecaster.Projection, settings.WithUnfished);
        historySpread = histories.IsExact ? null : new HistorySpread(scenario, basis, firstPosition: layout.Width);
    }

    private bool IsRandom => !settings.IsDeterministic && (forecaster.IsRandom || !histories.IsExact);

    /// <summary>Null if there are errors.</summary>
    public static ModelRun? Bind(AnalysisContext context)
    {
        Section analysis = context.Analysis;
        var settings = new Settings(
            Replicates: analysis.Integer(AnalysisKeys.Replicates) ?? 1,
            Seed: analysis.Integer(AnalysisKeys.Seed) ?? 1,
            IsDeterministic: analysis.Flag(ForecastKeys.Deterministic) == true,
            WithUnfished: analysis.Flag(ForecastKeys.Unfished) == true
        );
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        Scenario? scenario = Scenario.Bind(context, assessment);
        if (scenario is null)
        {
            return null;
        }

        HistorySource source = HistorySource.Bind(context, assessment, settings.IsDeterministic);
        new UnusedScenarioKeys(context, scenario.Years).NoteOfForecast();

        Outcome Project(AssessmentResult basis, RunControl control)
        {
            Histories histories = source.Start(basis, settings.Replicates, settings.Seed, control);
            return new ForecastRun(settings, scenario, basis, histories).Run(control).Outcome;
        }

        return control => assessment.Extend(control, basis => Project(basis, control));
    }

    /// <summary>Binds the central run alone, for another analysis to build on. Null if there are errors.</summary>
    /// <param name="context">That analysis.</param>
    /// <param name="assessment">Its historical run.</param>
    /// <param name="analysis">What it makes of a central run that gave a solution.</param>
    public static ModelRun? BindCentral(
        AnalysisContext context,
        IAssessment assessment,
        Func<CentralForecast, Outcome> analysis
    )
    {
        Scenario? scenario = Scenario.Bind(context, assessment);
        if (scenario is null)
        {
            return null;
        }

        var settings = new Settings(Replicates: 1, Seed: 1, IsDeterministic: true, WithUnfished: false);
        HistorySource source = HistorySource.Bind(context, assessment, settings.IsDeterministic);
        var unusedKeys = new UnusedScenarioKeys(context, scenario.Years);
        unusedKeys.NoteOfForecast();
        unusedKeys.NoteRandomKeys("by an analysis of the forecast's central run");

        Outcome Project(AssessmentResult basis, RunControl control)
        {
            Histories histories = source.Start(basis, settings.Replicates, settings.Seed, control);
            CentralForecast central = new ForecastRun(settings, scenario, basis, histories).Run(control);
            return central.Outcome.Convergence.Converged ? analysis(central) : central.Outcome;
        }

        return control => assessment.Extend(control, basis => Project(basis, control));
    }

    /// <summary>The central run, whose outcome has the spread of the replicates too.</summary>
    private CentralForecast Run(RunControl control)
    {
        CentralRun central = forecaster.Dynamics.RunCentral(forecaster.Projection, control.Cancellation);
        CentralForecast forecast = CentralOutcome.WithStocks(forecaster, central, IsRandom);
        double[] centralValues = CentralValues(central.Trajectory, control.Cancellation);

        // Without anything random, the central run stands as the only replicate.
        int width = layout.Width + (historySpread?.Width ?? 0);
        VariantPlan plan = IsRandom
            ? VariantPlan.Replicates(settings.Replicates, width, k => Replicate(k, control.Cancellation))
            : VariantPlan.Replicates(1, width, _ => new VariantOutcome(centralValues, central.Trajectory.Convergence));
        using VariantResults results = plan.Run(control);

        Outcome outcome = WithSpread(forecast.Outcome, results, centralValues);
        outcome = WithHistorySpread(outcome, results);
        outcome = outcome with { Checks = [.. outcome.Checks, .. RecruitJumpCheck.Of(forecaster, central.Trajectory)] };
        outcome = histories.Describe(outcome, forecaster, IsRandom);
        if (IsRandom)
        {
            outcome = outcome.With(results, "are left out of the percentiles and probabilities");
        }

        return forecast with
        {
            Outcome = outcome,
        };
    }

    private Outcome WithSpread(Outcome outcome, VariantResults results, double[] centralValues)
    {
        var spread = new ForecastSpread(scenario, forecaster.Basis, layout)
        {
            PairedProbabilities = historySpread?.PairedProbabilities(results) ?? [],
        };
        spread.Read(results, centralValues);
        IEnumerable<CoupledCollapse> collapses = CoupledCollapse.Of(
            forecaster.Projection,
            spread.ShortfallCounts,
            results.Solved.Length,
            spread.LowBiomass
        );
        return outcome with
        {
            Tables = [.. spread.Tables(), .. outcome.Tables],
            Warnings = [.. outcome.Warnings, .. ShortfallWarnings(spread, results.Solved.Length)],
            Checks = [.. outcome.Checks, .. CoupledCollapse.Checks(collapses)],
        };
    }

    private Outcome WithHistorySpread(Outcome outcome, VariantResults results)
    {
        if (historySpread is null)
        {
            return outcome;
        }

        return outcome with
        {
            Tables = [.. outcome.Tables, historySpread.Intervals(results)],
            Checks = [.. outcome.Checks, .. historySpread.Checks(results, histories.Kind)],
        };
    }

    /// <summary>The scenario, and then the same without fishing if that is wanted.</summary>
    private Projection[] ProjectionsOf(Projection fished) =>
        settings.WithUnfished ? [fished, fished.Unfished()] : [fished];

    /// <summary>The values of the central run, and of any unfished run with median recruitment.</summary>
    private double[] CentralValues(Trajectory central, CancellationToken cancellation)
    {
        IEnumerable<Trajectory> unfished = ProjectionsOf(forecaster.Projection)
            .Skip(1)
            .Select(projection => forecaster.Run(projection, random: null, cancellation));
        return layout.ValuesOf([central, .. unfished]);
    }

    /// <summary>The fished and the unfished run have one history, and meet the same good and bad years.</summary>
    private VariantOutcome Replicate(int k, CancellationToken cancellation)
    {
        ReplicateHistory history = histories.Of(k);
        if (!history.Convergence.Converged)
        {
            return new VariantOutcome(Values: [], history.Convergence);
        }

        Forecaster replicate = histories.IsExact ? forecaster : scenario.Build(history);
        Trajectory[] runs = Array.ConvertAll(ProjectionsOf(replicate.Projection), projection =>
            replicate.Run(projection, history.Future(), cancellation)
        );

        double[] values = layout.ValuesOf(runs);
        if (historySpread is not null)
        {
            values = [.. values, .. historySpread.ValuesOf(history, runs[0])];
        }

        Trajectory? failed = Array.Find(runs, run => !run.Convergence.Converged);
        return new VariantOutcome(values, (failed ?? runs[0]).Convergence);
    }

    private IEnumerable<Finding> ShortfallWarnings(ForecastSpread spread, int solved)
    {
        string HowOften(int count) => IsRandom ? $"in {count} of {Prose.Count(solved, "replicate")}" : "in some years";
        return Shortfalls.Warnings(forecaster.Projection, spread.ShortfallCounts, HowOften);
    }

    private sealed record Settings(int Replicates, int Seed, bool IsDeterministic, bool WithUnfished);
}

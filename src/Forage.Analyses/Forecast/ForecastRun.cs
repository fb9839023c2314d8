using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>Projects a scenario once with median recruitment, and in replicates with random recruitment.</summary>
internal sealed class ForecastRun
{
    private readonly Settings settings;
    private readonly Scenario scenario;
    private readonly Forecaster forecaster;
    private readonly ReplicateLayout layout;

    /// <summary>The scenario, and then the same without fishing if that is wanted.</summary>
    private readonly Projection[] projections;

    private ForecastRun(Settings settings, Scenario scenario, AssessmentResult basis)
    {
        this.settings = settings;
        this.scenario = scenario;
        forecaster = scenario.Build(basis);
        Projection fished = forecaster.Projection;
        projections = settings.WithUnfished ? [fished, fished.Unfished()] : [fished];
        layout = new ReplicateLayout(fished, settings.WithUnfished);
    }

    private bool IsRandom => forecaster.IsRandom && !settings.IsDeterministic;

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

        return control => assessment.Extend(control, basis => new ForecastRun(settings, scenario, basis).Run(control));
    }

    private Outcome Run(RunControl control)
    {
        CentralRun central = forecaster.Dynamics.RunCentral(forecaster.Projection, control.Cancellation);
        Outcome outcome = CentralOutcome.Of(forecaster, central);
        double[] centralValues = CentralValues(central.Trajectory, control.Cancellation);

        // Without anything random, the central run stands as the only replicate.
        VariantPlan plan = IsRandom
            ? VariantPlan.Replicates(settings.Replicates, layout.Width, k => Replicate(k, control.Cancellation))
            : VariantPlan.Replicates(1, layout.Width, _ => new VariantOutcome(
                centralValues,
                central.Trajectory.Convergence
            ));
        using VariantResults results = plan.Run(control);

        var spread = new ForecastSpread(scenario, forecaster.Basis, layout);
        spread.Read(results, centralValues);
        outcome = outcome with
        {
            Tables = [.. spread.Tables(), .. outcome.Tables],
            Warnings = [.. outcome.Warnings, .. ShortfallWarnings(spread, results.Solved.Length)],
        };
        return IsRandom ? outcome.With(results, "are left out of the percentiles and probabilities") : outcome;
    }

    /// <summary>The values of the central run, and of any unfished run with median recruitment.</summary>
    private double[] CentralValues(Trajectory central, CancellationToken cancellation)
    {
        IEnumerable<Trajectory> unfished = projections
            .Skip(1)
            .Select(projection => forecaster.Run(projection, random: null, cancellation));
        return layout.ValuesOf([central, .. unfished]);
    }

    /// <summary>
    /// Each projection starts the replicate's stream afresh, so both meet the same good and bad years.
    /// </summary>
    private VariantOutcome Replicate(int k, CancellationToken cancellation)
    {
        var runs = new Trajectory[projections.Length];
        for (int i = 0; i < runs.Length; i++)
        {
            runs[i] = forecaster.Run(projections[i], new RandomStream(settings.Seed, k), cancellation);
        }

        Trajectory? failed = Array.Find(runs, run => !run.Convergence.Converged);
        return new VariantOutcome(layout.ValuesOf(runs), (failed ?? runs[0]).Convergence);
    }

    private IEnumerable<Finding> ShortfallWarnings(ForecastSpread spread, int solved)
    {
        string HowOften(int count) => IsRandom ? $"in {count} of {Prose.Count(solved, "replicate")}" : "in some years";
        return Shortfalls.Warnings(forecaster.Projection.Stocks, spread.ShortfallCounts, HowOften);
    }

    private sealed record Settings(int Replicates, int Seed, bool IsDeterministic, bool WithUnfished);
}

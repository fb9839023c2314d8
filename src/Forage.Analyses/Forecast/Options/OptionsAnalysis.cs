using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Forecast;

/// <summary>The catalogue's entry for <c>model = "options"</c>. <see cref="OptionsRun"/> does the work.</summary>
internal sealed class OptionsAnalysis : DerivedModel
{
    private readonly NamedKey scenarios;

    /// <param name="assessments">The models whose own keys of a projection a scenario may hold.</param>
    public OptionsAnalysis(params IEnumerable<AgeStructuredModel> assessments)
    {
        scenarios = OptionsKeys.Scenarios(assessments);
        Keys = new ModelKeys
        {
            Analysis =
            [
                OptionsKeys.AdviceYear,
                OptionsKeys.CatchOptions,
                scenarios,
                .. ForecastKeys.OfScenario,
                AnalysisKeys.Replicates,
                AnalysisKeys.Seed,
                .. ForecastKeys.OfReplicates.Except([ForecastKeys.Unfished]),
            ],
        };
    }

    public override string Name => "options";

    public override string Title => "Catch options";

    public override ModelKeys Keys { get; }

    public override bool IsProjection => true;

    public override IReadOnlyList<Key> KeysOn(AgeStructuredModel basis) => HistorySource.KeysOn(basis);

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => OptionsRun.Bind(context, scenarios);
}

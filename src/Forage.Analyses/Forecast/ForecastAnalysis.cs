using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.Forecast;

/// <summary>
/// <c>model = "forecast"</c>: a scenario projected with median recruitment, and in random replicates.
/// </summary>
internal sealed class ForecastAnalysis : DerivedModel
{
    public override string Name => "forecast";

    public override ModelKeys Keys { get; } =
        new()
        {
            Analysis =
            [
                .. ForecastKeys.OfScenario,
                AnalysisKeys.Replicates,
                AnalysisKeys.Seed,
                .. ForecastKeys.OfReplicates,
            ],
            Stock = [RecruitmentKeys.Recruitment, BenchmarkKeys.Benchmarks],
        };

    public override bool IsProjection => true;

    public override void WarnOfLostSettings(TableNode inherited, Section analysis) =>
        ScenarioInheritance.WarnOfLosses(inherited, analysis);

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => ForecastRun.Bind(context);
}

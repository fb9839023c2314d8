using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.Forecast;

/// <summary>The catalogue's entry for <c>model = "forecast"</c>. <see cref="ForecastRun"/> does the work.</summary>
internal sealed class ForecastAnalysis : DerivedModel
{
    public const string ModelName = "forecast";

    public override string Name => ModelName;

    public override string Title => "Forecast";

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

    public override IReadOnlyList<Key> KeysOn(AgeStructuredModel basis) => HistorySource.KeysOn(basis);

    public override void WarnOfLostSettings(TableNode inherited, Section analysis) =>
        ScenarioInheritance.WarnOfLosses(inherited, analysis);

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => ForecastRun.Bind(context);

    public override ModelRun? BindToBiomass(BiomassModel basis, AnalysisContext context) =>
        BiomassForecastRun.Bind(basis, context);
}

using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>model = "bootstrap"</c>: the historical run refitted to data that are drawn afresh.</summary>
internal sealed class BootstrapAnalysis : DerivedModel
{
    public override string Name => "bootstrap";

    public override ModelKeys Keys { get; } = new() { Analysis = [AnalysisKeys.Replicates, AnalysisKeys.Seed] };

    public override IReadOnlyList<Key> KeysOn(AgeStructuredModel basis) => basis.Keys.Resampling;

    public override ModelRun? BindToBiomass(BiomassModel basis, AnalysisContext context) =>
        basis.BindBootstrap(context);

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => BootstrapRun.Bind(context);
}

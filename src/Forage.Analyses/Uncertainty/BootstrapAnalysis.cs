using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// The catalogue's entry for <c>model = "bootstrap"</c>. <see cref="BootstrapRun"/> does the work for a model with
/// ages, and a biomass model does its own.
/// </summary>
internal sealed class BootstrapAnalysis : DerivedModel
{
    public override string Name => "bootstrap";

    public override string Title => "Bootstrap";

    public override bool FeedsProjections => true;

    public override ModelKeys Keys { get; } = new() { Analysis = [AnalysisKeys.Replicates, AnalysisKeys.Seed] };

    public override IReadOnlyList<Key> KeysOn(AgeStructuredModel basis) => basis.Keys.Resampling;

    public override ModelRun? BindToBiomass(BiomassModel basis, AnalysisContext context) =>
        basis.BindBootstrap(context);

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => BootstrapRun.Bind(context);
}

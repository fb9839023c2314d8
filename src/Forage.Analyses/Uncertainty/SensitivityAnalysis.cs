using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// The catalogue's entry for <c>model = "sensitivity"</c>. <see cref="SensitivityRun"/> does the work.
/// </summary>
internal sealed class SensitivityAnalysis : DerivedModel
{
    public override string Name => "sensitivity";

    public override ModelKeys Keys { get; } = new() { Analysis = UncertaintyKeys.OfSensitivity };

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => SensitivityRun.Bind(context);
}

using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>model = "sensitivity"</c>: the run repeated with one input changed at a time.</summary>
internal sealed class SensitivityAnalysis : DerivedModel
{
    public override string Name => "sensitivity";

    public override ModelKeys Keys { get; } =
        new()
        {
            Analysis =
            [
                UncertaintyKeys.Vary,
                UncertaintyKeys.Drop,
                UncertaintyKeys.EqualRanks,
                UncertaintyKeys.FullOverlap,
            ],
        };

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => SensitivityRun.Bind(context);
}

using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// The catalogue's entry for <c>model = "retrospective"</c>. <see cref="RetrospectiveRun"/> does the work.
/// </summary>
internal sealed class RetrospectiveAnalysis : DerivedModel
{
    public override string Name => "retrospective";

    public override ModelKeys Keys { get; } = new() { Analysis = [UncertaintyKeys.Peels] };

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => RetrospectiveRun.Bind(context);
}

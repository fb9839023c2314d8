using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>model = "retrospective"</c>: the run repeated without its last years, and Mohn's (1999) rho.</summary>
internal sealed class RetrospectiveAnalysis : DerivedModel
{
    public override string Name => "retrospective";

    public override ModelKeys Keys { get; } = new() { Analysis = [UncertaintyKeys.Peels] };

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => RetrospectiveRun.Bind(context);
}

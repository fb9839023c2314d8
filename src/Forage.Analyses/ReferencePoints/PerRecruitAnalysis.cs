using Forage.Analyses.Core;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// <c>model = "per-recruit"</c>: yield and SSB per recruit with each year's selectivity, weights, M1 and M2.
/// </summary>
internal sealed class PerRecruitAnalysis : DerivedModel
{
    public override string Name => "per-recruit";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [PerRecruitKeys.Percentages, PerRecruitKeys.CurveMaxF, PerRecruitKeys.Flat] };

    public override ModelRun? Bind(AnalysisContext context) => PerRecruitRun.Bind(context);
}

using Forage.Analyses.Core;
using Forage.Analyses.Forecast;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// The catalogue's entry for <c>model = "per-recruit"</c>. <see cref="PerRecruitRun"/> does the work.
/// </summary>
internal sealed class PerRecruitAnalysis : DerivedModel
{
    public override string Name => "per-recruit";

    public override string Title => "Yield and SSB per recruit";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [PerRecruitKeys.Percentages, PerRecruitKeys.CurveMaxF, PerRecruitKeys.FlatSelectivity] };

    public override string AdviceOnProjection => "for the sums of projected years, extend a forecast";

    public override bool BuildsOn(DerivedModel projection) => projection is ForecastAnalysis;

    public override ModelRun? Bind(AnalysisContext context) => PerRecruitRun.Bind(context);
}

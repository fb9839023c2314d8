using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Production;

/// <summary>
/// The catalogue's entry for <c>model = "external-production"</c>, a production model that is given its total
/// mortality. <see cref="ExternalProductionRun"/> does the work.
/// </summary>
internal sealed class ExternalProductionAnalysis : SurplusProductionAnalysis
{
    public override string Name => "external-production";

    public override string Title => "External production";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [.. ExternalKeys.All, AnalysisKeys.Seed], Project = [BiomassStockKeys.Stocks] };

    protected override string FurtherAnalyses =>
        "it has a bootstrap, a profile, a retrospective and sensitivity runs, "
        + "and makes its own projections by the keys f_cuts, m_declines and last_year";

    protected override ProductionRun? BindFit(BiomassStock stock, Section analysis) =>
        ExternalProductionRun.Bind(stock, analysis);
}

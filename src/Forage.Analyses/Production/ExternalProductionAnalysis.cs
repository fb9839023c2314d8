using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Production;

/// <summary><c>model = "external-production"</c>: a production model that is given its total mortality.</summary>
internal sealed class ExternalProductionAnalysis : SurplusProductionAnalysis
{
    public override string Name => "external-production";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [.. ProductionKeys.OfExternal, AnalysisKeys.Seed], Project = [ProductionKeys.Stocks] };

    protected override ProductionRun? BindFit(BiomassStock stock, ProductionBinder binder, Section analysis) =>
        ExternalRun.Bind(stock, binder, analysis);
}

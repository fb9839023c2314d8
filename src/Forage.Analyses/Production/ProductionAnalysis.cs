using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// The catalogue's entry for <c>model = "production"</c>, a surplus production model with or without predators.
/// <see cref="SurplusProductionRun"/> does the work.
/// </summary>
internal sealed partial class ProductionAnalysis : SurplusProductionAnalysis, IProjectableBiomassModel
{
    public override string Name => "production";

    public override string Title => "Surplus production";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [.. ProductionKeys.OfProduction, AnalysisKeys.Seed], Project = [BiomassStockKeys.Stocks] };

    protected override string FurtherAnalyses =>
        "that needs ages. This model has a forecast, a bootstrap, a profile, a retrospective and sensitivity runs. "
        + "To compare catch options, give each a forecast with the same seed";

    public IProjectableBiomass? BindProjectable(AnalysisContext context)
    {
        BiomassStock? stock = BiomassStock.Of(context);
        SurplusProductionRun? run = stock is null ? null : SurplusProductionRun.Bind(stock, context.Analysis);
        return stock is null || run is null ? null : new ProjectableProduction(stock, run);
    }

    protected override ProductionRun? BindFit(BiomassStock stock, Section analysis) =>
        SurplusProductionRun.Bind(stock, analysis);

    protected override Series[]? ReadCandidates(BiomassStock stock, Section analysis)
    {
        if (analysis.Flag(ProductionKeys.Candidates) != true)
        {
            return null;
        }

        return new ProductionBinder(stock, analysis).ReadPredators(chosen: null);
    }
}

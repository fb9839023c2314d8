using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>model = "production"</c>: a surplus production model, with or without predators.</summary>
internal sealed class ProductionAnalysis : SurplusProductionAnalysis
{
    public override string Name => "production";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [.. ProductionKeys.OfProduction, AnalysisKeys.Seed], Project = [ProductionKeys.Stocks] };

    protected override ProductionRun? BindFit(BiomassStock stock, ProductionBinder binder, Section analysis)
    {
        ProductionInput? input = binder.Production();
        return input is null ? null : new ProductionRun(input, fit => BiomassTables.OfProduction(stock, fit));
    }

    protected override Series[]? ReadCandidates(ProductionBinder binder, Section analysis) =>
        analysis.Flag(ProductionKeys.Candidates) == true ? binder.Predators(null) : null;
}

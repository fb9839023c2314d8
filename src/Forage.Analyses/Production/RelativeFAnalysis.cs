using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Production;

/// <summary><c>model = "relative-f"</c>: harvest over an index of biomass.</summary>
internal sealed class RelativeFAnalysis : BiomassModel
{
    public override string Name => "relative-f";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [ProductionKeys.Stock, ProductionKeys.Significance], Project = [ProductionKeys.Stocks] };

    public override NamedKey StocksKey => ProductionKeys.Stocks;

    public override ModelRun? Bind(AnalysisContext context) => RelativeFRun.Bind(context);
}

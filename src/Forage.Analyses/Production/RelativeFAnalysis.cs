using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Production;

/// <summary>The catalogue's entry for <c>model = "relative-f"</c>. <see cref="RelativeFRun"/> does the work.</summary>
internal sealed class RelativeFAnalysis : BiomassModel
{
    public override string Name => "relative-f";

    public override string Title => "Relative F";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [ProductionKeys.Stock, ProductionKeys.Significance], Project = [BiomassStockKeys.Stocks] };

    public override NamedKey StocksKey => BiomassStockKeys.Stocks;

    protected override string FurtherAnalyses =>
        "it fits nothing, and so has only sensitivity runs. A production model has the other analyses";

    public override ModelRun? Bind(AnalysisContext context) => RelativeFRun.Bind(context);
}

using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>What the two production models share: a fit by least squares, and its jackknife or bootstrap.</summary>
internal abstract class SurplusProductionAnalysis : BiomassModel
{
    public sealed override NamedKey StocksKey => ProductionKeys.Stocks;

    public sealed override bool HasVariants(Section analysis) =>
        analysis.WasOn(ProductionKeys.Jackknife) || analysis.WasOn(ProductionKeys.Candidates);

    public sealed override TableNode WithoutRefits(TableNode analysis) =>
        analysis.With(ProductionKeys.Jackknife, Key.Of(false)).With(ProductionKeys.Candidates, Key.Of(false));

    public sealed override ModelRun? Bind(AnalysisContext context)
    {
        if (BiomassStock.Of(context) is not { } stock)
        {
            return null;
        }

        var binder = new ProductionBinder(stock, context.Analysis);
        bool jackknife = context.Analysis.Flag(ProductionKeys.Jackknife) == true;
        Series[]? candidates = ReadCandidates(binder, context.Analysis);
        if (BindFit(stock, binder, context.Analysis) is not { } run)
        {
            return null;
        }

        return control =>
            run.Run(control, (fit, outcome) => ProductionRefits.Others(fit, jackknife, candidates, outcome, control));
    }

    public sealed override ModelRun? BindBootstrap(AnalysisContext context)
    {
        if (BiomassStock.Of(context) is not { } stock)
        {
            return null;
        }

        var binder = new ProductionBinder(stock, context.Analysis);
        int? replicates = context.Analysis.Integer(AnalysisKeys.Replicates);
        ProductionRun? run = BindFit(stock, binder, context.Analysis);
        if (run is null || replicates is not { } count)
        {
            return null;
        }

        return control => run.Run(control, (fit, outcome) => ProductionRefits.Bootstrap(fit, count, outcome, control));
    }

    /// <summary>Null if there are errors.</summary>
    protected abstract ProductionRun? BindFit(BiomassStock stock, ProductionBinder binder, Section analysis);

    /// <summary>The predators that are to be tried one at a time; null if none are.</summary>
    protected virtual Series[]? ReadCandidates(ProductionBinder binder, Section analysis) => null;
}

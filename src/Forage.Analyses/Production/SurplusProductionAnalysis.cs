using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// What the catalogue's entries for the two production models share: each binds a <see cref="ProductionRun"/>, and
/// follows its fit with a bootstrap or with the refits that the analysis asks for.
/// </summary>
internal abstract class SurplusProductionAnalysis : BiomassModel, IRefittableBiomassModel
{
    public sealed override NamedKey StocksKey => BiomassStockKeys.Stocks;

    public sealed override bool HasVariants(Section analysis) =>
        analysis.WasOn(ProductionKeys.Jackknife) || analysis.WasOn(ProductionKeys.Candidates);

    public sealed override TableNode WithoutRefits(TableNode analysis) =>
        analysis.With(ProductionKeys.Jackknife, Key.Of(false)).With(ProductionKeys.Candidates, Key.Of(false));

    public sealed override ModelRun? Bind(AnalysisContext context)
    {
        BiomassStock? stock = BiomassStock.Of(context);
        if (stock is null)
        {
            return null;
        }

        bool jackknife = context.Analysis.Flag(ProductionKeys.Jackknife) == true;
        Series[]? candidates = ReadCandidates(stock, context.Analysis);
        ProductionRun? run = BindFit(stock, context.Analysis);
        if (run is null)
        {
            return null;
        }

        Outcome Refit(ProductionFit fit, Outcome outcome, RunControl control) =>
            new ProductionRefits(fit, jackknife, candidates).AddTo(outcome, control);
        return control => run.Run(Refit, control);
    }

    public sealed override ModelRun? BindBootstrap(AnalysisContext context)
    {
        BiomassStock? stock = BiomassStock.Of(context);
        if (stock is null)
        {
            return null;
        }

        int? replicates = context.Analysis.Integer(AnalysisKeys.Replicates);
        ProductionRun? run = BindFit(stock, context.Analysis);
        if (run is null || replicates is null)
        {
            return null;
        }

        Outcome Bootstrap(ProductionFit fit, Outcome outcome, RunControl control) =>
            new ProductionBootstrap(fit, replicates.Value).AddTo(outcome, control);
        return control => run.Run(Bootstrap, control);
    }

    public IRefittable? BindRefittable(AnalysisContext context)
    {
        BiomassStock? stock = BiomassStock.Of(context);
        ProductionRun? run = stock is null ? null : BindFit(stock, context.Analysis);
        return run is null ? null : new RefittableProduction(run, run.Input);
    }

    /// <summary>Null if there are errors.</summary>
    protected abstract ProductionRun? BindFit(BiomassStock stock, Section analysis);

    /// <summary>The predators that are to be tried one at a time; null if none are.</summary>
    protected virtual Series[]? ReadCandidates(BiomassStock stock, Section analysis) => null;
}

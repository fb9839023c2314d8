using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

// What an MSVPA needs to refit the model inside its loop.
internal sealed partial class ProductionAnalysis : ICoupledBiomassModel
{
    public BoundCoupledModel? BindCoupled(AnalysisContext context, string name)
    {
        if (context.Analysis.Choice(ProductionKeys.Error) == ProductionKeys.ProcessError)
        {
            const string Message =
                "must be \"observation\" for a stock that is coupled to an MSVPA: a fit one step ahead is given "
                + "its biomass, so what predators eat could not change it";
            context.Analysis.Error(ProblemCode.Unsupported, ProductionKeys.Error, Message);
            return null;
        }

        BiomassStock? stock = BiomassStock.Of(context);
        ProductionRun? run = stock is null ? null : BindFit(stock, context.Analysis);
        if (run is null)
        {
            return null;
        }

        ProductionInput input = run.Input with { Name = name };
        Series[] ownPredators = input.PooledPredators.Length > 0 ? input.PooledPredators : input.Predators;
        return new BoundCoupledModel(
            new CoupledProduction(run, input),
            stock!.Name,
            OwnPredators: Array.ConvertAll(ownPredators, predator => predator.Name),
            HasExtraLoss: input.Loss != ExtraLoss.None
        );
    }
}

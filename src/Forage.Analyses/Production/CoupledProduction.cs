using Forage.Models;
using Forage.Models.Msvpa;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>A production model by observation error, as the loop of an MSVPA refits it.</summary>
/// <param name="Run">The analysis that it comes from.</param>
/// <param name="Input">That analysis's input, or the changed input of a peel or a replicate.</param>
internal sealed record CoupledProduction(ProductionRun Run, ProductionInput Input) : ICoupledModel
{
    public InclusiveRange Years => Input.Years;

    public ICoupledFit? Start { get; init; }

    public ICoupledModel Until(int lastYear)
    {
        if (lastYear >= Years.Last)
        {
            return this;
        }

        return new CoupledProduction(Run, ProductionPeel.Of(Input, yearsLeftOut: Years.Last - lastYear));
    }

    public ICoupledFit Fit(double[] eaten, ICoupledFit? start, bool searchesWidely, CancellationToken cancellation)
    {
        ProductionInput input = Input with { KnownLoss = eaten, Searches = searchesWidely ? Input.Searches : 0 };
        Descent? valley = (start as CoupledProductionFit)?.Fit.Best;
        return new CoupledProductionFit(Run, ProductionModel.Fit(input, valley, cancellation), cancellation);
    }
}

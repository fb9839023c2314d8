using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.StateSpace;

/// <summary>Projects a state-space fit year by year, with the biology of the status quo.</summary>
/// <param name="withProcessError">Whether replicates draw the error in survival.</param>
/// <param name="biomassPredators">The future of each predator that is no stock.</param>
internal sealed class StateSpaceProjectionRules(bool withProcessError, BiomassPredator[] biomassPredators)
    : ProjectionRules
{
    public override ProjectionDynamics Start(AssessmentResult basis, ProjectedStock[] stocks, Outlook biology)
    {
        StateSpaceResult fit = StateSpaceHistory.FitOf(basis);
        Stock[] future = Array.ConvertAll(stocks, stock => stock.Future);
        var dynamics = new StateSpaceDynamics(fit, future, biology, withProcessError, GivenBiomass);
        return new YearByYear(dynamics, withProcessError);
    }

    /// <summary>The thousand tonnes of one size class of a biomass predator.</summary>
    private double GivenBiomass(int year, Predator predator, int sizeClass)
    {
        BiomassPredator given = biomassPredators.First(candidate => candidate.Name == predator.Name);
        return ModelUnits.ToModel(given.Biomass(year) * given.Share(year, sizeClass));
    }

    private sealed class YearByYear(StateSpaceDynamics dynamics, bool withProcessError) : ProjectionDynamics
    {
        public override bool IsRandom => withProcessError;

        public override bool? DrawsProcessError => withProcessError;

        public override IDynamics ForReplicate(RandomStream? random) => dynamics.ForReplicate(random);
    }
}

using Forage.Models.Msvpa;

namespace Forage.Analyses.Core;

/// <summary>A <see cref="BiomassModel"/> that can be refitted inside the loop of an MSVPA.</summary>
internal interface ICoupledBiomassModel
{
    /// <summary>Reads and checks the model, without fitting it. Null if there are errors.</summary>
    /// <param name="context">The analysis of the biomass model.</param>
    /// <param name="name">What the food web, and so the results, call its stock.</param>
    BoundCoupledModel? BindCoupled(AnalysisContext context, string name);
}

/// <summary>A biomass model that is ready for the loop. Its fits are <see cref="IReportedCoupledFit"/>s.</summary>
/// <param name="Model">The model and its data.</param>
/// <param name="BiomassStock">The name of the biomass stock that it assesses.</param>
/// <param name="OwnPredators">The predators whose take the model itself estimates.</param>
/// <param name="HasExtraLoss">Whether it also estimates an unreported loss.</param>
internal sealed record BoundCoupledModel(
    ICoupledModel Model,
    string BiomassStock,
    string[] OwnPredators,
    bool HasExtraLoss
);

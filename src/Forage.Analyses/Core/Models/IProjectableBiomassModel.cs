namespace Forage.Analyses.Core;

/// <summary>
/// A <see cref="BiomassModel"/> on which a forecast can build. The keys that only such a forecast takes are the
/// model's <see cref="ModelKeys.Projection"/>.
/// </summary>
internal interface IProjectableBiomassModel
{
    /// <summary>Reads and checks the fit and the scenario. Null if there are errors.</summary>
    ModelRun? BindForecast(AnalysisContext context);
}

namespace Forage.Analyses.Core;

/// <summary>A <see cref="BiomassModel"/> that is fitted to data, so that it can be peeled and profiled.</summary>
internal interface IRefittableBiomassModel
{
    /// <summary>
    /// Reads and checks the fit, without any refits that its analysis asks for. Null if there are errors.
    /// </summary>
    IRefittable? BindRefittable(AnalysisContext context);
}

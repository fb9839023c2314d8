namespace Forage.Analyses.Core;

/// <summary>A <see cref="BiomassModel"/> on which a forecast can build.</summary>
internal interface IProjectableBiomassModel
{
    /// <summary>
    /// Reads and checks the fit, without any refits that its analysis asks for. Null if there are errors.
    /// </summary>
    IProjectableBiomass? BindProjectable(AnalysisContext context);
}

namespace Forage.Analyses.Core;

/// <summary>A model that is fitted to the project's data, and builds on no other.</summary>
internal abstract class HistoricalModel : Model
{
    /// <summary>Binds an analysis of another model that extends one of this. Null if there are errors.</summary>
    public abstract ModelRun? BindExtension(DerivedModel extension, AnalysisContext context);
}

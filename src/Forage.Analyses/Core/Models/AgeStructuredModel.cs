namespace Forage.Analyses.Core;

/// <summary>
/// A model of numbers at age. Once it gives an <see cref="IAssessment"/>, every <see cref="DerivedModel"/> works on it.
/// </summary>
internal abstract class AgeStructuredModel : HistoricalModel
{
    /// <summary>The inputs about feeding that move its results; none if it has no predation.</summary>
    public abstract FeedingInputs FeedingInputs { get; }

    public bool EstimatesPredation => FeedingInputs != FeedingInputs.None;

    /// <summary>
    /// Whether it fits the logarithm of every catch and index, so that any cell that is not above 0 is missing.
    /// </summary>
    public virtual bool FitsOnlyPositiveCells => false;

    /// <summary>What its runs are checked for, beyond what every assessment is.</summary>
    public virtual ModelReview Review { get; } = new();

    /// <summary>Reads and checks the historical run. Null if there are errors.</summary>
    public abstract IAssessment? BindAssessment(AnalysisContext context);

    /// <summary>
    /// Whether it may stand behind an analysis, such as a forecast, that extends no historical model.
    /// </summary>
    public virtual bool SuitsByDefault(AnalysisContext context) => false;

    public sealed override ModelRun? BindExtension(DerivedModel extension, AnalysisContext context) =>
        extension.Bind(context);
}

/// <summary>The inputs about feeding that a model may use.</summary>
[Flags]
internal enum FeedingInputs
{
    None = 0,
    GutFullness = 1,
    PredatorBiomass = 2,
    OtherPreyBiomass = 4,
}

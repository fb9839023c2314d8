using Forage.Data.Toml;
using Forage.Models.Stocks;

namespace Forage.Analyses.Core;

/// <summary>
/// What the checks need to know of one age-structured model, and the checks and remedies that are its own. As it
/// stands it suits a model that fits every index and has no predation. It is handed only its own model's runs.
/// </summary>
internal class ModelReview
{
    /// <summary>The indices that the model fits for the stock at a position.</summary>
    public virtual IEnumerable<AbundanceIndex> IndicesInUse(IAssessment assessment, int stock) =>
        assessment.Stocks[stock].Stock.Indices;

    /// <summary>Whether the model will add an M2 to the M1 of the stock at a position.</summary>
    public virtual bool AddsM2(IAssessment assessment, int stock) => false;

    /// <summary>Whether a stock's or biomass predator's keys make it a predator in this model.</summary>
    public virtual bool IsPredator(TableNode member) => false;

    /// <summary>Whether an analysis of this model, with these keys, lets its predators eat.</summary>
    public virtual bool LetsPredatorsEat(TableNode analysis) => true;

    /// <summary>The model's own checks that need no run.</summary>
    public virtual IEnumerable<Check> CheckInput(AnalysisContext context, IAssessment assessment) => [];

    /// <summary>The model's own checks of a run that converged.</summary>
    public virtual IEnumerable<Check> CheckResult(AssessmentResult result) => [];

    /// <summary>What is cheap to try after a run that gave no usable solution, from the mildest change on.</summary>
    public virtual IEnumerable<Remedy> Remedies(AnalysisContext context, FailedRun run) => [];
}

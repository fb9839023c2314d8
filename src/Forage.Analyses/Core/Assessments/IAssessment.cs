using Forage.Data.Keys;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Core;

/// <summary>
/// The historical run of an age-structured model, read, checked and ready to go. This is all that forecasts, peels,
/// sensitivity runs, bootstraps and the what-if page know of a model.
/// </summary>
internal interface IAssessment
{
    /// <summary>The stocks as the project gives them. Every result has them in this order.</summary>
    IReadOnlyList<BoundStock> Stocks { get; }

    /// <summary>
    /// The names of the stocks without ages that are refitted beside them, in the order of their fits.
    /// </summary>
    IReadOnlyList<string> CoupledStocks => [];

    /// <summary>What the user should know before trusting a retrospective analysis of it.</summary>
    IEnumerable<Finding> RetrospectiveWarnings { get; }

    /// <summary>The keys in use for which no projection is defined; empty if it can be projected.</summary>
    IEnumerable<string> KeysWithoutProjection { get; }

    AssessmentResult Run(RunControl control);

    /// <summary>The run as it would have been some years earlier.</summary>
    IAssessment WithoutLastYears(int years);

    /// <summary>Reads what a scenario says of this model's own future.</summary>
    /// <param name="scenario">The analysis's scenario.</param>
    /// <param name="conditions">How inputs that the scenario leaves alone carry on from the history.</param>
    ProjectionRules BindProjection(ScenarioReader scenario, Outlook conditions);

    /// <summary>Checks that it can be bootstrapped, and gives the way to do so once it has been run.</summary>
    /// <param name="analysis">The bootstrap's keys, to which any problems are reported.</param>
    /// <param name="feeding">The coefficients of variation of the feeding inputs.</param>
    Func<AssessmentResult, IResampler> BindResampling(Section analysis, FeedingUncertainty feeding);
}

internal static class AssessmentExtensions
{
    /// <summary>
    /// Runs an assessment and builds an analysis on its result, unless that is no solution. The assessment's own
    /// variants, such as jittered starts, are never dealt into shards.
    /// </summary>
    public static Outcome Extend(
        this IAssessment assessment,
        RunControl control,
        Func<AssessmentResult, Outcome> analysis
    )
    {
        AssessmentResult basis = assessment.Run(control with { Variants = null });
        if (!basis.Convergence.Converged)
        {
            return basis.ToOutcome();
        }

        return analysis(basis) with
        {
            Assessment = basis,
        };
    }
}

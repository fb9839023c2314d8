using Forage.Models.Forecasting;

namespace Forage.Analyses.Core;

/// <summary>
/// An <see cref="IAssessment"/> whose numbers and F are random processes. Its forecasts draw from its covariance unless
/// they say otherwise. A stock is named by its position.
/// </summary>
internal interface IRandomProcesses : ICovariance
{
    /// <summary>The years after this one have estimated numbers, but their F is only carried on.</summary>
    int LastCatchYear(int stock);

    /// <summary>Whether the fit's recruits are a random walk, and so return to no mean or curve.</summary>
    bool RecruitsWalk(int stock);

    /// <summary>The fit's own recruitment, with its variance.</summary>
    /// <param name="basis">A run of this assessment, or a history that was drawn from one.</param>
    /// <param name="stock">The stock.</param>
    /// <param name="pairs">The recruits of every year of that history, with their spawners.</param>
    /// <param name="lastKnownYear">The last year whose recruits the projection takes from the history.</param>
    Recruitment RecruitmentOf(AssessmentResult basis, int stock, StockRecruitPair[] pairs, int lastKnownYear);
}

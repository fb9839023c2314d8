using Forage.Analyses.Core;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>Where a stock's future recruits come from, once its history is known.</summary>
internal interface IRecruitmentSource
{
    /// <param name="basis">The history.</param>
    /// <param name="stock">The stock's position in it.</param>
    /// <param name="lastKnownYear">The last year whose recruits the projection takes from the history.</param>
    /// <param name="random">Draws a fitted curve from its own uncertainty; null for the best fit.</param>
    FittedRecruitment Fit(AssessmentResult basis, int stock, int lastKnownYear, RandomStream? random);
}

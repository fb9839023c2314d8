using Forage.Models.Numerics;

namespace Forage.Analyses.Core;

/// <summary>An <see cref="IAssessment"/> whose fit can come with a covariance of its parameters.</summary>
internal interface ICovariance
{
    /// <summary>False if its settings leave it without one, as when nothing is fitted.</summary>
    bool HasCovariance { get; }

    /// <summary>
    /// The history that follows from parameters drawn about their estimates. Several threads call this at once.
    /// </summary>
    /// <param name="basis">A converged run of this assessment, with its standard errors.</param>
    /// <param name="random">The replicate's random numbers.</param>
    AssessmentResult DrawFromCovariance(AssessmentResult basis, RandomStream random);
}

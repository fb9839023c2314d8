using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>A way to draw other histories that the data would allow.</summary>
internal interface IHistoryDraws
{
    /// <summary>What the draws leave out.</summary>
    IEnumerable<Finding> Warnings { get; }

    /// <summary>One history, not yet centred. Several threads call this at once.</summary>
    DrawnHistory Draw(RandomStream random, RunControl control);
}

/// <summary>One history that the data would allow.</summary>
/// <param name="Result">It may have failed.</param>
/// <param name="Inputs">The assessment that gave it; null if that has the project's own inputs.</param>
internal sealed record DrawnHistory(AssessmentResult Result, IAssessment? Inputs);

/// <summary>Refits the assessment to new data, exactly as a bootstrap does.</summary>
internal sealed class BootstrapDraws(IResampler resampler) : IHistoryDraws
{
    public IEnumerable<Finding> Warnings => resampler.Warnings;

    public DrawnHistory Draw(RandomStream random, RunControl control)
    {
        IAssessment resampled = resampler.Draw(random);
        return new DrawnHistory(resampled.Run(control), resampled);
    }
}

/// <summary>Draws the parameters of a fit from their covariance.</summary>
internal sealed class CovarianceDraws(ICovariance assessment, AssessmentResult basis) : IHistoryDraws
{
    public IEnumerable<Finding> Warnings => [];

    public DrawnHistory Draw(RandomStream random, RunControl control) =>
        new(assessment.DrawFromCovariance(basis, random), Inputs: null);
}

namespace Forage.Analyses.Core;

/// <summary>A run that did not converge, or did so on an F beyond belief.</summary>
/// <param name="Assessment">What was run.</param>
/// <param name="Result">Where it ended.</param>
/// <param name="Stocks">The names of the stocks at fault.</param>
internal sealed record FailedRun(IAssessment Assessment, AssessmentResult Result, string[] Stocks);

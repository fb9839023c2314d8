namespace Forage.Analyses.Core;

/// <summary>An assessment that has an objective, so that it can be profiled.</summary>
internal interface IProfiledAssessment : IAssessment
{
    /// <inheritdoc cref="IRefittable.Parameters"/>
    IReadOnlyList<ProfiledParameter> ProfiledParameters();

    /// <inheritdoc cref="IRefittable.WhyNoObjective"/>
    string? WhyNoObjective(string? stock);

    /// <summary>The objective of one of its runs.</summary>
    /// <param name="run">The run.</param>
    /// <param name="stock">The stock that the profile is about; null for all.</param>
    FitObjective ObjectiveOf(AssessmentResult run, string? stock);

    FittedParameter ParameterOf(AssessmentResult run, ProfiledParameter parameter);

    /// <summary>The assessment behind a run, with one parameter held.</summary>
    IAssessment Holding(AssessmentResult run, ProfiledParameter parameter, double value);

    /// <summary>This assessment with the weights that a run under other settings ended with.</summary>
    IAssessment WithWeightsOf(AssessmentResult run);
}

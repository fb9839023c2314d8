namespace Forage.Models.Statistical;

/// <summary>What the input says of one parameter. Anything null takes the model's own choice.</summary>
/// <param name="Start">Where the search starts.</param>
/// <param name="Lower">The lower bound.</param>
/// <param name="Upper">The upper bound.</param>
/// <param name="Mean">The mean of a normal prior.</param>
/// <param name="Sd">The standard deviation of that prior.</param>
/// <param name="IsFixed">Whether the parameter is held at its start.</param>
internal sealed record ParameterSetting(
    double? Start = null,
    double? Lower = null,
    double? Upper = null,
    double? Mean = null,
    double? Sd = null,
    bool IsFixed = false
);

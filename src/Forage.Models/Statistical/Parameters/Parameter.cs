namespace Forage.Models.Statistical;

/// <summary>One parameter of a fit.</summary>
/// <param name="Name">Its full name, which starts with its owner's.</param>
/// <param name="Owner">The stock or predator that it belongs to.</param>
/// <param name="Start">Where the search starts.</param>
/// <param name="Lower">The lower bound.</param>
/// <param name="Upper">The upper bound.</param>
/// <param name="Mean">The mean of its normal prior; NaN without one.</param>
/// <param name="Sd">The standard deviation of that prior; NaN without one.</param>
internal sealed record Parameter(
    string Name,
    string Owner,
    double Start,
    double Lower,
    double Upper,
    double Mean,
    double Sd
)
{
    public bool IsFixed => Lower == Upper;

    public bool HasPrior => Sd > 0;

    /// <summary>The name without its owner's.</summary>
    public string ShortName => Name[(Owner.Length + 1)..];

    /// <summary>A parameter with what the input says of it, and the model's own choices for the rest.</summary>
    public static Parameter Of(string owner, ParameterDefault defaults, ParameterSetting given)
    {
        string name = $"{owner}.{defaults.Name}";
        double start = given.Start ?? given.Mean ?? Math.Clamp(defaults.Start, defaults.Lower, defaults.Upper);

        // The model's own bounds give way to a start or a bound that the input puts beyond them.
        double lowestGiven = Math.Min(start, given.Upper ?? start);
        double highestGiven = Math.Max(start, given.Lower ?? start);
        double lower = given.Lower ?? Math.Min(defaults.Lower, lowestGiven);
        double upper = given.Upper ?? Math.Max(defaults.Upper, highestGiven);
        start = Math.Max(lower, Math.Min(upper, start));
        if (given.IsFixed)
        {
            return new Parameter(name, owner, start, Lower: start, Upper: start, Mean: double.NaN, Sd: double.NaN);
        }

        return new Parameter(name, owner, start, lower, upper, given.Mean ?? double.NaN, given.Sd ?? double.NaN);
    }
}

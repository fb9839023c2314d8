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
}

namespace Forage.Models.Feeding;

/// <summary>A beta distribution of biomass over a range of lengths.</summary>
/// <param name="MinLength">The least length, in cm.</param>
/// <param name="MaxLength">The greatest length, in cm.</param>
/// <param name="Shape">The distribution between the two.</param>
public readonly record struct PreySizes(double MinLength, double MaxLength, BetaShape Shape)
{
    internal bool IsValid => Shape.IsValid && MinLength >= 0 && MaxLength >= MinLength && double.IsFinite(MaxLength);
}

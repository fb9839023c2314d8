namespace Forage.Models.Feeding;

/// <summary>The two parameters of a beta distribution.</summary>
/// <param name="Alpha">α, above 0.</param>
/// <param name="Beta">β, above 0.</param>
public readonly record struct BetaShape(double Alpha, double Beta)
{
    internal bool IsValid => Alpha > 0 && Beta > 0 && double.IsFinite(Alpha + Beta);
}

using Forage.Models;

namespace Forage.Data.Keys;

/// <summary>The numbers that a key or a table may hold. No bounds admit infinity or NaN.</summary>
internal readonly record struct Bounds(double Min, double Max, bool ExcludesMin = false)
{
    /// <summary>Beyond this, products of inputs could overflow.</summary>
    public const double Huge = 1e30;

    public static readonly Bounds Any = new(-Huge, Huge);
    public static readonly Bounds Amount = new(0, Huge);
    public static readonly Bounds Positive = new(0, Huge, ExcludesMin: true);
    public static readonly Bounds Fraction = new(0, 1);

    public bool Contains(double value) => (ExcludesMin ? value > Min : value >= Min) && value <= Max;

    public override string ToString() =>
        (Min, Max) switch
        {
            (-Huge, Huge) => "any finite number",
            (_, Huge) => ExcludesMin ? $"above {Prose.Number(Min)}" : $"{Prose.Number(Min)} or more",
            _ => ExcludesMin
                ? $"above {Prose.Number(Min)} and at most {Prose.Number(Max)}"
                : $"from {Prose.Number(Min)} to {Prose.Number(Max)}",
        };

    /// <summary>What a value outside the bounds should have been.</summary>
    public string Expected(double value) => Max == Huge && value > Huge ? $"at most {Prose.Number(Huge)}" : ToString();
}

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

    public bool Contains(double value)
    {
        bool clearsMin = ExcludesMin ? value > Min : value >= Min;
        return clearsMin && value <= Max;
    }

    /// <summary>The bounds in words. A huge limit is no part of the science, and goes unsaid.</summary>
    public override string ToString()
    {
        if (Min == -Huge && Max == Huge)
        {
            return "any finite number";
        }

        string min = Prose.Number(Min);
        if (Max == Huge)
        {
            return ExcludesMin ? $"above {min}" : $"{min} or more";
        }

        string max = Prose.Number(Max);
        return ExcludesMin ? $"above {min} and at most {max}" : $"from {min} to {max}";
    }

    /// <summary>What a value outside the bounds should have been.</summary>
    public string Expected(double value)
    {
        bool breaksUnsaidLimit = Max == Huge && value > Huge;
        return breaksUnsaidLimit ? $"at most {Prose.Number(Huge)}" : ToString();
    }
}

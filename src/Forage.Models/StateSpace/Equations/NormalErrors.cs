using Forage.Models.Numerics;
using static Forage.Models.Numerics.Formula;

namespace Forage.Models.StateSpace;

/// <summary>A normal error x with its standard deviation σ.</summary>
/// <param name="Standardised">x/σ.</param>
/// <param name="LogSd">ln σ.</param>
internal sealed record NormalError(Formula Standardised, Formula LogSd)
{
    private static readonly double HalfLogTwoPi = Math.Log(2 * Math.PI) / 2;

    /// <summary>Its negative log density: ½·ln 2π + ln σ + x²/(2σ²).</summary>
    public Formula Term() => HalfLogTwoPi + LogSd + HalfSquare(Standardised);

    /// <summary>An error whose ln σ is a parameter.</summary>
    public static NormalError Of(Formula residual, Unknowns unknowns, string owner, string? logSd) =>
        new(residual * unknowns.InverseExp(owner, logSd), unknowns.Parameter(owner, logSd));
}

/// <summary>What is left of the standard deviation of a standardised error once others are known.</summary>
/// <param name="Log">Its logarithm.</param>
/// <param name="Inverse">1 ÷ it.</param>
internal sealed record RemainingSd(Formula Log, Formula Inverse)
{
    /// <summary>It is not finite unless the variance is above 0, and nor is the objective then.</summary>
    public static RemainingSd OfVariance(Formula variance)
    {
        Formula log = Formula.Log(variance) / 2;
        return new RemainingSd(log, Exp(-log));
    }

    /// <summary>An error given the others, from what they lead one to expect of its standardised value.</summary>
    public NormalError Given(NormalError error, Formula expected) =>
        new((error.Standardised - expected) * Inverse, error.LogSd + Log);
}

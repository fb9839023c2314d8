namespace Forage.Models.Feeding;

/// <summary>
/// MSVPA-X's weak type III response: stomachs are fuller when there is more suitable food than on average, by the
/// factor 1 + ln(SB ÷ mean SB), held between two clamps (manual, eq. 3.3).
/// </summary>
public sealed record FoodAvailabilityCorrection
{
    /// <summary>The least factor.</summary>
    public double Minimum { get; init; } = 0.1;

    /// <summary>The greatest factor.</summary>
    public double Maximum { get; init; } = 3;

    /// <summary>Whether the clamps lie on either side of 1, so that average food gives average fullness.</summary>
    internal bool IsValid => Minimum >= 0 && Minimum <= 1 && Maximum >= 1;

    /// <summary>The factor on gut fullness, from SB ÷ mean SB.</summary>
    internal double Factor(double relativeFood) => Math.Clamp(1 + Math.Log(relativeFood), Minimum, Maximum);
}

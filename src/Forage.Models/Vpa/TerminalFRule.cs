namespace Forage.Models.Vpa;

/// <summary>How a cohort that a method does not estimate takes its last F from its neighbours.</summary>
public sealed record TerminalFRule
{
    /// <summary>An old cohort takes the mean F of this many younger ages in the same year.</summary>
    public int Ages { get; init; } = 3;

    /// <summary>The factor on that mean at the oldest true age.</summary>
    public double Ratio { get; init; } = 1;

    /// <summary>
    /// A cohort younger than all that are estimated takes the mean F of its age in this many earlier years.
    /// </summary>
    public int Years { get; init; } = 3;

    /// <summary>Whether the oldest true age takes Heincke's F of the younger ages, in place of their mean.</summary>
    internal bool IsHeincke { get; init; }

    internal bool IsValid => Ages >= 1 && Years >= 1 && Ratio > 0 && double.IsFinite(Ratio);
}

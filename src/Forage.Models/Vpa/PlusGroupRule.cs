namespace Forage.Models.Vpa;

/// <summary>
/// How the numbers in the plus group are found. Unless it goes forward, its F is that of the oldest true age.
/// </summary>
public enum PlusGroupRule
{
    /// <summary>The catch equation on the plus group's own catch and M.</summary>
    Own,

    /// <summary>The same, but with the M of the oldest true age, as in FLXSA.</summary>
    Lowestoft,

    /// <summary>
    /// N = C·(Z/F)·e^Z with the oldest true age's C, F and Z: an error of MSVPA-X, kept for bridging.
    /// </summary>
    Legacy,

    /// <summary>
    /// <see cref="Own"/> in the first year. After that, the survivors of the plus group and of the oldest true age,
    /// with the F that takes its catch from them.
    /// </summary>
    Forward,
}

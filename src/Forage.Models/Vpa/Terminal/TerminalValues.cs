namespace Forage.Models.Vpa;

/// <summary>Given values along one edge of the catch table.</summary>
/// <param name="Kind">What the values are.</param>
/// <param name="Value">The value at an age of the last year, or in a year at the oldest true age.</param>
public sealed record TerminalValues(TerminalKind Kind, Func<int, double> Value);

/// <summary>Which number ends a cohort.</summary>
public enum TerminalKind
{
    /// <summary>F in the cohort's last cell.</summary>
    F,

    /// <summary>N on 1 January in its last cell, in thousands.</summary>
    N,

    /// <summary>The thousands alive at the end of its last cell.</summary>
    Survivors,
}

namespace Forage.Analyses.Core;

/// <summary>One number of a run, by which it can be compared with another run of the same model.</summary>
/// <param name="Species">The stock.</param>
/// <param name="Quantity">The number's name in the result tables.</param>
/// <param name="Year">Its calendar year; null for a parameter or a reference point.</param>
/// <param name="Value">The number; NaN if the run has none.</param>
internal sealed record RunFigure(string Species, string Quantity, int? Year, double Value)
{
    /// <summary>Biomass ÷ Bmsy, by year.</summary>
    public const string BOverBmsy = "b_over_bmsy";

    /// <summary>F ÷ Fmsy, by year.</summary>
    public const string FOverFmsy = "f_over_fmsy";

    /// <summary>The first year in which a projection reaches its target.</summary>
    public const string RecoveryYear = "recovery_year";

    /// <summary>What sets it apart from others of its name, such as the predators behind a reference point.</summary>
    public string Basis { get; init; } = "";
}

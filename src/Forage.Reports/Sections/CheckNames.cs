namespace Forage.Reports.Sections;

/// <summary>The names of the checks in words. <c>checks.csv</c> and the terminal keep their codes.</summary>
internal static class CheckNames
{
    /// <summary>The checks whose codes would not read well with spaces for their hyphens.</summary>
    private static readonly Dictionary<string, string> Names = new()
    {
        ["coupled-loss"] = "losses of a coupled stock",
        ["high-f"] = "high F",
        ["index-power"] = "power of an index",
        ["last-year-collapse"] = "collapse after the last year",
        ["leave-out"] = "surveys left out",
        ["m1-is-whole-m"] = "M1 as the whole of M",
        ["mohns-rho"] = "Mohn's rho",
        ["negative-m"] = "negative M",
        ["open-status"] = "open interval of status",
        ["options-same-start"] = "common start of the options",
        ["profile-below-fit"] = "profile below the fit",
        ["profile-coarse"] = "coarse profile",
        ["profile-conflict"] = "conflict in the profile",
        ["profile-edge"] = "best fit at the profile's edge",
        ["profile-flat"] = "flat profile",
        ["profile-weights"] = "weights along the profile",
        ["recruit-jump"] = "jump in recruits",
        ["reference-point-crossings"] = "crossings of the target",
        ["reference-point-flat"] = "flat response to the prey's F",
        ["reference-point-jump"] = "jump over the target",
        ["reference-point-swing"] = "swing of the reference point",
        ["unused-keys"] = "unused settings",
        ["weak-parameter"] = "weakly estimated parameters",
    };

    public static string Of(string check) => Names.GetValueOrDefault(check) ?? check.Replace('-', ' ');
}

namespace Forage.Reports;

/// <summary>The names by which a report calls the quantities of the result tables.</summary>
internal static class Words
{
    public static string Quantity(string name) =>
        name switch
        {
            "ssb" => "SSB",
            "mean_f" => "Mean F",
            "recruit_m2" => "Recruit M2",
            "recruit_m" => "Recruit M",
            "n" or "n_1_plus" or "n_and_older" => "Numbers",
            "biomass_1_plus" or "biomass_and_older" => "Biomass",
            "mean_f_and_older" => "Mean F",
            "catch_biomass" => "Yield",
            "p50" => "Median",
            "p05" or "p95" => $"{name[1..].TrimStart('0')}th percentile",
            [var first, .. var rest] => char.ToUpperInvariant(first) + rest.Replace('_', ' '),
            _ => name,
        };

    /// <summary>The unit of one of a projection's quantities.</summary>
    public static string Unit(string? quantity) =>
        quantity is "recruits" or "catch" ? "thousands"
        : quantity is "biomass" or "ssb" or "yield" or "eaten" ? "t"
        : "per year";
}

namespace Forage.Reports;

/// <summary>The names by which a report calls the quantities of the result tables.</summary>
internal static class Words
{
    public static string Quantity(string name) => name switch
    {
        "ssb" => "SSB",
        "mean_f" => "Mean F",
        "recruit_m2" => "Recruit M2",
        "recruit_m" => "Recruit M",
        [var first, .. var rest] => char.ToUpperInvariant(first) + rest.Replace('_', ' '),
        _ => name,
    };
}

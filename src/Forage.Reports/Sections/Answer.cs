using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>The answer to the question that an analysis was run for.</summary>
/// <param name="Finding">The answer, in a sentence or two.</param>
/// <param name="Table">Its numbers.</param>
/// <param name="Uncertainty">Where its intervals come from, or that it has none, and what they leave out.</param>
/// <param name="Section">The title of the section that has its figures.</param>
internal sealed record Answer(string Finding, TextTable Table, string Uncertainty, string Section)
{
    /// <summary>A sentence about more stocks than this cannot be taken in.</summary>
    public const int MostStocksNamed = 3;

    /// <summary>Joins a clause about each of the first stocks, and says how many more the table has.</summary>
    public static string Clauses(IEnumerable<string> ofEachStock)
    {
        string[] clauses = [.. ofEachStock];
        string named = string.Join("; ", clauses.Take(MostStocksNamed));
        int others = clauses.Length - MostStocksNamed;
        return others > 0 ? $"{named} (the table has {Prose.Count(others, "more stock")})" : named;
    }

    /// <summary>An amount with its unit, as "52,000 t".</summary>
    public static string Tonnes(double tonnes) => $"{Figures.Amount(tonnes)} t";
}

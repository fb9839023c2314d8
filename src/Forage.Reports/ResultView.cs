using System.Runtime.InteropServices;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports;

/// <summary>
/// A result's tables as the sections of a report read them. A table that the analysis lacks has no rows.
/// </summary>
internal sealed class ResultView(IReadOnlyList<ResultTable> all, string convergence)
{
    private readonly Dictionary<string, ResultRow[]> tables = [];
    private readonly Dictionary<(string Table, string Column), Dictionary<string, ResultRow[]>> groups = [];

    /// <summary>How the run ended.</summary>
    public string Convergence => convergence;

    /// <summary>One colour for each predator throughout the report; those that eat most come first.</summary>
    public Palette Predators => field ??= Palette.Of(ByAmountEaten("predator"));

    /// <summary>One colour for each prey; the modelled stocks come first.</summary>
    public Palette Prey => field ??= Palette.OfPrey(ByAmountEaten("prey").OrderBy(name => !Species.Contains(name)));

    public IEnumerable<string> Species => this["stocks"].Select(row => row.Text("species"));

    public ResultRow[] this[string table] =>
        tables.TryGetValue(table, out ResultRow[]? rows) ? rows : tables[table] = [.. Table(table)?.Read() ?? []];

    public ResultTable? Table(string name) => all.FirstOrDefault(table => table.Name == name);

    public ResultRow[] Of(string table, string name, string column = "species") =>
        (
            CollectionsMarshal.GetValueRefOrAddDefault(groups, (table, column), out _) ??= this[table]
                .GroupBy(row => row.Text(column))
                .ToDictionary(rows => rows.Key, rows => rows.ToArray())
        ).GetValueOrDefault(name, []);

    /// <summary>
    /// An age as scientists write it, with a plus for a plus group. A biomass predator's class stays a plain number.
    /// </summary>
    public string AgeLabel(string species, double age) =>
        Figures.Whole(age)
        + (Of("stocks", species) is [var stock] && stock["plus_group"] == 1 && stock["last_age"] == age ? "+" : "");

    /// <summary>One column of a stock's population, with a row for each year and a column for each age.</summary>
    public TextTable ByYearAndAge(string title, string species, Func<ResultRow, string> cell)
    {
        ResultRow[] rows = Of("population", species);
        return new(
            title,
            ["Year", .. rows.Select(row => row["age"]).Distinct().Select(age => AgeLabel(species, age))],
            rows.GroupBy(row => row["year"]).Select(year => year.Select(cell).Prepend(Figures.Whole(year.Key)))
        )
        {
            Folded = true,
        };
    }

    private IEnumerable<string> ByAmountEaten(string column) =>
        this["predation"]
            .GroupBy(row => row.Text(column))
            .OrderByDescending(rows => rows.Sum(row => row["eaten"]))
            .Select(rows => rows.Key);
}

using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Content;

/// <summary>
/// What readers call the options of a list: the stock's display name, and a quota in the unit that was given.
/// </summary>
internal sealed class OptionNames
{
    private readonly Dictionary<string, string> names = [];

    /// <param name="tables">The tables of a result, which need not have options.</param>
    /// <param name="legend">The names of its species.</param>
    public OptionNames(IReadOnlyList<ResultTable> tables, SpeciesLegend legend)
    {
        ResultRow[] rows = [.. tables.FirstOrDefault(table => table.Is(OptionsTable.Schema))?.Read() ?? []];
        HashSet<string> taken = [.. rows.DistinctTexts(OptionsTable.Option)];
        foreach (ResultRow row in rows.WithNumber(OptionsTable.IsVaried, 1).Where(HasLabel))
        {
            string name = $"{legend.NameOf(row.Text(Column.Species))} {row.Text(OptionsTable.Label)}";

            // Options are told apart by name, so none may take that of another.
            if (taken.Add(name))
            {
                names[row.Text(OptionsTable.Option)] = name;
            }
        }
    }

    /// <summary>The same table with these names in its column of options, if it has one.</summary>
    public ResultTable In(ResultTable table)
    {
        int column = table.Columns.Select(heading => heading.Name).ToList().IndexOf(OptionsTable.Option.Name);
        if (column < 0 || names.Count == 0)
        {
            return table;
        }

        Cell[] Renamed(Cell[] row)
        {
            Cell[] renamed = [.. row];
            if (row[column].Text is { } option)
            {
                renamed[column] = names.GetValueOrDefault(option, option);
            }

            return renamed;
        }

        return table with
        {
            Rows = table.Rows.Select(Renamed),
        };
    }

    /// <summary>Results that were saved by an earlier release have no labels.</summary>
    private static bool HasLabel(ResultRow row) =>
        row.Has(OptionsTable.Label) && row.Text(OptionsTable.Label).Length > 0;
}

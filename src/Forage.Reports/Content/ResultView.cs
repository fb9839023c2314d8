using Forage.Analyses.Core;
using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Reports.Content;

namespace Forage.Reports;

/// <summary>
/// A result's tables as the sections of a report read them: by their declarations, and each only once. A table that
/// the analysis lacks has no rows. Its rows call each species by its name in <see cref="Legend"/>.
/// </summary>
/// <param name="all">The tables, with the keys of species.</param>
/// <param name="convergence">How the run ended.</param>
/// <param name="project">The species of the project as it is now, where their names and colours are to be used.</param>
internal sealed class ResultView(IReadOnlyList<ResultTable> all, string convergence, SpeciesLegend? project = null)
{
    private readonly Dictionary<string, ResultRow[]> rowsByTable = [];
    private readonly Dictionary<(string Table, string Column), Dictionary<string, ResultRow[]>> groupedRows = [];

    /// <summary>How the run ended.</summary>
    public string Convergence => convergence;

    /// <summary>The name and the colour of each species.</summary>
    public SpeciesLegend Legend => field ??= SpeciesLegend.Of(all, project);

    /// <summary>The names of the stocks, in the order of the project.</summary>
    public IEnumerable<string> Species => this[StocksTable.Schema].Select(row => row.Text(Column.Species));

    /// <summary>Whether the history is a fit of the state-space model.</summary>
    public bool IsStateSpace =>
        this[StocksTable.Schema].Any(stock => stock.Text(StocksTable.Method) == StateSpaceHistory.Method);

    /// <summary>
    /// Whether the history comes from a VPA. A trade-off has the same tables whichever model made it.
    /// </summary>
    public bool IsVpa =>
        !IsStateSpace
        && this[StocksTable.Schema].Any(stock => stock.Text(StocksTable.Method) != StatisticalHistory.Method);

    private OptionNames OptionNames => field ??= new OptionNames(all, Legend);

    /// <summary>All the rows of a table.</summary>
    public ResultRow[] this[TableSchema schema]
    {
        get
        {
            if (!rowsByTable.TryGetValue(schema.Name, out ResultRow[]? rows))
            {
                rows = Table(schema)?.Read().ToArray() ?? [];
                rowsByTable.Add(schema.Name, rows);
            }

            return rows;
        }
    }

    /// <summary>The table of a declaration; null if the analysis lacks it.</summary>
    public ResultTable? Table(TableSchema schema)
    {
        ResultTable? table = all.FirstOrDefault(table => table.Is(schema));
        return table is null ? null : OptionNames.In(Legend.WithNames(table));
    }

    /// <summary>Whether the analysis has the table, with at least one row.</summary>
    public bool HasRows(TableSchema schema) => this[schema].Length > 0;

    /// <summary>The stocks that have rows in a table.</summary>
    public IEnumerable<string> SpeciesIn(TableSchema schema) =>
        Species.Where(species => Of(schema, species).Length > 0);

    /// <summary>A stock's rows of a table, by its name or its key.</summary>
    public ResultRow[] Of(TableSchema schema, string species) => Of(schema, Column.Species, Legend.NameOf(species));

    /// <summary>The rows of a table that have some name in a column.</summary>
    public ResultRow[] Of(TableSchema schema, Column column, string name)
    {
        if (!groupedRows.TryGetValue((schema.Name, column.Name), out Dictionary<string, ResultRow[]>? rowsByName))
        {
            rowsByName = this[schema].ByText(column).ToDictionary(rows => rows.Key, rows => rows.ToArray());
            groupedRows.Add((schema.Name, column.Name), rowsByName);
        }

        return rowsByName.GetValueOrDefault(name, []);
    }

    /// <summary>A stock's row of <see cref="StocksTable"/>.</summary>
    public ResultRow Stock(string species) => Of(StocksTable.Schema, species)[0];

    /// <summary>
    /// An age as scientists write it, with a plus for a plus group. A biomass predator's class stays a plain number.
    /// </summary>
    public string AgeLabel(string species, double age) => Figures.Whole(age) + (IsPlusGroup(species, age) ? "+" : "");

    /// <summary>One column of a stock's population, with a row for each year and a column for each age.</summary>
    public TextTable ByYearAndAge(string title, string species, Column column, Func<double, string> format)
    {
        ResultRow[] population = Of(PopulationTable.Schema, species);
        IEnumerable<string> ages = population.DistinctNumbers(Column.Age).Select(age => AgeLabel(species, age));

        string[] Row(IGrouping<double, ResultRow> year) =>
            [Figures.Whole(year.Key), .. year.Numbers(column).Select(format)];

        return new TextTable(title, ["Year", .. ages], population.ByNumber(Column.Year).Select(Row)) { Folded = true };
    }

    private bool IsPlusGroup(string species, double age)
    {
        if (Of(StocksTable.Schema, species) is not [ResultRow stock])
        {
            return false;
        }

        return stock[StocksTable.PlusGroup] == 1 && stock[StocksTable.LastAge] == age;
    }
}

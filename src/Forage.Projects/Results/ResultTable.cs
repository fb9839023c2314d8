namespace Forage.Projects.Results;

/// <summary>A text or a number; NaN is a missing number.</summary>
internal readonly record struct Cell(double Number, string? Text = null)
{
    public static implicit operator Cell(double number) => new(number);

    public static implicit operator Cell(string text) => new(double.NaN, text);
}

/// <summary>A column of a result table. Its unit is empty for labels and pure numbers.</summary>
internal sealed record Column(string Name, string Unit, string Description)
{
    public static readonly Column Species = new("species", "", "The stock.");
    public static readonly Column Year = new("year", "", "The calendar year.");
    public static readonly Column Season = new("season", "", "The season, from 1.");
    public static readonly Column Age = new("age", "years", "The age; a plus group has its youngest.");
    public static readonly Column Predator = new("predator", "", "The stock or biomass predator that eats.");
    public static readonly Column Class = new("class", "", "The predator's age, or its size class from 1.");
    public static readonly Column Prey = new("prey", "", "The stock or other prey that is eaten.");
}

/// <summary>
/// A named table in long format. Its rows are computed as they are read, so a large one takes no memory.
/// </summary>
internal sealed record ResultTable(
    string Name,
    string Description,
    IReadOnlyList<Column> Columns,
    IEnumerable<Cell[]> Rows
)
{
    /// <summary>
    /// The most rows of a breakdown that may be left out when it is very large; 0 for a table that is always written.
    /// </summary>
    public long MostRows { get; init; }

    /// <summary>
    /// Whether its rows share no state with any other table's, so that a thread of its own may read them.
    /// </summary>
    public bool IsIndependent { get; init; }

    /// <summary>
    /// The same table with its rows computed only once, for one that is costly and has several readers.
    /// </summary>
    public ResultTable Kept()
    {
        var rows = new Lazy<Cell[][]>(() => [.. Rows]);
        return this with { Rows = Enumerable.Repeat(rows, 1).SelectMany(once => once.Value) };
    }

    /// <summary>The rows, with their cells found by column name.</summary>
    public IEnumerable<ResultRow> Read()
    {
        Dictionary<string, int> positions = Columns
            .Index()
            .ToDictionary(column => column.Item.Name, column => column.Index);
        return Rows.Select(cells => new ResultRow(positions, cells));
    }
}

internal sealed class ResultRow(Dictionary<string, int> positions, Cell[] cells)
{
    public double this[string column] => Cell(column).Number;

    public bool Has(string column) => positions.ContainsKey(column);

    public Cell Cell(string column) => cells[positions[column]];

    public string Text(string column) => Cell(column).Text ?? "";
}

namespace Forage.Data.Results;

/// <summary>A table in long format. Its rows are computed as they are read, so a large one takes no memory.</summary>
internal sealed record ResultTable(TableSchema Schema, IEnumerable<Cell[]> Rows)
{
    public string Name => Schema.Name;

    public string Description => Schema.Description;

    public IReadOnlyList<Column> Columns => Schema.Columns;

    /// <summary>
    /// The most rows of a breakdown that may be left out when it is very large; 0 for a table that is always written.
    /// </summary>
    public long MostRows { get; init; }

    /// <summary>
    /// Whether its rows share no state with any other table's, so that a thread of its own may read them.
    /// </summary>
    public bool IsIndependent { get; init; }

    /// <summary>
    /// Whether this is the table of a declaration. A table that was read back from disk has only its name.
    /// </summary>
    public bool Is(TableSchema schema) => Name == schema.Name;

    /// <summary>
    /// The same table with its rows computed only once, for one that is costly and has several readers.
    /// </summary>
    public ResultTable Kept()
    {
        var rows = new Lazy<Cell[][]>(() => [.. Rows]);
        return this with { Rows = RowsOf(rows) };
    }

    /// <summary>The rows, with their cells found by column.</summary>
    public IEnumerable<ResultRow> Read()
    {
        Dictionary<string, int> positions = [];
        for (int i = 0; i < Columns.Count; i++)
        {
            positions.Add(Columns[i].Name, i);
        }

        return Rows.Select(cells => new ResultRow(positions, cells));
    }

    private static IEnumerable<Cell[]> RowsOf(Lazy<Cell[][]> rows)
    {
        foreach (Cell[] row in rows.Value)
        {
            yield return row;
        }
    }
}

namespace Forage.Data.Results;

/// <summary>
/// The one declaration of a result table: its name, and its columns with their units. Writers fill it and readers look
/// the table up by it, so that a misspelt name does not compile.
/// </summary>
internal sealed record TableSchema(string Name, string Description, IReadOnlyList<Column> Columns)
{
    /// <summary>The table with these rows. Each has one cell for each column, in their order.</summary>
    public ResultTable WithRows(IEnumerable<Cell[]> rows) => new(this, rows);

    /// <summary>Another table with the same columns.</summary>
    public TableSchema Renamed(string name, string description) => new(name, description, Columns);
}

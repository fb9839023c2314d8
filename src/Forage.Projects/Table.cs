using Forage.Data.Results;

namespace Forage.Projects;

/// <summary>One result table, in long format, with the columns and every digit of its CSV file.</summary>
public sealed class Table
{
    private readonly ResultTable source;
    private readonly Lock reading;

    internal Table(ResultTable source, Lock reading)
    {
        this.source = source;
        this.reading = reading;
        Columns = [.. source.Columns.Select(column => new TableColumn(column))];
    }

    /// <summary>Its name, which is that of its file without <c>.csv</c>.</summary>
    public string Name => source.Name;

    /// <summary>What it holds.</summary>
    public string Description => source.Description;

    /// <summary>Its columns, in order.</summary>
    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>Its rows. They are computed when first asked for, and then kept.</summary>
    public IReadOnlyList<TableRow> Rows
    {
        get
        {
            lock (reading)
            {
                return field ??= ReadRows();
            }
        }
    }

    private TableRow[] ReadRows()
    {
        Dictionary<string, int> positions = Columns
            .Index()
            .ToDictionary(column => column.Item.Name, column => column.Index);
        return [.. source.Rows.Select(cells => new TableRow(Name, positions, [.. cells]))];
    }
}

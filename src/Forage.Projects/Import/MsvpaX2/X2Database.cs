using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>One row of an MSVPA_X2 table. Columns are found by name in any letter case.</summary>
internal sealed class X2Row(
    string table,
    Dictionary<string, int> columns,
    string[] cells,
    Place place,
    ProblemList problems
)
{
    public Place Place => place;

    /// <summary>A number that must be there; NaN, with an error, if it is not.</summary>
    public double this[string column]
    {
        get
        {
            double value = Optional(column);
            if (double.IsNaN(value))
            {
                problems.Error(place, $"{table}.{column} must be a number, not {Names.Quote(Text(column))}");
            }

            return value;
        }
    }

    public string Text(string column) =>
        columns.TryGetValue(Names.Fold(column), out int position) && position < cells.Length
            ? cells[position].Trim()
            : "";

    /// <summary>A number, or NaN for a blank; anything else gives an error.</summary>
    public double Optional(string column)
    {
        string text = Text(column);
        double? value =
            NumberText.IsMissing(text) ? double.NaN
            : text.Contains(',', StringComparison.Ordinal) ? null
            : NumberText.Parse(text, '.');
        if (value is null)
        {
            problems.Error(place, $"{table}.{column} must be a number, not {Names.Quote(text)}");
        }

        return value ?? double.NaN;
    }

    /// <summary>A year, age, count or code; 0, with an error, if it is none.</summary>
    public int Whole(string column, int most = 9999)
    {
        double value = this[column];
        bool valid = double.IsInteger(value) && value >= 0 && value <= most;
        if (!valid && !double.IsNaN(value))
        {
            problems.Error(
                place,
                $"{table}.{column} must be a whole number from 0 to {most}, not {Names.Quote(Text(column))}"
            );
        }

        return valid ? (int)value : 0;
    }

    /// <summary>Visual Basic wrote true as -1, and some tools write it as a word.</summary>
    public bool Flag(string column) => Text(column).ToUpperInvariant() is "1" or "-1" or "TRUE" or "\u0001";

    public bool Is(string column, string name) => Text(column).Equals(name, StringComparison.OrdinalIgnoreCase);
}

/// <summary>
/// The tables of an MSVPA_X2 project, by name in any letter case. A table that is missing has no rows.
/// </summary>
internal sealed class X2Database(string origin, ProblemList problems)
{
    private readonly Dictionary<string, List<X2Row>> tables = new(StringComparer.OrdinalIgnoreCase);

    public string Origin => origin;

    public IReadOnlyList<X2Row> this[string table] => tables.GetValueOrDefault(table) ?? [];

    public static Dictionary<string, int> Positions(IEnumerable<string> columns) =>
        columns
            .Select(Names.Fold)
            .Index()
            .DistinctBy(column => column.Item)
            .ToDictionary(column => column.Item, column => column.Index);

    public void Add(string table, Dictionary<string, int> columns, string[] cells, Place place)
    {
        tables.TryAdd(table, []);
        tables[table].Add(new(table, columns, cells, place, problems));
    }

    /// <summary>
    /// One column of some rows by a key. A key that is given twice with different values is an error.
    /// </summary>
    public Dictionary<TKey, double> Lookup<TKey>(IEnumerable<X2Row> rows, Func<X2Row, TKey> key, string column)
        where TKey : notnull
    {
        Dictionary<TKey, double> values = [];
        foreach (
            (X2Row row, double value) in rows.Select(row => (row, row.Optional(column)))
                .Where(pair => !double.IsNaN(pair.Item2))
        )
        {
            if (!values.TryAdd(key(row), value) && values[key(row)] != value)
            {
                problems.Error(row.Place, $"{column} is given twice for {key(row)}, with different values");
            }
        }

        return values;
    }
}

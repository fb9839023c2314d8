using Forage.Data;
using Forage.Data.Problems;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>The tables of an MSVPA_X2 project, by name in any letter case.</summary>
internal sealed class X2Database(string origin, ProblemList problems)
{
    private readonly Dictionary<string, List<X2Row>> tables = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The dump or folder that it was read from.</summary>
    public string Origin => origin;

    /// <summary>The rows of a table; none if it is missing.</summary>
    public IReadOnlyList<X2Row> this[string table] => tables.GetValueOrDefault(table) ?? [];

    /// <summary>The position of each column by its folded name. Of two with the same name, the first counts.</summary>
    public static Dictionary<string, int> ColumnPositions(string[] columns)
    {
        Dictionary<string, int> positions = [];
        for (int position = 0; position < columns.Length; position++)
        {
            positions.TryAdd(Names.Fold(columns[position]), position);
        }

        return positions;
    }

    public void Add(string table, Dictionary<string, int> columnPositions, string[] cells, Place place)
    {
        tables.TryAdd(table, []);
        tables[table].Add(new X2Row(table, columnPositions, cells, place, problems));
    }

    /// <summary>The rows of a table that have a name in one column.</summary>
    public X2Row[] RowsWith(string table, string column, string name) =>
        [.. this[table].Where(row => row.Is(column, name))];

    /// <summary>
    /// One column of some rows by a key, without its blanks. A key that is given twice with different values is an
    /// error.
    /// </summary>
    public Dictionary<TKey, double> Lookup<TKey>(IEnumerable<X2Row> rows, Func<X2Row, TKey> keyOf, string column)
        where TKey : notnull
    {
        Dictionary<TKey, double> values = [];
        foreach (X2Row row in rows)
        {
            double value = row.OptionalNumber(column);
            if (double.IsNaN(value))
            {
                continue;
            }

            TKey key = keyOf(row);
            bool isNew = values.TryAdd(key, value);
            if (!isNew && values[key] != value)
            {
                problems.Error(
                    ProblemCode.Duplicate,
                    row.Place,
                    $"{column} is given twice for {key}, with different values"
                );
            }
        }

        return values;
    }

    public Dictionary<int, double> ByYear(IEnumerable<X2Row> rows, string column) =>
        Lookup(rows, row => row.WholeNumber("Year"), column);

    public Dictionary<YearAndAge, double> ByYearAndAge(IEnumerable<X2Row> rows, string column) =>
        Lookup(rows, row => new YearAndAge(row.WholeNumber("Year"), row.WholeNumber("Age", Limits.OldestAge)), column);
}

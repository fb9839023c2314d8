namespace Forage.Tests.Support;

internal static class Near
{
    /// <summary>Fails for NaN too.</summary>
    public static void Equal(
        double expected,
        double actual,
        double relative = 1e-9,
        double absolute = 0,
        object what = null
    ) =>
        Assert.True(
            Math.Abs(actual - expected) <= (relative * Math.Abs(expected)) + absolute,
            $"{what}: expected {expected:R}, but found {actual:R}"
        );

    /// <summary>Two runs have the same numbers in a table, whatever the order of its rows.</summary>
    public static void SameTable(CsvRow[] expected, CsvRow[] actual, string[] keys, double relative = 1e-9)
    {
        string Key(CsvRow row) => string.Join('|', keys.Select(row.Text));
        var byKey = actual.ToDictionary(Key);
        Assert.NotEmpty(expected);
        Assert.Equal(expected.Length, actual.Length);
        foreach (var row in expected)
        {
            foreach (
                var column in row.Columns.Except(keys).Where(column => row.Text(column) != byKey[Key(row)].Text(column))
            )
            {
                Equal(row[column], byKey[Key(row)][column], relative, what: $"{Key(row)} {column}");
            }
        }
    }

    public static void SamePopulation(CsvRow[] expected, CsvRow[] actual, double relative = 1e-9) =>
        SameTable(expected, actual, ["species", "year", "age"], relative);
}

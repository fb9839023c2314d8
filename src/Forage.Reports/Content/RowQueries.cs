using Forage.Data.Results;

namespace Forage.Reports;

/// <summary>Selects and groups the rows of a result table. Each method keeps the order of the rows.</summary>
internal static class RowQueries
{
    /// <summary>The numbers in a column.</summary>
    public static IEnumerable<double> Numbers(this IEnumerable<ResultRow> rows, Column column) =>
        rows.Select(row => row[column]);

    /// <summary>The different numbers in a column.</summary>
    public static double[] DistinctNumbers(this IEnumerable<ResultRow> rows, Column column) =>
        [.. rows.Numbers(column).Distinct()];

    /// <summary>The different texts in a column.</summary>
    public static string[] DistinctTexts(this IEnumerable<ResultRow> rows, Column column) =>
        [.. rows.Select(row => row.Text(column)).Distinct()];

    /// <summary>The rows that have some text in a column.</summary>
    public static ResultRow[] WithText(this IEnumerable<ResultRow> rows, Column column, string text) =>
        [.. rows.Where(row => row.Text(column) == text)];

    /// <summary>The rows that have some number in a column.</summary>
    public static ResultRow[] WithNumber(this IEnumerable<ResultRow> rows, Column column, double number) =>
        [.. rows.Where(row => row[column] == number)];

    /// <summary>The rows grouped by the text in a column.</summary>
    public static IEnumerable<IGrouping<string, ResultRow>> ByText(this IEnumerable<ResultRow> rows, Column column) =>
        rows.GroupBy(row => row.Text(column));

    /// <summary>The rows grouped by the number in a column.</summary>
    public static IEnumerable<IGrouping<double, ResultRow>> ByNumber(this IEnumerable<ResultRow> rows, Column column) =>
        rows.GroupBy(row => row[column]);
}

using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Projects.Derive;

/// <summary>Columns that several kinds of field data share. A bar separates the headings that each may have.</summary>
internal static class FieldColumns
{
    public const string Class = "class|age|size_class|predator_age";
    public const string Season = "season|quarter";
    public const string Count = RecordTable.CountColumn;

    /// <summary>The classes that a row stands for: one, or each of a span such as "0-4".</summary>
    public static InclusiveRange Classes(RecordTable table, GridRow row)
    {
        InclusiveRange? span = ParseSpan(table.Text(row, Class));
        if (span is not null)
        {
            return span.Value;
        }

        int single = table.Label(row, Class) ?? 0;
        return new InclusiveRange(single, single);
    }

    /// <summary>A row's count or weight, which is 1 if the table has no such column.</summary>
    public static double Multiplier(RecordTable table, GridRow row, string column) =>
        table.Has(column) ? table.Number(row, column, Bounds.Amount) : 1;

    public static void ReportMissing(RecordTable table, GridRow row, string column) =>
        table.Error(ProblemCode.MissingData, row, column, "it is missing");

    private static InclusiveRange? ParseSpan(string text)
    {
        string[] ends = text.Split('-', '–');
        if (ends.Length != 2)
        {
            return null;
        }

        int? first = Labels.Parse(ends[0].Trim())?.Number;
        int? last = Labels.Parse(ends[1].Trim())?.Number;
        if (first is null || last is null || first > last || last > Limits.OldestAge)
        {
            return null;
        }

        return new InclusiveRange(first.Value, last.Value);
    }
}

using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>
/// How one table writes its numbers. "1,234" and "1.234" can each be read two ways, so such a cell is read only when
/// the rest of the table, or the key <c>decimal</c>, shows which.
/// </summary>
internal sealed class NumberStyle
{
    private readonly char? mark;
    private readonly bool groupsThousands;

    private NumberStyle(char? mark, bool groupsThousands, bool fromSeparator = false) =>
        (this.mark, this.groupsThousands, IsInferredFromSeparator) = (mark, groupsThousands, fromSeparator);

    /// <summary>True if only the semicolons between the cells show that commas are decimal marks.</summary>
    public bool IsInferredFromSeparator { get; }

    public static NumberStyle Of(IEnumerable<string> cells, char separator, char? declared)
    {
        if (declared is not null)
        {
            return new(declared, groupsThousands: true);
        }

        int points = 0,
            commas = 0,
            doubtfulPoints = 0,
            doubtfulCommas = 0;
        double largestUngrouped = 0;
        bool plainlyGrouped = false;
        foreach (string cell in cells)
        {
            (double? withPoint, double? withComma) = (NumberText.Parse(cell, '.'), NumberText.Parse(cell, ','));
            if (withPoint is not null && withComma is not null && withPoint != withComma)
            {
                _ = cell.Contains('.', StringComparison.Ordinal) ? doubtfulPoints++ : doubtfulCommas++;
            }
            else if ((withPoint ?? withComma) is { } value)
            {
                points += withComma is null ? 1 : 0;
                commas += withPoint is null ? 1 : 0;
                bool grouped = cell.Contains(withComma is null ? ',' : '.', StringComparison.Ordinal);
                plainlyGrouped |= grouped;
                largestUngrouped = Math.Max(largestUngrouped, grouped ? 0 : Math.Abs(value));
            }
        }

        if (points + commas > 0)
        {
            // In a table that groups its thousands, the other numbers run up to 999 and no further.
            return new(points >= commas ? '.' : ',', plainlyGrouped || largestUngrouped is >= 100 and < 1000);
        }

        // Only whole numbers and doubtful cells are left. Whole numbers in the hundreds suggest that the marks group
        // thousands.
        return doubtfulCommas == 0 && largestUngrouped < (separator == ';' ? 10 : 100) ? new('.', false)
            : doubtfulPoints == 0 && doubtfulCommas > 1 && separator == ';' && largestUngrouped == 0
                ? new(',', false, fromSeparator: true)
            : new(null, false);
    }

    /// <summary>The number in a cell that is not missing, or else why it cannot be read.</summary>
    public (double? Value, string Fault) Read(string cell)
    {
        (double? withPoint, double? withComma) = (NumberText.Parse(cell, '.'), NumberText.Parse(cell, ','));
        if (
            withPoint is { } a
            && withComma is { } b
            && a != b
            && (mark is null || !(groupsThousands || cell.Contains(mark.Value, StringComparison.Ordinal)))
        )
        {
            return (
                null,
                $"{Names.Quote(cell)} is ambiguous: it could be {Prose.Number(Math.Min(a, b), 15)} or {Prose.Number(Math.Max(a, b), 15)}. "
                    + "Write it without a thousands separator, or give the file's decimal mark with decimal = \".\" or decimal = \",\""
            );
        }

        double? value = mark == ',' ? withComma : withPoint;
        return (
            value,
            value is not null ? ""
            : (withPoint ?? withComma) is null ? $"{Names.Quote(cell)} is not a number"
            : $"{Names.Quote(cell)} does not fit the table's decimal mark, which is a {(mark == ',' ? "comma" : "point")}"
        );
    }
}

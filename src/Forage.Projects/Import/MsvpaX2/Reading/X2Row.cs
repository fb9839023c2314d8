using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>One row of an MSVPA_X2 table. Columns are found by name in any letter case.</summary>
internal sealed class X2Row(
    string table,
    Dictionary<string, int> columnPositions,
    string[] cells,
    Place place,
    ProblemList problems
)
{
    /// <summary>No year, age, count or code has more than four digits.</summary>
    private const int LargestWholeNumber = 9999;

    public Place Place => place;

    /// <summary>Empty if the row has no such column.</summary>
    public string Text(string column)
    {
        bool hasColumn = columnPositions.TryGetValue(Names.Fold(column), out int position);
        return hasColumn && position < cells.Length ? cells[position].Trim() : "";
    }

    /// <summary>Whether a column holds a name, in any letter case.</summary>
    public bool Is(string column, string name) => Text(column).Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Visual Basic wrote true as -1, and some tools write it as a word or a bit.</summary>
    public bool Flag(string column) => Text(column).ToUpperInvariant() is "1" or "-1" or "TRUE" or "\u0001";

    /// <summary>A number that must be there; NaN, with an error, if it is not.</summary>
    public double Number(string column)
    {
        double value = OptionalNumber(column);
        if (double.IsNaN(value))
        {
            ReportNotANumber(column);
        }

        return value;
    }

    /// <summary>A number, or NaN for a blank; anything else gives NaN and an error.</summary>
    public double OptionalNumber(string column)
    {
        string text = Text(column);
        if (NumberText.IsMissing(text))
        {
            return double.NaN;
        }

        // A comma could be a decimal mark or group thousands, so it is never read.
        double? value = text.Contains(',', StringComparison.Ordinal) ? null : NumberText.Parse(text, '.');
        if (value is null)
        {
            ReportNotANumber(column);
        }

        return value ?? double.NaN;
    }

    /// <summary>A year, age, count or code; 0, with an error, if it is none.</summary>
    public int WholeNumber(string column, int most = LargestWholeNumber)
    {
        double value = Number(column);
        if (double.IsInteger(value) && value >= 0 && value <= most)
        {
            return (int)value;
        }

        if (!double.IsNaN(value))
        {
            problems.Error(
                ProblemCode.OutOfRange,
                place,
                $"{table}.{column} must be a whole number from 0 to {most}, not {Names.Quote(Text(column))}"
            );
        }

        return 0;
    }

    private void ReportNotANumber(string column) =>
        problems.Error(
            ProblemCode.NotANumber,
            place,
            $"{table}.{column} must be a number, not {Names.Quote(Text(column))}"
        );
}

using System.Globalization;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>One row of a file, with its cells trimmed. <c>Line</c> counts from 1.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public int Filled => Cells.Count(cell => cell.Length > 0);
}

/// <summary>The rows of a table file that are not blank, before any meaning is given to them.</summary>
/// <param name="File">The file's name in messages.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Separator">What separates the cells; none in a workbook.</param>
internal sealed record Grid(string File, IReadOnlyList<GridRow> Rows, char Separator)
{
    /// <summary>The sheet's name; null for a text file.</summary>
    public string? Sheet { get; init; }

    /// <summary>The cells inside a range such as "B3:J24", which keep their places; null if that is no range.</summary>
    public Grid? Within(string range)
    {
        static (int Column, int Line)? Corner(string text) =>
            text.TakeWhile(char.IsAsciiLetter).Count() is >= 1 and <= 3 and int letters
            && int.TryParse(text.AsSpan(letters), NumberStyles.None, CultureInfo.InvariantCulture, out int line)
                ? (
                    text.Take(letters)
                        .Aggregate(0, (number, letter) => (number * 26) + char.ToUpperInvariant(letter) - 'A' + 1) - 1,
                    line
                )
                : null;
        if (
            range
                .Replace("$", "", StringComparison.Ordinal)
                .Split(':', StringSplitOptions.TrimEntries)
                .Select(Corner)
                .ToArray()
                is not [{ } from, { } to]
            || to.Column < from.Column
            || to.Line < from.Line
        )
        {
            return null;
        }

        IEnumerable<GridRow> rows = Rows.Where(row => row.Line >= from.Line && row.Line <= to.Line)
            .Select(row =>
                row with
                {
                    Cells =
                    [
                        .. row.Cells.Take(to.Column + 1).Select((cell, column) => column < from.Column ? "" : cell),
                    ],
                }
            );
        return this with { Rows = [.. rows.Where(row => row.Filled > 0)] };
    }

    public CellAddress CellOf(GridRow row, int column) => new(Sheet, column, row.Line);

    public Place PlaceOf(GridRow row) => new(File, row.Line);
}

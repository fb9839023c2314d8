using System.Globalization;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>A rectangle of cells. Columns count from 0 and lines from 1.</summary>
internal sealed record CellRange(InclusiveRange Columns, InclusiveRange Lines)
{
    private const int Alphabet = 26;

    /// <summary>A spreadsheet's last column is XFD.</summary>
    private const int MostLetters = 3;

    /// <summary>Reads "B3:J24" or "$B$3:$J$24"; null for any other text.</summary>
    public static CellRange? Parse(string text)
    {
        string[] corners = text.Replace("$", "", StringComparison.Ordinal).Split(':', StringSplitOptions.TrimEntries);
        if (corners.Length != 2)
        {
            return null;
        }

        if (ParseCorner(corners[0]) is not { } topLeft || ParseCorner(corners[1]) is not { } bottomRight)
        {
            return null;
        }

        if (bottomRight.Column < topLeft.Column || bottomRight.Row < topLeft.Row)
        {
            return null;
        }

        var columns = new InclusiveRange(topLeft.Column, bottomRight.Column);
        var lines = new InclusiveRange(topLeft.Row, bottomRight.Row);
        return new CellRange(columns, lines);
    }

    /// <summary>Reads "B3"; null for any other text.</summary>
    public static CellAddress? ParseCorner(string text)
    {
        int letters = text.TakeWhile(char.IsAsciiLetter).Count();
        bool hasLine = int.TryParse(text[letters..], NumberStyles.None, CultureInfo.InvariantCulture, out int line);
        if (letters is < 1 or > MostLetters || !hasLine)
        {
            return null;
        }

        // The letters are a number in base 26 whose digits run from A = 1 to Z = 26.
        int columnFromOne = 0;
        foreach (char letter in text[..letters])
        {
            int digit = char.ToUpperInvariant(letter) - 'A' + 1;
            columnFromOne = (columnFromOne * Alphabet) + digit;
        }

        return new CellAddress(Sheet: null, columnFromOne - 1, line);
    }
}

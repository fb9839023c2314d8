namespace Forage.Data.Tables;

/// <summary>
/// ICES tables write "+gp" for the plus group, which begins one above the oldest age that has a number.
/// </summary>
internal static class PlusWords
{
    /// <summary>The headings, with the plus group's age in place of such a word.</summary>
    public static GridRow InHeadings(GridRow header)
    {
        int? oldest = header.FilledColumns.Max(column => header.LabelAt(column)?.Number);
        int position = Array.FindIndex(header.Cells, Labels.IsPlusWord);
        return oldest is null || position < 0 ? header : header.With(position, $"{oldest + 1}+");
    }

    /// <summary>Puts the plus group's age in place of such words in a column.</summary>
    public static void InColumn(GridRow[] rows, int column)
    {
        int? oldest = null;
        for (int i = 0; i < rows.Length; i++)
        {
            if (!Labels.IsPlusWord(rows[i][column]))
            {
                continue;
            }

            oldest ??= rows.Max(row => row.LabelAt(column)?.Number) ?? -1;
            if (oldest >= 0)
            {
                rows[i] = rows[i].With(column, $"{oldest + 1}+");
            }
        }
    }
}

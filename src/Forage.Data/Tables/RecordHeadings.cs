using Forage.Data.Keys;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>
/// Finds the headings of a table of records. A column may have several names, best first, as in "age|class".
/// </summary>
internal static class RecordHeadings
{
    private const int MostRowsSearched = 100;
    private const int MostNamesShown = 4;

    /// <summary>
    /// The position of the first row that has every required heading; null, with an error, if there is none or if no
    /// rows follow it.
    /// </summary>
    public static int? FindRow(Grid grid, Section source, string[] required)
    {
        GridRow[] candidates = [.. grid.Rows.Take(MostRowsSearched)];
        int position = Array.FindIndex(candidates, row => Lacking(row, required).Length == 0);
        if (position >= 0 && position < grid.Rows.Count - 1)
        {
            return position;
        }

        GridRow? nearest = candidates.MinBy(row => Lacking(row, required).Length);
        string[] lacking = nearest is null ? required : Lacking(nearest, required);
        var place = new Place(grid.File, nearest?.Line ?? 1);

        // A file that is named on the command line has no key to call it by.
        string subject = source.Path.IsTop ? "the file" : source.Path.ToString();
        if (lacking.Length == 0)
        {
            string message = $"{subject} has no rows below its headings";
            source.Problems.Error(ProblemCode.MissingData, place, message, source.Path);
        }
        else
        {
            string message = $"{subject} needs the headings {string.Join(", ", lacking.Select(Describe))}";
            source.Problems.Error(ProblemCode.TableLayout, place, message, source.Path);
        }

        return null;
    }

    /// <summary>The position of a column among the headings; -1 if it has none of its names there.</summary>
    public static int FindColumn(GridRow header, string column)
    {
        foreach (string name in column.Split('|'))
        {
            int position = Array.FindIndex(header.Cells, heading => Names.Match(Labels.WithoutUnit(heading), name));
            if (position >= 0)
            {
                return position;
            }
        }

        return -1;
    }

    private static string[] Lacking(GridRow row, string[] required) =>
        Array.FindAll(required, column => FindColumn(row, column) < 0);

    private static string Describe(string column) => string.Join(" or ", column.Split('|').Take(MostNamesShown));
}

using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// Finds a column of years before the values of a table. The format has none, but people add one, and read as data it
/// would shift every age.
/// </summary>
internal static class YearColumn
{
    /// <summary>Fewer rows than this may count up in ones by chance.</summary>
    private const int FewestRowsInRun = 3;

    private const int Century = 100;

    private static readonly InclusiveRange CalendarYears = new(1800, 2200);

    /// <summary>
    /// The rows without their column of years, if they have one. Null, with an error, if those are not the years of
    /// the header, or if too few values are left.
    /// </summary>
    public static List<ValueRow>? Remove(List<ValueRow> rows, InclusiveRange years, int columns, ProblemList problems)
    {
        if (!StartWith(rows, years, columns))
        {
            return RefuseOtherYears(rows, years, problems) ? null : rows;
        }

        ValueRow? shortRow = rows.Find(row => row.Values.Length <= columns);
        if (shortRow is not null)
        {
            problems.Error(
                ProblemCode.MissingData,
                shortRow.Place,
                $"expected {shortRow.Name}: {Prose.Count(columns, "number")} after the year, "
                    + $"but the line has {shortRow.Values.Length - 1}; check the ages in the header"
            );
            return null;
        }

        problems.Warning(
            ProblemCode.Assumed,
            rows[0].Place,
            "each row starts with its year, which is taken as a label and not as data"
        );
        return rows.ConvertAll(row => row with { Values = row.Values[1..] });
    }

    /// <summary>As <see cref="Remove"/>, but years that stand in place of the effort give an effort of 1.</summary>
    public static List<ValueRow>? RemoveFromFleet(
        List<ValueRow> rows,
        InclusiveRange years,
        int columns,
        ProblemList problems
    )
    {
        bool lacksEffort = StartWith(rows, years, columns) && rows.TrueForAll(row => row.Values.Length == columns);
        if (!lacksEffort)
        {
            return Remove(rows, years, columns, problems);
        }

        problems.Warning(
            ProblemCode.Assumed,
            rows[0].Place,
            "each row has its year in place of the effort, so the effort is taken as 1"
        );
        return rows.ConvertAll(row => row with { Values = [1, .. row.Values[1..]] });
    }

    /// <summary>
    /// Whether each row starts with its year, in full or, before a full row of values, in two digits.
    /// </summary>
    private static bool StartWith(List<ValueRow> rows, InclusiveRange years, int columns)
    {
        double[] firstColumn = [.. rows.Select(row => row.Values[0])];
        bool hasSpareColumn = rows.TrueForAll(row => row.Values.Length > columns);
        if (firstColumn.SequenceEqual(years.Select(year => (double)year)))
        {
            return hasSpareColumn || CalendarYears.Contains(years.First);
        }

        bool hasShortYears = firstColumn.SequenceEqual(years.Select(year => (double)(year % Century)));
        return hasShortYears && hasSpareColumn && rows.Count >= FewestRowsInRun;
    }

    /// <summary>
    /// Gives an error, and returns true, if the first column mostly steps by one year from row to row.
    /// </summary>
    private static bool RefuseOtherYears(List<ValueRow> rows, InclusiveRange years, ProblemList problems)
    {
        static bool IsYear(double value) => double.IsInteger(value) && CalendarYears.Contains((int)value);

        double[] firstColumn = [.. rows.Select(row => row.Values[0])];
        int stepsOfOne = firstColumn.Zip(firstColumn.Skip(1)).Count(pair => Math.Abs(pair.Second - pair.First) == 1);
        bool areYears = 2 * firstColumn.Count(IsYear) > rows.Count && 2 * stepsOfOne > rows.Count;
        if (rows.Count < FewestRowsInRun || !areYears)
        {
            return false;
        }

        int row = Enumerable.Range(0, rows.Count).First(i => firstColumn[i] != years.First + i);
        problems.Error(
            ProblemCode.Conflict,
            rows[row].Place,
            $"the rows start with years, but this one has {Prose.Number(firstColumn[row])} where the header's {years} "
                + $"call for {years.First + row}; correct the header or the rows"
        );
        return true;
    }
}

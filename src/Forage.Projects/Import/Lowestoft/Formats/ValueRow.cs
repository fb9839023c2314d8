using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>A row of a table as it is written, with any spare values.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Place">Its line.</param>
/// <param name="Values">All the values that start the line.</param>
/// <param name="IsPartedByCommas">Whether commas were taken as its separators.</param>
internal sealed record ValueRow(string Name, Place Place, double[] Values, bool IsPartedByCommas)
{
    /// <summary>The negative numbers that stand for a missing value. Any other is a mistake.</summary>
    private static readonly double[] MissingValueCodes = [-1, -9, -99, -999, -9999];

    /// <summary>Whether every negative value stands for a missing one, as in SAM.</summary>
    public bool AllowsAnyNegative { get; init; }

    /// <summary>
    /// The declared columns of each row, with NaN for missing values and a warning for spare ones. Null, with an error,
    /// if a value is negative, or if a comma may be part of a number.
    /// </summary>
    /// <param name="rows">The rows as they are written.</param>
    /// <param name="columns">How many values each should have.</param>
    /// <param name="problems">Takes the errors and the warning.</param>
    /// <param name="fleet">Whose rows they are, in a file of several fleets.</param>
    public static List<double[]>? ToValues(List<ValueRow> rows, int columns, ProblemList problems, string? fleet = null)
    {
        if (!rows.TrueForAll(row => row.IsSound(columns, problems)))
        {
            return null;
        }

        ValueRow? oddRow = rows.Find(row => row.Values[..columns].Any(IsOddNegative));
        if (oddRow is not null)
        {
            string message = $"{oddRow.Name} has a negative value; all such values are missing, as they are in SAM";
            problems.Warning(ProblemCode.UnusedData, oddRow.Place, message);
        }

        ValueRow? wideRow = rows.Find(row => row.Values.Length > columns);
        if (wideRow is not null)
        {
            string row = fleet is null ? "a row" : $"a row of the fleet {Names.Quote(fleet)}";
            problems.Warning(
                ProblemCode.UnusedData,
                wideRow.Place,
                $"there are more values in {row} than the {columns} that the header declares; the rest are not read"
            );
        }

        return rows.ConvertAll(row => Array.ConvertAll(row.Values[..columns], value => value < 0 ? double.NaN : value));
    }

    private static bool IsOddNegative(double value) => value < 0 && !MissingValueCodes.Contains(value);

    private bool IsSound(int columns, ProblemList problems)
    {
        if (IsPartedByCommas && Values.Length > columns)
        {
            problems.Error(
                ProblemCode.NotANumber,
                Place,
                $"expected {Name}: {Prose.Count(columns, "number")}, but commas part the line into {Values.Length}; "
                    + "write decimals with a point and thousands without a mark, and delete any spare values"
            );
            return false;
        }

        int negative = AllowsAnyNegative ? -1 : Array.FindIndex(Values[..columns], IsOddNegative);
        if (negative >= 0)
        {
            problems.Error(
                ProblemCode.OutOfRange,
                Place,
                $"value {negative + 1} of {Name} is negative ({Prose.Number(Values[negative])}); "
                    + "a missing value is -1 or NA"
            );
        }

        return negative < 0;
    }
}

using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary>
/// The columns of one measure, such as <c>length</c>: one column of values, or bins as <c>length_min</c> and
/// <c>length_max</c>.
/// </summary>
internal sealed class SizeColumns(RecordTable table, string measure)
{
    /// <summary>The column that multiplies each animal's part of the likelihood.</summary>
    public const string StudyWeight = "study_weight";

    private readonly string minColumn = $"{measure}_min";
    private readonly string maxColumn = $"{measure}_max";

    public bool IsBinned => table.Has(minColumn);

    /// <summary>The column that must be there for the measure to be complete.</summary>
    public string UpperColumn => IsBinned ? maxColumn : measure;

    /// <summary>The columns that <see cref="Read"/> needs, as far as the table has them.</summary>
    public string[] Needed => [IsBinned ? minColumn : measure, UpperColumn, FieldColumns.Count, StudyWeight];

    /// <summary>The unit in the heading; empty if it names none.</summary>
    public string Unit => table.Unit($"{minColumn}|{measure}");

    /// <summary>Gives an error if the table lacks a column that its other columns call for.</summary>
    public static void Require(RecordTable table, string column, ProblemList problems)
    {
        if (!table.Has(column))
        {
            problems.Error(ProblemCode.TableLayout, table.Place, $"the file needs a column {column} too");
        }
    }

    /// <summary>A row's value or bin, with its count and weight.</summary>
    public Tally Read(GridRow row)
    {
        bool isBinned = IsBinned;
        double lower = table.Number(row, isBinned ? minColumn : measure, Bounds.Amount);
        double upper = isBinned ? table.Number(row, maxColumn, Bounds.Amount) : lower;
        if (isBinned && upper <= lower)
        {
            table.Error(ProblemCode.OutOfRange, row, maxColumn, $"it must be above {minColumn}");
        }

        double count = FieldColumns.Multiplier(table, row, FieldColumns.Count);
        double weight = FieldColumns.Multiplier(table, row, StudyWeight);
        return new Tally(lower, upper, count, weight);
    }
}

using Forage.Data.Results;
using Forage.Models;
using Forage.Models.ReferencePoints;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>per_recruit_points.csv</c>: each year's reference points from the sums per recruit.</summary>
internal static class PerRecruitPointsTable
{
    // The values of the point column, apart from the percentages of unfished SSB.
    public const string Current = "current";
    public const string FMax = "Fmax";
    public const string FPointOne = "F0.1";

    public static readonly Column Point = new(
        "point",
        "",
        "Fmax, F0.1, a percentage of unfished SSB such as F40%, or current: the year's mean F."
    );
    public static readonly Column F = PerRecruitTable.F;
    public static readonly Column Yield = PerRecruitTable.Yield;
    public static readonly Column Ssb = PerRecruitTable.Ssb;
    public static readonly Column PercentSsb = PerRecruitTable.PercentSsb;
    public static readonly Column Note = new("note", "", "Why the point is empty, if it is.");

    public static readonly TableSchema Schema = new(
        "per_recruit_points",
        "Each year's reference points. One that does not exist below F = 10 is empty, as is an Fmax on a flat curve.",
        [Column.Species, Column.Year, Point, F, Yield, Ssb, PercentSsb, Note]
    );

    /// <summary>The rows are computed once, since each takes a search.</summary>
    public static ResultTable Of(IReadOnlyList<PerRecruitYear> years, double[] percentages)
    {
        List<Cell[]> rows = [];
        foreach (PerRecruitYear year in years)
        {
            rows.Add(Row(year, Current, year.MeanF));
            rows.Add(FMaxRow(year));
            rows.Add(Row(year, FPointOne, year.Sums.FPointOne()));
            foreach (double percent in percentages)
            {
                rows.Add(Row(year, $"F{Prose.Number(percent)}%", year.Sums.FAtPercent(percent)));
            }
        }

        return Schema.WithRows(rows);
    }

    private static Cell[] FMaxRow(PerRecruitYear year)
    {
        double fMax = year.Sums.FMax();
        return Row(year, FMax, fMax, double.IsNaN(fMax) ? WhyNoFMax(year.Sums) : "");
    }

    private static string WhyNoFMax(PerRecruit sums)
    {
        double top = sums.FAtTop();
        if (double.IsNaN(top))
        {
            return "The yield per recruit has no top below F = 10.";
        }

        string least = Prose.Number(100 * PerRecruit.LeastFallFromTop);
        return $"The yield per recruit is flat: its top is at an F of {Prose.Number(top, 2)}, and at twice that F "
            + $"it has fallen by less than {least}%.";
    }

    private static Cell[] Row(PerRecruitYear year, string point, double f) =>
        Row(year, point, f, double.IsNaN(f) ? "No F below 10 gives it." : "");

    private static Cell[] Row(PerRecruitYear year, string point, double f, string note) =>
        [year.Species, year.Year, point, .. PerRecruitTable.CellsAt(year.Sums, f), note];
}

using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>
/// Finds a series whose unit changes along the way, as when years from two sources are pasted together. Steps and
/// levels are base-10 logarithms.
/// </summary>
internal static class StepCheck
{
    private const int YearAxis = 0;

    /// <summary>Units mostly differ a thousandfold.</summary>
    private const double UnitStep = 3;

    /// <summary>A 300-fold step, which is a thousandfold one that a real threefold change has partly hidden.</summary>
    private const double LeastStep = 2.477;

    /// <summary>
    /// A series that usually moves more than twofold in a year, as an index of recruits does, can make such a step by
    /// itself.
    /// </summary>
    private const double GreatestUsualStep = 0.301;

    /// <summary>In such a series, all the years on one side must lie tenfold from all those on the other.</summary>
    private const double LeastGap = 1;

    /// <summary>Fewer years do not show how steady one age is.</summary>
    private const int FewestYearsOfOneAge = 8;

    /// <summary>Whether it warned.</summary>
    /// <param name="series">A quantity whose first dimension is the year; null if it could not be read.</param>
    /// <param name="years">The years that are used; null if unknown.</param>
    /// <param name="problems">Takes the warning.</param>
    /// <param name="key">Its key, if it has a unit.</param>
    public static bool Warn(Quantity? series, InclusiveRange? years, ProblemList problems, KeyWithUnit? key = null)
    {
        if (series is null || years is null || !series.Varies(YearAxis))
        {
            return false;
        }

        Position[] columns = [.. series.Written.Select(cell => cell.Key.With(YearAxis, 0)).Distinct()];
        if (WarnOfStep(series, Levels(series, columns, years.Value), where: "", problems, key))
        {
            return true;
        }

        if (columns.Length == 1)
        {
            return false;
        }

        // The median over the ages hides a step in one of them. One age alone is noisier, so it must be a steady one.
        foreach (Position column in columns)
        {
            List<YearLevel> levels = Levels(series, [column], years.Value);
            bool isSteady = levels.Count >= FewestYearsOfOneAge && !IsErratic(levels);
            if (isSteady && WarnOfStep(series, levels, $" at {series.DescribeWithinYear(column)}", problems, key))
            {
                return true;
            }
        }

        return false;
    }

    private static bool WarnOfStep(
        Quantity series,
        List<YearLevel> levels,
        string where,
        ProblemList problems,
        KeyWithUnit? key
    )
    {
        YearLevel? jump = levels.MaxBy(level => Math.Abs(level.Step));
        if (jump is null || Math.Abs(jump.Step) < LeastStep)
        {
            return false;
        }

        // The years fall on two sides of the jump, and the fewer are named.
        double divide = jump.Level - (jump.Step / 2);
        if (IsErratic(levels) && GapAround(divide, levels) < LeastGap)
        {
            return false;
        }

        int[] highYears = [.. levels.Where(level => level.Level > divide).Select(level => level.Year)];
        int[] lowYears = [.. levels.Where(level => level.Level <= divide).Select(level => level.Year)];
        bool oddAreHigh = highYears.Length <= lowYears.Length;
        int[] oddYears = oddAreHigh ? highYears : lowYears;
        double factor = Math.Pow(10, UnitStep * Math.Round(Math.Abs(jump.Step) / UnitStep));

        string? unit = key?.UnitBehind(oddAreHigh ? factor : 1 / factor);
        string message =
            $"{series.Key}{where} is about {Prose.Number(factor)} times {(oddAreHigh ? "larger" : "smaller")} in "
            + $"{Prose.Runs("year", oddYears)} than in the other years; "
            + $"if it is in {unit ?? "another unit"} there, bring all years to one unit";
        problems.Warning(ProblemCode.Implausible, PlaceOfYear(series, oddYears[0]), message, series.Key);
        return true;
    }

    /// <summary>
    /// The level of each year that has a number above 0. Its step from the last such year is the median over the ages
    /// or seasons that both have.
    /// </summary>
    private static List<YearLevel> Levels(Quantity series, Position[] columns, InclusiveRange years)
    {
        List<YearLevel> levels = [];
        double[]? previous = null;
        double level = 0;
        foreach (int year in years)
        {
            double[] logs = Array.ConvertAll(columns, column => Math.Log10(series[year, column.B, column.C]));
            if (!Array.Exists(logs, double.IsFinite))
            {
                continue;
            }

            double median = Median.Of(logs.Zip(previous ?? logs, (current, earlier) => current - earlier));
            double step = double.IsNaN(median) ? 0 : median;
            level += step;
            levels.Add(new YearLevel(year, step, level));
            previous = logs;
        }

        return levels;
    }

    private static bool IsErratic(List<YearLevel> levels)
    {
        IEnumerable<double> steps = levels.Skip(1).Select(level => Math.Abs(level.Step));
        return Median.Of(steps.Where(step => step < LeastStep)) > GreatestUsualStep;
    }

    private static double GapAround(double divide, List<YearLevel> levels)
    {
        double leastAbove = levels.Where(level => level.Level > divide).Min(level => level.Level);
        double greatestBelow = levels.Where(level => level.Level <= divide).Max(level => level.Level);
        return leastAbove - greatestBelow;
    }

    private static Place PlaceOfYear(Quantity series, int year)
    {
        IEnumerable<Place> places = series.Written.Where(cell => cell.Key.A == year).Select(cell => cell.Value.Place);
        return places.FirstOrDefault(series.Place);
    }

    private sealed record YearLevel(int Year, double Step, double Level);
}

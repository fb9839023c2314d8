using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>One fleet of a Lowestoft tuning file, as catch ÷ effort with NaN where missing.</summary>
/// <param name="Name">Its name line.</param>
/// <param name="Place">Where that line is.</param>
/// <param name="Timing">The start and end of its fishing, as fractions of the year.</param>
/// <param name="Values">The index; one column at age 0 if it has no ages.</param>
/// <param name="HasAges">False for a biomass index, which is marked by negative ages.</param>
internal sealed record TuningFleet(string Name, Place Place, double[] Timing, YearAgeTable Values, bool HasAges)
{
    /// <summary>The format cannot mark biomass by age, so only the name tells.</summary>
    public bool IsBiomass =>
        !HasAges
        || Name.Contains("biomass", StringComparison.OrdinalIgnoreCase)
        || FileNames.Slug(Name).Split('-').Any(word => word is "ssb" or "tsb" or "bio" or "biom");

    /// <summary>
    /// A tuning file's second line is 100 plus the number of its fleets, and a name follows. An ICA index file has
    /// numbers there.
    /// </summary>
    public static bool IsTuningFile(string path) =>
        SourceFiles.Peek(path) is [_, var second, _, var years, var timing, ..]
        && LowestoftLines.Words(second) is [var count, ..]
        && LowestoftLines.Value(count) is > 100 and < 100 + Limits.Names
        && LowestoftLines.Words(years).Length >= 2
        && LowestoftLines.Words(timing).Length >= 4;

    /// <summary>The fleets that could be read; any other gives an error.</summary>
    public static List<TuningFleet> ReadAll(string path, SourceFiles source)
    {
        List<TuningFleet> fleets = [];
        var lines = new LowestoftLines(path, source.Text(path) ?? "", source.Problems);
        if (lines.Take(1, "100 plus the number of fleets") is not ([var code], _))
        {
            return fleets;
        }

        if (code is not (>= 100 and <= 100 + Limits.Names) || !double.IsInteger(code))
        {
            source.Problems.Error(
                lines.Place,
                $"expected 100 plus the number of fleets, such as 103, not {Prose.Number(code)}"
            );
            return fleets;
        }

        while (fleets.Count < code - 100)
        {
            if (Read(lines, $"fleet {fleets.Count + 1} of {code - 100}", source.Problems) is not { } fleet)
            {
                return fleets;
            }

            fleets.Add(fleet);
        }

        if (lines.TakeText() is { } rest)
        {
            source.Problems.Warning(
                lines.Place,
                $"not read: what follows the {Prose.Count(fleets.Count, "fleet")} that line 2 declares, from {Names.Quote(rest)}"
            );
        }

        return fleets;
    }

    private static TuningFleet? Read(LowestoftLines lines, string which, ProblemList problems)
    {
        if (lines.TakeText() is not { } name)
        {
            problems.Error(lines.Place, $"the file ends before {which}");
            return null;
        }

        Place place = lines.Place;
        if (
            lines.TakeRange("year", 0, 9999, Limits.Years) is not { } years
            || lines.Take(4, "two codes and the start and end of fishing") is not ([_, _, var start, var end], _)
        )
        {
            return null;
        }

        if (!(start >= 0 && end >= start && end <= 1))
        {
            problems.Error(
                lines.Place,
                $"fishing must start and end between 0 and 1, not at {Prose.Number(start)} and {Prose.Number(end)}"
            );
            return null;
        }

        if (lines.TakeRange("age", -9, Limits.OldestAge, Limits.OldestAge + 1) is not { } declared)
        {
            return null;
        }

        InclusiveRange ages = declared.First < 0 ? new(0, 0) : declared;
        if (
            lines.TakeRows(
                years.Select(year => $"the effort and catches of {year} for {Names.Quote(name)}"),
                1 + ages.Count
            )
            is not { } rows
        )
        {
            return null;
        }

        if (lines.TakeSpareRows(1 + ages.Count) is [var first, ..] spare)
        {
            problems.Warning(
                first.Place,
                $"not read: {Prose.Count(spare.Length, "row")} of {Names.Quote(name)} beyond its years {years}"
            );
        }

        double Index(int year, int age) =>
            rows[year - years.First] is var row && row[0] > 0 ? row[1 + age - ages.First] / row[0] : double.NaN;
        return new(name, place, [start, end], new(years, ages, Index), declared.First >= 0);
    }
}

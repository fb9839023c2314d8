using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Reads the years and ages in which SAM estimates by how much the catch was misreported.</summary>
internal static class CatchScales
{
    /// <summary>A text for each scale that is estimated, such as "1993-1995" or "1997 at ages 1-3".</summary>
    /// <param name="configuration">SAM's keys.</param>
    /// <param name="model">The stock's ages and fleets.</param>
    /// <param name="catchYears">The years of the catch.</param>
    /// <param name="fishedAges">The ages that have an F.</param>
    public static string[] Read(
        Configuration configuration,
        SamModel model,
        InclusiveRange catchYears,
        int[] fishedAges
    )
    {
        int[] years = ReadYears(configuration);
        if (years.Length == 0)
        {
            return [];
        }

        string reason = $", one for each of ${SamKeys.ScaledYears}";
        if (configuration.LinesOf(SamKeys.CatchScales).Count == 0)
        {
            configuration.Error(ProblemCode.MissingKey, SamKeys.CatchScales, $"needs {years.Length} lines{reason}");
            return [];
        }

        int[] otherYears = [.. years.Except(catchYears)];
        if (otherYears.Length > 0)
        {
            string message = $"is not used at {Prose.Runs("year", otherYears)}: the catch covers {catchYears}";
            configuration.WarnOfUnused(SamKeys.ScaledYears, message);
        }

        int[] caughtAges = [.. fishedAges.Intersect(model.Catch.Ages)];
        KeyRow[] rows = configuration.Matrix(SamKeys.CatchScales, years.Length, reason, model.Ages) ?? [];
        List<ScaledAges> parts = [];
        foreach ((int year, KeyRow row) in years.Zip(rows).Where(pair => catchYears.Contains(pair.First)))
        {
            foreach (int[] ages in row.Groups(caughtAges))
            {
                string suffix = ages.Length == caughtAges.Length ? "" : $" at ages {AgeGroups.Spell(ages)}";
                parts.Add(new ScaledAges(row[ages[0]]!.Value, year, suffix));
            }
        }

        return [.. parts.OrderBy(part => part.Year).GroupBy(part => part.Key).Select(Spell)];
    }

    /// <summary>None if no year is scaled, or if there is an error.</summary>
    private static int[] ReadYears(Configuration configuration)
    {
        int count = configuration.Integer(SamKeys.ScaledYearCount) ?? 0;
        if (count == 0)
        {
            string[] keys = [SamKeys.ScaledYears, SamKeys.CatchScales];
            foreach (string key in keys.Where(key => configuration.Words(key).Any(word => word != "NA")))
            {
                configuration.WarnOfUnused(key, $"is not used, since ${SamKeys.ScaledYearCount} is 0");
            }

            return [];
        }

        int[] years = configuration.Integers(SamKeys.ScaledYears) ?? [];
        if (years.Length != count || years.Distinct().Count() != count)
        {
            string message =
                $"is {count}, but ${SamKeys.ScaledYears} lists {Prose.Count(years.Length, "year")}; "
                + "it must list that many, each once";
            configuration.Error(ProblemCode.Conflict, SamKeys.ScaledYearCount, message);
            return [];
        }

        return years;
    }

    /// <summary>One scale, with the years that have the same ages together.</summary>
    private static string Spell(IEnumerable<ScaledAges> scale)
    {
        IEnumerable<IGrouping<string, int>> yearsByAges = scale.GroupBy(part => part.Ages, part => part.Year);
        return string.Join("; ", yearsByAges.Select(years => AgeGroups.Spell(years) + years.Key));
    }

    /// <summary>The ages of one year that have one key, in words that follow the year; empty for all ages.</summary>
    private sealed record ScaledAges(int Key, int Year, string Ages);
}

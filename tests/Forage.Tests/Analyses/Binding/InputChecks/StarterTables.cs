using System.Globalization;

namespace Forage.Tests.Analyses;

/// <summary>Spoils the tables of the starter project, and reads what is then said of them.</summary>
internal static class StarterTables
{
    public const string Catch = "data/herring-catch.csv";
    public const string Biology = "data/herring-biology.csv";
    public const string Survey = "data/herring-survey.csv";
    public const string CodBiomass = "data/cod-biomass.csv";

    /// <summary>Changes the numbers of each row of a wide table, given its year.</summary>
    public static Sandbox ChangeRows(this Sandbox project, string file, Func<int, double[], IEnumerable<double>> change)
    {
        string[] lines = project.Read(file).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        List<string> changed = [lines[0]];
        foreach (string line in lines.Skip(1))
        {
            double[] cells = Array.ConvertAll(line.Split(','), cell =>
                double.Parse(cell, CultureInfo.InvariantCulture)
            );
            changed.Add(Row((int)cells[0], change((int)cells[0], cells[1..])));
        }

        return project.Write(file, string.Join('\n', changed));
    }

    public static Sandbox ScaleYears(this Sandbox project, string file, int first, int last, double factor) =>
        project.ChangeRows(file, (year, row) => row.Select(x => year >= first && year <= last ? x * factor : x));

    /// <summary>Adds a key to the herring's table.</summary>
    public static Sandbox WithKey(this Sandbox project, string line) =>
        project.Replace("forage.toml", "[species.herring]", $"[species.herring]\n{line}");

    public static string Row(int year, IEnumerable<double> values) =>
        string.Join(',', values.Prepend(year).Select(value => value.ToString("R", CultureInfo.InvariantCulture)));

    /// <summary>The project is accepted with just one warning, which holds all the parts.</summary>
    public static void WarnsOnce(this Sandbox project, params string[] parts)
    {
        Outcome outcome = project.Check().Succeeded().Said(parts);
        Assert.Single(Warnings(outcome));
    }

    public static void IsQuiet(this Sandbox project) => Assert.Empty(Warnings(project.Check().Succeeded()));

    private static IEnumerable<string> Warnings(Outcome outcome) =>
        outcome.Errors.Split('\n').Where(line => line.Contains("warning:", StringComparison.Ordinal)).Distinct();
}

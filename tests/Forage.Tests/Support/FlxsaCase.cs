#nullable disable

using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace Forage.Tests.Support;

/// <summary>
/// Writes one of FLXSA's reference cases, which are tidy Lowestoft files, as a project with an analysis vpa.
/// </summary>
internal static class FlxsaCase
{
    private static readonly string[] NotKeys = ["index_file", "tuning_file", "tolerance", "max_iterations"];

    public static void WriteProject(string stockFolder, string name, string project, string unit = "thousands")
    {
        var settings = JsonNode.Parse(File.ReadAllText(Path.Combine(stockFolder, name, "settings.json"))).AsObject();
        string[] Lines(string file) => File.ReadAllLines(Path.Combine(stockFolder, file));
        var files = Lines((string)settings["index_file"]);
        File.WriteAllText(Path.Combine(project, "catch.csv"), Table(Lines(files[3])));
        File.WriteAllText(Path.Combine(project, "m.csv"), Table(Lines(files[6])));
        var toml = new StringBuilder(
            $$"""
            format = 1
            analyses.vpa.model = "vpa"
            [species.stock]
            catch = { file = "catch.csv", unit = "{{unit}}" }
            m1 = "m.csv"
            [species.stock.vpa]
            plus_group = "lowestoft"

            """
        );
        toml.AppendJoin(
            '\n',
            settings
                .Where(setting => !NotKeys.Contains(setting.Key))
                .Select(setting => $"{setting.Key} = {setting.Value.ToJsonString()}")
        );

        var tuning = Lines((string)settings["tuning_file"]);
        for (var at = 2; at < tuning.Length; )
        {
            var (years, timing, ages) = (Span(tuning[at + 1]), Numbers(tuning[at + 2]), Span(tuning[at + 3]));
            var rows = tuning
                .Skip(at + 4)
                .Take(years.Length)
                .Select(Numbers)
                .Select(row => row.Skip(1).Select(value => value < 0 ? "" : $"{value / row[0]}"));
            File.WriteAllText(Path.Combine(project, $"index{at}.csv"), Wide(years, ages, "", rows));
            toml.Append(
                CultureInfo.InvariantCulture,
                $"\n[species.stock.indices.\"{tuning[at]}\"]\nfile = \"index{at}.csv\"\ndecimal = \".\"\ntiming = [{timing[2]}, {timing[3]}]"
            );
            at += 4 + years.Length;
        }

        File.WriteAllText(Path.Combine(project, "forage.toml"), toml.ToString());
    }

    private static double[] Numbers(string line) =>
        [
            .. line.Split((char[])null, StringSplitOptions.RemoveEmptyEntries)
                .Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
        ];

    private static int[] Span(string line) =>
        Numbers(line) is [var first, var last] ? [.. Enumerable.Range((int)first, (int)(last - first) + 1)] : [];

    private static string Table(string[] lines)
    {
        var (years, ages, layout) = (Span(lines[2]), Span(lines[3]), Numbers(lines[4])[0]);
        return Wide(
            years,
            ages,
            "+",
            years.Select(
                (_, row) =>
                    ages.Select((_, column) => $"{Numbers(lines[layout == 1 ? 5 + row : 5])[layout == 3 ? 0 : column]}")
            )
        );
    }

    private static string Wide(int[] years, int[] ages, string plus, IEnumerable<IEnumerable<string>> rows) =>
        $"year,{string.Join(',', ages)}{plus}\n"
        + string.Concat(years.Zip(rows, (year, row) => $"{year},{string.Join(',', row)}\n"));
}

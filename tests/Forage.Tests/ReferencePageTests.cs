using System.Reflection;
using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Tests;

/// <summary>
/// The reference pages are made from the keys and tables themselves. FORAGE_UPDATE_DOCS=1 rewrites them.
/// </summary>
public class ReferencePageTests(AtlanticRuns runs)
{
    private const string Marker = "<!-- The rest of this page is generated: see docs/architecture.md. -->\n";

    [Fact]
    public void The_page_of_keys_is_current()
    {
        var seen = new HashSet<IReadOnlyList<Key>>();
        IEnumerable<string> Table(string path, SectionKey section)
        {
            var own = section
                .Children.Where(key =>
                    !SourceKeys.OfQuantity.Contains(key) && (section is not QuantityKey || key.Name != "unit")
                )
                .ToArray();
            if (own.Length == 0 || !seen.Add(section.Children))
            {
                return [];
            }

            var inner = own.SelectMany(key =>
                key switch
                {
                    SectionKey child => Table($"{path}{key.Name}.", child),
                    NamedKey { Item: { } item } => Table($"{path}{key.Name}.NAME.", item),
                    _ => [],
                }
            );
            return [$"\n### {(path.Length == 0 ? "Top level" : $"`{path.TrimEnd('.')}`")}\n", .. Rows(own), .. inner];
        }

        Compare(
            "keys.md",
            [
                "\n## Keys of a quantity\n",
                .. Rows(SourceKeys.OfQuantity),
                "\n## All other keys",
                .. Table("", ModelCatalogue.All.Keys),
            ]
        );
    }

    [Fact]
    public void The_page_of_checks_is_current()
    {
        const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        var kinds = typeof(CheckKind)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetFields(Static))
            .Where(field => field.FieldType == typeof(CheckKind))
            .Select(field => (CheckKind)field.GetValue(null))
            .OrderBy(kind => kind.Name, StringComparer.Ordinal)
            .ToArray();
        Assert.Distinct(kinds.Select(kind => kind.Name));
        Compare(
            "checks.md",
            kinds
                .Select(kind => $"| `{kind.Name}` | {kind.Value} | {kind.Threshold} | {kind.Source} |")
                .Prepend("\n| Check | Its `value` | Threshold | Source |\n|---|---|---|---|")
        );
    }

    [Fact]
    public void The_page_of_tables_is_current()
    {
        using var murphy = Sandbox.Atlantic();
        murphy.Population("species.menhaden.configuration=murphy");
        using var simulated = Sandbox.Example("mid-atlantic-simulated");
        simulated.Run("prey-dependent", "--set", "analyses.fit.jitter=1").Succeeded();
        murphy.Run("statistical", "--set", "species.weakfish.statistical.combine_surveys=true").Succeeded();
        using var weakfish = Sandbox.Example("weakfish").Write("l.csv", "year,length\n2000,30\n");
        weakfish
            .Run(
                "relative-f",
                "candidates",
                "bootstrap",
                "external",
                "--set",
                "analyses.bootstrap.replicates=2",
                "--set",
                "biomass_stocks.weakfish.lengths={ file = 'l.csv', stock_length = 1, quality_length = 2 }"
            )
            .Succeeded();
        using var stomachs = Sandbox
            .Starter()
            .Write("s.csv", "year,season,class,prey,prey_age,share\n2014,1,1,herring,1,0.1\n2014,1,1,benthos,,0.9\n");
        stomachs.Population("biomass_predators.cod.feeding.stomachs.file=s.csv");
        var tables = (
            (string[])
                [
                    "base",
                    "methods",
                    "adapt",
                    "growth",
                    "forecast",
                    "hindcast",
                    "trade-off",
                    "per-recruit",
                    "retrospective",
                    "sensitivity",
                ]
        )
            .Select(analysis => runs.PathOf("run.json", analysis))
            .Concat([
                murphy.PathOf("results/statistical/run.json"),
                simulated.PathOf("results/prey-dependent/run.json"),
                murphy.PathOf("results/base/run.json"),
                stomachs.PathOf("results/base/run.json"),
            ])
            .Concat(
                ((string[])["relative-f", "candidates", "bootstrap", "external"]).Select(analysis =>
                    weakfish.PathOf($"results/{analysis}/run.json")
                )
            )
            .SelectMany(record => JsonNode.Parse(File.ReadAllText(record))["tables"].AsArray())
            .DistinctBy(table => (string)table["name"]);
        var described = new HashSet<string>();
        Compare(
            "results.md",
            tables.SelectMany(table =>
            {
                var columns = table["columns"].AsArray();
                var fresh = columns
                    .Where(column => described.Add(column.ToJsonString()))
                    .Select(column => $"| `{column["name"]}` | {column["unit"]} | {column["description"]} |")
                    .ToArray();
                return (string[])
                    [
                        $"\n### `{table["name"]}.csv`\n\n{table["description"]} Columns: {string.Join(", ", columns.Select(column => $"`{column["name"]}`"))}.",
                        .. fresh.Length == 0
                            ? []
                            : (string[])["\n| Column | Unit | Meaning |\n|---|---|---|", .. fresh],
                    ];
            })
        );
    }

    private static IEnumerable<string> Rows(IEnumerable<Key> keys) =>
        keys.Select(key =>
            {
                var units = key is QuantityKey { Unit: { } unit } ? $"; `unit` is {unit.Key.Takes}" : "";
                return $"| `{key.Name}` | {key.Takes}{units} | {(key.Required ? "required" : key.Default?.ToJson().ToJsonString())} | {key.Help} |";
            })
            .Prepend("| Key | Takes | Default | Meaning |\n|---|---|---|---|");

    private static void Compare(string page, IEnumerable<string> lines)
    {
        var path = Path.Combine(Repository.Root, "docs", page);
        var expected = File.ReadAllText(path).Split(Marker)[0] + Marker + string.Join('\n', lines) + "\n";
        if (Environment.GetEnvironmentVariable("FORAGE_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.Equal(expected, File.ReadAllText(path));
    }
}

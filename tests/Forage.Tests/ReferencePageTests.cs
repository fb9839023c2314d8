using System.Reflection;
using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Project = Forage.Projects.Project;
using Table = Forage.Projects.Table;

namespace Forage.Tests;

/// <summary>
/// The reference pages are made from the keys and tables themselves. FORAGE_UPDATE_DOCS=1 rewrites them.
/// </summary>
public class ReferencePageTests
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
        var kinds = Declared<CheckKind>().OrderBy(kind => kind.Name, StringComparer.Ordinal).ToArray();
        Assert.Distinct(kinds.Select(kind => kind.Name));
        Compare(
            "checks.md",
            kinds
                .Select(kind => $"| `{kind.Name}` | {kind.Value} | {kind.Threshold} | {kind.Source} |")
                .Prepend("\n| Check | Its `value` | Threshold | Source |\n|---|---|---|---|")
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_page_of_tables_is_current()
    {
        var tables = TablesOfEveryKind().DistinctBy(table => table.Name).ToArray();
        Assert.Empty(Declared<TableSchema>().Select(schema => schema.Name).Except(tables.Select(table => table.Name)));

        var described = new HashSet<string>();
        IEnumerable<string> Describe(Table table)
        {
            var names = string.Join(", ", table.Columns.Select(column => $"`{column.Name}`"));
            var fresh = table
                .Columns.Select(column => $"| `{column.Name}` | {column.Unit} | {column.Description} |")
                .Where(described.Add)
                .ToArray();
            var heading = $"\n### `{table.Name}.csv`\n\n{table.Description} Columns: {names}.";
            return fresh.Length == 0 ? [heading] : [heading, "\n| Column | Unit | Meaning |\n|---|---|---|", .. fresh];
        }

        Compare("results.md", tables.SelectMany(Describe));
    }

    /// <summary>The values of the static fields of a type, wherever they are declared.</summary>
    private static IEnumerable<T> Declared<T>() =>
        typeof(CheckKind)
            .Assembly.GetTypes()
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .Where(field => field.FieldType == typeof(T))
            .Select(field => (T)field.GetValue(null));

    /// <summary>Only the headings are wanted, so every run is as small as it can be.</summary>
    private static List<Table> TablesOfEveryKind()
    {
        const string HalfHarvest = "model = 'sensitivity', vary.'biomass_stocks.weakfish.harvest'.factors = [0.5]";
        const string Leaner =
            "analyses.f={ extends = 'vpa', model = 'forecast', replicates = 2, biology.herring.m1 = 0.4 }";
        using var atlantic = Sandbox.Atlantic();
        using var simulated = Sandbox.Example("mid-atlantic-simulated");
        using var weakfish = Sandbox.Example("weakfish").Write("l.csv", "year,length\n2000,30\n");
        using var coupled = Sandbox.Example("coupled-simulated");
        using var starter = Sandbox
            .Starter()
            .Write("s.csv", "year,season,class,prey,prey_age,share\n2014,1,1,herring,1,0.1\n2014,1,1,benthos,,0.9\n");

        List<Table> tables = [];
        void Run(Sandbox folder, string analysis, params string[] sets)
        {
            var project = sets.Select(set => set.Split('=', 2))
                .Aggregate(Project.Open(folder.Folder), (changed, set) => changed.With(set[0], set[1]));
            tables.AddRange(project.Prepare(analysis).Run(null, TestContext.Current.CancellationToken).Tables);
        }

        Run(atlantic, "base");
        Run(atlantic, "vpa", "analyses.vpa.compare=true");
        Run(atlantic, "adapt", "analyses.adapt.replicates=2");
        Run(atlantic, "growth");
        Run(atlantic, "forecast", "analyses.forecast.replicates=2");
        Run(atlantic, "hindcast");
        Run(atlantic, "options", "analyses.options.replicates=2");
        Run(atlantic, "trade-off", "analyses.trade-off.last_year=2004");
        Run(atlantic, "per-recruit");
        Run(atlantic, "retrospective", "analyses.retrospective.peels=3");
        Run(starter, "a", "analyses.a={ model = 'sensitivity', equal_ranks = true }");
        Run(starter, "a", "analyses.a={ extends = 'vpa', model = 'profile', over = 'species.herring.m1', steps = 3 }");
        Run(atlantic, "statistical", "species.weakfish.statistical.combine_surveys=true");
        Run(
            starter,
            "a",
            "analyses.a={ model = 'state-space', predation = false, leave_out = true, simulations = 2 }",
            "species.herring.state_space.recruitment=ricker"
        );
        Run(simulated, "prey-dependent", "analyses.fit.jitter=1");
        Run(atlantic, "vpa", "species.menhaden.configuration=murphy");
        Run(starter, "base", "biomass_predators.cod.feeding.stomachs.file=s.csv");
        Run(
            weakfish,
            "relative-f",
            "biomass_stocks.weakfish.lengths={ file = 'l.csv', stock_length = 1, quality_length = 2 }"
        );
        Run(weakfish, "candidates", "analyses.gompertz.searches=2");
        Run(weakfish, "bootstrap", "analyses.gompertz.searches=2", "analyses.bootstrap.replicates=2");
        Run(weakfish, "external");
        Run(weakfish, "retrospective", "analyses.gompertz.searches=2", "analyses.retrospective.peels=1");
        Run(weakfish, "a", $"analyses.a={{ extends = 'gompertz', {HalfHarvest} }}", "analyses.gompertz.searches=2");
        Run(starter, "vpa", "species.herring.vpa={ method = 'ica', reference_age = 2 }");
        Run(
            starter,
            "vpa",
            "species.herring.fleets.all={ catch = { file = 'data/herring-catch.csv', unit = 'millions' }, effort = 1 }",
            "species.herring.vpa={ method = 'laurec-shepherd' }"
        );
        Run(starter, "a", Leaner, "analyses.a={ extends = 'f', model = 'sensitivity', vary.max_f.values = [2] }");
        Run(
            starter,
            "a",
            "analyses.a={ extends = 'vpa', model = 'options', replicates = 2, scenarios.s.biology.herring.m1 = 0.4 }"
        );
        Run(coupled, "forecast", "analyses.forecast.replicates=2");
        Run(starter, "vpa", "species.herring.benchmarks={ ssb = 20000, mean_f = 0.4 }");
        Run(coupled, "bootstrap", "analyses.bootstrap.replicates=2");
        Run(
            coupled,
            "a",
            "analyses.a={ model = 'options', last_year = 2022, scenarios.s.fishing.whiting.f = 0 }",
            "analyses.a.replicates=2"
        );
        Run(coupled, "base", "analyses.base.compare=true", "species.herring.configurations.other={ method = 'xsa' }");
        return tables;
    }

    private static IEnumerable<string> Rows(IEnumerable<Key> keys) =>
        keys.Select(key =>
            {
                var units = key is QuantityKey { Unit: { } unit } ? $"; `unit` is {unit.Key.Takes}" : "";
                var fallback = key.Required ? "required" : key.Default?.ToJson().ToJsonString();
                var meaning = $"{key.Help} {key.Example}".TrimEnd();
                return $"| `{key.Name}` | {key.Takes}{units} | {fallback} | {meaning} |";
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

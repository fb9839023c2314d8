using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Forage.Analyses;

namespace Forage.Tests;

/// <summary>The rules of docs/architecture.md.</summary>
public partial class ArchitectureTests
{
    private static readonly string[] Layers =
    [
        "Forage.Models",
        "Forage.Data",
        "Forage.Analyses",
        "Forage.Projects",
        "Forage.Reports",
        "Forage.Workbench",
        "Forage.Cli",
    ];

    /// <summary>These three are released namespaces that refer to each other, so they count as one folder.</summary>
    private static readonly string[] ReleasedCycle = ["Stocks", "Vpa", "Feeding"];

    private static readonly string[] ModelFolders = ["Vpa", "Msvpa", "Statistical", "StateSpace", "Production"];
    private static readonly string[] DerivedFolders = ["Forecast", "ReferencePoints", "Uncertainty", "Checks"];

    public static TheoryData<string> Projects => [.. Layers];

    private static string Source => Path.Combine(Repository.Root, "src");

    [Fact]
    public void Each_project_refers_only_to_those_before_it()
    {
        Assert.Equal(Layers.Order(), Directory.GetDirectories(Source).Select(Path.GetFileName).Order());
        foreach (var (position, layer) in Layers.Index())
        {
            var references = XDocument
                .Load(Path.Combine(Source, layer, $"{layer}.csproj"))
                .Descendants("ProjectReference");
            var names = references.Select(reference =>
                Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value)
            );
            Assert.All(names, name => Assert.Contains(name, Layers[..position]));
        }
    }

    [Theory]
    [InlineData(
        "Forage.Models",
        "Numerics Stocks Msvpa Production Forecasting ReferencePoints FieldData Statistical StateSpace"
    )]
    [InlineData("Forage.Data", "Problems Files Toml Keys Tables Results")]
    [InlineData(
        "Forage.Analyses",
        "Core Binding Vpa Msvpa Statistical StateSpace Production Forecast ReferencePoints Uncertainty Checks"
    )]
    public void Each_folder_refers_only_to_those_before_it(string project, string order)
    {
        var folders = order.Split(' ');
        var onDisk = Directory
            .GetDirectories(Path.Combine(Source, project))
            .Select(folder => Unit(project, Path.GetFileName(folder)));
        Assert.Equal(folders.Order(), onDisk.Distinct().Order());

        int Rank(string[] path) => Array.IndexOf(folders, Unit(project, path[0]));
        var betweenFolders = SourceGraph.Of(project).Where(use => use.From.Length > 1 && use.To.Length > 1).ToArray();
        Assert.NotEmpty(betweenFolders);
        AssertNone(betweenFolders.Where(use => Rank(use.To) > Rank(use.From)));
    }

    /// <summary>Folders are compared with their siblings. A file at the top of a project counts as a folder.</summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_form_a_cycle(string project)
    {
        var uses = SourceGraph.Of(project);
        var edges = new List<(string, string)>();
        foreach (var (from, to) in uses)
        {
            var depth = from.AsSpan().CommonPrefixLength(to);
            var bothInFolders = depth < from.Length - 1 && depth < to.Length - 1;
            var oneInFolder = from.Length > 1 || to.Length > 1;
            var user = Unit(project, string.Join('/', from[..(depth + 1)]));
            var used = Unit(project, string.Join('/', to[..(depth + 1)]));
            if (user != used && (bothInFolders || (depth == 0 && oneInFolder)))
            {
                edges.Add((user, used));
            }
        }

        Assert.NotEmpty(uses);
        Assert.Null(SourceGraph.FindCycle(edges));
    }

    [Fact]
    public void A_cycle_is_found_where_there_is_one()
    {
        Assert.Null(SourceGraph.FindCycle([("a", "b"), ("a", "c"), ("b", "c")]));
        Assert.Equal("b → c → b", SourceGraph.FindCycle([("a", "b"), ("b", "c"), ("c", "b")]));
    }

    [Fact]
    public void Forecasts_reference_points_and_uncertainty_know_no_assessment_model() =>
        AssertNone(
            SourceGraph
                .Of("Forage.Analyses")
                .Where(use => DerivedFolders.Contains(use.From[0]) && ModelFolders.Contains(use.To[0]))
        );

    [Fact]
    public void Only_the_catalogue_lists_the_models()
    {
        var files = Directory
            .EnumerateFiles(Source, "*.*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".cs" or ".js");
        int ModelsNamedIn(string text) =>
            ModelCatalogue.All.Models.Count(model => text.Contains($"\"{model.Name}\"", StringComparison.Ordinal));

        // Two names may meet by chance, as in an importer that writes an analysis of each.
        AssertNone(files.Where(file => ModelsNamedIn(File.ReadAllText(file)) > 2));
    }

    [Fact]
    public void The_browser_modules_form_no_cycle()
    {
        var imports = (
            from file in Directory.EnumerateFiles(Source, "*.js", SearchOption.AllDirectories)
            from import in Import().Matches(File.ReadAllText(file))
            select (Path.GetFullPath(file), Path.GetFullPath(import.Groups[1].Value, Path.GetDirectoryName(file)))
        ).ToArray();
        Assert.NotEmpty(imports);
        Assert.Null(SourceGraph.FindCycle(imports));
    }

    [Fact]
    public void Under_one_source_line_in_a_hundred_is_longer_than_120_characters()
    {
        var files = Directory
            .EnumerateFiles(Source, "*.*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".cs" or ".js");
        var lines = files.SelectMany(File.ReadLines).ToArray();
        Assert.InRange(lines.Count(line => line.Length > 120), 0, (lines.Length / 100) - 1);
    }

    [Theory]
    [InlineData("Forage.Data")]
    [InlineData("Forage.Analyses")]
    [InlineData("Forage.Reports")]
    [InlineData("Forage.Workbench")]
    public void Only_the_models_and_projects_have_a_public_API(string assembly) =>
        Assert.Empty(Assembly.Load(assembly).GetExportedTypes());

    private static string Unit(string project, string folder) =>
        project == "Forage.Models" && ReleasedCycle.Contains(folder) ? ReleasedCycle[0] : folder;

    private static void AssertNone<T>(IEnumerable<T> offenders)
    {
        var listed = string.Join('\n', offenders);
        Assert.True(listed.Length == 0, listed);
    }

    [GeneratedRegex("""(?:from|import) "(\.[^"]+)";""")]
    private static partial Regex Import();
}

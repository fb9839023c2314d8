using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Projects.Editing;
using Forage.Workbench;

namespace Forage.Tests.Workbench;

public sealed class RenamingTests
{
    [Fact]
    public void A_renamed_prey_has_the_same_numbers_and_the_file_its_comments()
    {
        using var project = Sandbox.Atlantic();
        string toml = project.Read("forage.toml");

        // The later analyses would only make this slow.
        toml = toml[..toml.IndexOf("[analyses.methods]", StringComparison.Ordinal)];
        project.Write("forage.toml", toml);
        CsvRow[] before = project.Population();

        JsonObject plan = Rename(project, "species", "menhaden", "Brevoortia t.");
        Assert.Null(plan["refusal"]);
        Assert.Contains("data/bluefish-overlap.csv", plan["tables"].AsObject().Select(table => table.Key));
        Assert.Equal(Comments(toml), Comments(project.Read("forage.toml")));

        CsvRow[] after = project.Population();
        string[] columns = [.. before[0].Columns.Except(["species", "name"])];
        Assert.Equal(before.Select(row => columns.Select(row.Text)), after.Select(row => columns.Select(row.Text)));
        Assert.Equal("Brevoortia t.", after[0].Text("species"));
    }

    [Theory]
    [InlineData("[species.cod] # cod\n[species.cod.indices.cod]", "[species.ling] # cod\n[species.ling.indices.cod]")]
    [InlineData("[analyses.cod]\nexclude = ['cod', 'eel']", "[analyses.cod]\nexclude = [\"ling\", 'eel']")]
    [InlineData("analyses.a.fishing.cod.rule.species = 'cod'", "analyses.a.fishing.ling.rule.species = \"ling\"")]
    [InlineData("analyses.a.set = { 'species.cod.m1' = 1 }", "analyses.a.set = { \"species.ling.m1\" = 1 }")]
    [InlineData("[analyses.a.set.species]\n'cod.m1' = 1", "[analyses.a.set.species]\n\"ling.m1\" = 1")]
    [InlineData(
        "analyses.a.set.'species.eel.feeding.ranks' = { prey = { cod = 1 } }",
        "analyses.a.set.'species.eel.feeding.ranks' = { prey = { ling = 1 } }"
    )]
    [InlineData(
        "analyses.a.vary.'fishing.cod.rule.species'.values = ['cod']",
        "analyses.a.vary.\"fishing.ling.rule.species\".values = [\"ling\"]"
    )]
    [InlineData("analyses.a.over = 'species.cod.m1'", "analyses.a.over = \"species.ling.m1\"")]
    [InlineData("analyses.a.bounds.'c.cod'.between = 1", "analyses.a.bounds.\"c.ling\".between = 1")]
    [InlineData("statistical.parameters.'cod.log_rho'.sd = 1", "statistical.parameters.\"ling.log_rho\".sd = 1")]
    [InlineData(
        "title = 'cod'\nother_prey.cod.biomass = { file = 'cod', column = 'Cod (t)' }",
        "title = 'cod'\nother_prey.ling.biomass = { file = 'cod', column = \"ling (t)\" }"
    )]
    public void Only_references_to_the_species_change(string before, string after) =>
        Assert.Equal(after, new TomlRenamer(ModelCatalogue.All, before, new NameChange("cod", "ling")).Toml);

    [Theory]
    [InlineData("C-o-d", "is taken")]
    [InlineData("--", "visible characters")]
    [InlineData("class", "already stands for something else in data/ranks.csv")]
    public void A_name_that_would_mean_something_else_is_refused(string name, string reason)
    {
        using var project = WithRanksIn("data/ranks.csv");
        Assert.Contains(
            reason,
            (string)Rename(project, "species", "herring", name)["refusal"],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_file_that_cannot_be_changed_is_named_before_anything_changes()
    {
        using var project = WithRanksIn("data/ranks.table");
        JsonObject plan = Rename(project, "species", "herring", "sprat");
        Assert.NotNull(plan["refusal"]);
        Assert.StartsWith("data/ranks.table names herring", (string)plan["unchanged"][0], StringComparison.Ordinal);
        Assert.Empty(plan["tables"].AsObject());
    }

    private static Sandbox WithRanksIn(string file) =>
        Sandbox
            .Starter()
            .Write(file, "class,herring,benthos\n1,2,1\n2,1,2\n")
            .Replace("forage.toml", "{ prey = { herring = [2, 1], benthos = [1, 2] } }", $"'{file}'");

    private static IEnumerable<string> Comments(string toml) =>
        toml.Split('\n').Where(line => line.Contains('#')).Select(line => line[line.IndexOf('#')..]);

    /// <summary>Does as the browser does: asks for the plan, and unless that is refused, edits and saves.</summary>
    private static JsonObject Rename(Sandbox project, string kind, string from, string to)
    {
        var workspace = new Workspace(project.Folder);
        var editing = new EditingRoutes(workspace);
        JsonObject opened = editing.Open();
        var draft = new JsonObject { ["toml"] = (string)opened["toml"], ["hash"] = (string)opened["hash"] };
        var request = new JsonObject
        {
            ["draft"] = draft,
            ["from"] = from,
            ["to"] = to,
        };
        JsonObject plan = Renaming.Plan(workspace, request, TestContext.Current.CancellationToken);
        if (plan["refusal"] is null)
        {
            var edit = new JsonObject
            {
                ["path"] = new JsonArray(kind, from),
                ["kind"] = "rename",
                ["typed"] = to,
            };
            var edits = new JsonObject { ["toml"] = (string)opened["toml"], ["edits"] = new JsonArray(edit) };
            draft["toml"] = (string)editing.Edit(edits)["toml"];
            draft["tables"] = plan["tables"].DeepClone();
            Assert.Empty(editing.Save(request)["conflicts"].AsArray());
        }

        return plan;
    }
}

using System.Text;
using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Projects.Editing;
using Forage.Projects.History;
using static Forage.Tests.Projects.History.Bench;

namespace Forage.Tests.Projects.History;

/// <summary>What changed between two versions of a project, and what that did.</summary>
public sealed class ComparingTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    /// <summary>The catch equation is linear in the catch, and catchability takes up the scale of the index.</summary>
    [Fact]
    public void Twice_the_catch_is_one_changed_key_with_twice_the_stock_and_the_same_F()
    {
        var first = bench.Run();
        var second = bench.Run("--set", "species.herring.catch.scale=2");
        var comparison = bench.Compare(second, first);

        var key = Assert.Single(comparison["keys"].AsArray());
        Assert.Equal("species.herring.catch.scale", (string)key["key"]);
        Assert.StartsWith("herring: ", (string)key["label"], StringComparison.Ordinal);
        Assert.Equal((null, "2"), ((string)key["before"], (string)key["after"]));

        var rows = comparison["effects"]["numbers"]["rows"].AsArray().Select(Texts);
        Assert.Equal(
            [("SSB (t)", "+100.0%"), ("Mean F (per year)", "0.0%"), ("Recruits (thousands)", "+100.0%")],
            rows.Select(row => (row[1], row[5]))
        );
        Assert.Equal([(string)key["label"]], Texts(bench.List()["entries"][0]["changes"]));
    }

    [Fact]
    public void A_renamed_stock_is_one_change_and_is_compared_with_itself()
    {
        const string Name = "Sild 3.a \"nord\"";
        var first = bench.Run();
        var renamer = new TomlRenamer(ModelCatalogue.All, bench.Project.Read(Toml), new NameChange("herring", Name));
        bench.Project.Write(Toml, renamer.Toml);
        var comparison = bench.Compare(bench.Run("--set", """species."Sild 3.a \"nord\"".catch.scale=2"""), first);

        Assert.Equal(
            [("herring", Name), (null, "2")],
            comparison["keys"].AsArray().Select(key => ((string)key["before"], (string)key["after"]))
        );
        Assert.StartsWith($"{Name}: catch", (string)comparison["keys"][1]["label"], StringComparison.Ordinal);
        var ssb = Texts(comparison["effects"]["numbers"]["rows"][0]);
        Assert.Equal((Name, "+100.0%"), (ssb[0], ssb[5]));
    }

    [Fact]
    public void Stale_results_are_never_shown_as_those_of_the_present_project()
    {
        var run = bench.Run();
        Assert.True((bool)bench.Compare(run)["effects"]["hasLater"]);

        bench.Project.Replace(Catch, "2011,14.46,64.49", "2011,14.46,70");
        var comparison = bench.Compare(run);
        Assert.False((bool)comparison["effects"]["hasLater"]);
        Assert.Equal(["year 2011", "age 1", "64.49", "70"], OnlyCell(comparison));
    }

    [Theory]
    [InlineData("data/herring-catch.csv", "data/new.csv", "data/new.csv")]
    [InlineData("species.herring", "species.sild", Catch)]
    public void A_table_is_followed_to_another_file_or_another_key(string from, string to, string editedFile)
    {
        var run = bench.Run();
        var edited = bench.Project.Read(Catch).Replace("6.79,3.43", "6.79,4", StringComparison.Ordinal);
        bench.Project.Write(editedFile, edited);
        bench.Project.Write(Toml, bench.Project.Read(Toml).Replace(from, to, StringComparison.Ordinal));
        Assert.Equal(["year 2010", "age 5+", "3.43", "4"], OnlyCell(bench.Compare(run)));
    }

    [Theory]
    [InlineData("year,1\n2001,5\n", "year,1\n2000,4\n2001,5\n", "year 2000|age 1||4")]
    [InlineData("year,1,2\n2000,4,5\n", "year;2;1\n2000;5;\n", "year 2000|age 1|4|")]
    [InlineData("age,2000,2001\n1,4,5\n", "age,2000,2001\n1,4,6\n", "age 1|year 2001|5|6")]
    [InlineData("year,age,n\n2000,1,4\n2000,2,5\n", "year,age,n\n2000,2,6\n2000,1,4\n", "year 2000, age 2|n|5|6")]
    [InlineData("Tonnes\nyear,1\n2000,4\n", "Kilos\nyear,1\n2000,4\n", "row 1|column 1|Tonnes|Kilos")]
    [InlineData("a,b\n1,2\n1,2\n", "a,b\n1,2\n1,3\n", "row 3|column 2|2|3")]
    [InlineData("year,n,n\n2000,1,2\n", "year,n,n\n2000,3,2\n", "year 2000|n|1|3")]
    public void Cells_are_matched_by_their_labels_in_any_layout(string before, string after, string expected)
    {
        var changes = CellChanges.Between(GridOf(before), GridOf(after), [Dimension.Year, Dimension.Age]);
        var cell = Assert.Single(changes);
        Assert.Equal(expected, $"{cell.Row}|{cell.Column}|{cell.Before}|{cell.After}");
    }

    private static Grid GridOf(string text)
    {
        var problems = new ProblemList();
        return SheetReader.Open(new InputFile("t.csv", Encoding.UTF8.GetBytes(text)), problems)[0].Read(problems);
    }

    private static string[] OnlyCell(JsonObject comparison)
    {
        var table = Assert.Single(comparison["tables"].AsArray());
        return Texts(Assert.Single(table["cells"].AsArray()));
    }
}

using System.Text.Json.Nodes;
using CsCheck;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Projects.Editing;

namespace Forage.Tests.Projects;

public class TomlEditorTests
{
    [Theory]
    [InlineData("[a]\nx = 1  # why\n", "a.x", "2", "[a]\nx = 2  # why\n")]
    [InlineData("[a]\nx = 1  # why\ny = 2\n", "a.x", null, "[a]\n# why\ny = 2\n")]
    [InlineData("[a]\nx = [\n 1, # one\n 2]\n", "a.x", "'#'", "[a]\n# one\nx = \"#\"\n")]
    [InlineData("[a]\nx = 1\n\n# b\n[b]\n", "a.y", "true", "[a]\nx = 1\ny = true\n\n# b\n[b]\n")]
    [InlineData("[a]\nx = 0.4 # m\n", "a.x.scale", "2", "[a]\nx = { value = 0.4, scale = 2 } # m\n")]
    [InlineData("[a]\nx = { value = 0.4, scale = 2 }\n", "a.x.scale", null, "[a]\nx = 0.4\n")]
    [InlineData("[a]\nx.p = 1\nz = 2\n", "a.x.q", "3", "[a]\nx.p = 1\nx.q = 3\nz = 2\n")]
    [InlineData("[a.b.c]\nx = 1\n", "a.b.y", "3", "[a.b.c]\nx = 1\n\n[a.b]\ny = 3\n")]
    [InlineData("k = 1\n\n[a.b]\nx = 1\n\n[a.b.c]\n\n[d]\n", "a.b", null, "k = 1\n\n[d]\n")]
    [InlineData("# top\nk = 1", "title", "'a \"b\"'", "# top\nk = 1\ntitle = \"a \\\"b\\\"\"\n")]
    public void An_edit_changes_only_its_key(string before, string key, string value, string after) =>
        Assert.Equal(
            after,
            TomlEditor.Set(before, key.Split('.'), value is null ? null : FieldValue.Parse("toml", value))
        );

    [Fact]
    public void Any_run_of_edits_to_the_Atlantic_project_gives_the_values_set_and_keeps_every_comment()
    {
        var original = File.ReadAllText(Path.Combine(Repository.Root, "examples/atlantic/forage.toml"));
        static IEnumerable<string[]> Leaves(Node node, string[] path) =>
            node is TableNode table
                ? table.Entries.SelectMany(entry => Leaves(entry.Value, [.. path, entry.Key]))
                : [path];
        static TableNode Read(string text) => new TomlReader(_ => default, new()).Read(text);
        var paths = Leaves(Read(original), []).ToArray();
        Gen.Select(Gen.Int[0, paths.Length - 1].Select(i => paths[i]), Gen.Int[0, 2], Gen.Double[-1e9, 1e9])
            .Array[6]
            .ForAll(edits =>
            {
                var text = original;
                foreach (var (leaf, kind, number) in edits)
                {
                    string[] path = kind == 2 ? [.. leaf[..^1], "new \"key\""] : leaf;
                    text = TomlEditor.Set(text, path, kind == 0 ? null : Key.Of(number));
                    Assert.Equal(
                        kind == 0 ? null : number,
                        (double?)path.Aggregate(Read(text).ToJson(), (node, key) => (node as JsonObject)?[key])
                    );
                }

                Assert.All(original.Split('\n').Where(line => line.Contains("# ", StringComparison.Ordinal)), line =>
                    Assert.Contains(
                        line[line.IndexOf("# ", StringComparison.Ordinal)..],
                        text,
                        StringComparison.Ordinal
                    )
                );
            });
    }

    [Theory]
    [InlineData("0.5", "0.5")]
    [InlineData(".5\t1e3 2,", "[0.5, 1000, 2]")]
    [InlineData("0,5", "[\"0,5\"]")]
    [InlineData("1,234", "[\"1,234\"]")]
    [InlineData("32 500", "[\"32 500\"]")]
    [InlineData("1 200.5, 32, 500", "[\"1 200.5\", 32, 500]")]
    [InlineData("1982 2002", "[1982, 2002]")]
    [InlineData("0.2, 0.4", "[0.2, 0.4]", "toml")]
    [InlineData("0,2", "\"0,2\"", "toml")]
    public void What_is_typed_is_a_number_only_if_it_can_be_nothing_else(
        string typed,
        string toml,
        string kind = "numbers"
    ) => Assert.Equal(toml, TomlText.Value(FieldValue.Parse(kind, typed)));
}

using System.Text;
using Forage.Data;

namespace Forage.Tests.Projects;

public sealed class FieldDataTests : IDisposable
{
    /// <summary>W = 0.001·L³.</summary>
    private const string Cubes = "species,length,weight\ncod,10,1\ncod,20,8\ncod,30,27\n";

    private readonly Sandbox folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("length-weight", Cubes, "cod,,5\n,15,NA\n", "2 of 5 records (lines 5, 6)")]
    [InlineData("growth", "age,length\n1,10\n2,15\n3,17.5\n4,18.8\n", "NA,12\n", "age is missing in 1 of 5")]
    [InlineData("prey-sizes", "length,count\n3,2\n4,5\n6,1\n", "9,\n", "count is missing in 1 of 4")]
    [InlineData("size-preference", "prey_length,predator_length\n3,20\n4,20\n7,20\n", "5,\n", "predator_length")]
    public void A_few_records_with_blanks_are_counted_and_change_nothing(
        string kind,
        string complete,
        string patchy,
        string warning
    )
    {
        Derive(kind, complete).Succeeded();
        string expected = folder.Read("out.csv");
        Derive(kind, complete + patchy).Succeeded().Said("warning", warning, "skipped");
        Assert.Equal(expected, folder.Read("out.csv"));
    }

    [Fact]
    public void A_species_without_a_complete_record_is_named() =>
        Derive("length-weight", Cubes + "hake,10,\n").Succeeded().Said("nothing is fitted", "hake");

    [Fact]
    public void A_file_that_is_mostly_blank_is_refused_in_one_message()
    {
        Outcome outcome = Derive("length-weight", Cubes + "cod,1,\ncod,2,\ncod,3,\ncod,4,\n").Refused("4 of 7");
        Assert.Single(outcome.Errors.Split('\n'), line => line.Contains("error:", StringComparison.Ordinal));
    }

    [Fact]
    public void A_name_in_two_Unicode_forms_is_one_species()
    {
        Derive("length-weight", "species,length,weight\nFoletu\u00E9,10,1\nFoletue\u0301,20,8\n").Succeeded();
        Near.Equal(3, Assert.Single(Csv.Read(folder.PathOf("out.csv")))["b"]);
    }

    /// <summary>The pairs are canonical equivalents in the Unicode Character Database.</summary>
    [Theory]
    [InlineData("\u00C5l", "a\u030Al")]
    [InlineData("\u1EC7", "e\u0323\u0302")]
    [InlineData("\u1EC7", "\u00EA\u0323")]
    [InlineData("\u0439", "\u0438\u0306")]
    [InlineData("\u30D0", "\u30CF\u3099")]
    [InlineData("\uBA85\uD0DC", "\u1106\u1167\u11BC\u1110\u1162")]
    public void Composed_and_decomposed_names_match(string composed, string decomposed) =>
        Assert.True(Names.Match(composed, decomposed));

    [Fact]
    public void An_accent_still_tells_names_apart() => Assert.False(Names.Match("a\u030Al", "al"));

    [Fact]
    public void Falling_back_on_Windows_1252_shows_what_it_gave()
    {
        File.WriteAllBytes(folder.PathOf("in.csv"), Encoding.Latin1.GetBytes(Cubes.Replace("cod", "s\u00EDld")));
        Run("length-weight").Succeeded().Said("in.csv:2", "warning", "Windows-1252", "s\u00EDld", "UTF-8");
        Assert.DoesNotContain("1252", Derive("length-weight", Cubes.Replace("cod", "s\u00EDld")).Errors);
    }

    [Fact]
    public void Classes_overlap_however_their_predator_is_spelt()
    {
        const string Text =
            "predator,class,ratio\nCod,0-2,0.1\nCod,0-2,0.2\nCod,0-2,0.4\ncod,2,0.1\ncod,2,0.2\ncod,2,0.3\n";
        Derive("size-preference", Text).Refused("in.csv:5", "overlaps another class");
    }

    [Theory]
    [InlineData("1e30", "1e-300")]
    [InlineData("1e-320", "1e30")]
    public void A_share_out_of_all_proportion_to_its_biomass_is_refused(string share, string biomass)
    {
        folder.Write("biomass.csv", $"prey,biomass\nsprat,{biomass}\n").Write("in.csv", $"prey,share\nsprat,{share}\n");
        Run("electivity", "--biomass", folder.PathOf("biomass.csv")).Refused("cell B2", "check both numbers");
    }

    private Outcome Derive(string kind, string text)
    {
        folder.Write("in.csv", text);
        return Run(kind);
    }

    private Outcome Run(string kind, params string[] options) =>
        Sandbox.Forage([
            "derive",
            kind,
            folder.PathOf("in.csv"),
            "--out",
            folder.PathOf("out.csv"),
            "--force",
            .. options,
        ]);
}

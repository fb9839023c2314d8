using System.Globalization;
using CsCheck;

namespace Forage.Tests.Projects;

/// <summary>
/// The forms in which people keep Lowestoft files. Each gives the clean result, or an error with its cause.
/// </summary>
public sealed class LowestoftFormsTests
{
    /// <summary>The last SSB of the starter's herring, which the set "commas" holds.</summary>
    private const double HerringSsb = 44402;

    /// <summary>The last SSB of the set "spawning" with its proportions before spawning, and without them.</summary>
    private const double SpawningSsb = 5126;
    private const double JanuarySsb = 7504;

    private static void AssertTonnes(double expected, double actual) => Assert.Equal(expected, actual, tolerance: 0.5);

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    private static string Times(string word, double factor) =>
        (double.Parse(word, CultureInfo.InvariantCulture) * factor).ToString(CultureInfo.InvariantCulture);

    [Fact]
    public void Any_mix_of_separators_years_units_names_and_fleet_counts_gives_the_clean_result()
    {
        var separators = OneOf(" ", "\t", ",", ", ", ";");
        var units = OneOf(("NA", 1.0), ("1", 1e3), ("10^3", 1.0), ("10^6", 1e-3), ("10^4", 0.1));
        var names = OneOf("cn.dat", "HER_cn.dat", "cn2.dat", "CANUM.txt", "HERCN.DAT");
        var counts = OneOf("101", "666", "103", "1");
        Gen.Select(separators, Gen.Bool, units, names, counts)
            .ForAll(
                form =>
                {
                    var (separator, hasYears, (unit, factor), name, count) = form;
                    using var files = new ImportSandbox("commas");
                    files.EditRows("cn.dat", (words, row) =>
                    {
                        var values = words.Select(word => Times(word, factor));
                        return [string.Join(separator, hasYears ? values.Prepend($"{2010 + row}") : values)];
                    });
                    files.SetLine("cn.dat", 1, $"HER catch-at-age - catch.n (units : {unit} )");
                    files.SetLine("survey.dat", 2, count);
                    files.Rename("cn.dat", name);
                    files.Import().Succeeded();
                    AssertTonnes(HerringSsb, files.LastSsb());
                },
                count: 12
            );
    }

    [Theory]
    [InlineData("g", 1e3)]
    [InlineData("t", 1e-3)]
    public void The_unit_of_weights_is_read_from_their_title(string unit, double factor)
    {
        using var files = new ImportSandbox("commas");
        files.EditRows("sw.dat", (words, _) => words.Select(word => Times(word, factor)));
        files.SetLine("sw.dat", 1, $"stock.wt (units : {unit} )");
        files.Import().Succeeded();
        AssertTonnes(HerringSsb, files.LastSsb());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_fleet_may_have_its_years_before_the_effort_or_in_place_of_it(int dropped)
    {
        using var files = new ImportSandbox("commas");
        files.EditRows("survey.dat", (words, row) => words.Skip(dropped).Prepend($"{2010 + row}"), headerLines: 6);
        files.Import().Succeeded().Said("survey.dat:7:", "year");
        AssertTonnes(HerringSsb, files.LastSsb());
    }

    [Fact]
    public void A_heading_of_ages_is_not_the_first_year()
    {
        using var files = new ImportSandbox("commas");
        files.SetLine("cn.dat", 5, "1\n0 1 2 3 4 5+");
        files.Import().Succeeded().Said("cn.dat:6:", "heading");
        AssertTonnes(HerringSsb, files.LastSsb());
    }

    [Fact]
    public void Years_that_belie_the_header_are_refused()
    {
        using var files = new ImportSandbox("commas");
        files.EditRows("cn.dat", (words, row) => words.Prepend($"{2009 + row}"));
        files.Import().Refused("cn.dat:6:", "2009", "2010");
    }

    [Fact]
    public void A_decimal_comma_is_not_a_separator()
    {
        using var files = new ImportSandbox("spawning");
        files.SetLine("nm.dat", 6, "0,2");
        files.Import().Refused("nm.dat:6:", "decimals with a point");
    }

    [Fact]
    public void Small_index_values_keep_their_size()
    {
        using var files = new ImportSandbox("small-index");
        files.Import().Succeeded();
        AssertTonnes(9131, files.LastSsb());
    }

    [Fact]
    public void Files_with_longer_names_are_read_and_named()
    {
        using var files = new ImportSandbox("spawning");
        files.Import().Succeeded().Said("pf_2020.dat", "F before spawning");
        Assert.Contains("pm_2020.dat", files.Assumptions, StringComparison.Ordinal);
        AssertTonnes(SpawningSsb, files.LastSsb());
    }

    [Fact]
    public void Absent_inputs_and_unread_files_are_named_and_kept()
    {
        using var files = new ImportSandbox("spawning");
        File.Delete(files.Source.PathOf("pm_2020.dat"));
        files.Source.Write("pf_2021.dat", files.Source.Read("pf_2020.dat")).Write("extra.csv", "year,1\n2001,2\n");
        var outcome = files.Import().Succeeded();
        outcome.Said("no file of M before spawning").Said("pf_2020.dat, pf_2021.dat").Said("not read", "extra.csv");
        Assert.Contains("catches are in thousands", outcome.Output, StringComparison.Ordinal);
        Assert.All(["pm.dat", "pf_2021.dat", "extra.csv", "plus group", "thousands"], part =>
            Assert.Contains(part, files.Assumptions, StringComparison.Ordinal)
        );
        AssertTonnes(JanuarySsb, files.LastSsb());
    }

    [Fact]
    public void A_file_that_the_index_does_not_list_is_found()
    {
        using var files = new ImportSandbox("spawning");
        files.Source.Write("la.dat", "Tonnes\n1 1\n2001 2020\n1 6\n3\n2200\n");
        files.Rename("cn.dat", "catch.dat");
        files.Source.Write("index.txt", "Stock\n1\nla.dat\ncatch.dat\ncw.dat\nsw.dat\nnm.dat\n");
        files.Import().Succeeded().Said("mo.dat", "maturity");
        AssertTonnes(SpawningSsb, files.LastSsb());
    }

    [Fact]
    public void One_of_several_tuning_files_must_be_chosen()
    {
        using var files = new ImportSandbox("spawning");
        files.Source.Write("fleet_2019.dat", files.Source.Read("survey.dat"));
        files.Rename("survey.dat", "fleet_2020.dat");
        files.Import().Refused("fleet_2019.dat, fleet_2020.dat", "--tuning", "survey.dat");
        files.Import("--tuning", "fleet_2020.dat").Succeeded().Said("not read", "fleet_2019.dat");
        AssertTonnes(SpawningSsb, files.LastSsb());
    }

    [Fact]
    public void A_fleet_in_two_tuning_files_is_said_to_count_twice()
    {
        using var files = new ImportSandbox("spawning");
        files.Source.Write("update.dat", files.Source.Read("survey.dat"));
        files.Import("--tuning", "survey.dat", "--tuning", "update.dat").Succeeded().Said("update.dat", "counts twice");
    }

    [Fact]
    public void Shuffled_codes_yield_to_the_plausible_order()
    {
        using var files = new ImportSandbox("shuffled");
        var outcome = files.Import().Succeeded().Said("by its position", "plausible");
        Assert.InRange(outcome.Errors.Split('\n').Length, 1, 12);
        files.Project.Run().Succeeded();
        Assert.Equal(613.5, files.Project.Table("population", "vpa").AtAge("s", "catch")[(2001, "1")]);
    }

    [Fact]
    public void One_cause_does_not_give_an_error_for_every_cell()
    {
        using var files = new ImportSandbox("spawning");
        files.Source.Write("mo.dat", files.Source.Read("cn.dat"));
        var outcome = files.Import().Refused("maturity");
        Assert.InRange(
            outcome.Errors.Split('\n').Count(line => line.Contains("error:", StringComparison.Ordinal)),
            1,
            3
        );
    }

    [Fact]
    public void A_second_sex_is_not_left_out()
    {
        using var files = new ImportSandbox("discards");
        const string OneSex = "total.dat\nlandings.dat\ncw.dat\nsw.dat\nnm.dat\nmo.dat\npf.dat\npm.dat\n";
        files.Source.Write("index.txt", $"Both\n2\n{OneSex}{OneSex}");
        files.Import().Refused("index.txt:2:", "two sexes", "--into");
        Assert.Empty(files.Project.Snapshot());
    }

    [Theory]
    [InlineData("pollock.dat", "# ASAP VERSION 3.0\n# A stock\n47\n", "an ASAP3 input file")]
    [InlineData("data.dat", "#V3.30.21\n#C A stock\n1971 #_StartYr\n", "a Stock Synthesis file")]
    [InlineData("catch.xlsx", "PK", "a workbook")]
    [InlineData("stock.RData", "RDX3", "R objects")]
    public void A_format_that_is_not_read_is_named(string file, string text, string format)
    {
        using var source = new Sandbox();
        source.Write(file, text);
        Sandbox.Forage("import", source.PathOf(file), "--out", source.PathOf("out")).Refused(file, format);
        Sandbox.Forage("import", source.Folder, "--out", source.PathOf("out")).Refused(file, format);
    }

    [Fact]
    public void Weights_and_a_biomass_that_no_stock_has_are_pointed_out()
    {
        using var files = new ImportSandbox("spawning");
        files.EditRows("cn.dat", (words, _) => words.Select(word => Times(word, 1e3)));
        files.EditRows("sw.dat", (words, _) => words.Select(word => Times(word, 1e4)));
        files.Import().Succeeded().Said("sw.dat", "8590 kg").Said("biomass comes to");
    }

    [Theory]
    [InlineData("0")]
    [InlineData("-1")]
    public void Empty_old_ages_are_not_a_plus_group(string padding)
    {
        using var files = new ImportSandbox("padded");
        files.EditRows("cn.dat", (words, _) => [.. words[..6], padding, padding]);
        files.Import().Succeeded().Said("age 6 is taken as the plus group");
        AssertTonnes(JanuarySsb, files.LastSsb());
    }

    [Fact]
    public void A_plus_group_that_changes_is_gathered_from_its_youngest_age()
    {
        using var files = new ImportSandbox("padded");
        files.EditRows("cn.dat", (words, row) =>
            row < 4 ? words : [.. words[..5], Times(words[5], 0.5), Times(words[5], 0.25), Times(words[5], 0.25)]
        );
        files.EditRows("sw.dat", (words, _) => [.. words[..6], words[5], words[5]]);
        files.Import().Succeeded().Said("years 2001-2004", "6+");
        AssertTonnes(JanuarySsb, files.LastSsb());
    }
}

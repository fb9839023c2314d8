namespace Forage.Tests.Projects;

/// <summary>An import gives a project that runs, and that fits its data as what they are.</summary>
public sealed class FirstResultTests
{
    [Theory]
    [InlineData("north-sea-cod", 2014)]
    [InlineData("north-sea-plaice", 2000)]
    [InlineData("north-sea-saithe", 2017)]
    [InlineData("northeast-arctic-haddock", 2018)]
    public void A_SAM_stock_converges_near_SAMs_own_SSB(string stock, int lastYearCompared)
    {
        using var project = new Sandbox();
        var expected = Repository.Outside($"data/sam/{stock}/expected.csv");
        Sandbox.Forage("import", Path.GetDirectoryName(expected), "--out", project.Folder).Succeeded().Said("lf.dat");
        project.Run().Succeeded();

        // These are different models, so this guards only against a misreading. For plaice they part after 2000.
        var sam = Csv.Read(expected).ToDictionary(row => row["year"], row => row["ssb"]);
        var compared = project.Table("summary", "vpa").Where(row => row["year"] <= lastYearCompared);
        Assert.All(compared, row => Assert.InRange(row["ssb"] / sam[row["year"]], 0.5, 2));
    }

    [Fact]
    public void Other_settings_are_tried_and_named_when_the_usual_ones_do_not_converge()
    {
        using var files = new ImportSandbox("high-f");
        files.Import().Succeeded().Said("XSA did not converge with its usual settings", "It does with plus_group_age");
        Assert.Contains("XSA did not converge", files.Assumptions, StringComparison.Ordinal);
        files.Project.Run().Succeeded();

        // The cut in ages is the VPA's alone.
        Assert.Contains("plus_group_age", files.Project.Read("forage.toml").Split("[analyses.vpa.set]")[1]);
        Assert.DoesNotContain("\nplus_group_age", files.Project.Read("forage.toml"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_gap_in_the_catch_cuts_the_years_of_the_VPA_alone()
    {
        using var files = new ImportSandbox("gap");
        files.Import().Succeeded().Said("2001-2014", "model = \"statistical\"");
        files.Project.Write(
            "forage.toml",
            files.Project.Read("forage.toml") + "[analyses.all]\nmodel = \"statistical\"\n"
        );
        files.Project.Run("--all").Succeeded();
        Assert.Equal(2014, files.Project.Table("summary", "vpa")[^1]["year"]);
        Assert.Equal(20, files.Project.Table("summary", "all").Length);
    }

    [Fact]
    public void Discards_that_are_left_out_reach_the_results()
    {
        using var files = new ImportSandbox("discards");
        files.Import().Succeeded().Said("discards.dat", "--discards");
        files.Project.Run().Succeeded();
        Assert.All(["forage.toml", "results/vpa/report.html"], file =>
            Assert.Contains("discards.dat", files.Project.Read(file), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Discards_are_added_with_weights_averaged_by_numbers()
    {
        using var files = new ImportSandbox("discards");
        files.SetLine("discard-wt.dat", 6, "0.05 0.1 0.2 NA NA NA");
        files.Import("--discards").Succeeded().Said("landings plus these discards");
        files.Project.Run().Succeeded();
        Near.Equal(44.2 + 398.2, files.Project.Table("population", "vpa").AtAge("s", "catch")[(2001, "1")]);

        double[] landed = [44.2, 394.3, 883.9, 704.5, 449.2, 790.4];
        double[] weights = [0.1, 0.23, 0.374, 0.528, 0.69, 0.859];
        var landings = landed.Zip(weights, (number, weight) => number * weight).Sum();
        var discards = (398.2 * 0.05) + (591.4 * 0.1) + (221 * 0.2);
        Near.Equal(landings + discards, files.Project.Table("summary", "vpa")[0]["catch_biomass"]);
    }

    [Fact]
    public void Discards_that_do_not_exist_cannot_be_added()
    {
        using var files = new ImportSandbox("spawning");
        files.Import("--discards").Refused("--discards needs a file");
    }

    [Fact]
    public void An_index_of_spawners_is_fitted_as_SSB()
    {
        using var files = new ImportSandbox("ssb-index");
        files.Import().Succeeded().Said("SSB egg survey", "fitted as SSB");
        files.LastSsb(
            "species.s.vpa={method='adapt',estimated_ages=[3],last_year_selectivity=[0.2,0.6,1,1,1],terminal_f_ages=2}"
        );

        // The invented index is exactly proportional to SSB.
        var ssb = files.Project.Table("summary", "vpa").ToDictionary(row => row["year"], row => row["ssb"]);
        var fits = files.Project.Table("index_fit", "vpa").Where(row => row.Text("index") == "SSB egg survey");
        var ratios = fits.Select(row => row["observed"] / ssb[row["year"]]).ToArray();
        Assert.InRange(ratios.Max() / ratios.Min(), 1, 1.001);
    }
}

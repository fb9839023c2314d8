namespace Forage.Tests.Analyses;

public sealed class ProductionPeelTests
{
    private const string TwoPeels = "model = 'retrospective', peels = 2";

    [Theory]
    [InlineData("error = 'process'")]
    [InlineData("error = 'process', robust = true, curve = 'gompertz'")]
    [InlineData("combine_indices = true, set = { 'biomass_stocks.s.reference' = 'two' }")]
    public void A_peel_is_the_fit_to_the_data_as_they_stood_then(string fit)
    {
        using var project = new SchaeferProject(indexSd: 0.08);
        var peeled = project.Run(fit, TwoPeels);
        project.EndIn(2017);
        var earlier = project.Run(fit);

        AssertSameTotals(earlier.Table("summary"), peeled);
        var estimates = SecondPeel(peeled, "retrospective_estimates");
        double InPeel(string name) => estimates.Single(row => row.Text("quantity") == name)["value"];
        Near.Equal(earlier.Table("parameters")[0]["value"], InPeel("r"));
        Near.Equal(earlier.Table("parameters")[1]["value"], InPeel("K"));
        Assert.All(earlier.Table("msy"), point => Near.Equal(point["value"], InPeel(point.Text("quantity"))));

        var ratios = earlier.Table("stock_status").Where(row => row["year"] == 2016);
        var inPeel = SecondPeel(peeled, "retrospective_status").Single(row => row["year"] == 2016);
        Assert.All(ratios, ratio => Near.Equal(ratio["estimate"], inPeel[ratio.Text("quantity")]));
    }

    [Theory]
    [InlineData(2012)]
    [InlineData(2019)]
    public void So_is_a_peel_of_the_external_model_whose_Z_it_keeps_or_cuts(int fittedUntil)
    {
        using var project = new SchaeferProject(indexSd: 0.08);
        var text = project.Sandbox.Read("forage.toml");
        void FitUntil(int year) =>
            project.Sandbox.Write(
                "forage.toml",
                $"{text}\n[analyses.fit]\nmodel = 'external-production'\nsearches = 3\nfitted_until = {year}\n"
            );

        FitUntil(fittedUntil);
        var peeled = InMemoryRun.Of(project.Sandbox, $"extends = 'fit', {TwoPeels}");
        project.EndIn(2017);
        FitUntil(Math.Min(fittedUntil, 2017));
        AssertSameTotals(InMemoryRun.Of(project.Sandbox, "extends = 'fit'").Table("summary"), peeled);
        Assert.Equal(["biomass", "mean_f"], peeled.Table("mohn").Select(row => row.Text("quantity")));
    }

    [Fact]
    public void Rho_is_of_each_peels_last_biomass_and_of_the_last_F_that_it_has()
    {
        using var project = new SchaeferProject(indexSd: 0.08);
        var run = project.Run("error = 'process'", TwoPeels);
        void AssertRho(string table, string quantity, int lastYear)
        {
            double In(int peel, int year) =>
                run.Table(table).Single(row => row["peel"] == peel && row["year"] == year)[quantity];
            double Gap(int peel) => (In(peel, lastYear - peel) / In(0, lastYear - peel)) - 1;

            var mohn = run.Table("mohn").Single(row => row.Text("quantity") == quantity);
            Assert.NotEqual(0, mohn["rho"], 1e-4);
            Near.Equal((Gap(1) + Gap(2)) / 2, mohn["judged_rho"], what: quantity);
        }

        AssertRho("retrospective", "biomass", 2019);
        AssertRho("retrospective", "mean_f", 2018);
        AssertRho("retrospective_status", "b_over_bmsy", 2019);
        AssertRho("retrospective_status", "f_over_fmsy", 2018);
    }

    [Fact]
    public void A_biomass_that_is_data_is_not_judged_but_its_ratios_and_predictions_are()
    {
        using var project = new SchaeferProject();
        var run = project.Run(SchaeferProject.OneStepAhead, TwoPeels);
        Assert.Equal(
            ["not judged", "not judged", "within", "within"],
            run.Table("mohn").Select(row => row.Text("verdict"))
        );
        Assert.Equal(2, run.Table("index_predictions").Length);
        Assert.All(run.Table("index_predictions"), row =>
            Near.Equal(project.Biomass[(int)row["year"]], row["predicted"], 1e-8)
        );
    }

    [Fact]
    public void No_peel_may_cut_into_the_years_that_scale_relative_F()
    {
        using var project = new SchaeferProject();
        const string Analysis =
            "analyses.x={ extends = 'base', error = 'process', model = 'retrospective', peels = 12 }";
        project.Sandbox.Run("x", "--set", Analysis).Refused("at most 11", "converged_years, which end in 2008");
    }

    private static InMemoryRun.Row[] SecondPeel(InMemoryRun run, string table) =>
        [.. run.Table(table).Where(row => row["peel"] == 2)];

    private static void AssertSameTotals(InMemoryRun.Row[] summary, InMemoryRun peeled)
    {
        var totals = SecondPeel(peeled, "retrospective");
        Assert.Equal(summary.Select(row => row["biomass"]), totals.Select(row => row["biomass"]));
        Assert.Equal(summary.Select(row => row["mean_f"]), totals.Select(row => row["mean_f"]));
    }
}

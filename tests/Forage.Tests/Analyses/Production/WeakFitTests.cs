namespace Forage.Tests.Analyses;

public sealed class WeakFitTests
{
    private const string Drawn = "model = 'forecast', last_year = 2023, history = 'covariance', fishing.s.f = 0";

    [Fact]
    public void A_drawn_history_obeys_the_equation_with_its_own_parameters()
    {
        using var project = new SchaeferProject(indexSd: 0.15);
        var run = project.Run("", $"{Drawn}, replicates = 1");
        double Past(string quantity, int year) =>
            run.Table("historical_intervals").Single(row => row["year"] == year && row.Text("quantity") == quantity)[
                "p50"
            ];

        // B/Bmsy gives the draw's K, and each year's step must then give the same r.
        double k = 2 * Past("biomass", 2000) / Past("b_over_bmsy", 2000);
        double RateIn(int year)
        {
            double biomass = Past("biomass", year);
            return (Past("biomass", year + 1) - biomass + project.Harvest[year]) / (biomass * (1 - (biomass / k)));
        }

        Assert.All(Enumerable.Range(2001, 18), year => Near.Equal(RateIn(2010), RateIn(year), 1e-6));
    }

    [Theory]
    [InlineData(0.03, 2019, false)]
    [InlineData(0.3, 2008, true)]
    public void An_unfit_covariance_is_named(double indexSd, int lastYear, bool isUnfit)
    {
        using var project = new SchaeferProject(indexSd);
        project.EndIn(lastYear);
        var run = project.Run("", $"{Drawn}, replicates = 60");

        Assert.Equal(isUnfit, run.Raised.Contains("covariance-draws"));
        Assert.True(run.Table("projection")[0]["p05"] > 0);
    }

    [Fact]
    public void A_peel_passes_on_a_check_that_the_full_run_lacks()
    {
        using var project = new SchaeferProject(indexSd: 0.08);
        var run = project.Run("", "model = 'retrospective', peels = 13");

        Assert.DoesNotContain("weak-parameter", run.Raised);
        Assert.Contains(run.Result.Warnings, warning =>
            warning.Message.Contains("the check weak-parameter warns", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Years_that_leave_an_index_no_data_leave_it_out_with_a_warning()
    {
        using var project = new SchaeferProject(indexSd: 0.08);
        project.Sandbox.Write("late.csv", "year,late\n2017,5\n2018,6\n2019,6\n");
        var without = project.Run("set = { years = [2000, 2014] }");
        project.Sandbox.Replace("forage.toml", "indices = { ", "reference = 'late'\nindices = { late = 'late.csv', ");
        var run = project.Run("set = { years = [2000, 2014] }");

        Near.Equal(without.Table("parameters")[0]["value"], run.Table("parameters")[0]["value"]);
        project.Sandbox.Run(
            "x",
            "--set",
            "analyses.x={ extends = 'base', model = 'sensitivity', vary.years.values = [[2000, 2014]] }"
        );
        Assert.Contains("that index is left out", project.Sandbox.Read("results/x/run.json"), StringComparison.Ordinal);
    }
}

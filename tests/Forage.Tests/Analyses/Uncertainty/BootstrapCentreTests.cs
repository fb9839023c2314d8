using Forage.Projects;

namespace Forage.Tests.Analyses.Uncertainty;

public class BootstrapCentreTests
{
    /// <summary>
    /// XSA shrinks each refit a second time. Even without noise, a refit to the fitted indices has 0.83 of the
    /// estimate of weakfish SSB in 2002, and 0.855 of that of striped bass in 1988.
    /// </summary>
    [Fact]
    public void The_intervals_of_a_shrunk_xsa_lie_about_its_estimate_and_the_gap_is_reported()
    {
        var result = Project
            .Open(Path.Combine(Repository.Root, "examples", "atlantic"))
            .With("analyses.b", "{ extends = 'vpa', model = 'bootstrap', replicates = 60 }")
            .Prepare("b", TestContext.Current.CancellationToken)
            .Run(null, TestContext.Current.CancellationToken);
        AssertCentred(result["bootstrap"]);

        TableRow Ssb(string species, int year) =>
            result["bootstrap"]
                .Rows.Single(row =>
                    row.Text("species") == species && row.Text("quantity") == "ssb" && row.Number("year") == year
                );
        var weakfish = Ssb("weakfish", 2002);
        Assert.InRange(weakfish.Number("refit_median") / weakfish.Number("estimate"), 0.5, 0.83);
        var bass = Ssb("striped-bass", 1988);
        Near.Equal(0.855, bass.Number("refit_median") / bass.Number("estimate"), relative: 0, absolute: 0.06);
        Assert.True(bass.Number("p05") < bass.Number("estimate") && bass.Number("estimate") < bass.Number("p95"));

        var warned = result["checks"]
            .Rows.Where(row => row.Text("check") == "bootstrap-bias" && row.Text("status") == "warn")
            .Select(row => row.Text("species"));
        Assert.Superset(new HashSet<string> { "striped-bass", "weakfish" }, warned.ToHashSet());
    }

    [Fact]
    public void The_starter_project_passes_and_its_summary_shows_the_intervals()
    {
        using var starter = Sandbox.Starter();
        var run = starter.Run("b", "--set", "analyses.b={ extends = 'base', model = 'bootstrap', replicates = 20 }");
        Assert.Equal("pass", Assert.Single(starter.Checks("bootstrap-bias", "b")).Text("status"));

        var ssb = starter.Table("bootstrap", "b").Last(row => row.Text("quantity") == "ssb");
        var interval = FormattableString.Invariant($"{ssb["p05"]:N0} to {ssb["p95"]:N0}");
        Assert.Contains(interval, run.Succeeded().Output, StringComparison.Ordinal);
        Assert.Contains(interval, starter.Read("results/b/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_summary_of_a_statistical_fit_shows_its_intervals()
    {
        using var project = KnownProject.WithAges(new StockDesign(), seed: 1);
        var output = Sandbox.Forage("run", project.Folder, "fit").Succeeded().Output;
        var ssb = Csv.Read(Path.Combine(project.Folder, "results", "fit", "estimates.csv"))
            .Last(row => row.Text("quantity") == "ssb");
        var interval = FormattableString.Invariant($"{ssb["lower"]:N0} to {ssb["upper"]:N0}");
        Assert.Contains(interval, output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_bootstrap_of_a_statistical_fit_is_centred()
    {
        using var project = KnownProject.WithAges(new StockDesign(), seed: 1);
        AssertCentred(project.Run("bootstrap", "replicates=4")["bootstrap"]);
    }

    [Fact]
    public void The_bootstrap_of_a_production_model_is_centred_and_checked()
    {
        var result = Project
            .Open(Path.Combine(Repository.Root, "examples", "weakfish"))
            .With("analyses.b", "{ extends = 'gompertz', model = 'bootstrap', replicates = 20 }")
            .Prepare("b", TestContext.Current.CancellationToken)
            .Run(null, TestContext.Current.CancellationToken);
        AssertCentred(result["production_bootstrap"]);
        Assert.Single(result["checks"].Rows, row => row.Text("check") == "bootstrap-bias");
    }

    private static void AssertCentred(Table table)
    {
        Assert.Contains(table.Rows, row => row.Number("p05") < row.Number("p95"));
        foreach (var row in table.Rows)
        {
            Near.Equal(row.Number("estimate"), row.Number("p50"), 1e-12, what: row.Text("quantity"));
        }
    }
}

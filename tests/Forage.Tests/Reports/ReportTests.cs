namespace Forage.Tests.Reports;

public class ReportTests(AtlanticRuns runs)
{
    [Fact]
    public void The_report_needs_no_other_file_and_states_its_assumptions()
    {
        var report = File.ReadAllText(runs.PathOf("report.html"));
        Assert.DoesNotMatch(
            "<(script|link|img|iframe)[^>]*\\s(src|href)=",
            report[..report.IndexOf("</main>", StringComparison.Ordinal)]
        );
        Assert.Contains("default-src 'none'", report, StringComparison.Ordinal);
        Assert.Contains("<li>Calibrated: gut fullness", report, StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_browser_draws_every_chart_with_both_runs_side_by_side()
    {
        var page = Browser.RenderCharts(runs.PathOf("report.html"));
        Assert.Contains(">Single-species (M = M1)</text>", page, StringComparison.Ordinal);
        Assert.Contains(">Biomass (1000 t)</text>", page, StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Names_stay_text_in_tables_and_in_the_report()
    {
        const string Name = "=1+1,</script><b>cod</b>";
        using var project = Sandbox.Starter();
        project.Write(
            "forage.toml",
            project
                .Read("forage.toml")
                .Replace("[biomass_predators.cod", $"[biomass_predators.'{Name}'", StringComparison.Ordinal)
        );
        project.RunWith("title=<b>cod</b>").Succeeded();
        Assert.All(project.Table("predation"), row => Assert.Equal("'" + Name, row.Text("predator")));
        Assert.DoesNotContain("<b>cod", project.Read("results/base/report.html"), StringComparison.Ordinal);
        Assert.Contains(
            "&lt;b&gt;cod&lt;/b&gt;</text>",
            Browser.RenderCharts(project.PathOf("results/base/report.html")),
            StringComparison.Ordinal
        );
    }
}

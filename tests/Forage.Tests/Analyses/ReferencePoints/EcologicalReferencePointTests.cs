using Forage.Analyses.Core;
using Forage.Models;
using Forage.Projects;
using Forage.Reports;

namespace Forage.Tests.Analyses.ReferencePoints;

/// <summary>Striped bass in 2022 at an F of 0.2, which does not fall steadily as more menhaden are caught.</summary>
[Trait("Speed", "Slow")]
public sealed class EcologicalReferencePointTests(AtlanticRuns runs) : IDisposable
{
    private readonly Sandbox atlantic = Sandbox.Atlantic();

    public void Dispose() => atlantic.Dispose();

    [Fact]
    public void The_dip_below_the_target_is_found_between_two_levels_of_the_grid()
    {
        var result = Grid(target: 22100, menhaden: "f = [0.8, 0.9], steps = 2");
        Assert.InRange(PointOf(result).Number("prey_f"), 0.8, 0.9);
        Assert.Equal(["falling"], CrossingsOf(result).Select(row => row.Text("direction")));
    }

    [Fact]
    public void A_step_of_the_recruitment_quartiles_is_called_a_jump()
    {
        var result = Grid(target: 22500, menhaden: "f = [0.7917, 0.7919], steps = 2");
        Assert.StartsWith("the target is jumped over", PointOf(result).Text("status"), StringComparison.Ordinal);

        var jump = Assert.Single(CrossingsOf(result));
        Assert.Equal("jump", jump.Text("kind"));
        Near.Equal(0.7918, jump.Number("prey_f"), absolute: 5e-5);
        Near.Equal(22846, jump.Number("jump_from"), absolute: 1);
        Near.Equal(22330, jump.Number("jump_to"), absolute: 1);
        Assert.Contains(result.Warnings, warning => warning.Message.Contains("jumps over", StringComparison.Ordinal));
    }

    [Fact]
    public void Under_Ricker_menhaden_the_limit_is_the_falling_one_of_two_crossings()
    {
        const string Set =
            "'species.striped-bass.recruitment.model' = 'median', 'species.menhaden.recruitment.model' = 'ricker'";
        var result = Grid(target: 15400, menhaden: "f = [0.2, 2.2], steps = 3", Set);
        Assert.Equal("found", PointOf(result).Text("status"));
        Near.Equal(2.1, PointOf(result).Number("prey_f"), absolute: 0.05);

        var crossings = CrossingsOf(result);
        Assert.Equal(["rising", "falling"], crossings.Select(row => row.Text("direction")));
        Near.Equal(0.214, crossings[0].Number("prey_f"), absolute: 5e-4);
        Assert.All(crossings, row => Near.Equal(0, row.Number("residual"), absolute: 1e-7));
        Assert.Contains(result.Warnings, warning => warning.Message.Contains("2 crossings", StringComparison.Ordinal));

        var view = new ResultView(result.Finished.Tables, "");
        Assert.Contains("found; also rising at 0.214", Headline.Of(view).Rows.Select(row => row.First()));
    }

    [Fact]
    public void The_report_of_a_weak_response_says_what_it_means()
    {
        var report = File.ReadAllText(runs.PathOf("report.html", "trade-off"));
        Assert.Matches(
            @"The whole range of Menhaden F, from 0 to 2.4, moves Striped bass SSB in 2022 by 5\.\d%",
            report
        );
        Assert.Contains("fishing Menhaden costs Striped bass little", report, StringComparison.Ordinal);
        Assert.Contains("Treat the reference point for Striped bass with caution", report, StringComparison.Ordinal);
    }

    /// <summary>The first row is at the status quo, and the second at the grid's lowest F.</summary>
    private static TableRow PointOf(AnalysisResult result) => result["reference_points"].Rows[1];

    private static TableRow[] CrossingsOf(AnalysisResult result) =>
        [.. result["reference_crossings"].Rows.Where(row => row.Number("predator_f") == 0.2)];

    /// <summary>Twenty years of daily growth are slow, so only the cells at a bass F of 0.2 are projected.</summary>
    private static VariantResults RunOneLine(VariantPlan plan) =>
        plan.Gather(keep =>
        {
            var skipped = new VariantOutcome([], new Convergence(false, 0, 0, "skipped"));
            for (var k = 0; k < plan.Count; k++)
            {
                var isOnLine = plan.Label(k).EndsWith("striped-bass F 0.2", StringComparison.Ordinal);
                keep(k, isOnLine ? plan.Variant(k) : skipped);
            }
        });

    private AnalysisResult Grid(int target, string menhaden, string set = "")
    {
        var keys =
            $"extends = 'growth', model = 'grid', last_year = 2022, set = {{ {set} }}, "
            + $"grid.menhaden = {{ {menhaden} }}, grid.striped-bass = {{ f = [0.2, 0.22], steps = 2 }}, "
            + $"reference_point = {{ predator = 'striped-bass', quantity = 'ssb', target = {target} }}";
        var cancellation = TestContext.Current.CancellationToken;
        var analysis = Project.Open(atlantic.Folder).With("analyses.g", $"{{ {keys} }}").Prepare("g", cancellation);
        var control = new RunControl(null, cancellation) { Variants = RunOneLine, Threads = 1 };
        return new AnalysisResult(analysis.Prepared.Run(control), atlantic.Folder, threads: 1);
    }
}

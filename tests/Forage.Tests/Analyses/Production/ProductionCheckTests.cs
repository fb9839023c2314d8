namespace Forage.Tests.Analyses;

public sealed class ProductionCheckTests
{
    /// <summary>The index starts 12 years after the harvest. B0 is 481 ± 45.5, although the truth is 1,000.</summary>
    [Fact]
    public void A_B0_with_a_small_standard_error_and_a_flat_profile_is_named()
    {
        using var project = Sandbox.CopyOf(Repository.Reference("diagnostics/late-index"));
        var check = Assert.Single(InMemoryRun.Of(project, "extends = 'p', searches = 4").Checks("weak-parameter"));
        Assert.Equal(("warn", 1), (check.Text("status"), check["value"]));
        Assert.Contains("B0 is 481 with a standard error of 45.5", check.Text("message"), StringComparison.Ordinal);
        Assert.Contains("12 years after the first harvest", check.Text("message"), StringComparison.Ordinal);
    }

    /// <summary>With B0 at 990 the AIC, which is 23·ln(sum of squares) and a constant, is only 3.2 higher.</summary>
    [Fact]
    public void The_profile_of_that_B0_holds_the_truth()
    {
        using var project = Sandbox.CopyOf(Repository.Reference("diagnostics/late-index"));
        var run = InMemoryRun.Of(
            project,
            "extends = 'p', searches = 4, model = 'profile', over = 'B0', values = [300, 990, 1100]"
        );
        var sums = run.Table("profile")
            .Where(row => row.Text("component") == "total")
            .Select(row => row["objective"])
            .ToArray();
        Near.Equal(3.2, 23 * Math.Log(sums[2] / sums[1]), absolute: 0.05);
        var summary = Assert.Single(run.Table("profile_summary"));
        Assert.InRange(summary["lower"], 300, 481);
        Assert.True(double.IsNaN(summary["upper"]));
        Assert.Contains("profile-flat", run.Raised);
    }

    [Theory]
    [InlineData("base")]
    [InlineData("steps")]
    public void A_stock_that_is_fished_down_and_recovers_raises_nothing(string analysis)
    {
        using var project = ExactProjects.WithoutAges(ExactProjects.Wobble, t => ExactProjects.Wobble(t + 40));
        var run = InMemoryRun.Of(project, $"extends = '{analysis}'");
        Assert.Empty(run.Raised);
        Assert.Single(run.Checks("weak-parameter"));
    }

    /// <summary>
    /// The highest true F is about 0.33, so a biomass that is given too small raises it in proportion.
    /// </summary>
    [Theory]
    [InlineData(0.08, "warn")]
    [InlineData(0.01, "fail")]
    public void A_biomass_that_cannot_bear_the_harvest_gives_an_F_beyond_belief(double scale, string status)
    {
        using var project = ExactProjects.WithoutAges(_ => scale, _ => 1);
        var years = Csv.Read(project.PathOf("d.csv"));
        var highest = years
            .Zip(years.Skip(1), (year, next) => 2 * year["harvest"] / (year["biomass"] + next["biomass"]))
            .Max();
        var check = Assert.Single(InMemoryRun.Of(project, "extends = 'steps'").Checks("high-f"));
        Assert.Equal(status, check.Text("status"));
        Near.Equal(highest, check["value"]);
    }

    [Fact]
    public void A_minimum_that_one_search_found_is_doubted()
    {
        using var project = ExactProjects.WithoutAges(ExactProjects.Wobble, _ => 1);
        Assert.Contains("lower-minimum", InMemoryRun.Of(project, "extends = 'steps', searches = 1").Raised);
    }
}

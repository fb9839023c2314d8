namespace Forage.Tests.Validation;

public class HindcastTests(AtlanticRuns runs, ITestOutputHelper output)
{
    [Theory]
    [InlineData("menhaden", -0.05, 0.05)]
    [InlineData("striped-bass", -0.05, 0.05)]
    [InlineData("weakfish", 0, 0.3)]
    public void From_1996_the_forecast_returns_the_historical_biomass(string species, double least, double most)
    {
        var history = runs.Table("summary").ByYear(species, "biomass");
        var gaps = runs.Table("projection", "hindcast")
            .Where(row => row.Text("species") == species && row.Text("quantity") == "biomass")
            .Select(row => (row["p50"] / history[(int)row["year"]]) - 1)
            .ToArray();
        output.WriteLine($"{species}: {gaps.MaxBy(Math.Abs):P2}");
        Assert.Equal(7, gaps.Length);
        Assert.All(gaps, gap => Assert.InRange(gap, least - 1e-12, most));
    }

    [Theory]
    [InlineData("exclude=['weakfish']", 0.01)]
    [InlineData("plus_group_grows=true", 0.06)]
    public void The_gap_in_menhaden_comes_from_the_weakfish_plus_group(string change, double most)
    {
        using var project = Sandbox.Atlantic();
        project
            .Run("hindcast", "--set", "analyses.hindcast.plus_group_grows=true", "--set", $"analyses.hindcast.{change}")
            .Succeeded();
        var worst = project
            .Table("hindcast", "hindcast")
            .Where(row => row.Text("species") == "menhaden" && row.Text("quantity") == "biomass")
            .Select(row => row["difference"] / 100)
            .MaxBy(Math.Abs);
        output.WriteLine($"{change}: {worst:P2}");
        Assert.InRange(worst, -most, most);
    }
}

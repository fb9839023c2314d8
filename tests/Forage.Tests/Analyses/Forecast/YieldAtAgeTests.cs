namespace Forage.Tests.Analyses;

public sealed class YieldAtAgeTests : IDisposable
{
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Yield_at_age_is_the_catch_at_its_weight()
    {
        var run = InMemoryRun.Of(project, "extends = 'vpa', set = { 'species.herring.catch_weight' = 0.125 }");
        Assert.All(run.Table("population"), row => Near.Equal(0.125 * row["catch"], row["catch_biomass"]));
    }

    [Theory]
    [InlineData("")]
    [InlineData("historical_")]
    public void The_ages_add_up_to_the_yield_in_a_forecast_and_its_history(string prefix)
    {
        var run = InMemoryRun.Of(
            project,
            "extends = 'base', model = 'forecast', deterministic = true, last_year = 2026, fishing.herring.quota = 4000"
        );
        var byYear = run.Table($"{prefix}population").ToLookup(row => row["year"], row => row["catch_biomass"]);
        Assert.All(run.Table($"{prefix}summary"), row => Assert.Equal(row["catch_biomass"], byYear[row["year"]].Sum()));
        if (prefix.Length == 0)
        {
            Assert.All(byYear, year => Near.Equal(4000, year.Sum(), 1e-8));
        }
    }
}

namespace Forage.Tests.Analyses;

public class ClosedStatusQuoTests
{
    [Fact]
    public void A_multiple_of_no_fishing_is_named_with_a_remedy_that_works()
    {
        using var project = Sandbox.Starter().ScaleYears(StarterTables.Catch, 2024, 2024, factor: 0);
        const string Forecast = "analyses.f={ extends = 'vpa', model = 'forecast', deterministic = true }";
        project.Run("f", "--set", Forecast).Succeeded().Said("status quo has no fishing", "status_quo_years");

        var outcome = project.Run("f", "--set", Forecast, "--set", "analyses.f.status_quo_years=3").Succeeded();
        Assert.DoesNotContain("no fishing", outcome.Errors, StringComparison.Ordinal);
        Assert.True(project.Table("summary", "f")[0]["catch"] > 0);
    }
}

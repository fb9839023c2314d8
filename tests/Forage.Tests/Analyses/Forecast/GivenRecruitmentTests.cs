namespace Forage.Tests.Analyses;

public sealed class GivenRecruitmentTests : IDisposable
{
    private const string Forecast =
        "analyses.f={ extends = 'vpa', model = 'forecast', replicates = 400, last_year = 2025 }";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void The_replicates_lie_about_a_given_median()
    {
        project.Run("f", "--set", Forecast, "--set", "species.herring.recruitment.a=20000").Succeeded();
        var recruits = project.Table("projection", "f").Single(row => row.Text("quantity") == "recruits");
        Assert.InRange(20000, recruits["p25"], recruits["p75"]);
    }

    [Fact]
    public void Deviations_that_would_cancel_a_given_curve_give_a_warning() =>
        project
            .Run("f", "--set", Forecast, "--set", "species.herring.recruitment={ a = 20000, deviations = 'resampled' }")
            .Succeeded()
            .Said("warning", "back to the past level", "resampled-centred");
}

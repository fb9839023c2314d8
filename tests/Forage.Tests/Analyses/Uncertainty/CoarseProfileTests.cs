namespace Forage.Tests.Analyses;

public class CoarseProfileTests
{
    [Theory]
    [InlineData("", "pass")]
    [InlineData(", factors = [0.05, 1, 20]", "warn")]
    public void An_interval_between_distant_points_is_called_a_guess(string points, string status)
    {
        using var project = Sandbox.Starter();
        var profile = $"analyses.p={{ extends = 'vpa', model = 'profile', over = 'herring.survivors.2'{points} }}";
        project.Run("p", "--set", profile, "--set", "species.herring.vpa={ method = 'adapt' }").Succeeded();
        Assert.Equal(status, Assert.Single(project.Checks("profile-coarse", "p")).Text("status"));
    }
}

namespace Forage.Tests.Validation;

/// <summary>The two exploratory projections of the second part of the 2006 ASMFC weakfish assessment.</summary>
public sealed class WeakfishProjectionTests
{
    /// <summary>The docs show both within 0.6%. The parameters are printed to two or three digits.</summary>
    private const double Tolerance = 0.007;

    [Theory]
    [InlineData("published-projection", 555)]
    [InlineData("published-projection-1982", 23_300)]
    public void The_published_parameters_lead_to_the_published_biomass_in_2022(string analysis, double tonnes)
    {
        using var project = Sandbox.Example("weakfish");
        var lastYear = InMemoryRun.Of(project, $"extends = '{analysis}'").Table("summary")[^1];
        Assert.Equal(2022, lastYear["year"]);
        Near.Equal(tonnes, lastYear["biomass"], Tolerance);
    }
}

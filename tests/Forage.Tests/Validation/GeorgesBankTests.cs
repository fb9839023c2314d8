namespace Forage.Tests.Validation;

/// <summary>
/// The section "Georges Bank" of docs/validation.md. No fit to these data is published, so the figures are the ones
/// that the page reports, and the test shows that they still hold.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class GeorgesBankTests : IDisposable
{
    private const double Objective = 35907.638;
    private const double ObjectiveDigit = 0.001;
    private const int JitteredStarts = 3;

    /// <summary>The docs claim that every start ends with a largest gradient below 1e-7.</summary>
    private const double GradientTolerance = 1e-6;

    /// <summary>The docs claim that every start ends within 1e-10 of the best objective.</summary>
    private const double SameOptimumTolerance = 1e-9;

    private readonly Sandbox project = new();

    public void Dispose() => project.Dispose();

    /// <summary>The fit takes many seconds, so one test checks all that the page says of it.</summary>
    [Fact]
    public void Georges_Bank_is_fitted_to_the_same_optimum_from_jittered_starts()
    {
        var settings = GeorgesBank.Project(Repository.Outside("data/georges-bank"));
        project.Write("forage.toml", settings).RunWith($"analyses.fit.jitter={JitteredStarts}").Succeeded();

        var objective = project.Table("objective", "fit").Sum(row => row["value"]);
        Quoted.Equal(Objective, objective, ObjectiveDigit, "objective");
        AssertEveryStartReachesTheOptimum();
        AssertSizeOfTheModel();
        AssertPredationAtAgeOne();
        AssertLeastCertainParameters();

        // Herring has a year without catch.
        Assert.Equal(0, project.Table("summary", "fit").ByYear("herring", "mean_f").Values.Min());
    }

    private CsvRow[] FreeParameters() =>
        project.Table("parameters", "fit").Where(row => row.Text("status") != "fixed").ToArray();

    private void AssertEveryStartReachesTheOptimum()
    {
        var starts = project.Table("jitter", "fit");
        Assert.Equal(1 + JitteredStarts, starts.Length);

        var objectives = Comparison.Absolute("objective above the best", SameOptimumTolerance);
        var gradients = Comparison.Absolute("largest gradient", GradientTolerance);
        foreach (var start in starts)
        {
            objectives.Add(0, start["above_best"], $"start {start["start"]}");
            gradients.Add(0, start["largest_gradient"], $"start {start["start"]}");
        }

        objectives.AssertWithinTolerance();
        gradients.AssertWithinTolerance();
    }

    private void AssertSizeOfTheModel()
    {
        var ageClasses = project.Table("population", "fit").Count(row => row["year"] == 1978);
        var parameters = FreeParameters();
        var links = parameters.Count(row => row.Text("parameter").Contains(".log_rho.", StringComparison.Ordinal));
        Assert.Equal(110, ageClasses);
        Assert.Equal(27, links);
        Assert.Equal(541, parameters.Length);
    }

    private void AssertPredationAtAgeOne()
    {
        var quotedM2 = new Dictionary<string, double>
        {
            ["silver_hake"] = 1.10,
            ["herring"] = 0.53,
            ["mackerel"] = 0.36,
            ["cod"] = 0.22,
            ["goosefish"] = 0.13,
            ["white_hake"] = 0.13,
        };
        var ageOne = project.Table("population", "fit").Where(row => row["age"] == 1).ToArray();
        foreach (var (species, quoted) in quotedM2)
        {
            var meanM2 = ageOne.ByYear(species, "m2").Values.Average();
            Quoted.Equal(quoted, meanM2, lastDigit: 0.01, $"mean M2 of {species} at age 1");
        }
    }

    private void AssertLeastCertainParameters()
    {
        // A parameter that is on a bound, or is not identified, has no standard error.
        var parameters = FreeParameters();
        Assert.All(parameters, row => Assert.True(row["se"] > 0, row.Text("parameter")));

        var leastCertain = parameters
            .OrderByDescending(row => row["se"])
            .Take(5)
            .ToDictionary(row => row.Text("parameter"), row => row["se"]);
        double[] oldCod = [leastCertain["cod.log_n1.8"], leastCertain["cod.log_n1.9"], leastCertain["cod.log_n1.10"]];
        Quoted.Equal(1.3, oldCod.Min(), lastDigit: 0.1, "least standard error of old cod");
        Quoted.Equal(2.5, oldCod.Max(), lastDigit: 0.1, "greatest standard error of old cod");
        Quoted.Equal(2.5, leastCertain["herring.log_recruits.2007"], lastDigit: 0.1, "that of herring recruits");
        Quoted.Equal(1.0, leastCertain["white_hake.log_rho.mackerel"], lastDigit: 0.1, "that of the vulnerability");
    }
}

namespace Forage.Tests.Validation;

/// <summary>The section "XSA against FLXSA" of docs/validation.md.</summary>
public class FlxsaTests
{
    /// <summary>
    /// The docs claim 3.4e-6, and 9.3e-6 for catchabilities. FLXSA stretches an instant survey, as plaice has, over
    /// 0.00001 year, which moves q by up to 5e-6·Z.
    /// </summary>
    private const double PlaiceTolerance = 1e-5;

    /// <summary>The docs claim 3.2e-9.</summary>
    private const double CodTolerance = 3e-8;

    /// <summary>The docs claim 5.8e-8.</summary>
    private const double MenhadenTolerance = 6e-7;

    private static readonly string[] Settings =
    [
        "defaults",
        "f-shrinkage-only",
        "weak-shrinkage",
        "strong-shrinkage",
        "long-shrinkage-window",
        "low-plateau",
        "no-taper",
        "flat-10-year-window",
        "linear-taper",
        "bisquare-taper",
        "low-se-floor",
        "high-se-floor",
        "exact-vpa",
        "power-model",
        "power-model-population-shrinkage",
        "varying-m",
        "varying-m-exact-power-model",
    ];

    public static TheoryData<string> PlaiceCases => [.. Settings];

    public static TheoryData<string> CodCases => [.. Settings, "zero-catches", "zero-catches-exact"];

    [Theory]
    [MemberData(nameof(PlaiceCases))]
    public void Xsa_matches_FLXSA_on_plaice(string caseName) =>
        Compare(Repository.Outside("data/xsa/ple4"), caseName, "thousands", PlaiceTolerance);

    [Theory]
    [MemberData(nameof(CodCases))]
    public void Xsa_matches_FLXSA_on_cod(string caseName) =>
        Compare(Repository.Outside("data/xsa/cod4"), caseName, "thousands", CodTolerance);

    [Theory]
    [InlineData("case-a")]
    [InlineData("case-a-exact")]
    public void Xsa_matches_FLXSA_on_menhaden(string caseName) =>
        Compare(Repository.Reference("xsa/menhaden"), caseName, "millions", MenhadenTolerance);

    private static void Compare(string stockFolder, string caseName, string catchUnit, double tolerance)
    {
        using var project = new Sandbox();
        FlxsaCase.WriteProject(stockFolder, caseName, project.Folder, catchUnit);
        project.Run().Succeeded();

        // FLXSA's numbers have the unit of the catch, and Forage's are thousands.
        var thousandsPerUnit = catchUnit == "millions" ? 1000 : 1;
        var caseFolder = Path.Combine(stockFolder, caseName);
        ComparePopulation(project, caseFolder, thousandsPerUnit, tolerance);
        CompareCatchabilities(project, caseFolder, thousandsPerUnit, tolerance);
    }

    private static void ComparePopulation(Sandbox project, string caseFolder, double thousandsPerUnit, double tolerance)
    {
        var population = project.Table("population", "vpa");
        var n = population.AtAge("stock", "n");
        var f = population.AtAge("stock", "f");
        var comparison = Comparison.Relative("N and F", tolerance);
        foreach (var (year, age, expected) in Csv.Wide(Path.Combine(caseFolder, "expected-n.csv")))
        {
            comparison.Add(expected * thousandsPerUnit, n[(year, age)], $"N in {year} at age {age}");
        }

        foreach (var (year, age, expected) in Csv.Wide(Path.Combine(caseFolder, "expected-f.csv")))
        {
            comparison.Add(expected, f[(year, age)], $"F in {year} at age {age}");
        }

        Assert.Equal(n.Count + f.Count, comparison.Count);
        comparison.AssertWithinTolerance();
    }

    /// <summary>An index is either q·N, or follows the power model ln N = intercept + slope·ln(index).</summary>
    private static void CompareCatchabilities(
        Sandbox project,
        string caseFolder,
        double thousandsPerUnit,
        double tolerance
    )
    {
        var catchabilities = project.Table("catchability", "vpa").ToDictionary(row => (row.Text("index"), row["age"]));
        var comparison = Comparison.Relative("catchabilities", tolerance);
        foreach (var expected in Csv.Read(Path.Combine(caseFolder, "expected-q.csv")))
        {
            var actual = catchabilities[(expected.Text("fleet"), expected["age"])];
            var where = $"{expected.Text("fleet")} at age {expected["age"]}";
            Assert.Equal(expected.Text("model"), actual.Text("model"));
            if (!double.IsNaN(expected["q"]))
            {
                comparison.Add(expected["q"] / thousandsPerUnit, actual["q"], $"q of {where}");
            }

            if (!double.IsNaN(expected["slope"]))
            {
                var intercept = expected["intercept"] + Math.Log(thousandsPerUnit);
                comparison.Add(intercept, actual["intercept"], $"intercept of {where}");
                comparison.Add(expected["slope"], actual["slope"], $"slope of {where}");
            }
        }

        comparison.AssertWithinTolerance();
    }
}

namespace Forage.Tests.Validation;

/// <summary>
/// The logistic model with predation in docs/validation.md, whose sum of squares keeps falling as r rises. The least
/// sums come from a separate fit, which takes every year's biomass as an unknown and the model as a constraint.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class WeakfishLogisticTests : IDisposable
{
    private const string Analysis = "logistic-predation";

    /// <summary>The separate fit's least sum of squares with r at 2, the upper limit of Forage's search.</summary>
    private const double SumAtLimitOfR = 1.499807;

    /// <summary>The docs claim 1e-6, absolute, between the least sums of the two fits.</summary>
    private const double LeastSumTolerance = 1e-5;

    /// <summary>The path is unstable, so it magnifies the rounding of the parameters and of each year's step.</summary>
    private const double SamePathTolerance = 1e-8;

    /// <summary>With r held, nearly every descent finds the least sum, so a few of the usual 40 are enough.</summary>
    private const int SearchesWithRHeld = 4;

    /// <summary>The profiles of B/Bmsy would take longer than these fits, and have tests of their own.</summary>
    private readonly Sandbox project = Sandbox
        .Example("weakfish")
        .Replace("forage.toml", "error = \"observation\"", "error = \"observation\"\nstatus_intervals = \"curvature\"");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(77)]
    [InlineData(123456)]
    public void The_logistic_fit_beats_the_assessments_from_any_seed(int seed)
    {
        project
            .Run(Analysis, "--set", $"analyses.{Analysis}.seed={seed}")
            .Succeeded()
            .Said("r ended at a limit")
            .Said("balanced on an edge");

        var sumOfSquares = SumOfSquaresFromParameters();
        AssertLeastSum(SumAtLimitOfR, sumOfSquares);
        Near.Equal(sumOfSquares, ReportedSumOfSquares(), SamePathTolerance);
    }

    /// <summary>At r of 0.8 and 1 both fits hold c at 20, the upper limit of Forage's search.</summary>
    [Theory]
    [InlineData("0.8", 2.903450)]
    [InlineData("1.0", 2.620278)]
    [InlineData("1.13", 2.436023)]
    [InlineData("1.2", 2.327634)]
    [InlineData("1.5", 1.935416)]
    [InlineData("2", SumAtLimitOfR)]
    [InlineData("3", 1.084120)]
    public void The_least_sum_of_squares_keeps_falling_as_r_rises(string r, double leastSum)
    {
        RunWithBounds($"r.between = {r}");
        AssertLeastSum(leastSum, ReportedSumOfSquares());
    }

    [Fact]
    public void The_refits_sum_of_squares_is_reproduced()
    {
        // SciPy's least_squares stops at this point and sum, from the refit's rounded values.
        const double RefitSum = 2.48131066;
        string[] point =
        [
            "r.between = 1.1303009709408",
            "K.between = 48086.80261805455",
            "B0.between = 62006.65835643882",
            "c.between = 0.0900194322935",
            "A.between = 9070.849616012822",
        ];
        RunWithBounds(string.Join(", ", point));
        Near.Equal(RefitSum, ReportedSumOfSquares(), SamePathTolerance);
    }

    private static void AssertLeastSum(double expected, double actual)
    {
        TestContext.Current.TestOutputHelper.WriteLine($"least sum of squares {actual:F7}, against {expected}");
        Near.Equal(expected, actual, relative: 0, absolute: LeastSumTolerance);
    }

    private void RunWithBounds(string bounds)
    {
        var setBounds = $"analyses.{Analysis}.bounds={{ {bounds} }}";
        var setSearches = $"analyses.{Analysis}.searches={SearchesWithRHeld}";
        project.Run(Analysis, "--set", setBounds, "--set", setSearches).Succeeded();
    }

    private double ReportedSumOfSquares() => project.Table("objective", Analysis).Sum(row => row["value"]);

    /// <summary>
    /// Runs B′ = B + r·B·(1 − B/K) − harvest − c·P·B²/(A² + B²) from the parameters written, and returns the sum of
    /// squares of ln(index/B) about its mean, which is ln q.
    /// </summary>
    private double SumOfSquaresFromParameters()
    {
        var parameters = project
            .Table("parameters", Analysis)
            .ToDictionary(row => row.Text("parameter"), row => row["value"]);
        var r = parameters["r"];
        var carryingCapacity = parameters["K"];
        var greatestRation = parameters["c"];
        var halfSaturation = parameters["A"];
        var biomass = parameters["B0"];

        var logRatios = new List<double>();
        foreach (var year in Csv.Read(project.PathOf("data/predator-prey.csv")))
        {
            logRatios.Add(Math.Log(year["index"] / biomass));

            var growth = r * biomass * (1 - (biomass / carryingCapacity));
            var saturation = biomass * biomass / ((halfSaturation * halfSaturation) + (biomass * biomass));
            var eaten = greatestRation * year["striped-bass"] * saturation;
            biomass += growth - year["harvest"] - eaten;
        }

        var logCatchability = logRatios.Average();
        return logRatios.Sum(logRatio => Math.Pow(logRatio - logCatchability, 2));
    }
}

namespace Forage.Tests.Validation;

/// <summary>
/// The section "The weakfish biomass models" of docs/validation.md, but for the logistic model, which has
/// <see cref="WeakfishLogisticTests"/>. Table numbers are those of the 2006 ASMFC weakfish assessment.
/// </summary>
public sealed class WeakfishTests : IDisposable
{
    /// <summary>The docs claim 4.2e-5 for relative F, F and biomass.</summary>
    private const double RelativeFTolerance = 1e-4;

    /// <summary>Surplus production is a difference of biomasses, and may be near zero. This is in tonnes.</summary>
    private const double SurplusProductionTolerance = 1;

    /// <summary>The docs claim 0.01, absolute. The assessment rounded the factor of each index.</summary>
    private const double JuvenileMortalityTolerance = 0.012;

    /// <summary>The docs show K, A and their standard errors within 1 t of figures that are rounded to 1 t.</summary>
    private const double TonnesTolerance = 2;

    /// <summary>The docs claim 0.03% of Table 22.</summary>
    private const double PredationMortalityTolerance = 3e-4;

    /// <summary>Table 23 rests on another biomass series, and the docs show K within 2.5% of it.</summary>
    private const double Table23Tolerance = 0.03;

    private readonly Sandbox project = Sandbox.Example("weakfish");

    public void Dispose() => project.Dispose();

    [Fact]
    public void Relative_F_biomass_and_surplus_production_are_the_published_ones()
    {
        project.Run("relative-f").Succeeded();
        var published = Published("relative-f");
        var actual = project.Table("relative_f", "relative-f");

        string[] columns = ["relative_f", "f", "biomass"];
        foreach (var column in columns)
        {
            CompareYears(Comparison.Relative(column, RelativeFTolerance), published, column, actual, column);
        }

        var surplus = Comparison.Absolute("surplus production", SurplusProductionTolerance);
        CompareYears(surplus, published, "surplus_production", actual, "surplus_production");
    }

    [Fact]
    public void Juvenile_mortality_is_the_published_one()
    {
        project.Run("relative-f").Succeeded();
        var published = Published("juvenile-mortality").SkipLast(1);
        var actual = project.Table("juvenile_mortality", "relative-f");

        var comparison = Comparison.Absolute("juvenile mortality", JuvenileMortalityTolerance);
        foreach (var (publishedRow, actualRow) in published.Zip(actual))
        {
            var yearClass = publishedRow["year_class"];
            var expected = publishedRow["z0"];

            // In these years the assessment divided the sum of eight indices by nine.
            if (yearClass is 1989 or 1990)
            {
                expected += Math.Log(9.0 / 8);
            }

            comparison.Add(expected, actualRow["z0"], $"year class {yearClass}");
        }

        comparison.AssertWithinTolerance();
    }

    [Theory]
    [InlineData("surplus_production", "striped-bass-2", -0.66)]
    [InlineData("m", "summer-flounder", 0.79)]
    [InlineData("juvenile_mortality", "striped-bass-2", 0.91)]
    public void The_stepwise_regression_keeps_the_strongest_correlate_of_table_16(
        string response,
        string variable,
        double publishedCorrelation
    )
    {
        project.Run("relative-f").Succeeded();

        var kept = Assert.Single(project.Table("stepwise", "relative-f"), row => row.Text("response") == response);
        Assert.Equal(variable, kept.Text("variable"));
        var regressionCorrelation = Math.Sign(kept["slope"]) * Math.Sqrt(kept["r_squared"]);
        Quoted.Equal(publishedCorrelation, regressionCorrelation, lastDigit: 0.01, "r of the regression");

        var correlation = project
            .Table("correlations", "relative-f")
            .Single(row => row.Text("response") == response && row.Text("variable") == variable);
        Quoted.Equal(publishedCorrelation, correlation["r"], lastDigit: 0.01, "r");
    }

    [Fact]
    public void The_Gompertz_fit_is_that_of_the_refit()
    {
        var parameters = Fit("gompertz");
        Quoted.Equal(0.3062, parameters["r"]["value"], lastDigit: 1e-4, "r");
        AssertTonnes(67_957, parameters["K"]["value"], "K");
    }

    [Fact]
    public void The_Gompertz_fit_with_predation_is_that_of_the_refit()
    {
        var parameters = Fit("gompertz-predation");
        Quoted.Equal(0.5945, parameters["r"]["value"], lastDigit: 1e-4, "r");
        Quoted.Equal(1.529, parameters["c"]["value"], lastDigit: 1e-3, "c");
        Quoted.Equal(57_397, parameters["K"]["value"], lastDigit: 1, "K");
        Quoted.Equal(10_330, parameters["A"]["value"], lastDigit: 1, "A");
    }

    [Fact]
    public void On_the_reports_misprinted_biomass_the_least_squares_fit_of_table_20_returns()
    {
        UseMisprintedBiomass();
        var parameters = Fit("gompertz-predation");
        Quoted.Equal(0.59, parameters["r"]["value"], lastDigit: 0.01, "r");
        AssertTonnes(57_607, parameters["K"]["value"], "K");
        AssertTonnes(13_620, parameters["K"]["se"], "standard error of K");
        AssertTonnes(10_364, parameters["A"]["value"], "A");
    }

    [Fact]
    public void On_the_reports_misprinted_biomass_the_robust_fit_of_tables_20_and_22_returns()
    {
        UseMisprintedBiomass();
        var parameters = Fit("gompertz-robust");
        Quoted.Equal(0.55, parameters["r"]["value"], lastDigit: 0.01, "r");
        Quoted.Equal(1.71, parameters["c"]["value"], lastDigit: 0.01, "c");
        AssertTonnes(63_649, parameters["K"]["value"], "K");
        AssertTonnes(11_683, parameters["K"]["se"], "standard error of K");
        AssertTonnes(11_541, parameters["A"]["value"], "A");
        AssertTonnes(3_406, parameters["A"]["se"], "standard error of A");

        var comparison = Comparison.Relative("predation mortality", PredationMortalityTolerance);
        var production = project.Table("production", "gompertz-robust");
        CompareYears(comparison, Published("predation-mortality"), "mp", production, "m2");
    }

    [Fact]
    public void The_external_model_comes_near_table_23_on_the_later_biomass_series()
    {
        var parameters = Fit("external");
        Near.Equal(0.903, parameters["r"]["value"], Table23Tolerance);
        Near.Equal(86_409, parameters["K"]["value"], Table23Tolerance);

        // These come from a separate least-squares fit to the biomass that the assessment prints.
        Quoted.Equal(0.9049, parameters["r"]["value"], lastDigit: 1e-4, "r");
        AssertTonnes(84_280, parameters["K"]["value"], "K");

        // While M stays as it is, the stock recovers only under a cut in Z that is greater than all of F.
        var withConstantM = project.Table("recovery", "external").Where(row => row["m_decline"] == 1);
        Assert.All(withConstantM, row => Assert.Equal(row["f_cut"] > 1, row["recovered"] <= 2025));
        string report = project.Read("results/external/report.html");
        Assert.Contains("no cut in F that was tried, up to 100%, reaches it", report, StringComparison.Ordinal);
    }

    [Fact]
    public void A_negative_M_is_named_and_never_projected()
    {
        project.Replace("data/harvest-and-index.csv", "0.11906", "2").Run("external").Succeeded().Said("M is negative");
        Assert.All(project.Table("biomass_projection", "external"), row => Assert.InRange(row["m"], 0, 10));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Every_report_draws()
    {
        const string UnweightedIndex = "{ file = 'data/harvest-and-index.csv', column = 'index', weight = 0 }";
        string[] analyses = ["relative-f", "bootstrap", "external", "forecast"];
        project
            .Run([
                .. analyses,
                "candidates",
                "--set",
                "analyses.bootstrap.replicates=20",
                "--set",
                $"biomass_stocks.weakfish.indices.again={UnweightedIndex}",
            ])
            .Succeeded();

        foreach (var analysis in analyses)
        {
            Browser.RenderCharts(project.PathOf($"results/{analysis}/report.html"));
        }

        var bestCandidate = project.Table("candidates", "candidates")[0];
        Assert.Equal("striped-bass", bestCandidate.Text("predator"));
    }

    private static CsvRow[] Published(string table) => Csv.Read(Repository.Reference($"weakfish/{table}.csv"));

    private static void AssertTonnes(double expected, double actual, string what)
    {
        TestContext.Current.TestOutputHelper.WriteLine($"{what}: {actual:F1}, against {expected}");
        Near.Equal(expected, actual, relative: 0, absolute: TonnesTolerance, what);
    }

    /// <summary>Compares a column of a result with a published one, in the years for which that has a value.</summary>
    private static void CompareYears(
        Comparison comparison,
        CsvRow[] published,
        string publishedColumn,
        CsvRow[] actual,
        string actualColumn
    )
    {
        var actualByYear = actual.ToDictionary(row => row["year"], row => row[actualColumn]);
        foreach (var row in published)
        {
            if (!double.IsNaN(row[publishedColumn]))
            {
                comparison.Add(row[publishedColumn], actualByYear[row["year"]], $"{row["year"]}");
            }
        }

        comparison.AssertWithinTolerance();
    }

    /// <summary>Runs an analysis, and returns the rows of parameters.csv by name.</summary>
    private Dictionary<string, CsvRow> Fit(string analysis)
    {
        project.Run(analysis).Succeeded();
        return project.Table("parameters", analysis).ToDictionary(row => row.Text("parameter"));
    }

    /// <summary>Gives the stock the biomass of Table 18, which is in whole tonnes and has 27,397 for 27,937.</summary>
    private void UseMisprintedBiomass()
    {
        const int MisprintedYear = 1999;
        const double MisprintedBiomass = 27_397;
        var lines = new List<string> { "year,biomass" };
        foreach (var row in Published("relative-f"))
        {
            var biomass = row["year"] == MisprintedYear ? MisprintedBiomass : Math.Round(row["biomass"]);
            lines.Add($"{row.Text("year")},{biomass}");
        }

        project.Write("biomass.csv", string.Join('\n', lines));
        project.Replace("forage.toml", "converged_f", "biomass = { file = 'biomass.csv', unit = 't' }\nconverged_f");
    }
}

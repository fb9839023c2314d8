using System.Text.Json.Nodes;

namespace Forage.Tests.Validation;

/// <summary>The section "The untuned methods" of docs/validation.md.</summary>
public sealed class UntunedVpaTests : IDisposable
{
    /// <summary>The docs claim 4.3e-10, which is the rounding of FLAssess's ten digits.</summary>
    private const double FlassessTolerance = 4e-9;

    /// <summary>The reference gives each least sum of squares to six decimals.</summary>
    private const double SumOfSquaresDigit = 1e-6;

    /// <summary>The CV goes as the root of the sum of squares, whose rounding is at most 1.1e-6 of it.</summary>
    private const double CvTolerance = 1e-6;

    /// <summary>The docs claim 0.26%.</summary>
    private const double GullandNumbersTolerance = 0.003;

    /// <summary>The docs claim 0.013 a year.</summary>
    private const double GullandFTolerance = 0.014;

    private const int PlaiceLastYear = 2017;
    private const int PlaiceYears = 61;
    private const int PlaiceTrueAges = 9;

    private readonly Sandbox project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Vpa_from_given_terminal_F_matches_FLAssess()
    {
        const string Case = "vpa-given-terminal-f";
        var settings = ImportPlaice(Case);
        var lastYearF = TomlList(settings["last_year_f"]);
        var oldestAgeF = TomlList(settings["oldest_true_age_f"]);
        var method = $"method = 'vpa', last_year_f = {lastYearF}, oldest_true_age_f = {oldestAgeF}";
        project.RunWith($"species.plaice.vpa={{ {method} }}").Succeeded();

        string[] columns = ["n", "f"];
        foreach (var column in columns)
        {
            var actual = project.Table("population", "vpa").AtAge("plaice", column);
            var reference = Repository.Outside($"data/xsa/ple4/{Case}/expected-{column}.csv");
            var comparison = Comparison.Relative(column, FlassessTolerance);
            foreach (var (year, age, expected) in Csv.Wide(reference))
            {
                comparison.Add(expected, actual[(year, age)], $"{year}, age {age}");
            }

            Assert.Equal(PlaiceYears * (PlaiceTrueAges + 1), comparison.Count);
            comparison.AssertWithinTolerance();
        }
    }

    [Theory]
    [InlineData(2012, 0.466475)]
    [InlineData(2008, 1.068133)]
    [InlineData(1998, 3.458784)]
    public void Separable_VPA_reaches_the_least_squares_minimum(int firstYear, double minimum)
    {
        var settings = ImportPlaice($"separable-{firstYear}-{PlaiceLastYear}");
        string[] keys = ["method", "reference_age", "last_year_f_at_reference_age", "oldest_true_age_selectivity"];
        var method = string.Join(", ", keys.Select(key => $"{key} = {settings[key].ToJsonString()}"));
        project.RunWith($"years=[{firstYear}, {PlaiceLastYear}]", $"species.plaice.vpa={{ {method} }}").Succeeded();

        var sumOfSquares = project.Table("objective", "vpa").Sum(row => row["value"]);
        Quoted.Equal(minimum, sumOfSquares, SumOfSquaresDigit, "sum of squares");

        // A log catch ratio holds the errors of two catches, and so has twice the variance of one.
        var years = PlaiceLastYear - firstYear + 1;
        var degreesOfFreedom = (PlaiceTrueAges - 2) * (years - 2);
        var expectedCv = 100 * Math.Sqrt(minimum / (2 * degreesOfFreedom));
        var cv = project.Table("fit", "vpa").Single(row => row.Text("statistic") == "cv_percent")["value"];
        Near.Equal(expectedCv, cv, CvTolerance);
    }

    [Fact]
    public void Gullands_cohort_analysis_gives_the_published_weakfish_tables()
    {
        const string PlusGroup = "6";
        var catchFile = Repository.Reference("weakfish/catch-at-age.csv");
        var numbersFile = Repository.Reference("weakfish/gulland-n.csv");
        var settings = $$"""
            format = 1
            analyses.vpa.model = "vpa"
            [species.weakfish]
            catch = { file = '{{catchFile}}', unit = "thousands" }
            m1 = 0.25
            [species.weakfish.vpa]
            method = "vpa"
            last_year_n = { file = '{{numbersFile}}', unit = "thousands" }
            plus_group_n = { file = '{{numbersFile}}', unit = "thousands" }
            """;
        project.Write("forage.toml", settings).Run().Succeeded();
        var population = project.Table("population", "vpa");

        // The plus group's numbers are an input, so they are not compared.
        var n = population.AtAge("weakfish", "n");
        var numbers = Comparison.Relative("N", GullandNumbersTolerance);
        foreach (var (year, age, published) in Csv.Wide(numbersFile))
        {
            if (age != PlusGroup)
            {
                numbers.Add(published, n[(year, age)], $"{year}, age {age}");
            }
        }

        var f = population.AtAge("weakfish", "f");
        var fishing = Comparison.Absolute("F", GullandFTolerance);
        foreach (var (year, age, published) in Csv.Wide(Repository.Reference("weakfish/gulland-f.csv")))
        {
            fishing.Add(published, f[(year, age)], $"{year}, age {age}");
        }

        numbers.AssertWithinTolerance();
        fishing.AssertWithinTolerance();
    }

    /// <summary>The values of a JSON object, in order, as a TOML list.</summary>
    private static string TomlList(JsonNode values)
    {
        var numbers = values.AsObject().Select(entry => entry.Value);
        return $"[{string.Join(',', numbers)}]";
    }

    /// <summary>Imports North Sea plaice, and returns the settings of one of FLAssess's cases.</summary>
    private JsonNode ImportPlaice(string caseName)
    {
        var indexFile = Repository.Outside("data/xsa/ple4/index.txt");
        Sandbox.Forage("import", indexFile, "--out", project.Folder, "--name", "plaice").Succeeded();

        var settingsFile = Repository.Outside($"data/xsa/ple4/{caseName}/settings.json");
        return JsonNode.Parse(File.ReadAllText(settingsFile));
    }
}

using System.Text.Json.Nodes;

namespace Forage.Tests.Validation;

public sealed class UntunedVpaTests : IDisposable
{
    private readonly Sandbox project = new();

    public void Dispose() => project.Dispose();

    private JsonNode ImportPlaice(string name)
    {
        Sandbox
            .Forage(
                "import",
                Repository.Outside("data/xsa/ple4/index.txt"),
                "--out",
                project.Folder,
                "--name",
                "plaice"
            )
            .Succeeded();
        return JsonNode.Parse(File.ReadAllText(Repository.Outside($"data/xsa/ple4/{name}/settings.json")));
    }

    [Fact]
    public void Vpa_from_given_terminal_F_matches_FLAssess()
    {
        var settings = ImportPlaice("vpa-given-terminal-f");
        string List(string key) =>
            $"{key} = [{string.Join(',', settings[key].AsObject().Select(entry => entry.Value))}]";
        project
            .RunWith($"species.plaice.vpa={{ method = 'vpa', {List("last_year_f")}, {List("oldest_true_age_f")} }}")
            .Succeeded();
        foreach (var column in (string[])["n", "f"])
        {
            var actual = project.Table("population", "vpa").AtAge("plaice", column);
            var errors = Csv.Wide(Repository.Outside($"data/xsa/ple4/vpa-given-terminal-f/expected-{column}.csv"))
                .Select(cell => Math.Abs((actual[(cell.Year, cell.Column)] / cell.Value) - 1))
                .ToArray();
            TestContext.Current.TestOutputHelper.WriteLine($"{column}: {errors.Max():E1}");
            Assert.Equal(610, errors.Length);
            Assert.All(errors, error => Assert.InRange(error, 0, 1e-6));
        }
    }

    [Theory]
    [InlineData(2012, 0.466475)]
    [InlineData(2008, 1.068133)]
    [InlineData(1998, 3.458784)]
    public void Separable_VPA_reaches_the_least_squares_minimum(int firstYear, double minimum)
    {
        var settings = ImportPlaice($"separable-{firstYear}-2017");
        var keys = (
            (string[])["method", "reference_age", "last_year_f_at_reference_age", "oldest_true_age_selectivity"]
        ).Select(key => $"{key} = {settings[key].ToJsonString()}");
        project
            .RunWith($"years=[{firstYear}, 2017]", $"species.plaice.vpa={{ {string.Join(", ", keys)} }}")
            .Succeeded();
        var squares = project.Table("objective", "vpa").Sum(row => row["value"]);
        TestContext.Current.TestOutputHelper.WriteLine($"{squares:F7}");
        Near.Equal(minimum, squares, 0, 5e-7);

        var cv = project.Table("fit", "vpa").Single(row => row.Text("statistic") == "cv_percent")["value"];
        Near.Equal(100 * Math.Sqrt(minimum / (2 * (9 - 2) * (2017 - firstYear + 1 - 2))), cv, 1e-5);
    }

    [Fact]
    public void Gullands_cohort_analysis_gives_the_published_weakfish_tables()
    {
        string Reference(string file) => Repository.Reference($"weakfish/{file}.csv");
        project
            .Write(
                "forage.toml",
                $$"""
                format = 1
                analyses.vpa.model = "vpa"
                [species.weakfish]
                catch = { file = '{{Reference("catch-at-age")}}', unit = "thousands" }
                m1 = 0.25
                [species.weakfish.vpa]
                method = "vpa"
                last_year_n = { file = '{{Reference("gulland-n")}}', unit = "thousands" }
                plus_group_n = { file = '{{Reference("gulland-n")}}', unit = "thousands" }
                """
            )
            .Run()
            .Succeeded();
        var (n, f) = (
            project.Table("population", "vpa").AtAge("weakfish", "n"),
            project.Table("population", "vpa").AtAge("weakfish", "f")
        );
        var nErrors = Csv.Wide(Reference("gulland-n"))
            .Where(cell => cell.Column != "6")
            .Select(cell => Math.Abs((n[(cell.Year, cell.Column)] / cell.Value) - 1))
            .ToArray();
        var fErrors = Csv.Wide(Reference("gulland-f"))
            .Select(cell => Math.Abs(f[(cell.Year, cell.Column)] - cell.Value))
            .ToArray();
        TestContext.Current.TestOutputHelper.WriteLine($"N: {nErrors.Max():P2}, F: {fErrors.Max():F4}");
        Assert.All(nErrors, error => Assert.InRange(error, 0, 0.01));
        Assert.All(fErrors, error => Assert.InRange(error, 0, 0.02));
    }
}

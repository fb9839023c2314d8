using Forage.Projects;
using static Forage.Tests.Analyses.BiologyProject;

namespace Forage.Tests.Analyses;

/// <summary>Inputs that could be taken for something else. Each is read as it is meant, or gives a warning.</summary>
public sealed class SilentInputTests : IDisposable
{
    private const string Forecast = "extends = 'base', model = 'forecast', deterministic = true";
    private const string Growth = "biology.herring.growth = { follows_food = true, diet_energy = 8 }";

    private readonly Sandbox sandbox = Sandbox.Starter();

    /// <summary>The herring eat benthos of energy density 5, at a fixed gut fullness.</summary>
    private Project Feeding =>
        Project
            .Open(sandbox.Folder)
            .With(
                "species.herring.feeding",
                "{ ranks.prey.benthos = 1, overlap.prey.benthos = 1, size_preference = { alpha = 3, beta = 10 }, "
                    + "evacuation = { alpha = 0.004, beta = 0.115 }, gut_fullness = 0.001 }"
            )
            .With("other_prey.benthos.energy", 5)
            .With("food_availability.correction", false);

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Given_weights_of_spawners_and_catch_follow_food_and_every_table_agrees()
    {
        Project project = Feeding.With("species.herring.spawning_time", 0.3);
        string[] keys = ["last_year = 2026", Growth, "biology.herring.weight = [0.01, 0.03, 0.07, 0.1, 0.14, 0.18]"];
        AnalysisResult plain = project.Forecast("base", keys);
        AnalysisResult given = project.Forecast(
            "base",
            [.. keys, "biology.herring.spawning_weight = 0.1, biology.herring.catch_weight = 0.1"]
        );

        // In the first year both have the same fish, so each age is scaled by 0.1 kg ÷ its weight with average food.
        foreach (
            (string total, string weight) in new[] { ("ssb", "spawning_weight"), ("catch_biomass", "catch_weight") }
        )
        {
            double[] average = plain.Values("biology", weight, 2025);
            AssertNear(
                plain.Values("population", total, 2025).Zip(average, (tonnes, kg) => tonnes * 0.1 / kg),
                given.Values("population", total, 2025)
            );
        }

        foreach (AnalysisResult result in new[] { plain, given })
        {
            IEnumerable<double> Projected(string quantity) =>
                result.Rows("projection").Where(row => row.Text("quantity") == quantity).Select(row => row["central"]);

            AssertNear(Projected("ssb"), result.Values("summary", "ssb"));
            AssertNear(Projected("yield"), result.Values("summary", "catch_biomass"));
        }
    }

    [Theory]
    [InlineData("biology.herring.weight = [0.04, 0.028, 0.066, 0.105, 0.14, 0.175]", "10 times that of the status quo")]
    [InlineData("biology.herring.weight.length_weight = { a = 0.01, b = 3 }", "length_unit")]
    [InlineData("biology.herring.growth = { follows_food = true, diet_energy = 5000 }", "diet_energy of 5000")]
    [InlineData("set.'species.herring.growth' = { follows_food = true, diet_energy = 1 }", "diet_energy of 1")]
    [InlineData($"{Growth}, set.'species.herring.catch_weight' = 0.1", "leave that growth out")]
    [InlineData("biology.herring.m1 = [1, 2]", "add by = \"year\"")]
    [InlineData(
        "last_year = 2030, biology.herring.m1 = { value = [1, 1, 1, 1, 1, 2], years = [2025, 2030] }",
        "by age"
    )]
    public void A_doubtful_scenario_is_named(string keys, string message) =>
        AssertSays(Feeding, $"{Forecast}, {keys}", message);

    [Theory]
    [InlineData("plan", "'species.herring.weight' = { values = [0.1] }", "drops its unit")]
    [InlineData("plan", "'fishing.herring.quota' = { values = [{ value = 8 }] }", "drops its unit")]
    [InlineData("plan", "'biology.herring.maturity' = { factors = [0.8] }", "vary species.herring.maturity")]
    public void A_doubtful_sensitivity_run_is_named(string extended, string vary, string message) =>
        AssertSays(Planned(6), $"extends = '{extended}', model = 'sensitivity', vary = {{ {vary} }}", message);

    [Fact]
    public void A_model_that_passes_over_the_one_it_extends_says_so() =>
        AssertSays(Planned(6), "extends = 'sums', model = 'retrospective', peels = 1", "passes over");

    [Fact]
    public void A_bare_value_keeps_the_unit_and_years_of_a_scenario()
    {
        AnalysisResult varied = Planned(6)
            .Run("extends = 'plan', model = 'sensitivity', vary.'fishing.herring.quota'.values = [8]");
        double[] yields =
        [
            .. varied.Rows("sensitivity_series").Where(row => row.Text("setting") == "8").Select(row => row["yield"]),
        ];

        Near.Equal(8000, yields[1], relative: 1e-4);
        AssertNear(Planned(8).Run("extends = 'plan'").Values("summary", "catch_biomass"), yields);
    }

    private static void AssertSays(Project project, string keys, string message)
    {
        Analysis analysis = project
            .With("analyses.tried", $"{{ {keys} }}")
            .Prepare("tried", TestContext.Current.CancellationToken);
        Assert.Contains(message, string.Join('\n', analysis.Problems.Select(problem => problem.Message)));
    }

    private Project Planned(int thousandTonnes)
    {
        string quota = $"{{ value = {thousandTonnes}, unit = '1000 t', years = [2026, 2026] }}";
        return Project
            .Open(sandbox.Folder)
            .With("analyses.sums", "{ extends = 'base', model = 'per-recruit' }")
            .With("analyses.plan", $"{{ {Forecast}, last_year = 2027, fishing.herring.quota = {quota} }}");
    }
}

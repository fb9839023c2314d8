using Forage.Projects;
using static Forage.Tests.Analyses.BiologyProject;

namespace Forage.Tests.Analyses;

/// <summary>
/// Growth that follows food in the forecast alone, or in the history alone. The starter's herring here eat benthos, of
/// energy density 5, and their gut fullness is fixed, so that e/ē = 5 ÷ diet_energy.
/// </summary>
public sealed class FutureGrowthTests : IDisposable
{
    private static readonly double[] Kg = [0.004, 0.028, 0.066, 0.105, 0.14, 0.175];

    private readonly Sandbox sandbox = Sandbox.Starter();

    private Project Feeding =>
        Project
            .Open(sandbox.Folder)
            .With(
                "species.herring.feeding",
                "{ ranks.prey.benthos = 1, overlap.prey.benthos = 1, size_preference = { alpha = 3, beta = 10 }, "
                    + "evacuation = { alpha = 0.004, beta = 0.115 }, gut_fullness = 0.001 }"
            )
            .With("other_prey.benthos.energy", 5);

    private Project AtFixedFullness => Feeding.With("food_availability.correction", false);

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Growth_can_begin_to_follow_food_with_the_forecast()
    {
        const string Growth = "biology.herring.growth = { follows_food = true, diet_energy = 4 }";
        AnalysisResult forecast = AtFixedFullness.Forecast("base", "last_year = 2027", Growth);

        Assert.DoesNotContain(forecast.Warnings, warning =>
            warning.Message.Contains("energy", StringComparison.Ordinal)
        );
        AssertNear(Kg, forecast.Values("historical_population", "weight", 2024));
        AssertNear(Kg, forecast.Values("population", "weight", 2025));
        double AfterYears(int age, int years)
        {
            double atStart = Kg[Math.Max(0, age - years)];
            return atStart + (1.25 * (Kg[age] - atStart));
        }

        AssertNear(
            Enumerable.Range(0, 6).Select(age => AfterYears(age, 2)),
            forecast.Values("population", "weight", 2027)
        );
    }

    [Fact]
    public void Growth_varies_about_the_weights_that_are_given_for_each_year()
    {
        sandbox.Write("data/future.csv", "year,0,1,2,3,4,5+\n2025,4,28,66,105,140,175\n2026,4,24,58,96,125,160");
        AnalysisResult forecast = AtFixedFullness
            .With("species.herring.growth", "{ follows_food = false, diet_energy = 10 }")
            .Forecast(
                "base",
                "last_year = 2026",
                "biology.herring = { growth.follows_food = true, weight = { file = 'data/future.csv', unit = 'g' } }"
            );

        Assert.DoesNotContain(forecast.Warnings, warning =>
            warning.Message.Contains("energy", StringComparison.Ordinal)
        );
        double[] halfTheGain = [0.004, 0.014, 0.043, 0.081, 0.115, 0.15];
        AssertNear(halfTheGain, forecast.Values("population", "weight", 2026));
        double biomass = forecast.Rows("projection").Last(row => row.Text("quantity") == "biomass")["p50"];
        AssertNear([biomass], forecast.Values("summary", "biomass", 2026));
    }

    [Fact]
    public void Less_food_than_in_the_history_slows_growth()
    {
        double WeightAt(double food) =>
            Feeding
                .Forecast(
                    "base",
                    "last_year = 2026, biology.herring.growth.follows_food = true",
                    FormattableString.Invariant($"other_prey.benthos.multiplier = {food}")
                )
                .Values("population", "weight", 2026)[2];

        // Gut fullness is its input times 1 + ln(food ÷ its mean). Days and seasons differ a little in what suits.
        Near.Equal(Kg[2], WeightAt(1), relative: 0.01);
        Near.Equal(Kg[2] + (Math.Log(0.7) * (Kg[2] - Kg[1])), WeightAt(0.7), relative: 0.01);
    }

    [Fact]
    public void Growth_that_stops_following_food_keeps_the_last_sizes()
    {
        Project project = AtFixedFullness.With("species.herring.growth", "{ follows_food = true, diet_energy = 4 }");
        const string Keys = "last_year = 2027, biology.herring.growth";
        AnalysisResult stopped = project.Forecast("base", $"{Keys}.follows_food = false");
        AnalysisResult hungry = project.Forecast("base", $"{Keys}.diet_energy = 10");

        IEnumerable<double> grown = Kg.Select(kg => Kg[0] + (1.25 * (kg - Kg[0])));
        AssertNear(grown, stopped.Values("historical_population", "weight", 2024));
        AssertNear(grown, stopped.Values("population", "weight", 2027));
        AssertNear(grown, hungry.Values("population", "weight", 2025));
        Near.Equal(0.016, hungry.Values("population", "weight", 2027)[1]);
    }
}

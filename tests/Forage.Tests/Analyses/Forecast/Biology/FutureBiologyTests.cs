using CsCheck;
using Forage.Projects;
using static Forage.Tests.Analyses.BiologyProject;

namespace Forage.Tests.Analyses;

/// <summary>
/// A forecast's own sizes, maturity and M1, against closed forms. The starter's history ends in 2024.
/// </summary>
public sealed class FutureBiologyTests : IDisposable
{
    private const string Weights = "weight = { value = [5, 30, 60, 90, 120, 150], unit = 'g' }";
    private const string Curve = "length = { von_bertalanffy = { l_inf = 300, k = 0.4, t0 = -0.7 }, unit = 'mm' }";

    private static readonly double[] Kg = [0.005, 0.03, 0.06, 0.09, 0.12, 0.15];
    private static readonly int[] Ages = [0, 1, 2, 3, 4, 5];

    private readonly Sandbox sandbox = Starter();

    private Project Herring => Project.Open(sandbox.Folder);

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("vpa")]
    [InlineData("base")]
    [InlineData("fit")]
    public void Every_model_projects_the_given_biology_from_an_unchanged_history(string basis)
    {
        double[] maturity = [0, 0.3, 0.9, 1, 1, 1];
        string biology = Biology(
            Weights,
            "maturity = [0, 0.3, 0.9, 1, 1, 1]",
            "m1 = { value = [0.2, 0.5, 0.4], by = 'year' }",
            "catch_weight = 0.1",
            "spawning_weight = [0, 0.04, 0.07, 0.1, 0.13, 0.16]"
        );
        AnalysisResult forecast = Herring.Forecast(basis, "last_year = 2027", biology);
        AnalysisResult plain = Herring.Forecast(basis, "last_year = 2027");
        string added = Assert.Single(
            forecast.Warnings.Select(warning => warning.Message).Except(plain.Warnings.Select(w => w.Message))
        );
        Assert.Matches("catch_weight is .* at age 0", added);
        foreach (string column in (string[])["n", "m1", "m2", "weight", "ssb"])
        {
            Assert.Equal(
                plain.Values("historical_population", column),
                forecast.Values("historical_population", column)
            );
        }

        double[] n = forecast.Values("population", "n", 2026);
        double[] f = forecast.Values("population", "f", 2026);
        double[] m2 = forecast.Values("population", "m2", 2026);
        double[] spawners = [0, 0.04, 0.07, 0.1, 0.13, 0.16];
        double[] survivors = [.. Ages.Select(a => n[a] * Math.Exp(-f[a] - 0.5 - m2[a]))];
        AssertNear([.. survivors[..4], survivors[4] + survivors[5]], forecast.Values("population", "n", 2027)[1..]);
        AssertNear([Ages.Sum(a => n[a] * Kg[a])], forecast.Values("summary", "biomass", 2026));
        AssertNear([Ages.Sum(a => 0.5 * n[a] * maturity[a] * spawners[a])], forecast.Values("summary", "ssb", 2026));
        double caught = forecast.Values("population", "catch", 2026).Sum();
        AssertNear([0.1 * caught], forecast.Values("summary", "catch_biomass", 2026));

        // The percentiles are summed apart from the central run's tables.
        double ssb = forecast.Rows("projection").Single(row => row.Text("quantity") == "ssb" && row["year"] == 2026)[
            "p50"
        ];
        AssertNear([ssb], forecast.Values("summary", "ssb", 2026));
        AssertNear(spawners, forecast.Values("biology", "spawning_weight", 2026));
    }

    [Fact]
    public void Curves_give_the_sizes_at_any_time_of_the_year()
    {
        const string Relation = "weight = { length_weight = { a = 0.000008, b = 3 }, unit = 'g' }";
        static double Grams(double age) => 0.000008 * Math.Pow(300 * (1 - Math.Exp(-0.4 * (age + 0.7))), 3);

        AnalysisResult forecast = Herring
            .With("species.herring.spawning_time", 0.25)
            .Forecast("vpa", Biology(Curve, Relation));

        Assert.Empty(forecast.Warnings);
        AssertNear(Ages.Select(a => Grams(a) / 1000), forecast.Values("population", "weight", 2027));
        AssertNear(Ages.Select(a => Grams(a + 0.5) / 1000), forecast.Values("biology", "catch_weight", 2027));
        AssertNear(Ages.Select(a => Grams(a + 0.25) / 1000), forecast.Values("biology", "spawning_weight", 2027));
    }

    [Fact]
    public void New_lengths_pass_through_the_relation_of_the_species()
    {
        AnalysisResult forecast = Herring
            .With("species.herring.weight", "{ length_weight = { a = 0.0076, b = 3 }, unit = 'g' }")
            .Forecast("vpa", Biology(Curve));

        Assert.Empty(forecast.Warnings);
        static double Kilograms(int age) => 0.0076 * Math.Pow(30 * (1 - Math.Exp(-0.4 * (age + 0.7))), 3) / 1000;
        AssertNear(Ages.Select(Kilograms), forecast.Values("population", "weight", 2025));
    }

    [Fact]
    public void Fish_grow_along_their_cohort_in_the_given_years_alone()
    {
        sandbox.Write("data/future.csv", "year,0,1,2,3,4,5+\n2026,4,28,66,105,140,175\n2027,3,20,50,80,110,140");
        const string Table = "weight = { file = 'data/future.csv', unit = 'g', years = [2026, 2027] }";
        AnalysisResult forecast = Herring.Forecast("vpa", Biology(Table, "m1 = { value = 0.6, years = [2028, 2028] }"));
        AnalysisResult plain = Herring.Forecast("vpa");

        // The oldest age gains what the age below does, and the last year's fish grow towards its own next age.
        AssertNear([0.012, 0.039, 0.073, 0.1075, 0.14, 0.175], forecast.Values("biology", "catch_weight", 2026));
        AssertNear([0.0115, 0.035, 0.065, 0.095, 0.125, 0.155], forecast.Values("biology", "catch_weight", 2027));
        Assert.Equal(plain.Values("summary", "catch_biomass", 2025), forecast.Values("summary", "catch_biomass", 2025));
        Assert.Equal(plain.Values("population", "weight", 2028), forecast.Values("population", "weight", 2028));
        Assert.Equal([0.3, 0.3, 0.3, 0.6, 0.3], forecast.Values("population", "m1").Chunk(6).Select(year => year[0]));
    }

    [Fact]
    public void Giving_the_status_quo_as_a_scenario_changes_nothing()
    {
        var cases =
            from basis in Gen.OneOf(Gen.Const("vpa"), Gen.Const("base"), Gen.Const("fit"))
            from first in Gen.Int[2025, 2027]
            from time in Gen.Double[0, 0.9]
            from isSeasonal in Gen.Bool
            select (basis, first, time, isSeasonal);
        cases.ForAll(
            given =>
            {
                Project project = Herring.With("species.herring.spawning_time", given.time);
                if (given.isSeasonal && given.basis != "fit")
                {
                    project = project.With("species.herring.seasonal", "{ catch_shares = [0.2, 0.8] }");
                }

                string Same(string key, string unit = "") =>
                    $"{key} = {{ file = 'data/herring-biology.csv', column = '{key}', {unit} "
                    + $"years = [{given.first}, 2028] }}";
                string biology = Biology(Same("weight", "unit = 'g',"), Same("length"), Same("maturity"), "m1 = 0.3");
                AnalysisResult forecast = project.Forecast(given.basis, biology);
                AnalysisResult plain = project.Forecast(given.basis);
                foreach (string column in (string[])["ssb", "biomass", "catch_biomass"])
                {
                    AssertNear(plain.Values("summary", column), forecast.Values("summary", column));
                }
            },
            count: 5
        );
    }

    /// <summary>A year with new sizes, between years without, is eaten as if the species always had them.</summary>
    [Fact]
    public void The_daily_step_feeds_on_each_years_own_sizes()
    {
        const string Small = "value = [6, 12, 17, 21, 24, 26]";
        Project project = Herring.With("food_availability.correction", false);
        AnalysisResult plain = project.Forecast("base");
        AnalysisResult always = project.Forecast("base", Biology($"length = {{ {Small} }}"));
        AnalysisResult first = project.Forecast("base", Biology($"length = {{ {Small}, years = [2025, 2025] }}"));
        AnalysisResult later = project.Forecast("base", Biology($"length = {{ {Small}, years = [2026, 2026] }}"));

        double[] M2(AnalysisResult run, int year) => run.Values("population", "m2", year);
        Assert.Equal(M2(always, 2025), M2(first, 2025));
        Assert.Equal(M2(plain, 2025), M2(later, 2025));
        Assert.True(M2(later, 2026)[3] > 1.1 * M2(plain, 2026)[3], "Shorter adults suit cod better.");
        Near.Equal(M2(plain, 2027)[3], M2(later, 2027)[3], relative: 0.15);
    }

    /// <summary>The fit's own M2 in 2015 comes from that year's weights, through biomass and size preference.</summary>
    [Fact]
    public void The_statistical_model_prefers_prey_by_the_given_weights()
    {
        IEnumerable<string> years = Enumerable
            .Range(2010, 15)
            .Select(year => year == 2015 ? "2015,5,30,60,90,120,150" : $"{year},4,28,66,105,140,175");
        sandbox.Write("data/weights.csv", string.Join('\n', ["year,0,1,2,3,4,5+", .. years]));
        Project project = Herring.With("species.herring.weight", "{ file = 'data/weights.csv', unit = 'g' }");

        AnalysisResult forecast = project.Forecast("fit", "first_year = 2015", Biology(Weights));

        AssertNear(forecast.Values("historical_population", "m2", 2015), forecast.Values("population", "m2", 2015));
    }

    [Fact]
    public void A_stock_that_steps_by_season_takes_weights_by_season()
    {
        sandbox.Write("data/future.csv", "season,0,1,2,3,4,5+\n1,5,30,60,90,120,150\n2,10,40,70,100,130,160");
        AnalysisResult forecast = Herring
            .With("species.herring.seasonal", "{ catch_shares = [0.25, 0.75] }")
            .Forecast("vpa", Biology("seasonal.weight = { file = 'data/future.csv', unit = 'g' }"));

        AssertNear([0.00875, 0.0375, 0.0675, 0.0975, 0.1275, 0.1575], forecast.Values("biology", "catch_weight", 2026));
        AssertNear(Kg, forecast.Values("population", "weight", 2026));
    }

    [Theory]
    [InlineData("false")]
    [InlineData("true")]
    public void A_target_for_spawners_uses_the_given_M1(string yearly)
    {
        string target = $"fishing.herring.spr = {{ percent = 40, yearly = {yearly} }}";
        AnalysisResult forecast = Herring.Forecast("vpa", target, Biology("m1 = 0.5", Weights, "maturity = 1"));

        static double SsbPerRecruit(double[] f)
        {
            double Alive(int age) => Math.Exp(-f[..age].Sum() - (0.5 * age));
            return Ages[..5].Sum(a => Alive(a) * Kg[a]) + (Alive(5) * Kg[5] / (1 - Math.Exp(-f[5] - 0.5)));
        }

        Assert.Empty(forecast.Warnings);
        Near.Equal(0.4, SsbPerRecruit(forecast.Values("population", "f", 2025)) / SsbPerRecruit(new double[6]), 1e-6);
    }

    [Fact]
    public void Every_replicate_of_a_bootstrap_has_the_biology_of_its_option()
    {
        const string Heavier = "scenarios.heavy.biology.herring.catch_weight = 0.12";
        AnalysisResult options = Herring.Run(
            "extends = 'base', model = 'options', history = 'bootstrap', replicates = 5, last_year = 2026, "
                + $"{Biology("catch_weight = 0.08")}, {Heavier}"
        );

        double[] Yield(string option, string percentile) =>
            [
                .. options
                    .Rows("option_projection")
                    .Where(row => row.Text("option") == option && row.Text("quantity") == "yield")
                    .Select(row => row[percentile]),
            ];
        Assert.NotEqual(Yield("baseline", "p05"), Yield("baseline", "p95"));
        AssertNear(Yield("baseline", "p95").Select(tonnes => 1.5 * tonnes), Yield("heavy", "p95"));
        Assert.All(options.Rows("option_biology"), row =>
            Assert.Equal(("heavy", 0.12), (row.Text("option"), row["value"]))
        );
    }

    [Fact]
    public void A_grid_has_the_given_biology()
    {
        const string Sprat =
            "{ catch.file = 'data/herring-catch.csv', weight = 0.01, maturity = 1, m1 = 0.4, "
            + "vpa = { method = 'vpa', last_year_f = 0.3 } }";
        const string Axes = "grid.herring = { f = [0.1, 0.5], steps = 2 }, grid.sprat = { f = [0.1, 0.5], steps = 2 }";
        double[] Yields(string weight) =>
            Herring
                .With("species.sprat", Sprat)
                .Run($"extends = 'vpa', model = 'grid', {Axes}, {Biology(weight)}")
                .Rows("grid")
                .Where(row => row.Text("species") == "herring" && row.Text("quantity") == "yield")
                .Select(row => row["value"])
                .ToArray();

        AssertNear(Yields("catch_weight = 0.08").Select(tonnes => 1.5 * tonnes), Yields("catch_weight = 0.12"));
    }

    [Theory]
    [InlineData("vpa", "biology.hering.m1 = 0.2", "this analysis has no")]
    [InlineData("vpa", "biology.herring.m1 = [0.2, 0.3]", "needs one for each of ages 0-5")]
    [InlineData("vpa", "biology.herring.maturity = 50", "scale = 0.01")]
    [InlineData("vpa", "biology.herring.m1 = { value = 1, years = [2020, 2026] }", "within the years of the forecast")]
    [InlineData("vpa", "biology.herring.weight = { value = 1, years = [2027, 2026] }", "years")]
    [InlineData("base", "biology.herring.length.von_bertalanffy = { l_inf = 30, k = 0.4 }", "t0 is missing")]
    [InlineData("base", "biology.herring.weight = { value = 1, length_weight = { a = 1, b = 3 } }", "one form only")]
    [InlineData("vpa", "biology.herring.seasonal.weight = 0.1", "has no seasonal table")]
    [InlineData("fit", "biology.herring.growth.follows_food = true", "only in the forecast of an MSVPA")]
    [InlineData("base", "biology.herring.growth.follows_food = true", "only if it has a feeding table")]
    public void Biology_that_cannot_be_projected_is_refused(string basis, string keys, string cause)
    {
        var refusal = Assert.Throws<ProjectException>(() => Herring.Forecast(basis, keys));
        Assert.Contains(refusal.Problems, problem =>
            problem.IsError && problem.Message.Contains(cause, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_M1_that_follows_prey_cannot_also_be_given()
    {
        using var example = Sandbox.Example("mid-atlantic-simulated");
        Project project = Project
            .Open(example.Folder)
            .With(
                "species.striped_bass.statistical.prey_dependent_m",
                "{ prey = 'menhaden', groups.old = { ages = [3, 5], weibull_scale = 0.3, weibull_shape = -1 } }"
            );

        var refusal = Assert.Throws<ProjectException>(() => project.Forecast("fit", "biology.striped_bass.m1 = 0.2"));
        Assert.Contains("whose M1 follows its prey", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("weight = [4, 28, 66, 105, 140, 175]", "1000 times that of the status quo")]
    [InlineData("weight.von_bertalanffy = { w_inf = 0.2, k = 1, t0 = 0.7 }", "leaves age 0 with no size")]
    [InlineData(Curve, "length is not used by this model")]
    [InlineData("m1 = { file = 'data/long.csv' }", "outside the years of the forecast in year 2026")]
    [InlineData(Weights, "keep the catch weights of the status quo")]
    public void Doubtful_or_idle_biology_is_named(string keys, string warning)
    {
        sandbox.Write("data/long.csv", "year,m1\n2025,0.2\n2026,0.3");
        AnalysisResult forecast = Herring
            .With("species.herring.catch_weight", "[0.016, 0.047, 0.085, 0.12, 0.16, 0.19]")
            .Forecast("vpa", "last_year = 2025", Biology(keys));

        Assert.Contains(forecast.Warnings, problem => problem.Message.Contains(warning, StringComparison.Ordinal));
    }

    private static string Biology(params string[] keys) => $"biology.herring = {{ {string.Join(", ", keys)} }}";
}

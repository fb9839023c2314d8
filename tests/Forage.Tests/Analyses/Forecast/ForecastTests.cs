namespace Forage.Tests.Analyses;

public sealed class ForecastTests(AtlanticRuns runs) : IDisposable
{
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("extends = 'base', exclude = ['cod']")]
    [InlineData("extends = 'vpa'")]
    public void Without_predators_a_forecast_is_the_Baranov_equations(string basis)
    {
        double[] f = [0.05, 0.2, 0.5, 0.7, 0.7, 0.9];
        Forecast(
                $"fishing.herring.f = [{string.Join(", ", f)}], recruits.herring.numbers = {{ value = 500, unit = 'millions' }}",
                basis
            )
            .Succeeded();
        var last = project.Table("historical_population", "f").Where(row => row["year"] == 2024).ToArray();
        var n = last.Select(row => row["n"] * Math.Exp(-row["f"] - row["m1"])).ToArray();
        foreach (var year in project.Table("population", "f").GroupBy(row => row["year"]))
        {
            n = [5e5, .. n[..4], n[4] + n[5]];
            foreach (var (age, row) in year.Index())
            {
                Near.Equal(n[age], row["n"]);
                Near.Equal(Simulation.Baranov(n[age], f[age], 0.3), row["catch"]);
                n[age] *= Math.Exp(-f[age] - 0.3);
            }
        }
    }

    [Fact]
    public void One_predator_on_one_prey_removes_its_ration()
    {
        string[] onlyHerring =
        [
            "biomass_predators.cod.feeding.ranks={ prey = { herring = 1 } }",
            "biomass_predators.cod.feeding.gut_fullness=0.001",
            "food_availability.correction=false",
        ];
        Forecast(
                "deterministic = true, biomass_predators.cod.biomass = 2000, temperature = [4, 9], temperature_change = 1",
                sets: onlyHerring
            )
            .Succeeded();
        var ration = 24 * 0.004 * 0.001 * ((182 * Math.Exp(0.115 * 5)) + (183 * Math.Exp(0.115 * 10)));
        Assert.All(project.Table("predation", "f"), row => Near.Equal(2000 * ration, row["eaten"], 1e-11));
        Assert.All(Projected("eaten"), eaten => Near.Equal(2000 * ration, eaten, 1e-11));
    }

    [Fact]
    public void Numbers_at_the_start_equal_survivors_plus_deaths_by_cause()
    {
        var deaths = runs.Table("deaths", "forecast");
        Assert.All(deaths, row =>
            Near.Equal(row["n"], row["caught"] + row["eaten"] + row["other"] + row["survivors"], 1e-12)
        );
        Assert.Contains(deaths, row => row["eaten"] > 0.3 * row["n"]);

        var (m2, parts) = (
            runs.Table("population", "forecast").AtAge("menhaden", "m2"),
            runs.Table("m2_by_predator", "forecast")
        );
        Assert.All(parts.GroupBy(row => ((int)row["year"], row.Text("age"))), cell =>
            Near.Equal(m2[cell.Key], cell.Sum(row => row["m2"]))
        );
        var caught = runs.Table("population", "forecast").AtAge("menhaden", "catch");
        Assert.All(
            runs.Table("population_seasonal", "forecast")
                .Where(row => row.Text("species") == "menhaden")
                .GroupBy(row => ((int)row["year"], row.Text("age"))),
            cell => Near.Equal(caught[cell.Key], cell.Sum(row => row["catch"]))
        );
    }

    [Fact]
    public void Each_kind_of_removal_is_met_in_its_own_years()
    {
        Forecast(
                """
                deterministic = true, fishing.herring = { quota = { value = 9, unit = "1000 t", years = 2025 }, mean_f = { value = 0.35, years = 2026 },
                catch = { value = [10, 40, 30, 15, 5, 3], unit = "millions", years = 2027 }, f_multiplier = { value = 2, years = 2028 } }
                """
            )
            .Succeeded();
        var (summary, population) = (project.Table("summary", "f"), project.Table("population", "f"));
        var statusQuo = project.Table("historical_population", "f").AtAge("herring", "f")[(2024, "3")];
        Near.Equal(9000, summary.ByYear("herring", "catch_biomass")[2025], 1e-9);
        Near.Equal(0.35, summary.ByYear("herring", "mean_f")[2026], 1e-9);
        Near.Equal(40000, population.AtAge("herring", "catch")[(2027, "1")], 1e-9);
        Near.Equal(2 * statusQuo, population.AtAge("herring", "f")[(2028, "3")]);
        Near.Equal(statusQuo, population.AtAge("herring", "f")[(2029, "3")]);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.75)]
    public void A_harvest_rule_follows_the_simulated_stock(double spawning)
    {
        Forecast(
                "deterministic = true, last_year = 2034, recruits.herring.multiplier = 0.3, fishing.herring.rule = { f = 0.8, trigger = 12000, limit = 1000, min_f = 0.05 }",
                sets: FormattableString.Invariant($"species.herring.spawning_time={spawning}")
            )
            .Succeeded();
        var summary = project.Table("summary", "f");
        Assert.All(summary, row =>
            Near.Equal(0.05 + (0.75 * Math.Clamp((row["ssb"] - 1000) / 11000, 0, 1)), row["mean_f"], 2e-9)
        );
        Assert.True(summary.Max(row => row["mean_f"]) > summary.Min(row => row["mean_f"]) + 0.1);
    }

    [Fact]
    public void Fishing_at_F40_leaves_40_percent_of_the_unfished_stock()
    {
        Forecast(
                "last_year = 2124, recruits.herring.numbers = 1000, unfished = true, fishing.herring.spr = { percent = 40 }",
                "extends = 'vpa'"
            )
            .Succeeded();
        Near.Equal(
            0.4,
            Projected("ssb")[^1]
                / project.Table("unfished_projection", "f").Last(row => row.Text("quantity") == "ssb")["p50"],
            1e-9
        );
    }

    [Fact]
    public void A_reference_point_is_held_to_the_highest_F()
    {
        Forecast("deterministic = true, max_f = 0.1, fishing.herring.spr = { percent = 20 }")
            .Succeeded()
            .Said("more than max_f");
        Near.Equal(0.1, project.Table("population", "f").Max(row => row["f"]));
    }

    [Fact]
    public void A_selectivity_reshapes_the_status_quo_at_its_mean_F()
    {
        Forecast(
                "deterministic = true, fishing.herring = { selectivity = [0, 0, 3, 3, 3, 6], f_multiplier = { value = 2, years = 2026 } }"
            )
            .Succeeded();
        var (level, f) = (
            project.Table("historical_summary", "f")[^1]["mean_f"],
            project.Table("population", "f").AtAge("herring", "f")
        );
        Near.Equal(0, f[(2025, "1")]);
        Near.Equal(level, f[(2025, "3")]);
        Near.Equal(2 * level, f[(2026, "2")]);
    }

    [Fact]
    public void A_multiplier_of_one_changes_nothing_in_a_followed_history()
    {
        const string Hindcast = "deterministic = true, first_year = 2015, last_year = 2020, follow = ['conditions']";
        Forecast(Hindcast).Succeeded();
        var plain = project.Read("results/f/population.csv");
        Forecast($"{Hindcast}, biomass_predators.cod.multiplier = 1").Succeeded();
        Assert.Equal(plain, project.Read("results/f/population.csv"));
    }

    [Theory]
    [InlineData("exclude = ['cod']", "exclude = ['benthos']", "brings back cod")]
    [InlineData("exclude = ['cod']", "exclude = []", null)]
    [InlineData(
        "fishing.herring = { mean_f = 0.2, selectivity = 1 }",
        "fishing.herring.quota = 100",
        "drops selectivity"
    )]
    [InlineData(
        "fishing.herring.quota = { value = 9, years = 2025 }",
        "fishing.herring.mean_f = { value = 0.2, years = 2026 }",
        "drops quota"
    )]
    [InlineData("fishing.herring.mean_f = 0.2", "fishing.herring.quota = 100", null)]
    [InlineData("biomass_predators.cod.shares = [0.5, 0.5]", "biomass_predators.cod.multiplier = 2", "drops shares")]
    [InlineData("fishing.herring.mean_f = 0.2", "model = 'retrospective'", "the historical run alone")]
    public void What_an_analysis_loses_of_the_one_it_extends_is_named(string parent, string child, string warning)
    {
        var outcome = project
            .Run(
                "g",
                "--set",
                $"analyses.f={{ extends = 'base', model = 'forecast', deterministic = true, {parent} }}",
                "--set",
                $"analyses.g={{ extends = 'f', {child} }}"
            )
            .Succeeded();
        Assert.Contains(warning ?? "", outcome.Errors, StringComparison.Ordinal);
        Assert.Equal(warning is not null, outcome.Errors.Contains("analyses.g.", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("fishing.herring.quota = 1e9", "more than max_f")]
    [InlineData("biomass_predators.cod.multiplier = 1e7, other_prey.benthos.multiplier = 0", "ate it up")]
    public void Demand_beyond_the_stock_saturates_and_warns(string scenario, string warning)
    {
        Forecast($"replicates = 5, {scenario}").Succeeded().Said("warning", "5 of 5 replicates", warning);
        var deaths = project.Table("deaths", "f");
        Assert.All(deaths, row => Assert.InRange(row["survivors"], 0, row["n"]));
        Assert.Contains(deaths, row => row["survivors"] < 0.01 * row["n"]);
        Near.Equal(
            Projected("eaten")[0],
            project.Table("predation", "f").First(row => row.Text("prey") == "herring")["eaten"],
            0.5
        );
    }

    [Fact]
    public void Random_recruits_have_the_percentiles_of_their_distribution()
    {
        Forecast(
                "replicates = 4000, last_year = 2025",
                "extends = 'vpa'",
                "species.herring.recruitment={ a = 1000, deviations = 'lognormal', sigma = 0.5 }"
            )
            .Succeeded();
        var recruits = project.Table("projection", "f").Single(row => row.Text("quantity") == "recruits");
        Near.Equal(1000 * Math.Exp(-1.645 * 0.5), recruits["p05"], 0.05);
        Near.Equal(1000, recruits["p50"], 0.03);
        Near.Equal(1000 * Math.Exp(1.645 * 0.5), recruits["p95"], 0.05);

        var biomass = project.Table("projection", "f").Single(row => row.Text("quantity") == "biomass");
        Forecast(
            "replicates = 4000, last_year = 2025",
            "extends = 'vpa'",
            "species.herring.recruitment={ a = 1000, deviations = 'lognormal', sigma = 0.5 }",
            $"species.herring.benchmarks.biomass={biomass["p75"]:R}"
        );
        Near.Equal(
            0.25,
            project.Table("risk", "f").Single(row => row.Text("quantity") == "biomass")["probability"],
            absolute: 0.01
        );
    }

    [Fact]
    public void The_same_seed_gives_the_same_files_on_one_thread_or_two()
    {
        Dictionary<string, string> Files(string threads, int seed)
        {
            project
                .Run(
                    "f",
                    "--set",
                    $"analyses.f={{ model = 'forecast', replicates = 60, seed = {seed} }}",
                    "--threads",
                    threads
                )
                .Succeeded();
            return project.Snapshot("results/f");
        }

        Assert.Equal(Files("1", 7), Files("2", 7));
        Assert.NotEqual(Files("2", 7)["projection.csv"], Files("2", 8)["projection.csv"]);
    }

    [Theory]
    [InlineData("fishing.herring = { quota = 100, mean_f = 0.2 }", "both set the removals of 2025-2029")]
    [InlineData("fishing.hering.quota = 100", "did you mean \"herring\"")]
    [InlineData("fishing.herring.quota = [100, 200]", "needs one for each of years 2025-2029")]
    [InlineData("fishing.herring.quota = { value = 100, years = [2020, 2026] }", "within the years of the forecast")]
    [InlineData("first_year = 2030", "must lie in 2010-2025")]
    [InlineData("biomass_predators.cod.shares = [0.5, 0.2]", "must add up to 1")]
    [InlineData("follow = ['f', 'catch']", "not both")]
    public void A_scenario_that_cannot_be_meant_is_refused(string scenario, string cause) =>
        Forecast(scenario).Refused(cause);

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("forecast", "Probability of being above")]
    [InlineData("trade-off", "predator meets its target")]
    [InlineData("growth", "growth that follows its food")]
    [InlineData("per-recruit", "reference points over the years")]
    [InlineData("retrospective", "retrospective peels")]
    [InlineData("sensitivity", "sensitivity of mean M2")]
    public void The_Atlantic_reports_draw(string analysis, string text) =>
        Assert.Contains(text, Browser.RenderCharts(runs.PathOf("report.html", analysis)), StringComparison.Ordinal);

    private Outcome Forecast(string keys, string basis = "extends = 'base'", params string[] sets) =>
        project.Run([
            "f",
            .. sets.Append($"analyses.f={{ model = 'forecast', {basis}, {keys.Replace('\n', ' ')} }}")
                .SelectMany(set => (string[])["--set", set]),
        ]);

    private double[] Projected(string quantity) =>
        [.. project.Table("projection", "f").Where(row => row.Text("quantity") == quantity).Select(row => row["p50"])];
}

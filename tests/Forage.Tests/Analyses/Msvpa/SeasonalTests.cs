namespace Forage.Tests.Analyses;

public sealed class SeasonalTests : IDisposable
{
    private const string Seasonal = "species.herring.seasonal",
        Feeding = "biomass_predators.cod.feeding";
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("{ method = 'xsa', f_shrinkage_ages = 2 }", 1)]
    [InlineData("{ method = 'xsa', f_shrinkage_ages = 2, back_calculation = 'pope' }", 1)]
    [InlineData("{ method = 'adapt' }", 1)]
    [InlineData("{ method = 'laurec-shepherd' }", 1)]
    [InlineData("{ method = 'vpa', last_year_f = 0.4 }", 2)]
    public void Deaths_by_predation_are_the_numbers_eaten(string vpa, int recruitSeason)
    {
        var years = project.Population(
            $"{Seasonal}={{ catch_shares = [1, 3], recruit_season = {recruitSeason} }}",
            $"species.herring.vpa={vpa}",
            "analyses.base.tolerance=1e-10"
        );
        var seasons = project.Table("population_seasonal").ToLookup(row => (row["year"], row["age"]));
        var eaten = project
            .Table("consumption_by_prey_age_seasonal")
            .ToLookup(row => (row["year"], row["prey_age"], row["season"]), row => row["eaten"]);
        var n = years.AtAge("herring", "n");
        Assert.All(years.Where(row => row["year"] < 2024 && row["age"] < 4), row =>
        {
            var own = seasons[(row["year"], row["age"])].ToArray();
            var deaths = own.Sum(season =>
                (season["n"] * season["m1"])
                + season["catch"]
                + (eaten[(row["year"], row["age"], season["season"])].Sum() / season["weight"])
            );
            Near.Equal(row["n"] - n[((int)row["year"] + 1, $"{row["age"] + 1}")], deaths, 1e-8);
            Near.Equal(
                row["catch"] * (row["age"] == 0 && recruitSeason == 2 ? 0 : 0.25),
                own[0]["catch"],
                vpa.Contains("pope", StringComparison.Ordinal) ? 0.01 : 1e-9
            );
        });
    }

    [Fact]
    public void One_season_gives_the_yearly_VPA()
    {
        string[] oneSeason = ["seasons={ days = [365], temperature = 9 }", "analyses.base.tolerance=1e-10"];
        Near.SamePopulation(
            project.Population(oneSeason),
            project.Population([.. oneSeason, $"{Seasonal}={{}}"]),
            1e-9
        );
    }

    [Fact]
    public void A_simulated_stock_is_recovered_from_seasonal_catches_and_a_survey()
    {
        var (catches, survey, n, truth) = (
            "year,quarter,age,catch\n",
            "year,1,2,3\n",
            new[] { 0, 700.0, 400, 200 },
            new Dictionary<(int, string), double>()
        );
        for (var year = 2000; year < 2010; year++)
        {
            n[0] = 1000 + (300 * Math.Sin(year));
            n.Index().ToList().ForEach(age => truth[(year, $"{age.Index}")] = age.Item);
            for (var season = 1; season <= 4; season++)
            {
                survey += season == 3 ? FormattableString.Invariant($"{year},{n[1] / 9},{n[2] / 7},{n[3] / 5}\n") : "";
                for (var age = season < 3 ? 1 : 0; age < 4; age++)
                {
                    var f = (age == 0 ? 0.01 : 0.02) * season * season * (1 + (0.3 * Math.Cos(year)));
                    catches += FormattableString.Invariant(
                        $"{year},{season},{age},{n[age] * f / (f + 0.05) * (1 - Math.Exp(-f - 0.05))}\n"
                    );
                    n[age] *= Math.Exp(-f - 0.05);
                }
            }

            n = [0, .. n[..^1]];
        }

        project
            .Write("c.csv", catches)
            .Write("s.csv", survey)
            .Write(
                "forage.toml",
                """
                format = 1
                seasons.days = [91.25, 91.25, 91.25, 91.25]
                analyses.base.model = "vpa"
                [species.s]
                m1 = 0.2
                seasonal = { catch = { file = "c.csv", unit = "thousands" }, recruit_season = 3 }
                indices.survey = { file = "s.csv", timing = 0.5 }
                vpa = { method = "adapt", terminal_f_ages = 2 }
                """
            );
        Assert.All(project.Population().AtAge("s", "n").Where(cell => cell.Key != (2009, "0")), cell =>
            Near.Equal(truth[cell.Key], cell.Value, 1e-11, what: cell.Key)
        );
        project.RunWith("species.s.seasonal.recruit_season=4").Refused("age 0 is caught before then");
        project.RunWith("species.s.seasonal.recruit_season=2").Refused("is missing for", "season 2, age 0");
    }

    [Fact]
    public void A_fixed_ration_is_shared_out_by_the_lognormal_preference()
    {
        project.Population(
            $"biomass_predators.cod={{ numbers = {{ value = [300, 100], unit = 'thousands' }}, weight = {{ value = [500, 3000], unit = 'g' }} }}",
            $"{Feeding}={{ ration_per_fish = {{ value = [1, 4], unit = 'kg' }}, vulnerability.prey = {{ herring = 2, benthos = 0.5 }}, weight_preference = {{ log_ratio = 4, sd = 1.5 }} }}",
            "other_prey.benthos.weight=0.002",
            "other_prey.benthos.weight_cv=1"
        );
        static double Preference(double cod, double prey) => Math.Exp(-Math.Pow(Math.Log(cod / prey) - 4, 2) / 4.5);

        // The other prey's mean preference, by summing over its lognormal weights.
        static double OfBenthos(double cod) =>
            Enumerable
                .Range(-800, 1601)
                .Sum(i =>
                    Preference(cod, 0.002 * Math.Exp((Math.Sqrt(Math.Log(2)) * i / 100) - (Math.Log(2) / 2)))
                    * Math.Exp(-i * i / 2e4)
                    / 100
                    / Math.Sqrt(2 * Math.PI)
                );
        var herring = project
            .Table("population_seasonal")
            .Where(row => row["year"] == 2015 && row["season"] == 2)
            .ToArray();
        double Food(double cod) =>
            herring.Sum(row => 2 * Preference(cod, row["weight"]) * row["biomass"]) + (0.5 * OfBenthos(cod) * 30000);
        Assert.All(herring, row =>
            Near.Equal(
                (300 * 2 * Preference(0.5, row["weight"]) / Food(0.5))
                    + (400 * 2 * Preference(3, row["weight"]) / Food(3)),
                row["m2"],
                1e-9
            )
        );
        project
            .Run("f", "--set", "analyses.f.model=forecast", "--set", $"{Feeding}.ration=1")
            .Refused("not defined", "ration");
    }

    [Theory]
    [InlineData("suitabilities", 2014, 2014)]
    [InlineData("diets", 2014, 2014)]
    [InlineData("likelihood", 2014, 2014)]
    [InlineData("suitabilities", 2011, 2020)]
    [InlineData("likelihood", 2011, 2020)]
    public void Stomachs_taken_from_a_run_give_that_run_back(string average, int from, int to)
    {
        string[] common = [$"{Seasonal}={{}}", "analyses.base.tolerance=1e-10"];
        var expected = project.Population(common);
        var totals = project
            .Table("consumption_by_class_seasonal")
            .ToDictionary(row => (row["year"], row["season"], row["class"]), row => row["eaten"]);
        var rows = project
            .Table("consumption_by_prey_age_seasonal")
            .Concat(project.Table("consumption_by_prey_seasonal").Where(row => row.Text("prey") == "benthos"))
            .Where(row => row["year"] >= from && row["year"] <= to)
            .Select(row =>
                FormattableString.Invariant(
                    $"{row["year"]},{row["season"]},{row["class"]},{row.Text("prey")},{(row.Columns.Contains("prey_age") ? row["prey_age"] : "")},{row["eaten"] / totals[(row["year"], row["season"], row["class"])]}"
                )
            );
        project.Write("s.csv", $"year,season,class,prey,prey_age,share\n{string.Join('\n', rows)}\n");
        Near.SamePopulation(
            expected,
            project.Population([.. common, $"{Feeding}.stomachs={{ file = 's.csv', average = '{average}' }}"]),
            1e-8
        );
        Assert.All(project.Table("stomach_fit"), row => Near.Equal(row["observed"], row["predicted"], 1e-8));
    }

    [Fact]
    public void Later_analyses_take_the_seasonal_weight_of_the_catch()
    {
        string[] seasonal = ["--set", $"{Seasonal}.catch_shares=[0, 1]"];
        project
            .Run([
                "f",
                "p",
                .. seasonal,
                "--set",
                "analyses.f={ model = 'forecast', replicates = 3 }",
                "--set",
                "analyses.p.model=per-recruit",
            ])
            .Succeeded();
        var (ages, seasons) = (
            project.Table("population", "p").Where(row => row["year"] == 2024).ToArray(),
            project.Table("population_seasonal", "p").Where(row => row["year"] == 2024 && row["season"] == 2).ToArray()
        );
        Near.Equal(
            ages.Zip(seasons, (age, season) => age["catch"] * season["weight"]).Sum(),
            project.Table("summary", "p")[^1]["catch_biomass"]
        );
        var (alive, yield) = (1.0, 0.0);
        foreach (var (age, season) in ages.Zip(seasons))
        {
            var z = age["f"] + age["m1"] + age["m2"];
            var fishYears = age["plus_group"] == 1 ? alive / (1 - Math.Exp(-z)) : alive;
            yield += fishYears * age["catch"] / age["n"] * season["weight"];
            alive *= Math.Exp(-z);
        }

        Assert.Contains(project.Table("per_recruit_points", "p"), row =>
            row["year"] == 2024 && Math.Abs((row["yield"] / yield) - 1) < 1e-6
        );
    }

    [Fact]
    public void What_stomachs_make_void_is_said()
    {
        project.Write(
            "s.csv",
            "year,season,class,prey,prey_age,share\n2023,1,1,herring,1,0.1\n2023,1,1,benthos,,0.9\n2024,1,2,benthos,,1\n"
        );
        Outcome Run(string analysis) =>
            project.Run("x", "--set", $"{Feeding}.stomachs.file=s.csv", "--set", $"analyses.x={analysis}").Succeeded();
        Run("{ model = 'retrospective', peels = 2 }")
            .Said("1 of 2 runs failed", "none of its stomachs")
            .Said("in some peels", "size class 2", "nothing is eaten");
        Run("{ model = 'sensitivity', equal_ranks = true }").Said("equal_ranks is not used");
        Run("{ model = 'bootstrap', replicates = 2, cv.overlap = 0.2 }").Said("cv.overlap is not used");
    }

    [Fact]
    public void Predator_weights_that_cannot_be_right_are_named()
    {
        Outcome Run(string weight) =>
            project.RunWith(
                $"biomass_predators.cod={{ numbers = 100, weight = {weight} }}",
                $"{Feeding}={{ ration_per_fish = 1, vulnerability.prey.benthos = 1, size_preference = 'none' }}"
            );
        Run("0").Refused("weight is 0");
        Run("0.001").Succeeded().Said("check the units");
    }

    [Theory]
    [InlineData("2014,1,1,haring,1,1", "did you mean")]
    [InlineData("2014,3,1,herring,1,1", "must lie in 1-2")]
    [InlineData("2014,1,1,herring,,1", "it is missing")]
    [InlineData("2014,1,1,benthos,,0.5\n2014,1,1,benthos,,0.5", "given twice")]
    public void Bad_stomachs_are_refused(string rows, string message) =>
        project
            .Write("s.csv", $"year,season,class,prey,prey_age,share\n{rows}\n")
            .RunWith($"{Feeding}.stomachs.file=s.csv")
            .Refused("s.csv:", message);
}

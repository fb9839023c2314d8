using System.Globalization;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;
using Forage.Projects.Opening;

namespace Forage.Tests.Analyses;

public sealed class StatisticalTests(AtlanticRuns runs) : IDisposable
{
    private const string Link = "species.striped_bass.statistical.prey_dependent_m";
    private readonly Sandbox project = Sandbox
        .Example("mid-atlantic-simulated")
        .Replace("forage.toml", "[analyses.fit]", "[analyses.fit]\nbeside = []");

    public void Dispose() => project.Dispose();

    [Fact]
    public void With_every_option_on_the_gradient_matches_finite_differences()
    {
        project
            .Replace("data/totals.csv", "menhaden,1986,320.187,249.131", "menhaden,1986,0,")
            .Replace("data/at_age.csv", "menhaden,1985,2,0.17,0.54,0.45", "menhaden,1985,2,0.17,,");
        var objective = new Objective(
            Input(
                "prey-dependent",
                "species.bluefish.statistical.prey.bluefish={ eta = 2, sigma_below = 0.5, sigma_above = 2 }",
                "species.scup.statistical.fishery_selectivity={ shape = 'free', reference_age = 3, plateau_age = 5, first_age = 2 }",
                "statistical.parameter_tables={}",
                "species.weakfish.indices.again={ file = 'data/totals.csv', column = 'survey', ages = [2, 6], measure = 'biomass', timing = [0.1, 0.3] }"
            )
        );
        var function = objective.Function();
        double[] x = [.. objective.Parameters.Select((one, i) => one.Start + (0.2 * Math.Sin(i)))],
            gradient = new double[x.Length],
            spare = new double[x.Length];
        function(x, gradient);
        Assert.DoesNotContain(objective.Parameters, one => one.Name == "menhaden.log_f.1986");
        foreach (var (i, parameter) in objective.Parameters.Index())
        {
            double At(double step) => function([.. x.Select((value, j) => j == i ? value + step : value)], spare);
            Near.Equal((At(1e-5) - At(-1e-5)) / 2e-5, gradient[i], 1e-6, 2e-5, parameter.Name);
        }
    }

    /// <summary>The standard error of a sum is at most the sum of the standard errors.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void The_tonnes_eaten_by_all_predators_have_an_error_of_their_own()
    {
        var last = runs.Table("estimates", "statistical")
            .Where(row => row.Text("species") == "menhaden" && row["year"] == 2002)
            .ToArray();
        var byPredator = last.Where(row => row.Text("quantity") == "eaten").ToArray();
        var byAll = Assert.Single(last, row => row.Text("quantity") == "eaten_by_all");
        Near.Equal(byPredator.Sum(row => row["estimate"]), byAll["estimate"]);
        Assert.InRange(byAll["se"], byPredator.Min(row => row["se"]), byPredator.Sum(row => row["se"]));
    }

    [Fact]
    public void Without_predation_each_stock_is_fitted_as_if_alone()
    {
        project.RunWith("analyses.fit.predation=false", "species.menhaden.statistical.benchmark_m=0.8").Succeeded();
        var together = project.Table("population", "fit").Where(row => row.Text("species") == "menhaden").ToArray();
        project.RunWith("analyses.fit.species=['menhaden']", "species.menhaden.m1=0.8").Succeeded();
        Near.SamePopulation(project.Table("population", "fit"), together, 5e-8);
    }

    [Fact]
    public void Parameters_that_the_data_cannot_tell_are_named()
    {
        // One year's F has no data but a survey of no weight; the last recruits have none at all.
        project.Write(
            "data/at_age.csv",
            string.Join(
                '\n',
                project
                    .Read("data/at_age.csv")
                    .Split('\n')
                    .Select(line =>
                        line.StartsWith("scup,2012,", StringComparison.Ordinal)
                            ? string.Join(',', line.Split(',')[..4]) + ",,"
                            : line
                    )
            )
        );
        project
            .DropLines("data/totals.csv", "scup,2012")
            .RunWith("analyses.fit.species=['scup']")
            .Succeeded()
            .Said("warning", "do not identify", "log_recruits.2012");
        var parameters = project.Table("parameters", "fit").ToDictionary(row => row.Text("parameter"));
        Assert.True(double.IsNaN(parameters["scup.log_recruits.2012"]["se"]));

        // That F is one step of a random walk from the F of the year before.
        Near.Equal(parameters["scup.log_f.2011"]["value"], parameters["scup.log_f.2012"]["value"], 0, 0.01);
        Assert.True(parameters["scup.log_f.2012"]["se"] > 0.4);
    }

    [Fact]
    public void Bounds_priors_and_fixed_values_hold()
    {
        project
            .RunWith(
                "statistical.parameters={ 'weakfish.log_rho.scup' = { start = 3, fixed = true }, 'bluefish.log_rho' = { upper = 2 }, '*.log_f.2000' = { mean = -1, sd = 1e-3 } }"
            )
            .Succeeded()
            .Said("bluefish", "on a bound", "log_rho.menhaden");
        var values = project.Table("parameters", "fit").ToDictionary(row => row.Text("parameter"), row => row["value"]);
        Assert.Equal((3, 2), (values["weakfish.log_rho.scup"], values["bluefish.log_rho.scup"]));
        Near.Equal(-1, values["scup.log_f.2000"], 5e-5);
    }

    [Theory]
    [InlineData("statistical.parameters={ 'scup.log_g' = { start = 1 } }", "no parameter \"scup.log_g\"")]
    [InlineData("statistical.parameters={ 'scup.log_f' = { mean = 1 } }", "both mean and sd")]
    [InlineData("species.bluefish.statistical.prey={ scup = { eta = 3, sigma = 1 } }", "no size preference for it")]
    [InlineData("species.scup.statistical.fishery_selectivity.reference_age=9", "within ages 1-7")]
    [InlineData("analyses.fit.model=vpa", "not proportions")]
    public void What_cannot_be_fitted_is_refused(string set, string cause) => project.RunWith(set).Refused(cause);

    [Fact]
    public void An_ecosystem_too_small_for_its_stocks_is_no_solution() =>
        Assert.Equal(
            3,
            project.RunWith("statistical.ecosystem_biomass=1000").Said("outweigh ecosystem_biomass").Status
        );

    [Fact]
    public void Reweighting_finds_the_sample_size_of_the_simulation()
    {
        project
            .RunWith(
                "analyses.fit.reweight=harmonic",
                "species.menhaden.statistical.catch_sample_size=15",
                "species.scup.statistical.catch_sample_size=600"
            )
            .Succeeded();
        Assert.All(project.Table("sample_sizes", "fit"), row =>
        {
            Near.Equal(row["harmonic"], row["sample_size"], 0.01);
            Assert.InRange(row["sample_size"], 65, 200);
        });
    }

    [Fact]
    public void Conns_index_finds_each_surveys_process_error_and_leans_on_the_best()
    {
        var (years, random) = (new InclusiveRange(1, 60), new Forage.Models.Numerics.RandomStream(5, 0));
        double Truth(int year) => Math.Exp(0.6 * Math.Sin(year / 4.0));
        double[] sigmas = [0.2, 0.25, 0.8];
        Survey[] surveys =
        [
            .. sigmas.Select(sigma =>
            {
                var values = new YearAgeTable(years, new(1, 1), (year, _) =>
                    1000 * sigma * Truth(year) * Math.Exp(sigma * random.Normal())
                );
                return new Survey(
                    new()
                    {
                        Name = "",
                        Values = values,
                        Timing = default,
                    },
                    new(year => values[year, 1], values, 1, 1),
                    null,
                    true
                );
            }),
        ];
        var combination = SurveyCombination.Of(surveys, years);
        Assert.All(sigmas.Zip(combination.ProcessErrors), pair => Near.Equal(pair.First, pair.Second, 0.3));

        // Weights of 1/σ² give an error of 0.153; equal weights would give 0.287.
        Assert.InRange(
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(
                years.Select(year => Math.Log(combination.Index[year - 1] / Truth(year)))
            ),
            0.1,
            0.2
        );
    }

    [Fact]
    public void Merged_surveys_are_fitted_as_one()
    {
        using var atlantic = Sandbox.Atlantic();
        atlantic.Run("statistical", "--set", "species.weakfish.statistical.combine_surveys=true").Succeeded();
        var fitted = atlantic
            .Table("total_fit", "statistical")
            .Where(row => row.Text("species") == "weakfish" && row.Text("fleet") != "catch");
        Assert.Equal(
            atlantic.Table("combined_index", "statistical").Select(row => row["index"]).Where(double.IsFinite),
            fitted.Select(row => row["observed"])
        );
    }

    [Fact]
    public void The_Weibull_curve_is_recovered_from_mortality_that_follows_it()
    {
        const string Group =
            $"{Link}={{ prey = 'menhaden', groups.all = {{ ages = [3, 8], observed = 'data/m.csv' }} }}";
        project.Write("data/m.csv", "year,m\n1990,0.3\n1995,0.25\n2000,0.35").RunWith(Group).Succeeded();
        var ratios = project.Table("prey_dependence", "fit").Where(row => row["observed"] > 0);
        project.Write(
            "data/m.csv",
            "year,m\n"
                + string.Join(
                    '\n',
                    ratios.Select(row =>
                        string.Create(
                            CultureInfo.InvariantCulture,
                            $"{row["year"]},{1 - Math.Exp(-Math.Pow(row["ratio_without_link"] / 0.4, -1.29))}"
                        )
                    )
                )
        );
        project.RunWith(Group).Succeeded();

        var (curve, m1) = (
            project.Table("prey_dependence", "fit"),
            project.Table("population", "fit").AtAge("striped_bass", "m1")
        );
        Near.Equal(0.4, curve[0]["scale"], 1e-7);
        Near.Equal(-1.29, curve[0]["shape"], 1e-7);
        Assert.All(curve, row =>
            Near.Equal(
                1 - Math.Exp(-Math.Pow(row["ratio"] / 0.4, -1.29)),
                Enumerable.Range(3, 6).Average(age => m1[((int)row["year"], $"{age}")]),
                1e-7
            )
        );
        Assert.Equal(1.13, m1[(2000, "1")]);
    }

    [Fact]
    public void A_projection_through_the_fitted_years_returns_the_fit()
    {
        // The weights of the last year stand for all, as the projection keeps that year's size preferences.
        project
            .Run(
                "f",
                "--set",
                "analyses.f={ extends = 'prey-dependent', model = 'forecast', first_year = 2012, last_year = 2013, weights = 'status-quo', deterministic = true }"
            )
            .Succeeded();
        var last = project.Table("historical_population", "f").Where(row => row["year"] == 2012).ToArray();
        Near.SamePopulation(last, [.. project.Table("population", "f").Where(row => row["year"] == 2012)], 1e-9);
    }

    [Theory]
    [InlineData("static")]
    [InlineData("benchmark")]
    public void Projections_can_hold_M_fixed_for_200_years(string mortality)
    {
        project
            .Run(
                "projection",
                "--set",
                $"analyses.projection.natural_mortality={mortality}",
                "--set",
                "analyses.projection.last_year=2212",
                "--set",
                "analyses.projection.history=exact",
                "--set",
                "analyses.projection.replicates=10",
                "--set",
                "species.menhaden.statistical.benchmark_m=0.9",
                "--set",
                "species.scup.statistical.benchmark_m=0.2"
            )
            .Succeeded();
        var mean = project
            .Table("historical_population", "projection")
            .Where(row => row.Text("species") == "menhaden" && row["age"] == 1)
            .Average(row => row["m1"] + row["m2"]);
        var rows = project
            .Table("projection", "projection")
            .Where(row => row.Text("species") == "menhaden" && row.Text("quantity") == "recruit_m")
            .ToArray();
        Assert.Equal(200, rows.Length);
        Assert.All(rows, row => Near.Equal(mortality == "static" ? mean : 0.9, row["p95"]));
    }

    [Theory]
    [InlineData("static")]
    [InlineData("benchmark")]
    public void A_fixed_F40_leaves_40_percent_under_the_M_of_the_projection(string mortality)
    {
        project
            .Run(
                "f",
                "--set",
                "species.menhaden.statistical.benchmark_m=0.9",
                "--set",
                "species.scup.statistical.benchmark_m=0.2",
                "--set",
                $"analyses.f={{ extends = 'fit', model = 'forecast', natural_mortality = '{mortality}', last_year = 2112, replicates = 2, unfished = true, recruits.menhaden.numbers = 1e6, fishing.menhaden.spr.percent = 40 }}"
            )
            .Succeeded();
        double Ssb(string table) =>
            project.Table(table, "f").Last(row => row.Text("species") == "menhaden" && row.Text("quantity") == "ssb")[
                "p50"
            ];
        Near.Equal(0.4, Ssb("projection") / Ssb("unfished_projection"), 1e-10);
    }

    [Fact]
    public void Two_spreads_of_the_starting_numbers_are_refused() =>
        project
            .Run(
                "projection",
                "--set",
                "analyses.projection.initial_numbers_spread=true",
                "--set",
                "analyses.projection.initial_numbers_cv=0.2"
            )
            .Refused("keep one");

    [Fact]
    [Trait("Speed", "Slow")]
    public void Random_weights_and_a_yearly_F40_vary_between_replicates()
    {
        CsvRow Bass(string quantity, params string[] keys)
        {
            project
                .Run([
                    "projection",
                    .. keys.Append("replicates=50")
                        .Append("history=exact")
                        .Append("recruits.striped_bass.numbers=1e5")
                        .SelectMany(key => (string[])["--set", $"analyses.projection.{key}"]),
                ])
                .Succeeded();
            return project
                .Table("projection", "projection")
                .Last(row =>
                    row.Text("species") == (quantity == "ssb" ? "striped_bass" : "menhaden")
                    && row.Text("quantity") == quantity
                );
        }

        Assert.All([Bass("ssb"), Bass("mean_f")], row => Near.Equal(row["p05"], row["p95"]));
        Assert.All(
            [
                Bass("ssb", "weights=random"),
                Bass("ssb", "initial_numbers_spread=true"),
                Bass("mean_f", "fishing.menhaden.spr.yearly=true"),
            ],
            row => Assert.True(row["p95"] > 1.001 * row["p05"])
        );
    }

    [Fact]
    public void Refits_to_simulated_data_spread_as_the_standard_errors_say()
    {
        project
            .RunWith(
                "analyses.fit.species=['weakfish']",
                "analyses.b={ extends = 'fit', model = 'bootstrap', replicates = 150 }",
                "default=['b']"
            )
            .Succeeded();
        CsvRow Ssb(string table) =>
            project.Table(table, "b").Single(row => row.Text("quantity") == "ssb" && row["year"] == 2000);
        Near.Equal(Ssb("estimates")["se"], Ssb("bootstrap")["se"], 0.25);
    }

    [Fact]
    public void A_peel_is_the_fit_to_fewer_years()
    {
        project.RunWith("years=[1985, 2010]").Succeeded();
        project.Run("retrospective").Succeeded();
        Near.Equal(
            project.Table("summary", "fit").ByYear("menhaden", "ssb")[2010],
            project
                .Table("retrospective", "retrospective")
                .Where(row => row["peel"] == 2)
                .ToArray()
                .ByYear("menhaden", "ssb")[2010],
            1e-8
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_Atlantic_fit_takes_its_rations_from_the_evacuation_model_and_stands_beside_the_MSVPA()
    {
        using var atlantic = Sandbox.Atlantic();
        double[] days = [92, 91, 91, 91];
        var ration = Csv.Read(atlantic.PathOf("data/temperature.csv"))
            .Average(row =>
                row.Columns.Skip(1)
                    .Zip(days, (season, length) => 24 * 0.004 * Math.Exp(0.115 * row[season]) * 0.05 * length)
                    .Sum()
            );
        Near.Equal(
            ration,
            runs.Table("consumption_ratios", "statistical").First(row => row.Text("predator") == "weakfish")["ratio"]
        );
        Assert.Equal(
            runs.Table("summary").ByYear("menhaden", "ssb"),
            runs.Table("models", "statistical")
                .Where(row => row.Text("model") == "MSVPA-X (base)")
                .ToArray()
                .ByYear("menhaden", "ssb")
        );
        Assert.Contains(
            "not stomach samples",
            Browser.RenderCharts(runs.PathOf("report.html", "statistical")),
            StringComparison.Ordinal
        );
    }

    private StatisticalInput Input(string analysis, params string[] sets)
    {
        var problems = new ProblemList();
        Override Parse(string set)
        {
            var (key, value) = Override.Split(set).Value;
            return new Override(Override.SplitKey(key), Override.ParseValue(key, value, problems));
        }

        var context = AnalysisContext.Of(
            ProjectReader.Open(project.Folder, [.. sets.Select(Parse)], problems),
            analysis,
            problems
        );
        return (context.BindAssessment() as StatisticalAssessment)?.Input
            ?? throw new InvalidOperationException(string.Join('\n', problems.All));
    }
}

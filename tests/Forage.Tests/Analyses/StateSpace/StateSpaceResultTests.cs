using System.Globalization;
using Forage.Analyses.StateSpace;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.StateSpace;
using Forage.Models.Stocks;
using Forage.Projects.Import;
using Forage.Projects.Import.Lowestoft;
using static Forage.Tests.Support.SpratProject;

namespace Forage.Tests.Analyses.StateSpace;

/// <summary>The tables and checks of a state-space fit, and the analyses that build on it.</summary>
[Trait("Speed", "Slow")]
public sealed class StateSpaceResultTests : IDisposable
{
    private const string Stock = "species.sprat.state_space";

    private readonly Sandbox project = New();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("random-walk")]
    [InlineData("ricker")]
    [InlineData("beverton-holt")]
    [InlineData("constant")]
    public void The_tables_of_residuals_add_up_to_the_parts_of_the_objective(string recruitment)
    {
        project.RunWith($"{Stock}={{ recruitment = '{recruitment}', f_correlation = 'independent' }}").Succeeded();
        var objective = project.Table("objective").ToDictionary(row => row.Text("component"), row => row["value"]);
        static double Term(double deviation, double sd) =>
            Math.Log(Math.Sqrt(2 * Math.PI) * sd) + (deviation * deviation / (2 * sd * sd));

        Assert.All(project.Table("process_residuals").GroupBy(row => row.Text("process")), process =>
            Near.Equal(
                objective[$"sprat.{process.Key}"],
                process.Sum(row => Term(row["deviation"], row["sd"])),
                0,
                1e-6
            )
        );
        Near.Equal(
            objective["sprat.catch"],
            project
                .Table("observation_fit")
                .Where(row => row.Text("fleet") == "catch")
                .Sum(row => Term(Math.Log(row["observed"] / row["fitted"]), row["sd"])),
            0,
            1e-6
        );
    }

    [Fact]
    public void A_peel_is_the_fit_of_tables_that_each_end_earlier_and_predicts_each_surveys_next_year()
    {
        using var earlier = New(yearsLeftOut: 2);
        earlier.RunWith().Succeeded();
        project.Run("r", "--set", "analyses.r={ extends = 'base', model = 'retrospective', peels = 3 }").Succeeded();

        var peel = project.Table("retrospective", "r").Where(row => row["peel"] == 2).ToArray();
        Assert.Equal(earlier.Table("summary").Length, peel.Length);
        Assert.All(earlier.Table("summary").Zip(peel), pair => Near.Equal(pair.First["ssb"], pair.Second["ssb"], 1e-6));

        var predictions = project.Table("index_predictions", "r").ToLookup(row => row.Text("index"));
        Assert.Equal([2019, 2020, 2021], predictions["spring"].Select(row => row["year"]).Distinct().Order());
        Assert.Equal([2018, 2019, 2020], predictions["autumn"].Select(row => row["year"]).Distinct().Order());

        // The shorter fit has the year 2019, but no autumn survey in it.
        var state = earlier.Table("states").Single(row => row["year"] == 2019 && row["age"] == 2);
        double logQ = earlier.Table("parameters").Single(row => row.Text("parameter") == "sprat.log_q.autumn.2")[
            "value"
        ];
        double expected = state["n"] * Math.Exp(logQ - (0.8 * (state["f"] + 0.3)));
        Near.Equal(
            expected,
            predictions["autumn"].Single(row => row["year"] == 2019 && row["age"] == 2)["predicted"],
            1e-6
        );
    }

    [Fact]
    public void A_variance_that_runs_to_zero_is_named()
    {
        project.RunWith().Succeeded();
        Assert.Equal("pass", project.Checks("variance-limit").Single().Text("status"));

        // Two copies of a survey agree exactly, so the likelihood grows without end as their error shrinks.
        const string Copy = "{ file = 'autumn.csv', timing = 0.8, state_space.sd_groups = ['1+ like autumn 1'] }";
        project.RunWith($"species.sprat.indices.copy={Copy}").Succeeded();
        string message = project.Checks("variance-limit").Single().Text("message");
        Assert.Contains("(log_sd_obs.autumn.1) runs to a variance of zero", message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_first_year_without_the_oldest_ages_is_named_with_the_year_to_start_in()
    {
        project.DropLines("catch.csv", "2001").DropLines("spring.csv", "2001");

        project.Check().Said("no observation of ages 4-5 in the model's first year, 2001", "years = [2002, 2021]");
        project.RunWith("years=[2002, 2021]").Succeeded();
    }

    [Fact]
    public void Standard_normal_residuals_seldom_warn_and_others_do()
    {
        var table = new YearAgeTable(new InclusiveRange(1, 100), new InclusiveRange(1, 1), (_, _) => 1);
        var fleet = new ObservedFleet("trawl", FleetMeasure.Numbers, table, []);
        var random = new RandomStream(seed: 1, replicate: 0);
        double ShareWarned(Func<int, double> residual) =>
            Enumerable
                .Range(0, 1000)
                .Select(_ => table.Years.Select(year => new OneStepResidual(fleet, year, 1, residual(year))).ToArray())
                .Average(residuals => OneStepResidualCheck.Judge("sprat", residuals, tests: 3).IsRaised ? 1 : 0);

        Assert.InRange(ShareWarned(_ => random.Normal()), 0.025, 0.07);
        Assert.InRange(ShareWarned(_ => random.Normal() + 0.5), 0.95, 1);
        Assert.InRange(ShareWarned(_ => random.Normal() * 0.7), 0.95, 1);
        Assert.Equal(1, ShareWarned(year => year == 50 ? 4.5 : random.Normal()));
    }

    [Fact]
    public void A_profile_of_a_parameter_is_least_at_its_estimate_and_a_bootstrap_runs()
    {
        const string Profile = "{ extends = 'base', model = 'profile', over = 'sprat.log_q.spring.1', steps = 5 }";
        project.Run("p", "--set", $"analyses.p={Profile}").Succeeded();
        double least = project.Table("objective", "p").Sum(row => row["value"]);
        var totals = project.Table("profile", "p").Where(row => row.Text("component") == "total");
        Near.Equal(least, totals.Min(row => row["objective"]), 0, 1e-6);
        Assert.InRange(totals.Max(row => row["rise"]), 1, 20);

        project.Run("b", "--set", "analyses.b={ extends = 'base', model = 'bootstrap', replicates = 4 }").Succeeded();
    }

    [Fact]
    public void The_export_for_SAM_holds_M1_and_M2_in_every_year()
    {
        string years = string.Concat(
            new InclusiveRange(FirstYear, LastCatchYear).Select(year => $"{year},{10 * (year - 1990)}000\n")
        );
        project.Write("cod.csv", $"year,biomass\n{years}");
        project
            .RunWith(
                "biomass_predators.cod={ lengths = [30, 90], shares = [1] }",
                "biomass_predators.cod.biomass={ file = 'cod.csv', unit = 'tonnes' }",
                "biomass_predators.cod.statistical={ weight = { value = 2, unit = 'kg' }, consumption_ratio = 2 }",
                "biomass_predators.cod.statistical.prey.sprat={ eta = 5, sigma = 1 }",
                "statistical.ecosystem_biomass={ value = 2e6, unit = 'tonnes' }",
                "state_space.parameters.'cod.log_rho'={ start = 0, fixed = true }"
            )
            .Succeeded()
            .Said("biomass_predators.cod.biomass is not given for year 2021");

        string[] lines = project.Read("results/base/m-sprat.dat").Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(["2001\t2021", "1\t5", "1"], lines[2..5]);
        var exported = lines[5..]
            .SelectMany(line => line.Split('\t'))
            .Select(cell => double.Parse(cell, CultureInfo.InvariantCulture));
        var m2 = project.Table("estimates").Where(row => row.Text("quantity") == "m2").Select(row => row["estimate"]);
        Assert.Equal(m2.Select(value => 0.3 + value), exported);

        var problems = new ProblemList();
        YearAgeTable read = DataFile
            .Read(project.PathOf("results/base/m-sprat.dat"), new SourceFiles(problems))!
            .Values;
        Assert.Empty(problems.All);
        Assert.Equal(new InclusiveRange(FirstYear, LastCatchYear + 1), read.Years);
        Assert.Equal(exported, read.Years.SelectMany(year => read.Ages.Select(age => read[year, age])));
        Assert.Equal(
            ["state-space", "state-space, single-species"],
            project.Table("models").Select(row => row.Text("model")).Distinct()
        );
    }
}

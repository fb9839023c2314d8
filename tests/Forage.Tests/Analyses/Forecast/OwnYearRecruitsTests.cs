using System.Globalization;
using CsCheck;

namespace Forage.Tests.Analyses;

public sealed class OwnYearRecruitsTests : IDisposable
{
    private const string Ricker = "{ model = 'ricker', lag = 0, a = 60, b = 4e-5 }";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void The_fit_pairs_every_year_with_its_own_SSB()
    {
        var run = Forecast("vpa", "{ model = 'ricker', lag = 0 }", maturityAtAge0: 0, spawningTime: 0);
        var history = run.Table("historical_summary");
        var pairs = run.Table("recruitment").Where(row => row.Text("model") == "ricker").ToArray();
        Assert.Equal(history.Select(Pair), pairs.Select(Pair));

        // The Ricker curve is the straight line ln(R/S) = ln a − b·S.
        double meanS = history.Average(row => row["ssb"]);
        double slope =
            history.Sum(row => (row["ssb"] - meanS) * Math.Log(row["recruits"] / row["ssb"]))
            / history.Sum(row => Math.Pow(row["ssb"] - meanS, 2));
        var fit = run.Table("recruitment_fits").Single(row => row.Text("model") == "ricker");
        Near.Equal(Math.Max(0, -slope), fit["b"], 1e-6);

        static (double, double, double) Pair(InMemoryRun.Row row) => (row["year"], row["ssb"], row["recruits"]);
    }

    [Theory]
    [InlineData("base", 0, 0, "")]
    [InlineData("base", 0, 0.6, ", fishing.herring.quota = 9000")]
    [InlineData("base", 0.3, 0.6, ", fishing.herring.rule = { f = 0.8, trigger = 40000 }")]
    [InlineData("vpa", 0.3, 0.6, ", fishing.herring.rule = { f = 0.8, trigger = 90000, indicator = 'biomass' }")]
    public void Projected_recruits_are_those_of_the_same_years_SSB(
        string basis,
        double maturityAtAge0,
        double spawningTime,
        string scenario
    ) => AssertOnCurve(Forecast(basis, Ricker, maturityAtAge0, spawningTime, scenario), multiplier: 1);

    [Fact]
    public void That_holds_at_any_maturity_spawning_time_and_multiplier() =>
        Gen.Select(Gen.Double[0, 1], Gen.Double[0, 0.9], Gen.Double[0.1, 3])
            .ForAll(
                drawn =>
                {
                    var (maturity, time, multiplier) = drawn;
                    string scenario = FormattableString.Invariant(
                        $", fishing.herring.quota = 500, recruits.herring.multiplier = {multiplier:R}"
                    );
                    AssertOnCurve(Forecast("vpa", Ricker, maturity, time, scenario), multiplier);
                },
                count: 5
            );

    [Fact]
    public void Mature_recruits_solve_the_quadratic_of_Beverton_and_Holt()
    {
        const double A = 9e5;
        const double B = 8e3;
        var run = Forecast("vpa", "{ model = 'beverton-holt', lag = 0, a = 9e5, b = 8e3 }", 0.5, spawningTime: 0);
        var ages = run.Table("population").Where(row => row["year"] == 2025).ToArray();
        double older = ages.Skip(1).Sum(row => row["ssb"]);
        double perRecruit = 0.5 * 0.5 * ages[0]["weight"];

        // R·(b + S₁ + φ·R) = a·(S₁ + φ·R).
        double linear = B + older - (A * perRecruit);
        double expected = (Math.Sqrt((linear * linear) + (4 * perRecruit * A * older)) - linear) / (2 * perRecruit);
        Near.Equal(expected, ages[0]["n"], 1e-8);
    }

    [Theory]
    [InlineData("median")]
    [InlineData("shepherd")]
    [InlineData("quartiles")]
    public void Every_replicate_of_every_model_settles(string model)
    {
        string scenario = ", deterministic = false, replicates = 100, fishing.herring.quota = 7000";
        var run = Forecast("vpa", $"{{ model = '{model}', lag = 0 }}", 0.3, 0.6, scenario);
        Assert.Equal(100, run.Table("variants").Count(row => row["converged"] == 1));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Repeating_a_year_leaves_no_trace_on_a_coupled_stock_or_its_prey()
    {
        using var coupled = Sandbox.Example("coupled-simulated");
        const string Keys =
            "extends = 'base', model = 'forecast', deterministic = true, last_year = 2023, "
            + "set = { 'species.herring.recruitment' = { model = 'ricker', lag = 0 }, "
            + "'species.herring.spawning_time' = 0.6 }";
        var solved = InMemoryRun.Of(coupled, Keys).Table("summary");
        string recruits = string.Join(
            ", ",
            solved.Select(row => row["recruits"].ToString("R", CultureInfo.InvariantCulture))
        );
        var given = InMemoryRun.Of(coupled, $"{Keys}, recruits.herring.numbers = [{recruits}]").Table("summary");
        Assert.All(given.Zip(solved), year => Near.Equal(year.First["ssb"], year.Second["ssb"], 1e-7));
    }

    [Fact]
    public void Recruits_that_breed_without_bound_are_no_solution()
    {
        const string Keys = "analyses.f={ extends = 'vpa', model = 'forecast', deterministic = true }";
        const string Curve = "species.herring.recruitment={ model = 'ricker', lag = 0, a = 1e5, b = 0 }";
        project
            .Run("f", "--set", Keys, "--set", Curve, "--set", "species.herring.maturity=1")
            .Said("no recruits were found for 2025");
    }

    private static void AssertOnCurve(InMemoryRun run, double multiplier)
    {
        var years = run.Table("summary");
        Assert.Equal(3, years.Length);
        foreach (var year in years)
        {
            double expected = multiplier * 60 * year["ssb"] * Math.Exp(-4e-5 * year["ssb"]);
            Near.Equal(expected, year["recruits"], 1e-7, what: year["year"]);
        }
    }

    private InMemoryRun Forecast(
        string basis,
        string recruitment,
        double maturityAtAge0,
        double spawningTime,
        string scenario = ""
    )
    {
        string set = string.Create(
            CultureInfo.InvariantCulture,
            $"'species.herring.maturity' = [{maturityAtAge0:R}, 0.5, 1, 1, 1, 1], "
                + $"'species.herring.spawning_time' = {spawningTime:R}, 'species.herring.recruitment' = {recruitment}"
        );
        string central = scenario.Contains("deterministic", StringComparison.Ordinal) ? "" : ", deterministic = true";
        return InMemoryRun.Of(
            project,
            $"extends = '{basis}', model = 'forecast', last_year = 2027, set = {{ {set} }}{central}{scenario}"
        );
    }
}

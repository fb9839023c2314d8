using Forage.Projects;
using static Forage.Tests.Support.CoupledSystem;

namespace Forage.Tests.Analyses;

public sealed class CoupledStockTests : IDisposable
{
    private const int LastYear = FirstYear + Years - 1;
    private const string NotEaten =
        "set = { 'biomass_predators.cod.feeding.overlap.prey.whiting' = 0, "
        + "'biomass_predators.whiting.feeding.overlap.prey.whiting' = 0 }";

    private readonly Sandbox project = Truth.Project();

    public void Dispose() => project.Dispose();

    [Fact]
    public void It_recovers_a_simulated_system_in_which_the_stock_eats_and_is_eaten()
    {
        var run = Run("model = 'msvpa'");

        Near.Equal(R, Estimate(run, "r"), 1e-5);
        Near.Equal(K, Estimate(run, "K"), 1e-5);
        Near.Equal(B0, Estimate(run, "B0"), 1e-5);
        Near.Equal(Q, Estimate(run, "q.survey"), 1e-5);
        Assert.Equal(Years, run.Table("coupled_stocks").Length);
        foreach (var (t, row) in run.Table("coupled_stocks").Index())
        {
            double mean = (Truth.Biomass[t] + Truth.Biomass[t + 1]) / 2;
            Near.Equal(Truth.Biomass[t], row["biomass"], 1e-5);
            Near.Equal(Truth.Harvest[t] / mean, row["f"], 1e-5);
            Near.Equal((Truth.EatenByCod[t] + Truth.EatenByWhiting[t]) / mean, row["m2"], 5e-5);
        }

        Assert.Equal(2 * Years, run.Table("coupled_predation").Length);
        foreach (var row in run.Table("coupled_predation"))
        {
            double[] eaten = row.Text("predator") == "cod" ? Truth.EatenByCod : Truth.EatenByWhiting;
            Near.Equal(eaten[(int)row["year"] - FirstYear], row["eaten"], 1e-5);
        }

        Assert.All(run.Table("population"), row =>
            Near.Equal(Truth.HerringM2[(int)row["year"] - FirstYear], row["m2"], 1e-5)
        );
        double m2 = run.Table("coupled_stocks")[^1]["m2"];
        Near.Equal(R * K / 4, Estimate(run, "msy", "without predation"), 1e-5);
        Near.Equal((R - m2) / 2, Estimate(run, "fmsy", "with predation"), 1e-5);
        Near.Equal(K * (R - m2) * (R - m2) / (4 * R), Estimate(run, "msy", "with predation"), 1e-5);

        double FirstRatio(string basis, string quantity) =>
            run.Table("coupled_status").First(row => (row.Text("basis"), row.Text("quantity")) == (basis, quantity))[
                "estimate"
            ];

        double firstF = 2 * Truth.Harvest[0] / (B0 + Truth.Biomass[1]);
        Near.Equal(B0 / (K / 2), FirstRatio("without predation", "b_over_bmsy"), 1e-4);
        Near.Equal(B0 / (K * (1 - (m2 / R)) / 2), FirstRatio("with predation", "b_over_bmsy"), 1e-4);
        Near.Equal(firstF / ((R - m2) / 2), FirstRatio("with predation", "f_over_fmsy"), 1e-4);
    }

    [Fact]
    public void Without_predation_it_is_the_fit_alone()
    {
        var coupled = Run($"model = 'msvpa', {NotEaten}");
        var alone = Run("extends = 'alone'");

        Assert.Equal(
            alone.Table("production").Select(row => row["biomass"]),
            coupled.Table("coupled_stocks").Select(row => row["biomass"])
        );
        Assert.True(Math.Abs((Estimate(coupled, "K") / K) - 1) > 0.05, "the fit alone should miss the truth");
    }

    [Fact]
    public void Every_peel_is_refitted_with_its_own_predation()
    {
        // The mean food of the shorter history differs a little, so the truth is not quite recovered.
        var peeled = Run("extends = 'base', model = 'retrospective', peels = 1").Table("retrospective");
        var shorter = Run($"model = 'msvpa', set = {{ years = [{FirstYear}, {LastYear - 1}] }}");

        var ofPeel = peeled.Where(row => row.Text("species") == "whiting" && row["peel"] == 1).ToArray();
        Assert.Equal(Years - 1, ofPeel.Length);
        foreach (var (expected, actual) in shorter.Table("coupled_stocks").Zip(ofPeel))
        {
            Near.Equal(expected["biomass"], actual["biomass"], 1e-5);
        }

        Assert.NotEqual(Truth.Biomass[0], ofPeel[0]["biomass"], tolerance: 1);
    }

    [Fact]
    public void Before_the_MSVPA_begins_predators_take_the_share_of_its_first_year()
    {
        var years = Run($"model = 'msvpa', set = {{ years = [{FirstYear + 2}, {LastYear}] }}").Table("coupled_stocks");

        Assert.Equal(Years, years.Length);
        Assert.All(years[..2], year =>
            Near.Equal(years[2]["eaten"] / years[2]["biomass"], year["eaten"] / year["biomass"], 1e-4)
        );
    }

    [Fact]
    public void A_bootstrap_of_the_feeding_spreads_the_refits()
    {
        var run = Run("extends = 'base', model = 'bootstrap', replicates = 3, cv = { gut_fullness = 0.1 }");

        var r = run.Table("coupled_bootstrap").Single(row => row.Text("quantity") == "r");
        Near.Equal(R, r["estimate"], 1e-5);
        Assert.InRange(r["se"], 1e-4, 0.2);
    }

    [Fact]
    public void A_forecast_through_the_history_repeats_it()
    {
        var run = Run(
            $"extends = 'base', model = 'forecast', first_year = {LastYear - 4}, last_year = {LastYear - 1}, "
                + "follow = ['catch', 'recruits', 'conditions'], deterministic = true"
        );

        foreach (var row in run.Table("coupled_stocks"))
        {
            int t = (int)row["year"] - FirstYear;
            Near.Equal(Truth.Harvest[t], row["harvest"]);
            Near.Equal(Truth.Biomass[t], row["biomass"], 0.005);
            Near.Equal(Truth.EatenByCod[t] + Truth.EatenByWhiting[t], row["eaten"], 0.01);
        }
    }

    [Fact]
    public void A_forecast_follows_the_production_equation_and_eats_what_the_feeding_tables_say()
    {
        var run = Run(
            $"extends = 'base', model = 'forecast', last_year = {LastYear + 3}, deterministic = true, unfished = true, "
                + $"fishing.whiting = {{ mean_f = {{ value = 0.3, years = [{LastYear + 1}, {LastYear + 2}] }}, "
                + $"quota = {{ value = 2000, unit = 'tonnes', years = {LastYear + 3} }} }}"
        );

        var years = run.Table("coupled_stocks");
        var eaten = run.Table("predation").Where(row => row.Text("prey") == "whiting").ToLookup(row => row["year"]);
        Near.Equal(Truth.Biomass[^1], years[0]["biomass"], 1e-5);
        foreach (var (year, next) in years.Zip(years.Skip(1)))
        {
            double b = year["biomass"];
            double byPredators = eaten[year["year"]].Sum(row => row["eaten"]);
            double harvest = 0.3 * (b + next["biomass"]) / 2;
            Near.Equal(b + (R * b * (1 - (b / K))) - harvest - byPredators, next["biomass"], 1e-5);
        }

        Near.Equal(2000, years[^1]["harvest"]);
        Near.Equal(years[^1]["biomass"], Central(run, "projection", "biomass")[^1]);
        Assert.Equal([0, 0, 0], Central(run, "unfished_projection", "yield"));
    }

    [Fact]
    public void A_quota_beyond_the_stock_is_cut_and_named()
    {
        var run = Run(
            $"extends = 'base', model = 'forecast', last_year = {LastYear + 3}, deterministic = true, "
                + "fishing.whiting.quota = { value = 90000, unit = 'tonnes' }"
        );

        Assert.All(run.Table("coupled_stocks"), row => Assert.InRange(row["biomass"], 0, K));
        Assert.Contains(run.Result.Warnings, warning => Says(warning.Message, "whiting", "more than there was"));
        Assert.Contains("stock-lost", run.Raised);
        Assert.Contains(run.Result.Warnings, warning => Says(warning.Message, "collapses", $"in {LastYear + 1}"));
    }

    [Fact]
    public void An_option_that_fishes_the_stock_harder_spares_its_prey()
    {
        var run = Run(
            $"extends = 'base', model = 'options', last_year = {LastYear + 3}, deterministic = true, "
                + "scenarios.harder.fishing.whiting.mean_f = 0.6, scenarios.same.fishing.whiting.f = 0.6, "
                + "scenarios.big.fishing.whiting.quota = 90000"
        );

        double Last(string option, string species, string quantity) =>
            run.Table("option_projection")
                .Last(row =>
                    (row.Text("option"), row.Text("species"), row.Text("quantity")) == (option, species, quantity)
                )["central"];

        var advice = run.Table("coupled_options").ToDictionary(row => row.Text("option"));
        Assert.Equal([0, 0, 0, 1], advice.Values.Select(row => row["lost"]));
        Assert.Contains(
            "under the option \"big\"",
            run.Checks("stock-lost").Single().Text("message"),
            StringComparison.Ordinal
        );
        Near.Equal(0.6 * (Truth.Biomass[^1] + advice["same"]["next_biomass"]) / 2, advice["same"]["yield"], 1e-5);
        Near.Equal(0.6, Last("harder", "whiting", "mean_f"));
        Assert.True(Last("harder", "whiting", "biomass") < 0.7 * Last("baseline", "whiting", "biomass"));
        Assert.True(Last("harder", "herring", "recruit_m2") < Last("baseline", "herring", "recruit_m2"));
    }

    [Theory]
    [InlineData("max_iterations = 12, tolerance = 1e-3", null)]
    [InlineData("set = { 'biomass_predators.cod.feeding.gut_fullness' = 0.1 }", "greater than the stock")]
    public void A_loss_that_fixed_parameters_cannot_bear_is_no_solution(string keys, string failure)
    {
        project.Replace(
            "forage.toml",
            "searches = 3",
            "searches = 1\nbounds = { r.between = 0.9, K.between = 50000, B0.between = 40000 }"
        );

        var result = Prepared($"model = 'msvpa', {keys}").Run(cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(failure is null, result.Convergence.Converged);
        Assert.Contains(failure ?? "converged together", result.Convergence.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("other_prey.whiting.coupled=false", "other_prey.whiting.coupled", "must be true as well")]
    [InlineData("other_prey.benthos.coupled=true", "other_prey.benthos.coupled", "needs biomass = { analysis")]
    [InlineData("analyses.alone.error='process'", "analyses.alone.error", "must be \"observation\"")]
    [InlineData("analyses.alone={ model = 'relative-f' }", "biomass.analysis", "model = \"production\"")]
    [InlineData("analyses.alone.set={ years = [2003, 2016] }", "biomass.analysis", "needs one for 2001-2016")]
    [InlineData("other_prey.hake={ biomass = { analysis = 'alone' }, coupled = true }", "hake", "a second time")]
    [InlineData(
        "analyses.base={ model = 'forecast', other_prey.whiting.multiplier = 2 }",
        "multiplier",
        "own equation"
    )]
    [InlineData("analyses.base={ model = 'forecast', fishing.whiting.spr = 0.2 }", "fishing.whiting.spr", "with ages")]
    [InlineData("analyses.base={ model = 'forecast', recruits.whiting.multiplier = 2 }", "recruits", "coupled stock")]
    public void What_cannot_be_coupled_is_refused(string change, string key, string cause) =>
        project.Run("base", "--set", change).Refused(key, cause);

    [Fact]
    public void A_predator_may_not_eat_it_both_in_the_MSVPA_and_in_its_own_model() =>
        project
            .Run(
                "base",
                "--set",
                "biomass_stocks.whiting.predators.cod={ file = 'cod.csv', column = 'biomass' }",
                "--set",
                "analyses.alone.predators=['cod']"
            )
            .Refused("other_prey.whiting.coupled", "cod eats of whiting twice");

    private static bool Says(string message, params string[] parts) =>
        parts.All(part => message.Contains(part, StringComparison.Ordinal));

    private static double Estimate(InMemoryRun run, string quantity, string basis = "") =>
        run.Table("coupled_estimates").Single(row => row.Text("quantity") == quantity && row.Text("basis") == basis)[
            "value"
        ];

    private static double[] Central(InMemoryRun run, string table, string quantity) =>
        [
            .. run.Table(table)
                .Where(row => row.Text("species") == "whiting" && row.Text("quantity") == quantity)
                .Select(row => row["central"]),
        ];

    private InMemoryRun Run(string keys) => InMemoryRun.Of(project, keys);

    private Analysis Prepared(string keys) =>
        Project
            .Open(project.Folder)
            .With("analyses.tried", $"{{ {keys} }}")
            .Prepare("tried", TestContext.Current.CancellationToken);
}

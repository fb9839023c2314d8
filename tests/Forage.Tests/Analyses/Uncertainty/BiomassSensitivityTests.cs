namespace Forage.Tests.Analyses;

public sealed class BiomassSensitivityTests : IDisposable
{
    private readonly Sandbox project = Sandbox.Example("weakfish");

    public void Dispose() => project.Dispose();

    /// <summary>A model is the same in any unit of biomass, so only the tonnes may follow the harvest.</summary>
    [Theory]
    [InlineData("relative-f")]
    [InlineData("gompertz")]
    public void Twice_the_harvest_doubles_the_tonnes_and_leaves_the_rates(string basis)
    {
        var run = Sensitivity(basis, "vary.'biomass_stocks.weakfish.harvest'.factors = [2]");
        bool isFitted = basis == "gompertz";
        InMemoryRun.Row[] rows = [.. run.Table("sensitivity"), .. isFitted ? run.Table("sensitivity_estimates") : []];
        string[] inTonnes = ["biomass", "K", "bmsy", "msy"];
        string[] compared = isFitted
            ? [.. inTonnes, "mean_f", "r", "fmsy", "b_over_bmsy", "f_over_fmsy"]
            : ["biomass", "mean_f"];
        foreach (string quantity in compared)
        {
            var row = rows.First(row => row.Text("quantity") == quantity);
            Near.Equal(inTonnes.Contains(quantity) ? 100 : 0, row["change"], 0, absolute: 1e-3, what: quantity);
        }
    }

    [Theory]
    [InlineData("gompertz", "vary.curve.values = ['schaefer']", "curve = 'schaefer'", "r")]
    [InlineData("gompertz", "vary.years.values = [[1983, 2002]]", "set = { years = [1983, 2002] }", "K")]
    [InlineData(
        "external",
        "searches = 2, vary.fitted_until.values = [1998]",
        "searches = 2, fitted_until = 1998",
        "K"
    )]
    public void A_run_is_the_model_with_that_change(string basis, string vary, string change, string parameter)
    {
        var run = Sensitivity(basis, vary);
        var alone = InMemoryRun.Of(project, $"extends = '{basis}', {change}");
        Assert.Equal(
            alone.Table("summary").Select(row => (row["year"], row["biomass"], row["mean_f"])),
            run.Table("sensitivity_series")
                .Where(row => row.Text("input") != "base")
                .Select(row => (row["year"], row["biomass"], row["mean_f"]))
        );
        Assert.Equal(
            alone.Table("parameters").Single(row => row.Text("parameter") == parameter)["value"],
            run.Table("sensitivity_estimates").Single(row => row.Text("quantity") == parameter)["value"]
        );
    }

    [Fact]
    public void A_run_of_a_production_forecast_is_that_forecast_with_the_same_seed()
    {
        const string Forecast = "extends = 'gompertz', model = 'forecast', searches = 3, replicates = 20";
        project.Write(
            "forage.toml",
            $"{project.Read("forage.toml")}\n[analyses.f]\n{Forecast.Replace(", ", "\n", StringComparison.Ordinal)}"
        );
        var run = Sensitivity("f", "vary.'fishing.weakfish.f_multiplier'.values = [0.5]");
        var alone = InMemoryRun.Of(project, $"{Forecast}, fishing.weakfish.f_multiplier = 0.5");
        Assert.Equal(
            alone.Table("projection").Select(row => (row["p05"], row["central"])),
            run.Table("sensitivity_projection")
                .Where(row => row.Text("input") != "base")
                .Select(row => (row["p05"], row["central"]))
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_coupled_stock_is_compared_beside_the_stocks_with_ages()
    {
        using var coupled = Sandbox.Example("coupled-simulated");
        const string Vary = "vary.'biomass_predators.cod.feeding.gut_fullness'.factors = [0.5]";
        var run = InMemoryRun.Of(coupled, $"extends = 'base', model = 'sensitivity', {Vary}");
        var m2 = run.Table("sensitivity")
            .First(row => row.Text("species") == "whiting" && row.Text("quantity") == "m2");
        Assert.True(m2["change"] < 0);
        Assert.Contains(run.Table("sensitivity_estimates"), row => row.Text("quantity") == "r" && row["change"] < 0);
    }

    [Theory]
    [InlineData("drop = ['striped-bass']", "vary.predators")]
    [InlineData("equal_ranks = true", "needs a model with ages")]
    public void Changes_of_feeding_by_age_are_refused(string keys, string message) =>
        project
            .Run("s", "--set", $"analyses.s={{ extends = 'gompertz-predation', model = 'sensitivity', {keys} }}")
            .Refused(message);

    private InMemoryRun Sensitivity(string basis, string vary) =>
        InMemoryRun.Of(project, $"extends = '{basis}', model = 'sensitivity', {vary}");
}

namespace Forage.Tests.Validation;

/// <summary>
/// The section "The hindcast" of docs/validation.md. The reference is the historical biomass of the MSVPA, and each gap
/// from it, in percent, must be the one that the page reports.
/// </summary>
public class HindcastTests(AtlanticRuns runs)
{
    /// <summary>The hindcast runs from 1996 to 2002.</summary>
    private const int Years = 7;

    private const string GrowingPlusGroup = "analyses.hindcast.plus_group_grows=true";

    [Theory]
    [InlineData("menhaden", -4.4, 0.1)]
    [InlineData("striped-bass", 1.9, 0.1)]
    [InlineData("weakfish", 28, 1)]
    public void From_1996_the_forecast_returns_the_historical_biomass(string species, double gap, double lastDigit)
    {
        var gaps = GapsFromHistory(species);
        Assert.Equal(Years, gaps.Count);
        Quoted.Equal(gap, gaps.MaxBy(Math.Abs), lastDigit, $"largest gap of {species}");
    }

    [Fact]
    public void More_weakfish_survive_into_the_plus_group_than_its_catch_implies()
    {
        const double ThousandsPerMillion = 1000;
        var historical = WeakfishPlusGroupIn2002(runs.Table("population")) / ThousandsPerMillion;
        var forecast = WeakfishPlusGroupIn2002(runs.Table("population", "hindcast")) / ThousandsPerMillion;
        Quoted.Equal(2.6, historical, lastDigit: 0.1, "millions in the VPA");
        Quoted.Equal(9.2, forecast, lastDigit: 0.1, "millions in the forecast");

        // The forecast starts from the historical biomass, so the first gap is zero but for rounding.
        const double Rounding = 1e-10;
        Assert.All(GapsFromHistory("weakfish"), gap => Assert.True(gap > -Rounding, $"a gap of {gap}%"));
    }

    [Fact]
    public void A_plus_group_that_grows_widens_the_gap_in_menhaden()
    {
        using var project = Sandbox.Atlantic();
        project.Run("hindcast", "--set", GrowingPlusGroup).Succeeded();

        Quoted.Equal(-5.8, LargestGap(project, "menhaden"), lastDigit: 0.1, "menhaden");
        Quoted.Equal(1.9, LargestGap(project, "striped-bass"), lastDigit: 0.1, "striped bass");
        Quoted.Equal(28, LargestGap(project, "weakfish"), lastDigit: 1, "weakfish");
    }

    [Fact]
    public void The_gap_in_menhaden_comes_from_the_weakfish_plus_group()
    {
        using var project = Sandbox.Atlantic();
        project
            .Run("hindcast", "--set", GrowingPlusGroup, "--set", "analyses.hindcast.exclude=['weakfish']")
            .Succeeded();

        Quoted.Equal(0.6, LargestGap(project, "menhaden"), lastDigit: 0.1, "menhaden");
        Quoted.Equal(1.9, LargestGap(project, "striped-bass"), lastDigit: 0.1, "striped bass");
    }

    private static bool IsBiomassOf(CsvRow row, string species) =>
        row.Text("species") == species && row.Text("quantity") == "biomass";

    private static double WeakfishPlusGroupIn2002(CsvRow[] population)
    {
        var ages = population.Where(row => row.Text("species") == "weakfish" && row["year"] == 2002);
        return ages.MaxBy(row => row["age"])["n"];
    }

    /// <summary>The largest gap in biomass, in percent, as the table hindcast.csv gives it.</summary>
    private static double LargestGap(Sandbox project, string species)
    {
        var rows = project.Table("hindcast", "hindcast").Where(row => IsBiomassOf(row, species));
        return rows.Select(row => row["difference"]).MaxBy(Math.Abs);
    }

    /// <summary>Each year's gap in biomass, in percent, between the forecast and the base run.</summary>
    private List<double> GapsFromHistory(string species)
    {
        var history = runs.Table("summary").ByYear(species, "biomass");
        var forecast = runs.Table("projection", "hindcast").Where(row => IsBiomassOf(row, species));
        var gaps = new List<double>();
        foreach (var row in forecast)
        {
            var ratio = row["p50"] / history[(int)row["year"]];
            gaps.Add(100 * (ratio - 1));
        }

        return gaps;
    }
}

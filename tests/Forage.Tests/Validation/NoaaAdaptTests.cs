using Forage.Tests.Analyses;

namespace Forage.Tests.Validation;

/// <summary>Three assessments by NOAA's VPA/ADAPT, to the tolerances that come with their results.</summary>
public sealed class NoaaAdaptTests
{
    private const string Yellowtail = """
        f_before_spawning = 0.4167
        m_before_spawning = 0.4167
        [species.s.vpa]
        estimated_ages = [1, 2, 3, 4]
        last_year_selectivity = [0.01, 0.1, 1, 1, 1]
        full_f_ages = [3, 4]
        heincke = true
        terminal_f_ages = 1
        """;

    private const string WinterFlounder = """
        f_before_spawning = 0.25
        m_before_spawning = 0.25
        [species.s.vpa]
        estimated_ages = [2, 3, 4, 5]
        last_year_selectivity = [0.01, 0.08, 0.55, 1, 1, 1]
        full_f_ages = [4, 5]
        heincke = true
        terminal_f_ages = 2
        """;

    private const string Herring = """
        f_before_spawning = 0
        m_before_spawning = 0.5
        [species.s.vpa]
        estimated_ages = [3, 4, 5, 6, 7, 8, 9, 10, 11]
        terminal_f_ages = 4
        plus_group = "forward"
        unweighted_catchability = true
        """;

    [Theory]
    [InlineData("cape-cod-yellowtail", Yellowtail, 638.2935)]
    [InlineData("georges-bank-winter-flounder", WinterFlounder, 768.6146)]
    [InlineData("icelandic-herring", Herring, 52.0118)]
    public void The_fit_is_that_of_NOAAs_program(string stock, string settings, double sumOfSquares)
    {
        using var project = Sandbox.CopyOf(Repository.Outside($"data/noaa-adapt/{stock}"));
        project.Write("forage.toml", Project(project, settings)).Run().Succeeded();
        Near.Equal(sumOfSquares, project.Table("objective").Sum(row => row["value"]), 1e-5, what: "sum of squares");

        var population = project.Table("population");
        var n = population.AtAge("s", "n");
        var f = population.AtAge("s", "f");
        var expectedN = Csv.Wide(project.PathOf("expected-n.csv")).Where(cell => cell.Year <= 2016);
        Compare("N", 1e-3, expectedN.Select(cell => (n[(cell.Year, cell.Column)] / cell.Value) - 1));
        Compare(
            "F",
            3e-4,
            Csv.Wide(project.PathOf("expected-f.csv")).Select(cell => f[(cell.Year, cell.Column)] - cell.Value)
        );

        var ssb = project.Table("summary").ByYear("s", "ssb");
        Compare("SSB", 2e-4, Expected(project, "summary").Select(year => (ssb[(int)year["year"]] / year["ssb"]) - 1));

        var parameters = project.Table("parameters").ToDictionary(row => row.Text("parameter"));
        double Q(CsvRow row) => parameters[$"s.q.{row.Text("index")}.{row.Text("age").TrimEnd('+')}"]["value"];
        Compare("q", 1e-4, Expected(project, "q").Select(row => (Q(row) / row["q"]) - 1));

        // NOAA gives the survivors by their age in 2017.
        CsvRow Survivors(CsvRow row) => parameters[$"s.survivors.{row["age"] - 1}"];
        double Cv(CsvRow row) => Survivors(row)["se"] / Survivors(row)["value"];
        Compare("CV", 1e-3, Expected(project, "survivors").Select(row => (Cv(row) / row["cv"]) - 1));
    }

    private static CsvRow[] Expected(Sandbox project, string table) =>
        Csv.Read(project.PathOf($"expected-{table}.csv"));

    private static void Compare(string what, double tolerance, IEnumerable<double> gaps)
    {
        double[] sizes = [.. gaps.Select(Math.Abs)];
        TestContext.Current.TestOutputHelper.WriteLine($"{what}: {sizes.Max():G2}");
        Assert.All(sizes, size => Assert.True(size <= tolerance, $"{what} differs by {size}"));
    }

    /// <summary>The weights are those at spawning, so the time of spawning goes in as shares of F and M.</summary>
    private static string Project(Sandbox project, string settings)
    {
        var indices = Csv.Read(project.PathOf("indices.csv")).Select(index => Index(project, index));
        return $"""
            format = 1
            analyses.base.model = "vpa"
            [species.s]
            catch = "catch.csv"
            m1 = "m.csv"
            weight = "spawning-weight.csv"
            maturity = "maturity.csv"
            female_fraction = 1
            {settings}
            method = "adapt"
            uncounted_catchability = true
            {string.Join('\n', indices)}
            """;
    }

    /// <summary>NOAA's factors multiply a residual before it is squared.</summary>
    private static string Index(Sandbox project, CsvRow index)
    {
        var name = index.Text("index");
        var timing = index.Text("timing") == "mean" ? "[0, 1]" : "[0, 0]";
        var keys = $"[species.s.indices.{name}]\nfile = '{index.Text("file")}'\ntiming = {timing}";
        var factors = $"residual-factors-{name}.csv";
        if (!File.Exists(project.PathOf(factors)))
        {
            return keys;
        }

        project.ChangeRows(factors, (_, row) => row.Select(factor => factor * factor));
        return $"{keys}\nresidual_weights = '{factors}'";
    }
}

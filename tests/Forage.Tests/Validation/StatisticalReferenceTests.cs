namespace Forage.Tests.Validation;

public sealed class StatisticalReferenceTests(ITestOutputHelper output) : IDisposable
{
    private const double Optimum = 44637.118662250352;
    private readonly Sandbox project = Sandbox.Example("mid-atlantic-simulated");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("start")]
    [InlineData("probe")]
    [InlineData("truth")]
    [InlineData("optimum")]
    public void The_objective_and_gradient_are_TMBs(string point)
    {
        var folder =
            point == "probe" ? Repository.Outside("baselines/tmb/probe") : Repository.Reference($"tmb/{point}");
        project
            .RunWith(
                "analyses.fit.fit=false",
                $"statistical.parameter_tables.start.file='{Path.Combine(folder, "parameters.csv")}'"
            )
            .Succeeded();
        var parts = project
            .Table("objective", "fit")
            .ToLookup(row => string.Join('.', row.Text("component").Split('.')[..2]), row => row["value"]);
        foreach (var row in Csv.Read(Path.Combine(folder, "objective.csv")))
        {
            Near.Equal(
                row["value"],
                row.Text("component") == "total"
                    ? parts.Sum(part => part.Sum())
                    : parts[$"{row.Text("species")}.{row.Text("component")}"].Sum(),
                1e-10,
                1e-14,
                what: row.Text("component")
            );
        }

        var (expected, actual) = (Csv.Read(Path.Combine(folder, "parameters.csv")), project.Table("parameters", "fit"));
        Assert.Equal(expected.Select(Name), actual.Select(row => row.Text("parameter")));
        Assert.All(expected.Zip(actual), pair =>
            Near.Equal(pair.First["gradient"], pair.Second["gradient"], 1e-8, 1e-10)
        );
        output.WriteLine(
            $"{point}: gradients within {expected.Zip(actual).Max(pair => Math.Abs(pair.First["gradient"] - pair.Second["gradient"])):G2}"
        );
    }

    [Theory]
    [InlineData("statistical.constant=0.001")]
    [InlineData("statistical.parameter_tables={ priors = { file = 'data/selectivity-priors.csv' } }")]
    public void From_a_cold_start_or_from_the_data_it_reaches_TMBs_optimum_and_standard_errors(string start)
    {
        project.RunWith(start, "analyses.fit.beside=[]").Succeeded();
        Near.Equal(Optimum, project.Table("objective", "fit").Sum(row => row["value"]), 1e-12);

        var population = project
            .Table("population", "fit")
            .ToDictionary(row => (row.Text("species"), row["year"], row["age"]));
        var states = Csv.Read(Repository.Reference("tmb/optimum/states.csv"))
            .SelectMany(row =>
                population[(row.Text("species"), row["year"], row["age"])] is var own
                    ? (double[])
                        [
                            (own["n"] / 1000 / row["N"]) - 1,
                            (own["f"] / row["F"]) - 1,
                            row["M2"] == 0 ? own["m2"] : (own["m2"] / row["M2"]) - 1,
                        ]
                    : []
            )
            .Max(Math.Abs);
        var errors = Csv.Read(Repository.Reference("tmb/optimum/parameters.csv"))
            .Zip(project.Table("parameters", "fit"), (expected, own) => (own["se"] / expected["se"]) - 1);
        var ssb = project.Table("estimates", "fit").Where(row => row.Text("quantity") == "ssb");
        var totals = Csv.Read(Repository.Reference("tmb/optimum/totals.csv")).Zip(ssb).ToArray();
        var worstError = errors
            .Concat(totals.Select(pair => (pair.Second["se"] / 1000 / pair.First["ssb_se"]) - 1))
            .Select(Math.Abs)
            .ToArray();
        output.WriteLine($"N, F and M2 within {states:G2}; standard errors within {worstError.Max():G2}");
        Assert.InRange(states, 0, 1e-4);
        Assert.All(worstError, error => Assert.InRange(error, 0, 0.01));
        Assert.All(totals.Zip(project.Table("summary", "fit")), pair =>
            Near.Equal(1000 * pair.First.First["ssb"], pair.Second["ssb"], 1e-6)
        );
    }

    [Fact]
    public void Georges_Bank_is_fitted_to_the_same_optimum_from_jittered_starts()
    {
        using var bank = new Sandbox();
        var run = bank.Write("forage.toml", GeorgesBank.Project(Repository.Outside("data/georges-bank")))
            .RunWith("analyses.fit.jitter=3")
            .Succeeded();
        output.WriteLine(run.Output + run.Errors);
        Assert.All(bank.Table("jitter", "fit"), row =>
            Assert.True(
                row["above_best"] < 1e-3 && row["largest_gradient"] < 1e-3,
                $"start {row["start"]} ended {row["above_best"]} higher"
            )
        );
        var parameters = bank.Table("parameters", "fit")
            .Where(row => row.Text("status") != "fixed")
            .OrderByDescending(row => row["se"])
            .ToArray();
        output.WriteLine(
            $"{parameters.Length} parameters; the least certain: {string.Join(", ", parameters.Take(6).Select(row => $"{row.Text("parameter")} ({row["se"]:F2})"))}"
        );
        output.WriteLine(
            string.Join(
                ", ",
                bank.Table("population", "fit")
                    .Where(row => row["age"] == 1)
                    .GroupBy(row => row.Text("species"))
                    .Select(rows => $"{rows.Key} M2 {rows.Average(row => row["m2"]):F2}")
            )
        );
        Assert.Equal(0, bank.Table("summary", "fit").ByYear("herring", "mean_f").Values.Min());
    }

    private static string Name(CsvRow row) => $"{row.Text("species")}.{row.Text("parameter")}.{row.Text("key")}";
}

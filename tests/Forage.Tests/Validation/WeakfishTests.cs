namespace Forage.Tests.Validation;

public sealed class WeakfishTests(ITestOutputHelper output) : IDisposable
{
    private const string Stock = "biomass_stocks.weakfish";
    private readonly Sandbox project = Sandbox.Example("weakfish");

    public void Dispose() => project.Dispose();

    [Fact]
    public void Relative_F_and_juvenile_mortality_are_the_published_ones()
    {
        project.Run("relative-f").Succeeded();
        Compare("relative-f", "relative_f", "relative-f", ["relative_f", "f", "biomass"], 1e-4, 0);
        Compare("relative-f", "relative_f", "relative-f", ["surplus_production"], 0, 1);

        // The report rounded each index's factor, and in 1989 and 1990 divided the sum of eight indices by nine.
        Assert.All(
            Csv.Read(Repository.Reference("weakfish/juvenile-mortality.csv"))
                .SkipLast(1)
                .Zip(project.Table("juvenile_mortality", "relative-f")),
            rows =>
                Near.Equal(
                    rows.First["z0"] + (rows.First["year_class"] is 1989 or 1990 ? Math.Log(9.0 / 8) : 0),
                    rows.Second["z0"],
                    0,
                    0.03
                )
        );
    }

    [Theory]
    [InlineData("surplus_production", "striped-bass-2", -0.66)]
    [InlineData("m", "summer-flounder", 0.79)]
    [InlineData("juvenile_mortality", "striped-bass-2", 0.91)]
    public void The_stepwise_regression_keeps_the_strongest_correlate_of_table_16(
        string response,
        string variable,
        double r
    )
    {
        project.Run("relative-f").Succeeded();
        var kept = Assert.Single(project.Table("stepwise", "relative-f"), row => row.Text("response") == response);
        Assert.Equal(variable, kept.Text("variable"));
        Near.Equal(r, Math.Sign(kept["slope"]) * Math.Sqrt(kept["r_squared"]), 0, 0.005);
        Near.Equal(
            r,
            project
                .Table("correlations", "relative-f")
                .Single(row => row.Text("response") == response && row.Text("variable") == variable)["r"],
            0,
            0.005
        );
    }

    [Fact]
    public void The_Gompertz_fits_are_those_of_the_refit()
    {
        Fits("gompertz", 2e-4, ("r", 0.3062), ("K", 67_957));
        Fits("gompertz-predation", 2e-4, ("r", 0.5945), ("K", 57_397), ("c", 1.529), ("A", 10_330));
    }

    [Fact]
    public void On_the_reports_misprinted_biomass_both_fits_of_table_20_return()
    {
        var biomass = Csv.Read(Repository.Reference("weakfish/relative-f.csv"))
            .Select(row => $"{row.Text("year")},{(row["year"] == 1999 ? 27_397 : Math.Round(row["biomass"]))}");
        project
            .Write("b.csv", $"year,biomass\n{string.Join('\n', biomass)}\n")
            .Replace("forage.toml", "converged_f", "biomass = { file = 'b.csv', unit = 't' }\nconverged_f");
        Fits("gompertz-predation", 1e-3, ("K", 57_607), ("A", 10_364));
        Near.Equal(13_620, Parameters("gompertz-predation")["K"]["se"], 1e-3);
        Fits("gompertz-robust", 1e-3, ("K", 63_649), ("A", 11_541));
        Near.Equal(11_683, Parameters("gompertz-robust")["K"]["se"], 1e-3);
        Compare("predation-mortality", "production", "gompertz-robust", ["mp:m2"], 1e-3, 0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(77)]
    [InlineData(123456)]
    public void The_logistic_fit_beats_the_assessments_from_any_seed(int seed)
    {
        project
            .Run("logistic-predation", "--set", $"analyses.logistic-predation.seed={seed}")
            .Succeeded()
            .Said("r ended at a limit")
            .Said("balanced on an edge");
        var p = Parameters("logistic-predation").ToDictionary(pair => pair.Key, pair => pair.Value["value"]);
        var (biomass, logs) = (p["B0"], new List<double>());
        foreach (var row in Csv.Read(project.PathOf("data/predator-prey.csv")))
        {
            logs.Add(Math.Log(row["index"] / biomass));
            biomass +=
                (p["r"] * biomass * (1 - (biomass / p["K"])))
                - row["harvest"]
                - (p["c"] * row["striped-bass"] * biomass * biomass / ((p["A"] * p["A"]) + (biomass * biomass)));
        }

        var sum = logs.Sum(log => Math.Pow(log - logs.Average(), 2));
        output.WriteLine($"logistic-predation, seed {seed}: {sum:F5}");
        Assert.InRange(sum, 0, 2.49);
        Near.Equal(sum, project.Table("objective", "logistic-predation").Sum(row => row["value"]), 1e-7);
    }

    [Fact]
    public void The_refits_sum_of_squares_is_reproduced_and_is_no_minimum()
    {
        double Sum(string bounds)
        {
            project
                .Run("logistic-predation", "--set", $"analyses.logistic-predation.bounds={{ {bounds} }}")
                .Succeeded();
            return project.Table("objective", "logistic-predation").Sum(row => row["value"]);
        }

        // SciPy's least_squares stops here, from the refit's rounded values.
        Near.Equal(
            2.48131066,
            Sum(
                "r.between = 1.1303009709408, K.between = 48086.80261805455, B0.between = 62006.65835643882, c.between = 0.0900194322935, A.between = 9070.849616012822"
            ),
            1e-7
        );
        Assert.InRange(Sum("r.between = 1.13"), 0, 2.48);
    }

    [Fact]
    public void The_external_model_comes_near_table_23_on_the_later_biomass_series()
    {
        Fits("external", 0.03, ("r", 0.903), ("K", 86_409));
        var recovery = project.Table("recovery", "external").Where(row => row["m_decline"] == 1).ToArray();
        Assert.All(recovery, row => Assert.Equal(row["f_cut"] > 1, row["recovered"] <= 2025));
    }

    [Fact]
    public void A_negative_M_is_named_and_never_projected()
    {
        project.Replace("data/harvest-and-index.csv", "0.11906", "2").Run("external").Succeeded().Said("M is negative");
        Assert.All(project.Table("biomass_projection", "external"), row => Assert.InRange(row["m"], 0, 10));
    }

    [Fact]
    public void Every_report_draws()
    {
        project
            .Run(
                "--all",
                "--set",
                "analyses.bootstrap.replicates=20",
                "--set",
                $"{Stock}.indices.again={{ file = 'data/harvest-and-index.csv', column = 'index', weight = 0 }}"
            )
            .Succeeded();
        Assert.All(["relative-f", "bootstrap", "external"], analysis =>
            Browser.RenderCharts(project.PathOf($"results/{analysis}/report.html"))
        );
        Assert.Equal("striped-bass", project.Table("candidates", "candidates")[0].Text("predator"));
    }

    private Dictionary<string, CsvRow> Parameters(string analysis) =>
        project.Table("parameters", analysis).ToDictionary(row => row.Text("parameter"));

    private void Fits(string analysis, double tolerance, params (string Name, double Value)[] expected)
    {
        project.Run(analysis).Succeeded();
        output.WriteLine(
            $"{analysis}: {string.Join(", ", Parameters(analysis).Select(pair => $"{pair.Key} {pair.Value["value"]:G5} ± {pair.Value["se"]:G5}"))}"
        );
        Assert.All(expected, one =>
            Near.Equal(one.Value, Parameters(analysis)[one.Name]["value"], tolerance, what: one.Name)
        );
    }

    private void Compare(
        string reference,
        string table,
        string analysis,
        string[] columns,
        double relative,
        double absolute
    )
    {
        var pairs = Csv.Read(Repository.Reference($"weakfish/{reference}.csv"))
            .Zip(project.Table(table, analysis))
            .SelectMany(rows =>
                columns.Select(column =>
                    (Theirs: rows.First[column.Split(':')[0]], Ours: rows.Second[column.Split(':')[^1]])
                )
            )
            .Where(pair => !double.IsNaN(pair.Theirs))
            .ToArray();
        output.WriteLine(
            $"{string.Join(", ", columns)}: worst {pairs.Max(pair => Math.Abs(pair.Ours - pair.Theirs) / (relative > 0 ? pair.Theirs : 1)):G2}"
        );
        Assert.All(pairs, pair => Near.Equal(pair.Theirs, pair.Ours, relative, absolute));
    }
}

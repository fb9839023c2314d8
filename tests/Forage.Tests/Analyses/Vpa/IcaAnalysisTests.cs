using Forage.Models;
using static Forage.Tests.Support.SeparableStock;

namespace Forage.Tests.Analyses;

/// <summary>Integrated catch at age from a project's files, and the analyses that build on it.</summary>
public sealed class IcaAnalysisTests
{
    private const string Method = """
        [species.fish.vpa]
        method = "ica"
        separable_years = 6
        reference_age = 3
        oldest_true_age_selectivity = 0.8

        """;

    private const string Index = "[species.fish.indices.i]\nfile = 'index.csv'\n";
    private const string Herring = "'species.herring.vpa' = { method = 'ica', reference_age = 2 }";

    private static readonly SeparableStock Truth = new();
    private static readonly InclusiveRange WithNextYear = Years with { Last = LastYear + 1 };

    private static Sandbox WithSurvey(SeparableStock truth, string method = "") =>
        truth
            .Project($"{Method}{method}\n{Index}timing = [0.5, 0.75]")
            .Write("index.csv", SeparableStock.Csv(Years, new(1, 4), (y, a) => 0.01 * truth.MeanN(y, a, 0.5, 0.75)));

    private static InMemoryRun Recovers(SeparableStock truth, Sandbox project)
    {
        InMemoryRun run = InMemoryRun.Of(project, "model = 'vpa'");
        foreach (InMemoryRun.Row row in run.Table("population"))
        {
            (int year, int age) = ((int)row["year"], (int)row["age"]);
            Near.Equal(truth.N(year, age), row["n"], 1e-7);
            Near.Equal(truth.F(year, age), row["f"], 1e-7);
        }

        return run;
    }

    [Theory]
    [InlineData("by age", "", "timing = [0.5, 0.75]\nnext_year = true")]
    [InlineData("power", "power_indices = ['i']", "timing = [0, 0]")]
    [InlineData("biomass", "", "timing = [0, 0]\nages = [1, 6]\nmeasure = 'biomass'")]
    [InlineData("ssb", "", "measure = 'ssb'\nnext_year = true")]
    [InlineData("absolute ssb", "absolute_indices = ['i']", "measure = 'ssb'")]
    public void Without_noise_it_recovers_the_stock(string kind, string method, string index)
    {
        string table = kind switch
        {
            "by age" => SeparableStock.Csv(WithNextYear, new(2, 5), (y, a) => 0.01 * Truth.MeanN(y, a, 0.5, 0.75)),
            "power" => SeparableStock.Csv(WithNextYear, new(2, 4), (y, a) => 3 * Math.Pow(Truth.N(y, a), 0.7)),
            "biomass" => SeparableStock.Csv(Years, year => 0.2 * Truth.Biomass(year)),
            "ssb" => SeparableStock.Csv(WithNextYear, year => 0.2 * Truth.Ssb(year)),
            _ => SeparableStock.Csv([2012], Truth.Ssb),
        };
        using Sandbox project = Truth.Project($"{Method}{method}\n{Index}{index}").Write("index.csv", table);
        InMemoryRun run = Recovers(Truth, project);

        Assert.Empty(run.Raised);
        Assert.Empty(run.Result.Warnings);
        Assert.Equal(table.Contains("2016,"), run.Table("index_fit").Any(row => row["year"] == LastYear + 1));
        Assert.All(run.Table("separable_selectivity"), row =>
            Near.Equal(Selectivity[(int)row["age"]], row["selectivity"], 1e-7)
        );
        IEnumerable<InMemoryRun.Row> powers = run.Table("parameters")
            .Where(row => row.Text("parameter").Contains("power"));
        Assert.Equal(kind == "power" ? 3 : 0, powers.Count(row => Math.Abs(row["value"] - 0.7) < 1e-7));
    }

    /// <summary>
    /// The expected values are from a program in Python that was written apart. It projects the cohorts forwards, has
    /// each q as a parameter, and takes its derivatives by differences.
    /// </summary>
    [Fact]
    public void Menhaden_has_the_estimates_and_standard_errors_of_a_second_program()
    {
        const string Ica =
            "{ method = 'ica', separable_years = 6, reference_age = 2, catch_residual_weights = [1, 4, 4, 4, 4, 1] }";
        using Sandbox project = Sandbox.Atlantic();
        InMemoryRun run = InMemoryRun.Of(project, $"model = 'vpa', set = {{ 'species.menhaden.vpa' = {Ica} }}");
        (string Name, double Value, double Error)[] expected =
        [
            ("f.2002", 1.93760834638, 0.59779399077),
            ("selectivity.4", 1.88032839136, 0.26036222379),
            ("q.seine.0", 1.16149269291e-6, 1.43235761882e-7),
        ];
        foreach ((string name, double value, double error) in expected)
        {
            InMemoryRun.Row row = run.Table("parameters").Single(row => row.Text("parameter") == $"menhaden.{name}");
            Near.Equal(1, row["value"] / value, 1e-8);
            Near.Equal(1, row["se"] / error, 1e-8);
        }

        Near.Equal(27.8982352788, run.Table("objective").Sum(row => row["value"]), 1e-10);
        Near.Equal(3859215.65688, run.Table("population")[0]["n"], 1e-8);
    }

    [Fact]
    public void A_closed_year_has_no_F()
    {
        var closed = new SeparableStock(year => year == 2012 ? 0 : 0.3 + (0.1 * (year % 4)));
        using Sandbox project = WithSurvey(closed);
        Recovers(closed, project);
    }

    [Fact]
    public void A_zero_is_missing_and_a_catch_of_no_weight_is_left_out()
    {
        double Spoilt(int year, int age) =>
            (year, age) switch
            {
                (2012, 2) => 0,
                (2013, 3) => 9 * Truth.Catch(year, age),
                _ => Truth.Catch(year, age),
            };
        using Sandbox project = WithSurvey(Truth, "catch_residual_weights = { file = 'weights.csv' }")
            .Write("catch.csv", SeparableStock.Csv(Years, Ages, Spoilt))
            .Write("weights.csv", "year,age,value\n2013,3,0\n2002,3,5\n");
        InMemoryRun run = Recovers(Truth, project);

        string warnings = string.Join('\n', run.Result.Warnings);
        Assert.Contains("takes it as missing at age 2 in 2012", warnings);
        Assert.Contains("is not used for year 2002", warnings);
        Assert.Equal(["fitted-catch"], run.Raised);
        Assert.Equal(2, run.Table("catch_fit").Count(row => row["weight"] == 0 && double.IsNaN(row["residual"])));
    }

    [Theory]
    [InlineData("vpa.reference_age=5", "below the oldest true age")]
    [InlineData("vpa.separable_years=16", "the catch has only the years 2001-2015")]
    [InlineData("vpa.indices=[]", "ICA needs an index")]
    [InlineData("vpa.power_indices=['j']", "unknown name")]
    [InlineData("vpa.catch_residual_weights=[1, 1]", "needs one for each of ages 1-5")]
    [InlineData("vpa.catch_residual_weights=[1, 1, 0, 1, 1]", "reference age 3 has no catch to fit")]
    public void Faulty_settings_are_refused(string setting, string cause)
    {
        using Sandbox project = WithSurvey(Truth);
        project.RunWith($"species.fish.{setting}").Refused(cause);
    }

    [Fact]
    public void Inside_the_loop_it_is_the_fit_alone_at_the_same_M()
    {
        using Sandbox project = Sandbox.Starter();
        InMemoryRun loop = InMemoryRun.Of(project, $"model = 'msvpa', set = {{ {Herring} }}");
        InMemoryRun.Row[] population = loop.Table("population");
        IEnumerable<string> m = population.Select(row =>
            FormattableString.Invariant($"{row["year"]},{row["age"]},{0.3 + row["m2"]}")
        );
        project.Write("m.csv", $"year,age,value\n{string.Join('\n', m)}\n");
        InMemoryRun alone = InMemoryRun.Of(
            project,
            $"model = 'vpa', set = {{ {Herring}, 'species.herring.m1' = {{ file = 'm.csv' }} }}"
        );

        Assert.Empty(loop.Raised);
        Assert.All(population.Zip(alone.Table("population")), pair =>
            Near.Equal(pair.Second["n"], pair.First["n"], 1e-7)
        );
    }

    [Theory]
    [InlineData("model = 'retrospective', peels = 2", "mohn")]
    [InlineData("model = 'bootstrap', replicates = 10", "bootstrap")]
    [InlineData("model = 'profile', over = 'herring.f.2024'", "profile")]
    [InlineData("model = 'forecast', last_year = 2026, replicates = 2", "projection")]
    public void Other_analyses_build_on_it(string keys, string table)
    {
        using Sandbox project = Sandbox.Starter();
        Assert.NotEmpty(InMemoryRun.Of(project, $"extends = 'vpa', {keys}, set = {{ {Herring} }}").Table(table));
    }
}

using static Forage.Tests.Support.SeparableStock;

namespace Forage.Tests.Analyses;

/// <summary>Settings and gaps in the data that could mislead a single-species method, on a simulated stock.</summary>
public sealed class DoubtfulSettingTests
{
    private const string Ica = "method = 'ica'\nseparable_years = 6\n";
    private const string TrueIca = $"{Ica}reference_age = 3\noldest_true_age_selectivity = 0.8\n";

    private static readonly SeparableStock Truth = new();

    private static double Survey(int year, int age) => 0.01 * Truth.MeanN(year, age, 0.5, 0.75);

    private static Sandbox Project(string method, string index = "", SeparableStock truth = null)
    {
        truth ??= Truth;
        return truth
            .Project(
                $"[species.fish.vpa]\n{method}\n[species.fish.indices.i]\nfile = 'i.csv'\ntiming = [0.5, 0.75]\n{index}"
            )
            .Write("i.csv", SeparableStock.Csv(Years, new(1, 4), (y, a) => 0.01 * truth.MeanN(y, a, 0.5, 0.75)));
    }

    private static InMemoryRun Run(Sandbox project) => InMemoryRun.Of(project, "model = 'vpa'");

    private static string Warnings(InMemoryRun run) => string.Join('\n', run.Result.Warnings);

    [Fact]
    public void A_loop_that_fails_from_its_starting_M2_begins_again_from_none()
    {
        const string Adapt = "'species.herring.vpa' = { method = 'adapt', terminal_f_ages = 2 }";
        using Sandbox project = Sandbox.Starter();
        InMemoryRun plain = InMemoryRun.Of(project, $"model = 'msvpa', set = {{ {Adapt} }}");
        InMemoryRun started = InMemoryRun.Of(
            project,
            $"model = 'msvpa', set = {{ {Adapt}, 'species.herring.starting_m2' = 5 }}"
        );

        Assert.True(started.Result.Convergence.Converged);
        Assert.Contains("began again from M2 = 0", Warnings(started));
        Assert.Equal(
            plain.Table("population").Select(row => row["n"]),
            started.Table("population").Select(row => row["n"])
        );
    }

    [Fact]
    public void A_reference_age_that_is_half_fished_is_named()
    {
        using Sandbox project = Project($"{Ica}reference_age = 2");
        InMemoryRun run = Run(project);
        Assert.Contains("reference-age", run.Raised);
        Assert.Contains("oldest_true_age_selectivity", run.Checks("reference-age").Single().Text("message"));
    }

    [Theory]
    [InlineData(0.2, true)]
    [InlineData(1.2, false)]
    public void A_partly_fished_lender_warns_only_where_F_is_too_low_to_forget_it(double f, bool warns)
    {
        var truth = new SeparableStock(year => f * (1 + (0.4 * Math.Sin(0.9 * year))));
        using Sandbox project = Project("method = 'laurec-shepherd'\nterminal_f_ages = 3", truth: truth);
        InMemoryRun run = Run(project);
        Assert.InRange(run.Checks("shrinkage-ages").Single()["value"], 0.25, 0.6);
        Assert.Equal(warns, run.Raised.Contains("shrinkage-ages"));
    }

    [Theory]
    [InlineData("own")]
    [InlineData("forward")]
    public void A_year_of_unknown_catch_gets_its_true_catch_at_every_age(string plusGroup)
    {
        using Sandbox project = Project($"{TrueIca}catch_residual_weights = 'w.csv'\nplus_group = '{plusGroup}'")
            .Write("catch.csv", SeparableStock.Csv(Years, Ages, (y, a) => y == 2012 ? 0 : Truth.Catch(y, a)))
            .Write("w.csv", "year,value\n2012,0\n");
        InMemoryRun run = Run(project);

        Assert.All(run.Table("population"), row =>
            Near.Equal(Truth.Catch((int)row["year"], (int)row["age"]), row["catch"], 1e-6)
        );
        Assert.DoesNotContain("nothing was caught", Warnings(run));
        project.RunWith("species.fish.vpa.reproduce_catch=true").Refused("year 2012 is not known");
    }

    [Fact]
    public void An_age_of_no_weight_is_refused_and_one_of_little_weight_is_weak()
    {
        static double Noisy(int year, int age) => Truth.Catch(year, age) * Math.Exp(0.3 * Math.Sin(5 * year * age));

        using Sandbox project = Project($"{TrueIca}catch_residual_weights = [1, 1e-6, 1, 1, 1]")
            .Write("catch.csv", SeparableStock.Csv(Years, Ages, Noisy))
            .Write("i.csv", SeparableStock.Csv(Years, new(3, 4), Survey));
        Assert.Contains("selectivity of age 2", Run(project).Checks("weak-parameter").Single().Text("message"));
        project.RunWith("species.fish.vpa.catch_residual_weights=[1, 0, 1, 1, 1]").Refused("every catch of age 2");
    }

    [Theory]
    [InlineData(TrueIca)]
    [InlineData("method = 'adapt'\nterminal_f_ages = 2\nterminal_f_ratio = 0.7272727272727273")]
    public void An_index_value_of_no_weight_is_left_out_and_the_rest_have_the_weight_1(string method)
    {
        using Sandbox project = Project(method, "residual_weights = 'w.csv'")
            .Write(
                "i.csv",
                SeparableStock.Csv(Years, new(1, 4), (y, a) => Survey(y, a) * (y == 2014 && a == 3 ? 9 : 1))
            )
            .Write("w.csv", "year,age,value\n2014,3,0\n1990,3,2\n");
        InMemoryRun run = Run(project);

        Assert.All(run.Table("population"), row =>
            Near.Equal(Truth.N((int)row["year"], (int)row["age"]), row["n"], 1e-6)
        );
        Assert.Equal((15 * 4) - 1, run.Table("index_fit").Count(row => row["weight"] == 1));
        Assert.Contains("is not used for year 1990", Warnings(run));
    }

    [Fact]
    public void The_warnings_of_unused_index_values_say_how_to_use_them()
    {
        using Sandbox project = Project(TrueIca)
            .Write("i.csv", SeparableStock.Csv(Years with { Last = LastYear + 1 }, Ages, Survey));
        project
            .RunWith("species.fish.plus_group_age=5")
            .Said("2016 with next_year = true")
            .Said("one column headed 5+");
    }
}

namespace Forage.Tests.Analyses;

public sealed class ProjectedPerRecruitTests : IDisposable
{
    private const string Forecast = """

        [analyses.f]
        extends = "base"
        model = "forecast"
        last_year = 2027
        set = { "species.herring.catch_weight" = 0.125 }
        fishing.herring.f_multiplier = [1, 2, 0]
        biomass_predators.cod.multiplier = [1, 3, 2]
        biology.herring.m1 = { value = 0.5, years = [2026, 2027] }
        biology.herring.maturity = { value = [0, 0, 0, 1, 1, 1], years = [2026, 2026] }
        """;

    private readonly Sandbox project = Sandbox.Starter();

    public ProjectedPerRecruitTests() => project.Write("forage.toml", project.Read("forage.toml") + Forecast);

    public void Dispose() => project.Dispose();

    [Fact]
    public void Each_projected_year_has_the_sums_of_its_own_mortality_and_biology()
    {
        var current = InMemoryRun
            .Of(project, "extends = 'f', model = 'per-recruit'")
            .Table("per_recruit_points")
            .Where(row => row.Text("point") == "current")
            .ToArray();
        Assert.Equal([2025, 2026, 2027], current.Select(row => row["year"]));

        var population = InMemoryRun.Of(project, "extends = 'f', deterministic = true").Table("population");
        foreach (var point in current)
        {
            double alive = 1;
            double yield = 0;
            double ssb = 0;
            var ages = population.Where(row => row["year"] == point["year"]).ToArray();

            // A cohort is followed for 300 years, in place of the plus group's closed form.
            for (int age = 0; age < 300; age++)
            {
                var row = ages[Math.Min(age, ages.Length - 1)];
                double z = row["f"] + row["m1"] + row["m2"];
                yield += alive * row["f"] / z * (1 - Math.Exp(-z)) * 0.125;
                ssb += alive * row["ssb"] / row["n"];
                alive *= Math.Exp(-z);
            }

            Near.Equal(yield, point["yield"]);
            Near.Equal(ssb, point["ssb"]);
        }
    }

    [Theory]
    [InlineData("vpa", 2024)]
    [InlineData("f", 2025)]
    public void A_sensitivity_run_has_the_reference_points_of_its_own_biology(string basis, int year)
    {
        string sums = $"[analyses.sums]\nextends = '{basis}'\nmodel = 'per-recruit'";
        project.Write("forage.toml", $"{project.Read("forage.toml")}\n{sums}");
        var varied = InMemoryRun.Of(
            project,
            "extends = 'sums', model = 'sensitivity', vary.'species.herring.m1'.values = [0.4]"
        );
        Assert.DoesNotContain(varied.Result.Finished.Warnings, warning =>
            warning.Message.Contains("passes over", StringComparison.Ordinal)
        );
        double f40 = varied
            .Table("sensitivity_estimates")
            .Single(row => row.Text("quantity") == "F40%" && row.Text("basis") == $"per recruit in {year}")["value"];

        var alone = InMemoryRun.Of(project, $"extends = '{basis}', set.'species.herring.m1' = 0.4");
        var ages = alone.Table("population").Where(row => row["year"] == year).ToArray();
        double meanF = alone.Table("summary").Single(row => row["year"] == year)["mean_f"];
        double SsbPerRecruit(double f)
        {
            double alive = 1;
            double ssb = 0;
            for (int age = 0; age < 300; age++)
            {
                var row = ages[Math.Min(age, ages.Length - 1)];
                ssb += alive * row["ssb"] / row["n"];
                alive *= Math.Exp(-((f * row["f"] / meanF) + row["m1"] + row["m2"]));
            }

            return ssb;
        }

        Near.Equal(0.4, SsbPerRecruit(f40) / SsbPerRecruit(0), 1e-5);
    }

    [Fact]
    public void A_closed_year_has_the_reference_points_of_the_status_quo_selectivity()
    {
        double F40(string keys) =>
            InMemoryRun
                .Of(project, $"extends = 'vpa', {keys}")
                .Table("per_recruit_points")
                .Last(row => row.Text("point") == "F40%")["f"];

        const string Closed =
            "[analyses.closed]\nextends = 'vpa'\nmodel = 'forecast'\nfishing.herring.f_multiplier = 0";
        project.Write("forage.toml", $"{project.Read("forage.toml")}\n{Closed}");
        var closed = InMemoryRun.Of(project, "extends = 'closed', model = 'per-recruit'").Table("per_recruit_points");
        Near.Equal(F40("model = 'per-recruit'"), closed.Last(row => row.Text("point") == "F40%")["f"], 1e-6);
    }
}

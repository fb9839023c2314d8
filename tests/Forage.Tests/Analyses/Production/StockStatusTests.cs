using MathNet.Numerics.Distributions;

namespace Forage.Tests.Analyses;

public sealed class StockStatusTests
{
    private const string Steps = SchaeferProject.OneStepAhead;

    [Fact]
    public void Exact_data_give_the_true_ratios_to_both_sets_of_reference_points()
    {
        using var project = new SchaeferProject(loss: (year, biomass, _) => 1e-4 * SchaeferProject.A(year) * biomass);
        var run = project.Run("predators = ['a'], response = 'type-i', status_intervals = 'auto'");
        var netR = 0.5 - (1e-4 * SchaeferProject.A(2019));
        Assert.Equal(80, run.Table("stock_status").Length);
        foreach (var row in run.Table("stock_status"))
        {
            var r = row.Text("basis") == "with the predators of 2019" ? netR : 0.5;
            var year = (int)row["year"];
            var expected =
                row.Text("quantity") == "b_over_bmsy" ? project.Biomass[year] / (1000 * r) : project.F(year) / (r / 2);
            Near.Equal(expected, row["estimate"], 1e-6);
            Near.Equal(expected, row["upper"], 1e-4);
        }
    }

    /// <summary>
    /// One step ahead, surplus production is the linear regression r·B − (r/K)·B². So the profile interval of r is
    /// Student's, and that of K, a ratio of two coefficients, is Fieller's.
    /// </summary>
    [Fact]
    public void Profiles_one_step_ahead_are_the_intervals_of_Student_and_Fieller()
    {
        using var project = new SchaeferProject(processSd: 35);
        var years = Enumerable.Range(2000, 19).ToArray();
        double Surplus(int year) => project.Biomass[year + 1] - project.Biomass[year] + project.Harvest[year];
        double Moment(int power) => years.Sum(year => Math.Pow(project.Biomass[year], power));
        double Product(int power) => years.Sum(year => Surplus(year) * Math.Pow(project.Biomass[year], power));

        var determinant = (Moment(2) * Moment(4)) - (Moment(3) * Moment(3));
        var r = ((Moment(4) * Product(1)) - (Moment(3) * Product(2))) / determinant;
        var b = ((Moment(3) * Product(1)) - (Moment(2) * Product(2))) / determinant;
        var squares = years.Sum(year => Surplus(year) * Surplus(year)) - (r * Product(1)) + (b * Product(2));
        var scale = Math.Pow(StudentT.InvCDF(0, 1, 17, 0.975), 2) * squares / 17 / determinant;
        var halfWidth = Math.Sqrt(scale * Moment(4));

        // The limits of K solve (r − K·b)² = t²·var(r − K·b).
        var square = (b * b) - (scale * Moment(2));
        var middle = (r * b) - (scale * Moment(3));
        var root = Math.Sqrt((middle * middle) - (square * ((r * r) - (scale * Moment(4)))));

        var profiled = project.Run($"{Steps}, status_intervals = 'profile'");
        var biomass = Status(profiled, "b_over_bmsy", 2010);
        Near.Equal(2 * project.Biomass[2010] * square / (middle + root), biomass["lower"], 1e-3);
        Near.Equal(2 * project.Biomass[2010] * square / (middle - root), biomass["upper"], 1e-3);
        var fishing = Status(profiled, "f_over_fmsy", 2010);
        Near.Equal(2 * project.F(2010) / (r + halfWidth), fishing["lower"], 1e-3);
        Near.Equal(2 * project.F(2010) / (r - halfWidth), fishing["upper"], 1e-3);
        Assert.Equal("profile", fishing.Text("method"));

        var byCurvature = Status(project.Run(Steps), "f_over_fmsy", 2010);
        Near.Equal(2 * project.F(2010) / r * Math.Exp(halfWidth / r), byCurvature["upper"], 1e-6);
        Assert.Equal("curvature", byCurvature.Text("method"));
    }

    /// <summary>
    /// With K and B0 fixed, each ratio is a function of r, whose own limits are found here by bisection.
    /// </summary>
    [Fact]
    public void A_profile_by_observation_error_has_the_limits_of_a_plain_forward_run()
    {
        using var project = new SchaeferProject(indexSd: 0.25);
        var run = project.Run("bounds = { K.between = 1000, B0.between = 900 }, status_intervals = 'profile'");
        double[] Path(double r)
        {
            List<double> path = [900];
            for (var year = 2000; year <= 2019; year++)
            {
                path.Add(path[^1] + (r * path[^1] * (1 - (path[^1] / 1000))) - project.Harvest[year]);
            }

            return [.. path];
        }

        double Squares(double r)
        {
            var path = Path(r);
            var byIndex = run.Table("production_fit")
                .GroupBy(row => row.Text("index"), row => Math.Log(row["observed"] / path[(int)row["year"] - 2000]));
            return byIndex.Sum(errors => errors.Sum(error => Math.Pow(error - errors.Average(), 2)));
        }

        var estimate = run.Table("parameters")[0]["value"];
        var critical = Squares(estimate) * (1 + (Math.Pow(StudentT.InvCDF(0, 1, 37, 0.975), 2) / 37));
        double Limit(double outside)
        {
            var inside = estimate;
            for (var i = 0; i < 30; i++)
            {
                var middle = (inside + outside) / 2;
                (inside, outside) = Squares(middle) < critical ? (middle, outside) : (inside, middle);
            }

            return inside;
        }

        double Fishing(double r) => project.Harvest[2019] / ((Path(r)[19] + Path(r)[20]) / 2) / (r / 2);

        Near.Equal(Path(Limit(0.3))[10] / 500, Status(run, "b_over_bmsy", 2010)["lower"], 2e-3);
        Near.Equal(Path(Limit(1.5))[10] / 500, Status(run, "b_over_bmsy", 2010)["upper"], 2e-3);
        Near.Equal(Fishing(Limit(1.5)), Status(run, "f_over_fmsy", 2019)["lower"], 2e-3);
        Near.Equal(Fishing(Limit(0.3)), Status(run, "f_over_fmsy", 2019)["upper"], 2e-3);
        Assert.Equal("none", Status(run, "b_over_bmsy", 2000).Text("method"));
    }

    [Theory]
    [InlineData(3, "curvature")]
    [InlineData(60, "profile")]
    public void The_curvature_stands_only_where_the_profile_bears_it_out(double processSd, string method)
    {
        using var project = new SchaeferProject(processSd: processSd);
        var run = project.Run($"{Steps}, status_intervals = 'auto'");
        Assert.Equal(method, Status(run, "b_over_bmsy", 2019).Text("method"));
    }

    /// <summary>A stock that grows by a fifth in every year shows no sign of a carrying capacity.</summary>
    [Fact]
    public void Without_a_sign_of_K_the_interval_of_biomass_is_open_below()
    {
        using var project = new SchaeferProject(processSd: 15, loss: (_, biomass, _) =>
            SchaeferProject.Growth(biomass) - (0.2 * biomass)
        );
        var run = project.Run($"{Steps}, status_intervals = 'auto'");
        var row = Status(run, "b_over_bmsy", 2019);
        Assert.Equal("lower", row.Text("open"));
        Assert.True(double.IsNaN(row["lower"]) && row["least"] <= row["estimate"] && row["upper"] > row["estimate"]);
        Assert.Contains(
            "no lower limit to B/Bmsy in 2019",
            run.Checks("open-status").Single().Text("message"),
            StringComparison.Ordinal
        );
    }

    private static InMemoryRun.Row Status(InMemoryRun run, string quantity, int year) =>
        run.Table("stock_status").Single(row => row.Text("quantity") == quantity && row["year"] == year);
}

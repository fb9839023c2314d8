namespace Forage.Tests.Validation;

/// <summary>The comparisons of docs/validation.md. Each test prints the figure that the page quotes.</summary>
public class AtlanticTests(AtlanticRuns runs)
{
    [Theory]
    [InlineData("menhaden", "n")]
    [InlineData("menhaden", "f")]
    [InlineData("menhaden", "m2")]
    [InlineData("striped-bass", "n")]
    [InlineData("weakfish", "n")]
    public void Base_agrees_with_the_independent_run_at_every_age(string species, string column)
    {
        var actual = runs.Table("population").AtAge(species, column);
        var errors = Errors($"independent/{species}-{column}.csv", (year, age) => actual[(year, age)]);
        Assert.Equal(actual.Count, errors.Length);
        AssertWithin(errors, 1, 1);
    }

    [Theory]
    [InlineData("menhaden-eaten", "menhaden")]
    [InlineData("consumption", null)]
    public void Base_agrees_with_the_independent_run_in_biomass_eaten(string file, string prey)
    {
        var eaten = runs.Table("predation")
            .Where(row => prey is null || row.Text("prey") == prey)
            .ToLookup(row => ((int)row["year"], row.Text("predator")), row => row["eaten"]);
        AssertWithin(Errors($"independent/{file}.csv", (year, predator) => eaten[(year, predator)].Sum()), 1, 1);
    }

    // The limits below are the independent run's own distances from the published tables, plus half of their last
    // digit.
    [Theory]
    [InlineData("base", "ssb", "ssb", 1000, 15.5, 31.5)]
    [InlineData("legacy", "ssb", "ssb", 1000, 0.45, 2.05)]
    [InlineData("base", "f", "mean_f", 1, 0.95, 2.65)]
    public void Menhaden_totals_are_as_near_the_published_as_the_independent_run_is(
        string analysis,
        string file,
        string column,
        double unit,
        double median,
        double worst
    )
    {
        var actual = runs.Table("summary", analysis).ByYear("menhaden", column);
        AssertWithin(
            Errors(
                $"published/menhaden-{file}.csv",
                (year, _) => actual[year] / unit,
                (_, heading) => heading is "ssb" or "mean_2_plus"
            ),
            median,
            worst
        );
    }

    [Theory]
    [InlineData(1996, 7.65, 21.5)]
    [InlineData(2002, 11.5, 77.5)]
    public void M2_of_young_menhaden_is_as_near_the_published_as_the_independent_run_is(
        int lastYear,
        double median,
        double worst
    )
    {
        var m2 = runs.Table("population").AtAge("menhaden", "m2");
        AssertWithin(
            Errors(
                "published/menhaden-m2.csv",
                (year, age) => m2[(year, age)],
                (year, age) => year <= lastYear && age is "0" or "1" or "2"
            ),
            median,
            worst
        );
    }

    [Fact]
    public void Menhadens_share_of_each_diet_is_within_the_calibration_error()
    {
        var shares = runs.Table("diet")
            .Where(row => row.Text("prey") == "menhaden")
            .ToDictionary(row => (row.Text("predator"), row["class"]), row => 100 * row["share"]);
        var gaps = Csv.Read(Repository.Reference("atlantic/published/menhaden-share-of-diet.csv"))
            .Select(row => Math.Abs(shares[(row.Text("predator"), row["class"])] - row["percent"]))
            .ToArray();
        Print($"mean {gaps.Average():G3} points, worst {gaps.Max():G3}");
        Assert.InRange(gaps.Average(), 0, 1.15);
        Assert.InRange(gaps.Max(), 0, 2.55);
    }

    [Theory]
    [InlineData("equal-ranks", 0.73, 1.04, 1.22)]
    [InlineData("wide-size-preference", 0.93, 1.03, 1.07)]
    public void A_sensitivity_run_moves_M2_as_it_does_in_the_independent_run(string analysis, params double[] ratios)
    {
        var (changed, basis) = (
            runs.Table("population", analysis).AtAge("menhaden", "m2"),
            runs.Table("population").AtAge("menhaden", "m2")
        );
        foreach (var (age, expected) in ratios.Index())
        {
            var ratio = changed.Keys.Where(cell => cell.Age == $"{age}").Average(cell => changed[cell] / basis[cell]);
            Print($"age {age}: {ratio:F3}");
            Near.Equal(expected, ratio, 0, 0.005, age);
        }
    }

    private static void Print(string text) => TestContext.Current.TestOutputHelper.WriteLine(text);

    /// <summary>The absolute differences from a reference table in percent, in rising order.</summary>
    private static double[] Errors(
        string file,
        Func<int, string, double> actual,
        Func<int, string, bool> wanted = null
    ) =>
        [
            .. Csv.Wide(Repository.Reference($"atlantic/{file}"))
                .Where(cell => wanted?.Invoke(cell.Year, cell.Column) ?? true)
                .Select(cell => 100 * Math.Abs((actual(cell.Year, cell.Column) / cell.Value) - 1))
                .Order(),
        ];

    private static void AssertWithin(double[] errors, double median, double worst)
    {
        Print($"median {errors[errors.Length / 2]:G3}%, worst {errors[^1]:G3}%");
        Assert.InRange(errors[errors.Length / 2], 0, median);
        Assert.All(errors, error => Assert.InRange(error, 0, worst));
    }
}

namespace Forage.Tests.Validation;

/// <summary>
/// The two sections of docs/validation.md on the Atlantic example. The independent run is a separate implementation on
/// the same inputs. Forage must equal it, and so must stand as far from the published tables as it does.
/// </summary>
public class AtlanticTests(AtlanticRuns runs)
{
    /// <summary>
    /// The README claims 0.001%. The independent run's tables have six digits, so their rounding is up to half of that.
    /// </summary>
    private const double IndependentRunTolerance = 1e-5;

    /// <summary>The docs show ratios of M2 that are at most 0.04 from the published ones, after rounding.</summary>
    private const double PublishedRatioTolerance = 0.05;

    /// <summary>The published biomass is in thousands of tonnes.</summary>
    private const double PublishedBiomassUnit = 1000;

    [Theory]
    [InlineData("menhaden", "n")]
    [InlineData("menhaden", "f")]
    [InlineData("menhaden", "m2")]
    [InlineData("striped-bass", "n")]
    [InlineData("weakfish", "n")]
    public void Base_agrees_with_the_independent_run_at_every_age(string species, string column)
    {
        var actual = runs.Table("population").AtAge(species, column);
        var comparison = Comparison.Relative($"{column} of {species}", IndependentRunTolerance);
        foreach (var (year, age, expected) in Csv.Wide(ReferenceFile($"independent/{species}-{column}")))
        {
            comparison.Add(expected, actual[(year, age)], $"{year}, age {age}");
        }

        Assert.Equal(actual.Count, comparison.Count);
        comparison.AssertWithinTolerance();
    }

    /// <summary>Without a prey, the table is the consumption of all food.</summary>
    [Theory]
    [InlineData("menhaden-eaten", "menhaden")]
    [InlineData("consumption", null)]
    public void Base_agrees_with_the_independent_run_in_biomass_eaten(string table, string prey)
    {
        var eaten = runs.Table("predation")
            .Where(row => prey is null || row.Text("prey") == prey)
            .ToLookup(row => ((int)row["year"], row.Text("predator")), row => row["eaten"]);
        var comparison = Comparison.Relative(table, IndependentRunTolerance);
        foreach (var (year, predator, expected) in Csv.Wide(ReferenceFile($"independent/{table}")))
        {
            comparison.Add(expected, eaten[(year, predator)].Sum(), $"{predator} in {year}");
        }

        comparison.AssertWithinTolerance();
    }

    [Theory]
    [InlineData("base", 15, 31, 1)]
    [InlineData("legacy", 0.4, 2.0, 0.1)]
    public void Menhaden_SSB_is_as_near_the_published_as_in_the_independent_run(
        string analysis,
        double medianPercent,
        double worstPercent,
        double lastDigit
    )
    {
        var ssb = runs.Table("summary", analysis).ByYear("menhaden", "ssb");
        var differences = Csv.Read(ReferenceFile("published/menhaden-ssb"))
            .Select(row => PercentDifference(PublishedBiomassUnit * row["ssb"], ssb[(int)row["year"]]))
            .ToArray();
        Quoted.Equal(medianPercent, Median(differences), lastDigit, "median percent");
        Quoted.Equal(worstPercent, differences.Max(), lastDigit, "worst percent");
    }

    [Fact]
    public void Menhaden_mean_F_is_as_near_the_published_as_in_the_independent_run()
    {
        var meanF = runs.Table("summary").ByYear("menhaden", "mean_f");
        var differences = Csv.Read(ReferenceFile("published/menhaden-f"))
            .Select(row => PercentDifference(row["mean_2_plus"], meanF[(int)row["year"]]))
            .ToArray();
        Quoted.Equal(0.9, Median(differences), lastDigit: 0.1, "median percent");
        Quoted.Equal(2.6, differences.Max(), lastDigit: 0.1, "worst percent");
    }

    [Theory]
    [InlineData(1996, 7.6, 0.1, 21)]
    [InlineData(2002, 11, 1, 77)]
    public void M2_of_young_menhaden_is_as_near_the_published_as_in_the_independent_run(
        int lastYear,
        double medianPercent,
        double lastDigitOfMedian,
        double worstPercent
    )
    {
        var m2 = runs.Table("population").AtAge("menhaden", "m2");
        var differences = new List<double>();
        foreach (var (year, age, published) in Csv.Wide(ReferenceFile("published/menhaden-m2")))
        {
            var isYoung = age is "0" or "1" or "2";
            if (isYoung && year <= lastYear)
            {
                differences.Add(PercentDifference(published, m2[(year, age)]));
            }
        }

        Quoted.Equal(medianPercent, Median(differences), lastDigitOfMedian, "median percent");
        Quoted.Equal(worstPercent, differences.Max(), lastDigit: 1, "worst percent");
    }

    [Fact]
    public void Menhadens_share_of_each_diet_is_within_the_calibration_error()
    {
        var percentOfDiet = runs.Table("diet")
            .Where(row => row.Text("prey") == "menhaden")
            .ToDictionary(row => (row.Text("predator"), row["class"]), row => 100 * row["share"]);
        var gaps = Csv.Read(ReferenceFile("published/menhaden-share-of-diet"))
            .Select(row => Math.Abs(percentOfDiet[(row.Text("predator"), row["class"])] - row["percent"]))
            .ToArray();
        Quoted.Equal(1.1, gaps.Average(), lastDigit: 0.1, "mean gap in points");
        Quoted.Equal(2.5, gaps.Max(), lastDigit: 0.1, "worst gap in points");
    }

    /// <summary>The ratios are the independent run's, at ages 0, 1 and 2.</summary>
    [Theory]
    [InlineData("equal-ranks", 0.73, 1.04, 1.22)]
    [InlineData("wide-size-preference", 0.93, 1.03, 1.07)]
    public void A_sensitivity_run_moves_M2_as_it_does_in_the_independent_and_published_runs(
        string analysis,
        params double[] ratios
    )
    {
        var baseM2 = runs.Table("population").AtAge("menhaden", "m2");
        var changedM2 = runs.Table("population", analysis).AtAge("menhaden", "m2");
        var publishedBaseM2 = PublishedAtAge("menhaden-m2");
        var publishedChangedM2 = PublishedAtAge($"menhaden-m2-{analysis}");
        for (var age = 0; age < ratios.Length; age++)
        {
            var ratio = MeanRatio(changedM2, baseM2, age);
            Quoted.Equal(ratios[age], ratio, lastDigit: 0.01, $"ratio at age {age}");

            var publishedRatio = MeanRatio(publishedChangedM2, publishedBaseM2, age);
            Near.Equal(publishedRatio, ratio, relative: 0, absolute: PublishedRatioTolerance, $"age {age}");
        }
    }

    private static string ReferenceFile(string table) => Repository.Reference($"atlantic/{table}.csv");

    private static Dictionary<(int Year, string Age), double> PublishedAtAge(string table) =>
        Csv.Wide(ReferenceFile($"published/{table}"))
            .ToDictionary(cell => (cell.Year, cell.Column), cell => cell.Value);

    private static double PercentDifference(double published, double actual) =>
        100 * Math.Abs((actual / published) - 1);

    /// <summary>The middle value. Every table compared here has an odd number of values.</summary>
    private static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return sorted[sorted.Length / 2];
    }

    /// <summary>The mean over the years of one run's M2 ÷ another's, at an age.</summary>
    private static double MeanRatio(
        Dictionary<(int Year, string Age), double> changedM2,
        Dictionary<(int Year, string Age), double> baseM2,
        int age
    )
    {
        var cells = changedM2.Keys.Where(cell => cell.Age == $"{age}");
        return cells.Average(cell => changedM2[cell] / baseM2[cell]);
    }
}

using MathNet.Numerics.Statistics;

namespace Forage.Tests.Validation;

/// <summary>
/// The section "The Baltic against the ICES key run" of docs/validation.md. The key run is another model, so M2 must
/// stand in the relation to it that the page reports, in trend and in level.
/// </summary>
public class BalticTests
{
    private const string Stomachs = "biomass_predators.cod.feeding.stomachs";
    private const int OldestAgeCompared = 4;
    private const double CorrelationDigit = 0.001;
    private const double LevelDigit = 0.01;

    /// <summary>The docs claim 7e-7, absolute, for a prey's share of a diet.</summary>
    private const double DietTolerance = 7e-6;

    /// <summary>The rows of the page's table.</summary>
    private static readonly Claim[] Claims =
    [
        new(
            "suitabilities",
            Weighted: false,
            Correlation: new(0.956, 0.987),
            Herring: new(0.45, 0.69),
            Sprat: new(0.33, 1.11)
        ),
        new(
            "suitabilities",
            Weighted: true,
            Correlation: new(0.951, 0.988),
            Herring: new(0.49, 0.74),
            Sprat: new(0.35, 1.22)
        ),
        new("diets", Weighted: false, Correlation: new(0.961, 0.991), Herring: new(0.47, 0.83), Sprat: new(0.45, 1.12)),
        new(
            "likelihood",
            Weighted: false,
            Correlation: new(0.962, 0.992),
            Herring: new(0.49, 0.84),
            Sprat: new(0.45, 1.17)
        ),
        new(
            "likelihood",
            Weighted: true,
            Correlation: new(0.954, 0.991),
            Herring: new(0.51, 0.79),
            Sprat: new(0.46, 1.27)
        ),
    ];

    [Fact]
    [Trait("Speed", "Slow")]
    public void Yearly_M2_follows_the_key_run_in_trend_and_level_under_each_way_of_averaging()
    {
        var allAgreements = new List<Agreement>();
        foreach (var claim in Claims)
        {
            var agreements = CompareWithKeyRun(claim.Average, claim.Weighted);
            AssertClaim(claim, agreements);
            allAgreements.AddRange(agreements);
        }

        var largestRatio = allAgreements
            .GroupBy(agreement => (agreement.Species, agreement.Age), agreement => agreement.Level)
            .Max(levels => levels.Max() / levels.Min());
        Quoted.Equal(56, 100 * (largestRatio - 1), lastDigit: 1, "percent by which averaging moves an age's level");
    }

    [Fact]
    public void One_years_stomachs_come_back_as_that_years_diets()
    {
        const int Year = 1985;
        var folder = Repository.Outside("data/baltic-sea");
        using var project = new Sandbox().Write("forage.toml", Baltic.Project(folder));
        project.RunWith($"{Stomachs}.years={Year}").Succeeded();

        var diets = project
            .Table("diet_seasonal")
            .Where(row => row["year"] == Year)
            .ToDictionary(row => (row["class"], row["season"], row.Text("prey")), row => row["share"]);
        var stomachs = Csv.Read(Path.Combine(folder, "derived_diet_at_age.csv"))
            .Where(row => row["year"] == Year)
            .GroupBy(row => (row["cod_size_class"], row["quarter"], row.Text("prey")));
        var comparison = Comparison.Absolute("shares of the diet", DietTolerance);
        foreach (var preyAges in stomachs)
        {
            var observedShare = preyAges.Sum(row => row["proportion"]);
            comparison.Add(observedShare, diets[preyAges.Key], $"class, quarter and prey {preyAges.Key}");
        }

        Assert.True(comparison.Count > 50);
        comparison.AssertWithinTolerance();
    }

    private static List<Agreement> CompareWithKeyRun(string average, bool weighted)
    {
        var folder = Repository.Outside("data/baltic-sea");
        using var project = new Sandbox().Write("forage.toml", Baltic.Project(folder));
        var weightBySamples = weighted ? "true" : "false";
        var population = project.Population(
            $"{Stomachs}.average={average}",
            $"{Stomachs}.weight_by_samples={weightBySamples}"
        );

        var keyRunByAge = Csv.Read(Path.Combine(folder, "published_at_age.csv"))
            .Where(row => row["age"] <= OldestAgeCompared)
            .GroupBy(row => (Species: row.Text("species"), Age: row.Text("age")));
        var agreements = new List<Agreement>();
        foreach (var quarters in keyRunByAge)
        {
            var species = quarters.Key.Species;
            var age = quarters.Key.Age;
            var m2 = population.AtAge(species, "m2");

            // The key run's M2 is per quarter, so a year's is the sum over its quarters.
            var years = quarters.GroupBy(row => (int)row["year"]).ToArray();
            var keyRunM2 = years.Select(year => year.Sum(row => row["M2"])).ToArray();
            var forageM2 = years.Select(year => m2[(year.Key, age)]).ToArray();
            var correlation = Correlation.Pearson(keyRunM2, forageM2);
            var level = forageM2.Sum() / keyRunM2.Sum();
            agreements.Add(new Agreement(species, age, correlation, level));
        }

        return agreements;
    }

    private static void AssertClaim(Claim claim, List<Agreement> agreements)
    {
        Assert.Equal(2 * (OldestAgeCompared + 1), agreements.Count);

        var name = claim.Weighted ? $"{claim.Average}, weighted" : claim.Average;
        var correlations = agreements.Select(agreement => agreement.Correlation);
        var levels = agreements.ToLookup(agreement => agreement.Species, agreement => agreement.Level);
        AssertRange(claim.Correlation, correlations, CorrelationDigit, $"{name}: correlation");
        AssertRange(claim.Herring, levels["herring"], LevelDigit, $"{name}: herring level");
        AssertRange(claim.Sprat, levels["sprat"], LevelDigit, $"{name}: sprat level");

        var aboveKeyRun = Assert.Single(agreements, agreement => agreement.Level > 1);
        Assert.Equal("sprat", aboveKeyRun.Species);
        Assert.Equal("1", aboveKeyRun.Age);
    }

    private static void AssertRange(QuotedRange range, IEnumerable<double> values, double lastDigit, string what)
    {
        Quoted.Equal(range.Least, values.Min(), lastDigit, $"{what}, least");
        Quoted.Equal(range.Greatest, values.Max(), lastDigit, $"{what}, greatest");
    }

    /// <summary>
    /// How the yearly M2 of one age compares with the key run's. The level is Forage's mean ÷ the key run's.
    /// </summary>
    private sealed record Agreement(string Species, string Age, double Correlation, double Level);

    /// <summary>The ranges over ages of the correlation and of each prey's level, for one way of averaging.</summary>
    private sealed record Claim(
        string Average,
        bool Weighted,
        QuotedRange Correlation,
        QuotedRange Herring,
        QuotedRange Sprat
    );

    private sealed record QuotedRange(double Least, double Greatest);
}

using MathNet.Numerics.Statistics;

namespace Forage.Tests.Validation;

public class BalticTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("suitabilities", false)]
    [InlineData("suitabilities", true)]
    [InlineData("diets", false)]
    [InlineData("likelihood", false)]
    [InlineData("likelihood", true)]
    public void Yearly_M2_follows_the_key_run(string average, bool weighted)
    {
        var folder = Repository.Outside("data/baltic-sea");
        using var project = new Sandbox().Write("forage.toml", Baltic.Project(folder));
        var population = project.Population(
            $"biomass_predators.cod.feeding.stomachs.average={average}",
            $"biomass_predators.cod.feeding.stomachs.weight_by_samples={(weighted ? "true" : "false")}"
        );
        var published = Csv.Read(Path.Combine(folder, "published_at_age.csv"))
            .Where(row => row["age"] <= 4)
            .GroupBy(row => (Species: row.Text("species"), Age: row.Text("age")));
        (string Species, double R, double Level)[] found =
        [
            .. from age in published
            let ours = population.AtAge(age.Key.Species, "m2")
            let pairs = age.GroupBy(row => (int)row["year"])
                .Select(year => (Theirs: year.Sum(row => row["M2"]), Ours: ours[(year.Key, age.Key.Age)]))
                .ToArray()
            select (
                age.Key.Species,
                Correlation.Pearson(pairs.Select(pair => pair.Theirs), pairs.Select(pair => pair.Ours)),
                pairs.Sum(pair => pair.Ours) / pairs.Sum(pair => pair.Theirs)
            ),
        ];
        output.WriteLine(
            $"{average}, weighted {weighted}: r {found.Min(one => one.R):F3} to {found.Max(one => one.R):F3}; level at ages 0-4 "
                + string.Join(
                    "; ",
                    found
                        .GroupBy(one => one.Species)
                        .Select(own => $"{own.Key} {string.Join(", ", own.Select(one => $"{one.Level:F2}"))}")
                )
        );
        Assert.Equal(10, found.Length);
        Assert.All(found, one => Assert.InRange(one.R, 0.9, 1));
    }

    [Fact]
    public void One_years_stomachs_come_back_as_that_years_diets()
    {
        var folder = Repository.Outside("data/baltic-sea");
        using var project = new Sandbox().Write("forage.toml", Baltic.Project(folder));
        project.Population("biomass_predators.cod.feeding.stomachs.years=1985");
        var diets = project
            .Table("diet_seasonal")
            .Where(row => row["year"] == 1985)
            .ToDictionary(row => (row["class"], row["season"], row.Text("prey")), row => row["share"]);
        var stomachs = Csv.Read(Path.Combine(folder, "derived_diet_at_age.csv"))
            .Where(row => row["year"] == 1985)
            .GroupBy(row => (row["cod_size_class"], row["quarter"], row.Text("prey")))
            .ToArray();
        Assert.True(stomachs.Length > 50);
        Assert.All(stomachs, prey =>
            Near.Equal(prey.Sum(row => row["proportion"]), diets[prey.Key], 0, 1e-5, prey.Key)
        );
    }
}

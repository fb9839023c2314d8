using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Tests.Models;

/// <summary>
/// Diets of birds in two seasons of unequal length. Small birds, a quarter of the biomass, eat only krill. Large birds
/// like krill twice as much as squid, so with biomasses K and S their diet is 2·K ÷ (2·K + S) krill.
/// </summary>
public class DietTests
{
    private const int Year = 2005;
    private const int YearWithoutWinterFood = 2006;
    private const int YearWithoutFood = 2007;
    private const int Small = 1;
    private const int Large = 2;

    // In winter K = 1000 and S = 2000, and in summer K = 4000 and S = 2000.
    private const double KrillInWinter = 0.5;
    private const double KrillInSummer = 0.8;

    private static readonly InclusiveRange SpratAges = new(2, 5);

    [Fact]
    public void The_diet_of_a_class_is_the_plain_mean_of_its_seasons_whatever_their_lengths()
    {
        var diet = Run().Diet("birds", Year, Large);

        var krill = (KrillInWinter + KrillInSummer) / 2;
        AssertDiet(krill, squid: 1 - krill, diet);
    }

    [Fact]
    public void A_prey_that_only_other_classes_eat_has_a_share_of_zero() =>
        AssertDiet(krill: 1, squid: 0, Run().Diet("birds", Year, Small));

    [Fact]
    public void In_the_whole_predator_each_class_counts_by_how_much_it_eats()
    {
        var diet = Run().Diet("birds", Year);

        var krill = 0.25 + (0.75 * (KrillInWinter + KrillInSummer) / 2);
        AssertDiet(krill, squid: 1 - krill, diet);
    }

    [Fact]
    public void A_season_without_food_is_left_out_of_the_mean()
    {
        var result = Run();

        AssertDiet(KrillInSummer, 1 - KrillInSummer, result.Diet("birds", YearWithoutWinterFood, Large));
        var krill = 0.25 + (0.75 * KrillInSummer);
        AssertDiet(krill, squid: 1 - krill, result.Diet("birds", YearWithoutWinterFood));
    }

    [Fact]
    public void A_year_without_food_has_no_diet()
    {
        var result = Run();

        Assert.Empty(result.Diet("birds", YearWithoutFood));
        Assert.Empty(result.Diet("birds", YearWithoutFood, Large));
    }

    [Fact]
    public void The_classes_of_a_stock_are_its_real_ages()
    {
        var result = Run();

        AssertDiet(krill: 1, squid: 0, result.Diet("sprat", Year, ageOrSizeClass: 2));
        AssertDiet(krill: 0, squid: 1, result.Diet("sprat", Year, ageOrSizeClass: 3));
    }

    [Fact]
    public void An_unknown_predator_is_refused_with_the_names_of_those_that_there_are()
    {
        var result = Run();

        Assert.Throws<ArgumentNullException>("predator", () => result.Diet(null, Year));
        var refusal = Assert.Throws<ArgumentException>("predator", () => result.Diet("krill", Year));
        Assert.Contains("no predator \"krill\". Its predators are: sprat, birds.", refusal.Message);
    }

    [Theory]
    [InlineData("birds", 1999, Small, "year", "2000-2014")]
    [InlineData("birds", Year, 0, "ageOrSizeClass", "1-2")]
    [InlineData("sprat", Year, 6, "ageOrSizeClass", "2-5")]
    public void A_year_or_class_outside_the_system_is_refused_with_the_range(
        string predator,
        int year,
        int ageOrSizeClass,
        string parameter,
        string range
    )
    {
        var result = Run();

        var refusal = Assert.Throws<ArgumentOutOfRangeException>(parameter, () =>
            result.Diet(predator, year, ageOrSizeClass)
        );
        Assert.Contains(range, refusal.Message, StringComparison.Ordinal);
    }

    private static void AssertDiet(double krill, double squid, IReadOnlyDictionary<string, double> diet)
    {
        Assert.Equal(["krill", "squid"], diet.Keys.Order());
        Near.Equal(krill, diet["krill"], 1e-12);
        Near.Equal(squid, diet["squid"], 1e-12);
    }

    private static MsvpaResult Run()
    {
        var sprat = Simulation.Stock("sprat", SpratAges, (_, _) => 0.4, Simulation.Recruits).Stock with
        {
            Weight = SizeAtAge.VonBertalanffyWeight(_ => (Limit: 0.02, K: 0.6, T0: -0.8)),
            Feeding = [.. SpratAges.Select(age => Habits(age == SpratAges.First ? "krill" : "squid"))],
        };
        var birds = new BiomassPredator
        {
            Name = "birds",
            Biomass = _ => 100,
            Classes =
            [
                new SizeClass { Share = 0.25, Feeding = Habits("krill") },
                new SizeClass { Share = 0.75, Feeding = Habits("krill", "squid") },
            ],
        };
        var input = new MsvpaInput
        {
            Stocks = [sprat],
            Seasons = new Seasons([100, 265]),
            Temperature = (_, _) => 10,
            BiomassPredators = [birds],
            OtherPrey = [Prey("krill", winter: 1000, summer: 4000), Prey("squid", winter: 2000, summer: 2000)],
            FoodAvailability = null,
        };
        return MsvpaModel.Run(input, progress: null, TestContext.Current.CancellationToken);
    }

    private static OtherPrey Prey(string name, double winter, double summer)
    {
        double Biomass(int year, int season)
        {
            var isWinter = season == 0;
            if (year == YearWithoutFood || (year == YearWithoutWinterFood && isWinter))
            {
                return 0;
            }

            return isWinter ? winter : summer;
        }

        return new OtherPrey { Name = name, Biomass = Biomass };
    }

    private static FeedingHabits Habits(params string[] preyByRank) =>
        new()
        {
            Prey = [.. preyByRank.Select((prey, place) => Link(prey, rank: place + 1))],
            SizePreference = null,
            GutFullness = [0.02, 0.02],
            Evacuation = (Alpha: 0.004, Beta: 0.115),
        };

    private static PreyLink Link(string prey, int rank) =>
        new()
        {
            Prey = prey,
            Rank = rank,
            Overlap = [1, 1],
        };
}

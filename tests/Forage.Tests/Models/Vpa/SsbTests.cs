using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Tests.Models;

/// <summary>SSB of a simulated stock, whose true N the VPA recovers from the true terminal F.</summary>
public class SsbTests
{
    private const double F = 0.4;
    private const double M = 0.3;
    private const int Year = 2005;
    private const int Age = 3;

    private static readonly InclusiveRange Ages = new(1, 5);
    private static readonly SimulatedStock Truth = Simulation.Stock("cod", Ages, (_, _) => F, Simulation.Recruits, M);
    private static readonly Spawning Defaults = new() { Maturity = Table(Maturity) };

    private static readonly Stock Cod = Truth.Stock with
    {
        Weight = SizeAtAge.FromTable(Table(age => Weight(age))),
        Vpa = new TerminalVpa { LastYear = new TerminalValues(TerminalKind.F, _ => F) },
    };

    [Fact]
    public void By_default_SSB_is_half_the_mature_biomass_on_1_January()
    {
        var estimate = Run(Cod);
        foreach (var year in Simulation.Years)
        {
            var matureBiomass = Ages.Sum(age => Truth.N[year, age] * Maturity(age) * Weight(age));
            Near.Equal(matureBiomass / 2, estimate.Ssb(Defaults, year), 1e-12, what: year);
        }
    }

    [Fact]
    public void Fish_die_and_grow_until_spawning_time()
    {
        var spawning = Defaults with { FemaleFraction = 1, SpawningTime = 0.25 };

        var spawners = Truth.N[Year, Age] * Maturity(Age) * Math.Exp(-0.25 * (F + M));
        Near.Equal(spawners * Weight(Age + 0.25), Run(Cod).Ssb(spawning, Year, Age), 1e-12);
    }

    [Theory]
    [InlineData(0.1, 0.7, (0.1 * F) + (0.7 * M))]
    [InlineData(0.1, null, (0.1 * F) + (0.25 * M))]
    [InlineData(null, 0.7, (0.25 * F) + (0.7 * M))]
    public void A_share_before_spawning_replaces_the_spawning_time_for_its_own_mortality(
        double? shareOfF,
        double? shareOfM,
        double zBeforeSpawning
    )
    {
        var spawning = Defaults with
        {
            SpawningTime = 0.25,
            FBeforeSpawning = shareOfF is null ? null : Table(_ => shareOfF.Value),
            MBeforeSpawning = shareOfM is null ? null : Table(_ => shareOfM.Value),
        };

        var females = 0.5 * Truth.N[Year, Age] * Maturity(Age) * Math.Exp(-zBeforeSpawning);
        Near.Equal(females * Weight(Age + 0.25), Run(Cod).Ssb(spawning, Year, Age), 1e-12);
    }

    [Fact]
    public void Predation_before_spawning_lowers_SSB_as_other_natural_mortality_does()
    {
        const double M2 = 0.2;
        var vpa = StockVpa.Create(Cod with { M1 = Table(_ => M - M2) });
        var m2 = Table(_ => M2).Values;
        vpa.Solve(m2, TestContext.Current.CancellationToken);

        var females = 0.5 * Truth.N[Year, Age] * Maturity(Age) * Math.Exp(-0.5 * (F + M));
        var ssb = vpa.Result(m2).Ssb(Defaults with { SpawningTime = 0.5 }, Year, Age);
        Near.Equal(females * Weight(Age + 0.5), ssb, 1e-12);
    }

    [Fact]
    public void A_VPA_by_season_counts_no_fishing_before_spawning_if_all_the_catch_comes_after()
    {
        // M acts alone for half the year, and then all of F acts with the other half of M.
        var secondHalf = new YearAgeTable(Simulation.Years, Ages, (year, age) =>
            Simulation.Baranov(Truth.N[year, age] * Math.Exp(-M / 2), F, M / 2)
        );
        var halves = new Seasons([182.5, 182.5]);
        var seasonal = new SeasonalCatch(halves, [Table(_ => 0), secondHalf], RecruitSeason: 0);
        var estimate = Run(Cod with { Catch = secondHalf, Seasonal = seasonal });

        var females = 0.5 * Truth.N[Year, Age] * Maturity(Age) * Math.Exp(-0.25 * M);
        Near.Equal(females * Weight(Age + 0.25), estimate.Ssb(Defaults with { SpawningTime = 0.25 }, Year, Age), 1e-11);
    }

    [Theory]
    [InlineData(1999, Age, "year", "years 2000-2014")]
    [InlineData(Year, 6, "age", "ages 1-5")]
    public void A_year_or_age_outside_the_assessment_is_refused_with_the_range(
        int year,
        int age,
        string parameter,
        string range
    )
    {
        var refusal = Assert.Throws<ArgumentOutOfRangeException>(parameter, () => Run(Cod).Ssb(Defaults, year, age));
        Assert.Contains(range, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Conventions_that_are_missing_or_out_of_range_are_refused_by_name()
    {
        var estimate = Run(Cod);
        void AssertRefused(Spawning spawning, string reason)
        {
            var refusal = Assert.Throws<ArgumentException>(nameof(spawning), () => estimate.Ssb(spawning, Year));
            Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
        }

        var fromAgeTwo = new YearAgeTable(Simulation.Years, new InclusiveRange(2, 5), (_, _) => 1);
        Assert.Throws<ArgumentNullException>("spawning", () => estimate.Ssb(null, Year));
        AssertRefused(Defaults with { Maturity = null }, "Maturity must be given");
        AssertRefused(Defaults with { Maturity = fromAgeTwo }, "Maturity has no value for age 1 in 2005");
        AssertRefused(Defaults with { Maturity = Table(_ => 50) }, "Maturity of age 1 in 2005 is 50");
        AssertRefused(Defaults with { FemaleFraction = 0 }, "FemaleFraction is 0");
        AssertRefused(Defaults with { FemaleFraction = double.NaN }, "FemaleFraction is NaN");
        AssertRefused(Defaults with { SpawningTime = 3 }, "SpawningTime is 3");
        AssertRefused(Defaults with { FBeforeSpawning = Table(_ => -1) }, "FBeforeSpawning of age 1");
        AssertRefused(Defaults with { MBeforeSpawning = fromAgeTwo }, "MBeforeSpawning has no value");
    }

    [Fact]
    public void A_stock_without_a_weight_at_every_age_has_no_SSB()
    {
        var toAgeFour = SizeAtAge.FromTable(new YearAgeTable(Simulation.Years, new InclusiveRange(1, 4), (_, _) => 1));

        Assert.Throws<InvalidOperationException>(() => Run(Cod with { Weight = null }).Ssb(Defaults, Year));
        var refusal = Assert.Throws<InvalidOperationException>(() =>
            Run(Cod with { Weight = toAgeFour }).Ssb(Defaults, Year)
        );
        Assert.Contains("none for age 5 in 2005", refusal.Message, StringComparison.Ordinal);
    }

    private static double Maturity(int age) => Math.Min(1, (age - 1) / 3.0);

    /// <summary>Weight grows in a straight line, so a table of it gives it exactly at any time of year.</summary>
    private static double Weight(double exactAge) => 0.8 * exactAge;

    private static YearAgeTable Table(Func<int, double> atAge) => new(Simulation.Years, Ages, (_, age) => atAge(age));

    private static StockEstimate Run(Stock stock) => VpaModel.Run(stock, TestContext.Current.CancellationToken);
}

using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Tests.Models;

public class XsaTests
{
    private static readonly InclusiveRange Ages = new(1, 6);

    /// <summary>
    /// F is the same at all ages and in all years, so that both kinds of F shrinkage are exactly right.
    /// </summary>
    private static SimulatedStock Steady(Func<int, int, bool> closed = null) =>
        Simulation.Stock("cod", Ages, (year, age) => closed?.Invoke(year, age) == true ? 0 : 0.4, Simulation.Recruits);

    private static StockEstimate Run(Stock stock) => VpaModel.Run(stock, TestContext.Current.CancellationToken);

    private static void AssertRecovers(SimulatedStock truth, Stock stock)
    {
        var estimate = Run(stock);
        Assert.True(estimate.Convergence.Converged, estimate.Convergence.Message);
        foreach (var (year, age) in from year in Simulation.Years from age in Ages select (year, age))
        {
            Near.Equal(truth.N[year, age], estimate.N[year, age], 1e-9, what: (year, age));
            Near.Equal(truth.F[year, age], estimate.F[year, age], 1e-9, what: (year, age));
        }
    }

    [Theory]
    [InlineData(-1, null, 3)]
    [InlineData(2, null, 0)]
    [InlineData(1, 6, 1)]
    public void Xsa_recovers_a_stock_from_exact_data(int powerModelLastAge, int? plateau, int taper)
    {
        var truth = Steady();
        AssertRecovers(
            truth,
            truth.Stock with
            {
                Vpa = new Xsa
                {
                    PowerModelLastAge = powerModelLastAge,
                    PopulationShrinkage = false,
                    CatchabilityPlateauAge = plateau,
                    TaperPower = taper,
                },
            }
        );
    }

    [Theory]
    [InlineData(2006, 3, true)]
    [InlineData(2006, 6, true)]
    [InlineData(2014, 1, true)]
    [InlineData(2014, 4, true)]
    [InlineData(2006, 3, false)]
    [InlineData(2006, 6, false)]
    [InlineData(2014, 4, false)]
    public void A_zero_catch_anywhere_in_a_cohort_leaves_the_stock_recovered(int closedYear, int closedAge, bool tuned)
    {
        var truth = Steady((year, age) => (year, age) == (closedYear, closedAge));
        AssertRecovers(truth, tuned ? truth.Stock : truth.Stock with { Indices = [] });
    }

    [Fact]
    public void A_last_year_class_that_nothing_has_seen_repeats_the_one_before_and_says_so()
    {
        var estimate = Run(Steady((year, age) => (year, age) == (2014, 1)).Stock with { Indices = [] });
        Near.Equal(estimate.N[2013, 1], estimate.N[2014, 1]);
        Assert.Contains(estimate.Warnings, warning => warning.Contains("assumed", StringComparison.Ordinal));
    }

    [Fact]
    public void A_fleet_wholly_before_the_taper_is_dropped_with_a_warning_even_under_the_power_model()
    {
        var truth = Steady();
        var early = new AbundanceIndex
        {
            Name = "early",
            Values = new(new(2000, 2004), Ages, (year, age) => 1 + ((year * age) % 7)),
            Timing = (0, 1),
        };
        var stock = truth.Stock with
        {
            Indices = [early, .. truth.Stock.Indices],
            Vpa = new Xsa
            {
                TaperYears = 10,
                TaperPower = 0,
                PowerModelLastAge = 1,
                PopulationShrinkage = false,
            },
        };
        AssertRecovers(truth, stock);
        Assert.Contains(Run(stock).Warnings, warning =>
            warning.Contains("\"early\" is not used", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Cohorts_that_neither_an_index_nor_shrinkage_reaches_are_refused_by_name()
    {
        var refusal = Assert.Throws<ModelInputException>(() =>
            Run(
                Steady().Stock with
                {
                    Vpa = new Xsa
                    {
                        FShrinkage = false,
                        TaperYears = 10,
                        TaperPower = 0,
                    },
                }
            )
        );
        Assert.Contains("year classes 1994-1998", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_power_model_that_reaches_the_plateau_is_refused() =>
        Assert.Contains(
            "power_model_last_age",
            Assert
                .Throws<ModelInputException>(() =>
                    Run(
                        Steady().Stock with
                        {
                            Vpa = new Xsa { PowerModelLastAge = 3, CatchabilityPlateauAge = 3 },
                        }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Running_out_of_passes_is_not_called_convergence()
    {
        var convergence = Run(Steady().Stock with { Vpa = new Xsa { MaxIterations = 7 } }).Convergence;
        Assert.False(convergence.Converged);
        Assert.Contains("still move", convergence.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(PlusGroupRule.Own, 0.9)]
    [InlineData(PlusGroupRule.Lowestoft, 0.3)]
    public void The_plus_group_follows_from_its_catch_with_the_M_of_its_rule(PlusGroupRule rule, double m)
    {
        var stock = Steady().Stock with
        {
            HasPlusGroup = true,
            M1 = new(Simulation.Years, Ages, (_, age) => age == 6 ? 0.9 : 0.3),
            Vpa = new Xsa { PlusGroup = rule },
        };
        Near.Equal(stock.Catch[2005, 6] / Simulation.Baranov(1, 0.4, m), Run(stock).N[2005, 6], 1e-9);
    }

    [Fact]
    public void Ages_below_the_first_catch_age_are_back_filled()
    {
        var truth = Steady();
        var estimate = Run(
            truth.Stock with
            {
                M1 = new(Simulation.Years, new(0, 6), (_, age) => age == 0 ? 1.2 : 0.3),
            }
        );
        Near.Equal(truth.N[2006, 1] * Math.Exp(1.2), estimate.N[2005, 0], 1e-9);
        Assert.Equal((estimate.N[2013, 0], 0), (estimate.N[2014, 0], estimate.F[2005, 0]));
    }
}

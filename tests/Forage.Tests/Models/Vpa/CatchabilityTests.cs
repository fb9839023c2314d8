using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Tests.Models;

/// <summary>The catchabilities of a simulated stock, whose survey has q = 0.01 ÷ (1 + age) and no error.</summary>
public class CatchabilityTests
{
    private static readonly InclusiveRange Ages = new(1, 6);
    private static readonly SimulatedStock Truth = Simulation.Stock("cod", Ages, (_, _) => 0.4, Simulation.Recruits);
    private static readonly AbundanceIndex Survey = Truth.Stock.Indices[0];

    [Theory]
    [InlineData("xsa", 6)]
    [InlineData("adapt", 6)]
    [InlineData("laurec-shepherd", 5)]
    public void Every_tuned_method_recovers_the_true_q_at_each_age_that_it_tunes(string method, int oldestTunedAge)
    {
        VpaMethod vpa = method switch
        {
            "xsa" => new Xsa(),
            "adapt" => new Adapt(),
            _ => new LaurecShepherd(),
        };

        var catchabilities = Catchabilities(Truth.Stock with { Vpa = vpa });

        Assert.Equal(Enumerable.Range(1, oldestTunedAge), catchabilities.Select(catchability => catchability.Age));
        foreach (var catchability in catchabilities)
        {
            Assert.Equal("survey", catchability.Index);
            Assert.Equal(CatchabilityKind.Proportional, catchability.Kind);
            Assert.Equal(Simulation.Years.Count, catchability.Observations);
            Near.Equal(0.01 / (1 + catchability.Age), catchability.Q, 1e-7, what: catchability.Age);
            Near.Equal(0, catchability.StandardDeviation, absolute: 1e-7);
            Assert.Equal(double.NaN, catchability.Intercept);
            Assert.Equal(double.NaN, catchability.Slope);
        }
    }

    [Fact]
    public void The_power_model_recovers_an_index_that_rises_with_the_root_of_N()
    {
        // index = 3·√N means ln N = −2·ln 3 + 2·ln index.
        var recruitIndex = OnFirstJanuary("recruits", year => 3 * Math.Sqrt(Truth.N[year, 1]));
        var xsa = new Xsa { PowerModelLastAge = 1, PopulationShrinkage = false };

        var power = Catchabilities(Truth.Stock with { Indices = [recruitIndex, Survey], Vpa = xsa })[0];

        Assert.Equal("recruits", power.Index);
        Assert.Equal(CatchabilityKind.Power, power.Kind);
        Near.Equal(2, power.Slope, 1e-7);
        Near.Equal(-2 * Math.Log(3), power.Intercept, 1e-6);
        Assert.Equal(double.NaN, power.Q);
    }

    [Fact]
    public void The_standard_deviation_is_that_of_the_log_errors()
    {
        // The errors −0.1, 0 and 0.1 each come five times, and the index has too little weight to move the VPA.
        var noisy = OnFirstJanuary("noisy", year => 2 * Truth.N[year, 1] * Math.Exp(0.1 * ((year % 3) - 1)));
        var stock = Truth.Stock with { Indices = [noisy with { Weight = 1e-10 }, Survey], Vpa = new Adapt() };

        var catchability = Catchabilities(stock)[0];

        Near.Equal(2, catchability.Q, 1e-6);
        Near.Equal(Math.Sqrt(10 * 0.1 * 0.1 / 14), catchability.StandardDeviation, 1e-6);
    }

    [Fact]
    public void An_index_of_one_observation_is_listed_by_XSA_as_unused()
    {
        var single = OnFirstJanuary("single", year => year == 2010 ? 5 : double.NaN);

        var unused = Catchabilities(Truth.Stock with { Indices = [single, Survey] })[0];

        Assert.Equal(CatchabilityKind.Unused, unused.Kind);
        Assert.Equal(1, unused.Observations);
        Assert.Equal(double.NaN, unused.Q);
        Assert.Equal(double.NaN, unused.StandardDeviation);
    }

    [Fact]
    public void A_method_that_is_not_tuned_has_no_catchabilities()
    {
        var untuned = new TerminalVpa { LastYear = new TerminalValues(TerminalKind.F, _ => 0.4) };
        Assert.Empty(Catchabilities(Truth.Stock with { Vpa = untuned }));
    }

    private static AbundanceIndex OnFirstJanuary(string name, Func<int, double> ageOneInYear) =>
        new()
        {
            Name = name,
            Values = new YearAgeTable(Simulation.Years, new InclusiveRange(1, 1), (year, _) => ageOneInYear(year)),
            Timing = (0, 0),
        };

    private static IReadOnlyList<Catchability> Catchabilities(Stock stock)
    {
        var estimate = VpaModel.Run(stock, TestContext.Current.CancellationToken);
        Assert.True(estimate.Convergence.Converged, estimate.Convergence.Message);
        return estimate.Catchabilities;
    }
}

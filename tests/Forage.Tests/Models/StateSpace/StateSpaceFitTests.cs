using CsCheck;
using Forage.Models.Numerics;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Tests.Models;

public sealed class StateSpaceFitTests
{
    private static readonly FitOptions WithErrors = new(Threads: 1, WithErrors: true, CancellationToken.None);

    [Fact]
    public void The_unit_of_the_catch_scales_the_numbers_and_changes_nothing_else() =>
        Gen.Select(Gen.Int[1, 1000], Gen.Double[-7, 7])
            .Sample(
                (seed, logScale) =>
                {
                    var stock = new WanderingStock(yearCount: 25, seed).Observe();
                    var catches = stock.Catch.Values;
                    var scaled = new YearAgeTable(catches.Years, catches.Ages, (y, a) =>
                        Math.Exp(logScale) * catches[y, a]
                    );
                    var first = Fit(stock);
                    var second = Fit(stock with { Fleets = [stock.Catch with { Values = scaled }, stock.Fleets[1]] });

                    Near.Equal(first.Value, second.Value, 0, 1e-5);
                    foreach (var (before, after) in first.Estimates().Zip(second.Estimates()))
                    {
                        var shift = before.Key.Kind is ReportedKind.LogF or ReportedKind.LogMeanF ? 0 : logScale;
                        Near.Equal(before.Value + shift, after.Value, 0, 1e-5, before.Key);
                        Near.Equal(before.StandardError, after.StandardError, 1e-3, what: before.Key);
                    }
                },
                seed: "0002tXP34JM1",
                iter: 5,
                threads: 1
            );

    [Fact]
    public void The_number_of_threads_changes_no_digit()
    {
        var input = new StateSpaceInput([new WanderingStock(yearCount: 20, seed: 1).Observe()], []);
        var alone = StateSpaceResult.Fit(input, WithErrors);
        Assert.Equal(alone.Estimates(), StateSpaceResult.Fit(input, WithErrors with { Threads = 3 }).Estimates());
    }

    /// <summary>The docs give the two shares and the spread that this measures.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public void Intervals_hold_the_true_ssb_and_residuals_are_standard_normal_and_independent()
    {
        List<bool> held = [];
        List<double> residuals = [];
        for (var seed = 0; seed < 100; seed++)
        {
            var truth = new WanderingStock(yearCount: 40, seed);
            var fit = Fit(truth.Observe());
            var ssb = fit.Estimates().Where(each => each.Key.Kind == ReportedKind.LogSsb);
            held.AddRange(
                ssb.Select(each =>
                    Math.Abs(each.Value - Math.Log(truth.Ssb(each.Key.Year))) < 1.96 * each.StandardError
                )
            );
            residuals.AddRange(LinearResiduals.Of(fit, 0).Select(residual => residual.Value));
        }

        var coverage = held.Average(isHeld => isHeld ? 1.0 : 0);
        var spread = Math.Sqrt(residuals.Average(r => r * r));
        var withNext = residuals.Zip(residuals.Skip(1), (a, b) => a * b).Average();
        TestContext.Current.TestOutputHelper.WriteLine($"{coverage} {residuals.Average()} {spread} {withNext}");
        Assert.InRange(coverage, 0.92, 0.97);
        Assert.InRange(residuals.Average(), -0.03, 0.03);
        Assert.InRange(spread, 0.98, 1.02);
        Assert.InRange(withNext, -0.02, 0.02);
    }

    /// <summary>A survey that repeats another has the same errors, so neither seems to have any.</summary>
    [Fact]
    public void A_variance_that_runs_to_zero_is_marked_and_the_rest_keep_their_errors()
    {
        var stock = new WanderingStock(yearCount: 20, seed: 2).Observe();
        var fit = Fit(stock with { Fleets = [.. stock.Fleets, stock.Fleets[1] with { Name = "again" }] });

        var sd = fit.Parameters.Single(each => each.Parameter.ShortName == "log_sd_obs.survey.1");
        Assert.Equal(ParameterLimit.NoVariance, sd.Limit);
        Assert.True(double.IsNaN(sd.StandardError));
        Assert.All(fit.Estimates(), each => Assert.True(each.StandardError > 0));
    }

    [Fact]
    public void Old_fish_that_were_not_seen_in_the_first_year_are_named()
    {
        ObservedFleet WithGap(ObservedFleet fleet) =>
            fleet with
            {
                Values = new YearAgeTable(fleet.Values.Years, fleet.Values.Ages, (year, age) =>
                    year == 1 && age >= 4 ? 0 : fleet.Values[year, age]
                ),
            };

        var stock = new WanderingStock(yearCount: 12, seed: 2).Observe();
        var input = new StateSpaceInput([stock with { Fleets = [.. stock.Fleets.Select(WithGap)] }], []);
        var ending = StateSpaceResult.Fit(input, WithErrors).Convergence;
        Assert.False(ending.Converged);
        Assert.Contains("cod has no catch or index at ages 4-5 in 1,", ending.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Simulated_surveys_have_the_spread_and_the_correlation_of_the_fit(bool isUnstructured)
    {
        // Both forms are held at a correlation of 0.5 between ages 1 and 2.
        var stock = new WanderingStock(yearCount: 30, seed: 3).Observe();
        var survey = stock.Fleets[1] with
        {
            Correlation = isUnstructured ? AgeCorrelation.Unstructured : AgeCorrelation.Neighbours,
            Columns = [.. stock.Fleets[1].Columns.Select(column => column with { DistanceToNext = "distance" })],
        };
        var input = new StateSpaceInput([stock with { Fleets = [stock.Catch, survey] }], [])
        {
            Fits = false,
            Parameters = new Dictionary<string, ParameterSetting>
            {
                ["cod.distance"] = new(Start: 0),
                ["cod.correlation_factor.survey.2.1"] = new(Start: Math.Sqrt(1 / 3.0)),
                ["cod.log_sd_obs.survey.1"] = new(Start: Math.Log(WanderingStock.SurveySd)),
            },
        };
        var fit = StateSpaceResult.Fit(input, WithErrors);
        var fitted = fit.FittedObservations(0)
            .Where(each => each.Fleet == survey)
            .ToDictionary(each => (each.Year, each.Age));
        var pairs = (
            from replicate in Enumerable.Range(0, 150)
            let drawn = new ObservationSimulator(fit, new RandomStream(1, replicate))
                .Simulate()
                .Stocks[0]
                .Fleets[1]
                .Values
            from year in stock.Years
            select (
                First: Math.Log(drawn[year, 1] / fitted[(year, 1)].Fitted),
                Second: Math.Log(drawn[year, 2] / fitted[(year, 2)].Fitted)
            )
        ).ToArray();

        var variance = WanderingStock.SurveySd * WanderingStock.SurveySd;
        Near.Equal(variance, pairs.Average(pair => pair.Second * pair.Second), 0.06);
        Near.Equal(0.5 * variance, pairs.Average(pair => pair.First * pair.Second), 0.1);
    }

    private static StateSpaceResult Fit(StateSpaceStock stock)
    {
        var fit = StateSpaceResult.Fit(new StateSpaceInput([stock], []), WithErrors);
        Assert.True(fit.Convergence.Converged, fit.Convergence.Message);
        return fit;
    }
}

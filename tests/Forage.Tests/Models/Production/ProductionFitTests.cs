using CsCheck;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Production;
using static Forage.Tests.Models.SimulatedBiomass;

namespace Forage.Tests.Models;

public class ProductionFitTests
{
    [Fact]
    public void Exact_biomass_gives_back_the_parameters_of_either_curve_by_either_error()
    {
        var logistic = Simulate(Schaefer);
        var gompertz = Simulate(Gompertz, ProductionCurve.Gompertz);

        AssertValues([R, K, B0], logistic.Fit());
        AssertValues([R, K, B0], gompertz.Fit());
        AssertValues([R, K], logistic.OneStepAhead().Fit());
        AssertValues([R, K], gompertz.OneStepAhead().Fit());
    }

    [Fact]
    public void Exact_indices_with_gaps_give_back_the_parameters_and_the_catchabilities_in_any_unit() =>
        Gen.Double[-12, 6]
            .Array[2]
            .ForAll(
                logCatchabilities =>
                {
                    var exact = Simulate(Schaefer);
                    var q = Array.ConvertAll(logCatchabilities, Math.Exp);
                    var early = exact.Biomass().Select((tonnes, t) => t < 10 ? q[0] * tonnes : double.NaN);
                    var late = exact.Biomass().Select((tonnes, t) => t > 5 ? q[1] * tonnes : double.NaN);
                    Series[] indices = [new("early", early.ToArray()), new("late", late.ToArray())];

                    var fit = (exact with { Observed = indices, ObservesBiomass = false }).Fit();

                    AssertValues([R, K, B0], fit);
                    Near.Equal(q[0], fit.Catchabilities[0], 1e-11);
                    Near.Equal(q[1], fit.Catchabilities[1], 1e-11);
                    Assert.Equal(5, fit.EstimatedParameters);
                },
                5
            );

    [Fact]
    public void Exact_biomass_gives_back_the_parameters_of_a_type_III_predator_and_what_it_ate()
    {
        const double C = 4;
        const double A = 300;
        var abundance = Enumerable.Range(0, 16).Select(t => 5.0 + t).ToArray();
        double Eaten(int t, double biomass) => C * abundance[t] * biomass * biomass / ((A * A) + (biomass * biomass));
        var exact = Simulate((t, biomass) => Schaefer(t, biomass) - Eaten(t, biomass));
        var input = exact with { Predators = [new Series("bass", abundance)], Searches = 10 };

        var fit = input.Fit();

        AssertValues([R, K, B0, C, A], fit);
        AssertValues([R, K, C, A], input.OneStepAhead().Fit());
        Near.Equal(Eaten(7, exact.Biomass()[7]), fit.Eaten(7), 1e-11);
    }

    [Fact]
    public void Exact_biomass_gives_back_an_extra_loss()
    {
        var exact = Simulate((t, biomass) => Schaefer(t, biomass) - (3 * Math.Max(0, t - 7)));

        AssertValues([R, K, B0, 3], (exact with { Loss = ExtraLoss.Time, LossFrom = FirstYear + 8 }).Fit());
    }

    /// <summary>Surplus production is r·B − (r/K)·B², so this fit is a linear regression on B and B².</summary>
    [Fact]
    public void A_logistic_fit_one_step_ahead_has_the_estimates_and_errors_of_its_linear_regression()
    {
        var input = WithProcessError();
        var n = input.Years.Count - 1;
        var b = input.Biomass();
        var production = Enumerable.Range(0, n).Select(t => b[t + 1] - b[t] + input.Harvest[t]).ToArray();
        double SumOfPowers(int power) => b.Take(n).Sum(tonnes => Math.Pow(tonnes, power));
        double SumOfProducts(int power) => production.Select((tonnes, t) => tonnes * Math.Pow(b[t], power)).Sum();
        var determinant = (SumOfPowers(2) * SumOfPowers(4)) - Math.Pow(SumOfPowers(3), 2);
        var r = ((SumOfPowers(4) * SumOfProducts(1)) - (SumOfPowers(3) * SumOfProducts(2))) / determinant;
        var rOverK = ((SumOfPowers(3) * SumOfProducts(1)) - (SumOfPowers(2) * SumOfProducts(2))) / determinant;
        var residuals = production.Select((tonnes, t) => tonnes - (r * b[t]) + (rOverK * b[t] * b[t]));
        var sumOfSquares = residuals.Sum(residual => residual * residual);
        var variance = sumOfSquares / (n - 2);
        var mean = b.Skip(1).Average();

        var fit = input.Fit();

        AssertValues([r, r / rOverK], fit, relative: 1e-8);
        Near.Equal(sumOfSquares, fit.SumOfSquares, 1e-13);
        Near.Equal(Math.Sqrt(variance * SumOfPowers(4) / determinant), fit.StandardError(p => p[0]), 2e-8);
        Near.Equal(Math.Sqrt(variance * SumOfPowers(2) / determinant), fit.StandardError(p => p[0] / p[1]), 2e-8);
        Near.Equal((n * Math.Log(sumOfSquares / n)) + 6, fit.Aic, 1e-13);
        Near.Equal(fit.Aic + (24.0 / (n - 4)), fit.Aicc, 1e-15);
        Near.Equal(1 - (sumOfSquares / b.Skip(1).Sum(tonnes => Math.Pow(tonnes - mean, 2))), fit.RSquared, 1e-14);
    }

    [Fact]
    public void A_parameter_whose_true_value_is_out_of_bounds_ends_at_the_bound_without_a_standard_error()
    {
        var bounds = new Dictionary<string, (double, double)> { ["r"] = (0.1, 0.5) };

        var fit = (Simulate(Schaefer).OneStepAhead() with { Bounds = bounds }).Fit();

        Near.Equal(0.5, fit.Values[0], 1e-15);
        Assert.True(fit.IsAtBound(0));
        Assert.False(fit.IsAtBound(1));
        Assert.True(double.IsNaN(fit.StandardError(p => p[0])));
    }

    /// <summary>A step multiplies a relative change by B/B′·(1 + r·(1 − 2B/K)).</summary>
    [Fact]
    public void With_every_parameter_fixed_the_model_is_only_run_and_magnifies_changes_as_its_slopes_say()
    {
        var bounds = new Dictionary<string, (double, double)>
        {
            ["r"] = (R, R),
            ["K"] = (K, K),
            ["B0"] = (B0, B0),
        };
        var input = Simulate(Schaefer) with { Bounds = bounds };
        var b = input.Biomass();
        var greatest = 1.0;
        for (var from = 0; from < b.Length; from++)
        {
            var product = 1.0;
            for (var t = from; t + 1 < b.Length; t++)
            {
                product *= b[t] / b[t + 1] * (1 + (R * (1 - (2 * b[t] / K))));
                greatest = Math.Max(greatest, product);
            }
        }

        var fit = input.Fit();

        Assert.Equal(0, fit.EstimatedParameters);
        Near.Equal(b[^1], fit.Biomass[^2], 1e-13);
        Near.Equal(greatest, fit.Magnification, 1e-6);
    }

    [Fact]
    public void A_robust_fit_gives_an_outlier_no_weight_and_finds_the_true_parameters()
    {
        var input = Simulate(Schaefer) with { IsRobust = true, RobustThreshold = 0.4 };
        input.Biomass()[9] *= 2;

        var fit = input.Fit();

        Assert.Equal(0, fit.Weights[9]);
        AssertValues([R, K, B0], fit);
    }

    [Fact]
    public void A_bootstrap_replicate_is_the_prediction_plus_a_centred_and_enlarged_residual()
    {
        var fit = WithProcessError().Fit();
        var n = fit.Residuals.Length;
        var mean = fit.Residuals.Average();
        var pool = Array.ConvertAll(fit.Residuals, residual => Math.Sqrt(n / (n - 2.0)) * (residual - mean));

        var replicate = fit.Resample(new RandomStream(seed: 1, replicate: 0));

        for (var row = 0; row < n; row++)
        {
            var added = replicate.Biomass()[row + 1] - fit.Predicted(row);
            Assert.Contains(pool, residual => Math.Abs(residual - added) < 1e-11);
        }
    }

    [Fact]
    public void A_jackknife_refit_lacks_one_year_and_leaves_the_data_of_the_fit_alone()
    {
        var fit = Simulate(Schaefer).Fit();

        var refit = fit.WithoutYear(4).Fit();

        Assert.DoesNotContain(refit.Observations, observation => observation.Year == 4);
        Assert.All(fit.Input.Biomass(), tonnes => Assert.True(tonnes > 0));
        AssertValues([R, K, B0], refit);
    }

    [Fact]
    public void No_more_observations_than_parameters_are_refused()
    {
        var input = Simulate(Schaefer);
        input.Biomass().AsSpan(3).Fill(double.NaN);

        Assert.Equal("3 observations cannot determine 3 parameters", ProductionModel.Check(input).Single().Message);
        Assert.Throws<ModelInputException>(() => input.Fit());
    }

    private static ProductionInput WithProcessError() =>
        Simulate((t, biomass) => Schaefer(t, biomass) + (15 * Math.Sin(2.4 * t))).OneStepAhead();

    private static void AssertValues(double[] expected, ProductionFit fit, double relative = 1e-11)
    {
        Assert.Equal(expected.Length, fit.Values.Length);
        for (var j = 0; j < expected.Length; j++)
        {
            Near.Equal(expected[j], fit.Values[j], relative, what: fit.Dynamics.Parameters[j].Name);
        }
    }
}

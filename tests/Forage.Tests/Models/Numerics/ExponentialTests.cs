using CsCheck;
using Forage.Models.Numerics;
using Forage.Models.Vpa;

namespace Forage.Tests.Models;

public class ExponentialTests
{
    /// <summary>e^x − 1 = 2·e^(x/2)·sinh(x/2), which has no cancellation.</summary>
    [Fact]
    public void The_relative_exponential_keeps_its_digits_near_zero() =>
        Gen.Select(Gen.Double[-30, 2], Gen.Bool)
            .ForAll(
                draw =>
                {
                    var (logSize, isNegative) = draw;
                    var x = isNegative ? -Math.Exp(logSize) : Math.Exp(logSize);
                    Near.Equal(2 * Math.Exp(x / 2) * Math.Sinh(x / 2) / x, Exponential.Relative(x), 2e-14);
                },
                300
            );

    /// <summary>ln(1 + x) = 2·atanh(x/(2 + x)), which has no cancellation.</summary>
    [Theory]
    [InlineData(1e-20)]
    [InlineData(-3e-9)]
    [InlineData(0.5)]
    public void The_logarithm_of_one_plus_x_keeps_its_digits_near_zero(double x) =>
        Near.Equal(2 * Math.Atanh(x / (2 + x)), Exponential.LogOnePlus(x), 1e-15);

    [Fact]
    public void Mean_survival_is_the_integral_of_survival_over_the_length_of_the_period()
    {
        Near.Equal((Math.Exp(-0.2) - Math.Exp(-0.6)) / 0.4, Exponential.MeanSurvival(0.8, 0.25, 0.75), 1e-15);
        Near.Equal(Math.Exp(-0.4), Exponential.MeanSurvival(0.8, 0.5, 0.5), 1e-15);
    }

    [Fact]
    public void The_catch_equation_is_solved_from_the_lightest_fishing_to_the_heaviest() =>
        Gen.Select(Gen.Double[-20, 2.5], Gen.Double[0, 5])
            .ForAll(
                draw =>
                {
                    var (logF, m) = draw;
                    var f = Math.Exp(logF);
                    var z = f + m;
                    var catchPerSurvivor = f / z * 2 * Math.Exp(z / 2) * Math.Sinh(z / 2);
                    var firstGuess = CatchEquation.PopeF(catchPerSurvivor, Math.Exp(-m / 2));
                    Near.Equal(f, CatchEquation.ExactF(catchPerSurvivor, m, firstGuess), 1e-11);
                },
                500
            );
}

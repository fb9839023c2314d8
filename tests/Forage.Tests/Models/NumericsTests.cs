using CsCheck;
using Forage.Models.Numerics;
using Forage.Models.Vpa;
using MathNet.Numerics;

namespace Forage.Tests.Models;

public class NumericsTests
{
    [Fact]
    public void Tabulated_beta_probabilities_match_the_incomplete_beta_function_far_into_the_tails() =>
        Gen.Select(Gen.Double[-1.5, 5], Gen.Double[-1.5, 5], Gen.Double[0, 0.99].Array[100])
            .ForAll(
                draw =>
                {
                    var (alpha, beta) = (Math.Exp(draw.Item1), Math.Exp(draw.Item2));
                    var curve = new BetaDistribution(alpha, beta);
                    foreach (var from in draw.Item3)
                    {
                        var to = from + 0.002;
                        var expected =
                            from < alpha / (alpha + beta)
                                ? SpecialFunctions.BetaRegularized(alpha, beta, to)
                                    - SpecialFunctions.BetaRegularized(alpha, beta, from)
                                : SpecialFunctions.BetaRegularized(beta, alpha, 1 - from)
                                    - SpecialFunctions.BetaRegularized(beta, alpha, 1 - to);
                        Near.Equal(expected, curve.Probability(from, to), 1e-6, 1e-280, (alpha, beta, from));
                    }
                },
                200
            );

    [Theory]
    [InlineData(-0.5, 0.3, 0.09)]
    [InlineData(0.5, 0.9, 0.56)]
    [InlineData(0.9, 1.5, 0.19)]
    [InlineData(-1, 2, 1)]
    [InlineData(1, 2, 0)]
    public void The_beta_curve_2_1_has_the_distribution_function_x_squared(double from, double to, double expected) =>
        Near.Equal(expected, new BetaDistribution(2, 1).Probability(from, to));

    [Fact]
    public void The_catch_equation_is_solved_from_the_lightest_fishing_to_the_heaviest() =>
        Gen.Select(Gen.Double[-20, 2.5], Gen.Double[0, 5])
            .ForAll(
                draw =>
                {
                    var (f, m) = (Math.Exp(draw.Item1), draw.Item2);
                    var catchPerSurvivor = f / (f + m) * 2 * Math.Exp((f + m) / 2) * Math.Sinh((f + m) / 2);
                    Near.Equal(
                        f,
                        CatchEquation.ExactF(
                            catchPerSurvivor,
                            m,
                            CatchEquation.PopeF(catchPerSurvivor, Math.Exp(-m / 2))
                        ),
                        1e-11
                    );
                },
                500
            );

    [Theory]
    [InlineData(-4)]
    [InlineData(-1)]
    [InlineData(0.995)]
    public void The_accelerator_settles_an_iteration_that_overshoots_cycles_or_crawls(double slope)
    {
        var accelerator = new FixedPointAccelerator(2, largestStep: 1, reach: 0.2);
        double[] x = [0, 0];
        for (var pass = 0; pass < 40; pass++)
        {
            accelerator.Advance(x, [3 + (slope * (x[0] - 3)), 1 + (0.5 * (x[1] - 1)) + (0.01 * (x[0] - 3))]);
        }

        Near.Equal(3, x[0]);
        Near.Equal(1, x[1]);
    }

    [Fact]
    public void The_accelerator_does_not_settle_on_a_fixed_point_that_repels()
    {
        // x ← x + 0.1·x·(1 − x) runs from the fixed point 0 to the fixed point 1.
        var accelerator = new FixedPointAccelerator(1, largestStep: 1, reach: 0.2);
        double[] x = [0.05];
        for (var pass = 0; pass < 200; pass++)
        {
            accelerator.Advance(x, [x[0] + (0.1 * x[0] * (1 - x[0]))]);
        }

        Near.Equal(1, x[0]);
    }
}

using CsCheck;
using Forage.Models.Numerics;
using static MathNet.Numerics.SpecialFunctions;

namespace Forage.Tests.Models;

public class BetaDistributionTests
{
    [Fact]
    public void Tabulated_beta_probabilities_match_the_incomplete_beta_function_far_into_the_tails() =>
        Gen.Select(Gen.Double[-1.5, 5], Gen.Double[-1.5, 5], Gen.Double[0, 0.99].Array[100])
            .ForAll(
                draw =>
                {
                    var (logAlpha, logBeta, starts) = draw;
                    var alpha = Math.Exp(logAlpha);
                    var beta = Math.Exp(logBeta);
                    var curve = new BetaDistribution(alpha, beta);
                    foreach (var from in starts)
                    {
                        var to = from + 0.002;
                        var expected = ExactProbability(alpha, beta, from, to);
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
        Near.Equal(expected, new BetaDistribution(2, 1).Probability(from, to), 1e-12);

    /// <summary>It is taken from the nearer tail, which keeps its digits.</summary>
    private static double ExactProbability(double alpha, double beta, double from, double to) =>
        from < alpha / (alpha + beta)
            ? BetaRegularized(alpha, beta, to) - BetaRegularized(alpha, beta, from)
            : BetaRegularized(beta, alpha, 1 - from) - BetaRegularized(beta, alpha, 1 - to);
}

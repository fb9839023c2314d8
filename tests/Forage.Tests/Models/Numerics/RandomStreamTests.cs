using Forage.Models.Numerics;
using MathNet.Numerics.Statistics;

namespace Forage.Tests.Models;

public class RandomStreamTests
{
    /// <summary>The mean of so many standard normal draws has a standard error of 0.003.</summary>
    private const int Draws = 100_000;

    /// <summary>The expected draws are from SplitMix64 and xoshiro256** written separately, in Python.</summary>
    [Fact]
    public void A_stream_is_that_of_the_published_generator()
    {
        var random = new RandomStream(seed: 2026, replicate: 7);
        double[] expected = [0.7177854457257201, 0.8853229587349, 0.9063816521606868, 0.502438762076297];

        Assert.All(expected, draw => Assert.Equal(draw, random.Uniform()));
    }

    [Fact]
    public void Normal_draws_have_a_mean_of_0_and_a_standard_deviation_of_1()
    {
        var draws = Draw(random => random.Normal());

        Near.Equal(0, draws.Mean(), 0, absolute: 0.01);
        Near.Equal(1, draws.StandardDeviation(), 0.007);
    }

    /// <summary>The variance is 1 − 4·φ(2)/(2·Φ(2) − 1) = 0.7737.</summary>
    [Fact]
    public void Truncated_normal_draws_lie_within_2_and_have_the_variance_of_that_distribution()
    {
        var draws = Draw(random => random.TruncatedNormal());

        Assert.InRange(draws.MaximumAbsolute(), 1.99, 2);
        Near.Equal(0.7737, draws.Variance(), 0.012);
    }

    [Fact]
    public void A_lognormal_factor_has_a_median_of_1_and_the_CV_asked_for()
    {
        var draws = Draw(random => random.Factor(cv: 0.5));

        Near.Equal(1, draws.Median(), 0.006);
        Near.Equal(0.5, draws.StandardDeviation() / draws.Mean(), 0.012);
    }

    private static double[] Draw(Func<RandomStream, double> draw)
    {
        var random = new RandomStream(seed: 1, replicate: 0);
        return Enumerable.Range(0, Draws).Select(_ => draw(random)).ToArray();
    }
}

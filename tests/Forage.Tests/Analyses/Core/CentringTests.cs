using CsCheck;
using Forage.Analyses.Core;

namespace Forage.Tests.Analyses.Core;

public class CentringTests
{
    [Fact]
    public void Centred_replicates_have_the_estimate_as_their_median_and_keep_their_ratios() =>
        Gen.Select(Gen.Double[0.01, 1e6].Array[1, 40], Gen.Double[0.01, 1e6])
            .ForAll(drawn =>
            {
                var (values, estimate) = drawn;
                var refits = new Sample(values);
                var centred = refits.CentredOn(estimate);
                Near.Equal(estimate, centred.Median, 1e-12);
                Near.Equal(refits.Mean / refits.Median, centred.Mean / centred.Median, 1e-12);
            });

    [Theory]
    [InlineData(new[] { -3.0, -1, 4 }, 1, 2)] // shifted to −1, 1, 6
    [InlineData(new[] { 0.0, 0, 3 }, 2, 3)] // shifted to 2, 2, 5
    [InlineData(new[] { 0.0, 2, 5 }, 0, 1)] // shifted to 0, 0, 3, since it cannot be negative
    [InlineData(new[] { 0.0, 0, 0 }, 0, 0)]
    public void What_cannot_be_scaled_is_shifted(double[] values, double estimate, double mean)
    {
        var centred = new Sample(values).CentredOn(estimate);
        Assert.Equal(estimate, centred.Median);
        Near.Equal(mean, centred.Mean);
    }

    [Fact]
    public void A_missing_quantity_stays_missing()
    {
        Assert.True(double.IsNaN(new Sample([1, double.NaN]).CentredOn(1).Median));
        Assert.True(double.IsNaN(new Sample([1, 2]).CentredOn(double.NaN).Median));
    }

    [Theory]
    [InlineData(0.89, 0.01, true)]
    [InlineData(1.11, 0.01, true)]
    [InlineData(0.91, 0.01, false)]
    [InlineData(0.85, 0.8, false)] // The median of so wide a sample has a standard error of 0.12.
    public void A_gap_warns_if_it_is_beyond_a_tenth_and_beyond_chance(double median, double halfRange, bool warns)
    {
        var refits = new Sample(Enumerable.Range(-20, 41).Select(i => median + (halfRange * i / 20)));
        var check = Assert.Single(MedianShift.CheckBootstrap("cod", [MedianShift.Of("SSB", estimate: 1, refits)]));
        Assert.Equal(warns, check.IsRaised);
        Near.Equal(median - 1, check.Value);
    }
}

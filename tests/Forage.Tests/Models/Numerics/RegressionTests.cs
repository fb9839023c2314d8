using Forage.Models.Numerics;

namespace Forage.Tests.Models;

public class RegressionTests
{
    // These contrasts have a mean of 0 and a sum of squares of 8, and are at right angles to each other.
    private static readonly double[] First = [1, 1, 1, 1, -1, -1, -1, -1];
    private static readonly double[] Second = [1, 1, -1, -1, 1, 1, -1, -1];
    private static readonly double[] Third = [1, -1, 1, -1, 1, -1, 1, -1];
    private static readonly double[] Noise = [1, -1, -1, 1, -1, 1, 1, -1];

    /// <summary>With four pairs, r is uniform if there is no correlation, so p = 1 − |r|.</summary>
    [Fact]
    public void A_correlation_leaves_out_incomplete_pairs()
    {
        var (r, p, count) = Regression.Correlate([1, 2, double.NaN, 3, 4, 9], [1, 3, 7, 2, 4, double.NaN]);

        Assert.Equal(4, count);
        Near.Equal(0.8, r, 1e-14);
        Near.Equal(0.2, p, 1e-13);
    }

    [Fact]
    public void Two_pairs_or_a_constant_series_have_no_correlation()
    {
        Assert.True(double.IsNaN(Regression.Correlate([1, 2], [3, 5]).R));
        Assert.True(double.IsNaN(Regression.Correlate([1, 2, 3], [4, 4, 4]).P));
    }

    [Fact]
    public void A_stepwise_regression_keeps_the_variables_that_matter_with_the_strongest_first()
    {
        var response = Noise.Select((noise, i) => 5 + (2 * First[i]) - (6 * Third[i]) + (0.5 * noise)).ToArray();

        var (terms, rSquared, count) = Regression.Stepwise(response, [First, Second, Third], level: 0.05);

        // The residual sum of squares is 8 × 0.25, on 5 degrees of freedom.
        Assert.Equal([2, 0], terms.Select(term => term.Variable));
        Assert.Equal(8, count);
        Near.Equal(-6, terms[0].Value, 1e-14);
        Near.Equal(2, terms[1].Value, 1e-14);
        Assert.All(terms, term => Near.Equal(Math.Sqrt(2.0 / 5 / 8), term.StandardError, 1e-14));
        Near.Equal(40 / 40.25, rSquared, 1e-14);
    }

    [Fact]
    public void A_stepwise_regression_drops_a_proxy_once_the_true_variables_are_in()
    {
        var proxy = Third.Select((third, i) => First[i] + Second[i] + (0.5 * third)).ToArray();
        var response = Noise.Select((noise, i) => First[i] + (1.2 * Second[i]) + (0.01 * noise)).ToArray();

        var model = Regression.Stepwise(response, [proxy, First, Second], level: 0.3);

        Assert.Equal([1, 2], model.Terms.Select(term => term.Variable).Order());
    }

    [Fact]
    public void A_stepwise_regression_does_not_add_a_copy_of_a_variable()
    {
        var response = Noise.Select((noise, i) => First[i] + (0.1 * noise)).ToArray();

        Assert.Single(Regression.Stepwise(response, [First, First], level: 0.05).Terms);
    }
}

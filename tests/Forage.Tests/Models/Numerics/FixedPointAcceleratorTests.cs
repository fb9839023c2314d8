using CsCheck;
using Forage.Models.Numerics;

namespace Forage.Tests.Models;

public class FixedPointAcceleratorTests
{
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

        Near.Equal(3, x[0], 2e-12);
        Near.Equal(1, x[1], 2e-12);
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

        Near.Equal(1, x[0], 1e-14);
    }

    /// <summary>Anderson mixing of a linear map is GMRES, which is exact once it has seen every direction.</summary>
    [Fact]
    public void A_linear_iteration_in_three_unknowns_is_solved_in_four_passes() =>
        Gen.Double[0.5, 2]
            .Array[3]
            .ForAll(fixedPoint =>
            {
                double[] slopes = [0.2, 0.5, 0.8];
                var accelerator = new FixedPointAccelerator(3, largestStep: 10, reach: 10);
                var x = new double[3];
                for (var pass = 0; pass < 4; pass++)
                {
                    var image = x.Select((value, i) => fixedPoint[i] + (slopes[i] * (value - fixedPoint[i])));
                    accelerator.Advance(x, image.ToArray());
                }

                Assert.InRange(Vectors.LargestDifference(fixedPoint, x), 0, 1e-12);
            });

    [Fact]
    public void Whatever_the_map_no_step_is_too_long_or_opposes_the_plain_one() =>
        Gen.Double[-1, 1]
            .Array[3]
            .Array[20]
            .ForAll(residuals =>
            {
                const double LargestStep = 0.3;
                var accelerator = new FixedPointAccelerator(3, LargestStep, reach: 0.8);
                var x = new double[3];
                foreach (var residual in residuals)
                {
                    double[] before = [.. x];
                    accelerator.Advance(x, x.Select((value, i) => value + residual[i]).ToArray());

                    Assert.InRange(Vectors.LargestDifference(before, x), 0, LargestStep + 1e-15);
                    Assert.True(residual.Select((plain, i) => plain * (x[i] - before[i])).Sum() >= 0);
                }
            });

    [Fact]
    public void After_a_reset_the_step_is_the_plain_one()
    {
        var accelerator = new FixedPointAccelerator(1, largestStep: 10, reach: 10);
        double[] x = [0];
        accelerator.Advance(x, [1]);

        accelerator.Reset();
        accelerator.Advance(x, [1.5]);

        Assert.Equal(1.5, x[0]);
    }

    [Fact]
    public void The_largest_difference_does_not_hide_a_NaN()
    {
        Assert.Equal(3, Vectors.LargestDifference([1, -2, 0], [2, 1, 0]));
        Assert.True(double.IsNaN(Vectors.LargestDifference([double.NaN, 5], [0, 0])));
    }
}

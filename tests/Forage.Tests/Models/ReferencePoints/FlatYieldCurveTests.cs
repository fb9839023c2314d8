using Forage.Models.ReferencePoints;

namespace Forage.Tests.Models;

public class FlatYieldCurveTests
{
    /// <summary>
    /// Without M, with weights w and 1 at two ages, Y/R = (1 − x)·(w + x) for x = e^(−F). Its top is at x = (1 − w)/2.
    /// At twice that F the yield has fallen by 25% for w = 0, by 6.3% for w = 0.5, and by 0.25% for w = 0.9.
    /// </summary>
    [Theory]
    [InlineData(0, true)]
    [InlineData(0.5, true)]
    [InlineData(0.9, false)]
    public void Fmax_needs_a_clear_top(double youngWeight, bool isClear)
    {
        double[] weights = [youngWeight, 1];
        var sums = new PerRecruit(
            new([0, 0], weights, weights, weights, [0, 0], [0, 0]),
            [0, 0],
            [1, 1],
            hasPlusGroup: false
        );
        double top = -Math.Log((1 - youngWeight) / 2);
        Near.Equal(top, sums.FAtTop(), 1e-5);
        Assert.Equal(isClear ? sums.FAtTop() : double.NaN, sums.FMax());
    }
}

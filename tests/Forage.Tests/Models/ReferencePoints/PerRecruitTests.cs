using CsCheck;
using Forage.Models.ReferencePoints;

namespace Forage.Tests.Models;

public class PerRecruitTests
{
    /// <summary>With one weight and one M at all ages, Y/R = w·F/(F + M) and SSB/R = w/(1 − e^(−Z)).</summary>
    [Fact]
    public void A_stock_without_age_structure_has_closed_forms() =>
        Gen.Select(Gen.Double[0.1, 1], Gen.Double[1e-4, 10])
            .ForAll(given =>
            {
                var (m, w) = given;
                double[] weights = [w, w, w];
                var sums = new PerRecruit(
                    new([m, m, m], weights, weights, weights, new double[3], new double[3]),
                    [m, m, m],
                    [1, 1, 1],
                    hasPlusGroup: true
                );
                Near.Equal(w * 0.4 / (0.4 + m), sums.Yield(0.4));
                Near.Equal(m * (Math.Sqrt(10) - 1), sums.FPointOne(), 1e-7);
                Near.Equal(-Math.Log(1 - ((1 - Math.Exp(-m)) / 0.8)) - m, sums.FAtPercent(80));
                Assert.True(double.IsNaN(sums.FMax()));
            });

    /// <summary>
    /// Without M, and with weight only at the second age, Y/R = x·(1 − x) for x = e^(−F), which peaks at F = ln 2.
    /// </summary>
    [Fact]
    public void Fmax_is_the_top_of_the_curve() =>
        Near.Equal(
            Math.Log(2),
            new PerRecruit(
                new([0, 0], [0, 1], [0, 1], [0, 1], [0, 0], [0, 0]),
                [0, 0],
                [1, 1],
                hasPlusGroup: false
            ).FMax(),
            1e-7
        );
}

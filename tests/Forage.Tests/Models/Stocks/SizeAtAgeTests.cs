using Forage.Models.Stocks;

namespace Forage.Tests.Models;

public class SizeAtAgeTests
{
    private static readonly double[][] Sizes =
    [
        [10, 20, 26],
        [12, 23, 31],
        [11, 27, 37],
    ];

    [Theory]
    [InlineData(2000, 0, 10 + (0.25 * (23 - 10)))]
    [InlineData(2000, 2, 26 + (0.25 * (31 - 20)))]
    [InlineData(2002, 0, 11 + (0.25 * (27 - 12)))]
    [InlineData(2002, 2, 37 + (0.25 * (37 - 23)))]
    public void Tabulated_fish_grow_along_their_cohort_or_as_their_neighbour_did(int year, int age, double expected) =>
        Near.Equal(
            expected,
            SizeAtAge.FromTable(new(new(2000, 2002), new(0, 2), (y, a) => Sizes[y - 2000][a])).At(year, age, 0.25)
        );

    [Fact]
    public void A_growth_curve_is_half_way_after_ln_2_over_k_years()
    {
        (double, double, double) Parameters(int year) => (80, Math.Log(2) / 3, -0.5);
        Near.Equal(40, SizeAtAge.VonBertalanffyLength(Parameters).At(2000, 2, 0.5));
        Near.Equal(10, SizeAtAge.VonBertalanffyWeight(Parameters).At(2000, 2, 0.5));
        Near.Equal(
            0.64,
            SizeAtAge.WeightFromLength(SizeAtAge.VonBertalanffyLength(Parameters), _ => (1e-5, 3)).At(2000, 2, 0.5)
        );
    }

    [Fact]
    public void A_fish_has_no_size_before_t0() =>
        Assert.Equal(0, SizeAtAge.VonBertalanffyLength(_ => (80, 0.3, 0.4)).At(2000, 0, 0.25));
}

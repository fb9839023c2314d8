using CsCheck;
using Forage.Models.Numerics;

namespace Forage.Tests.Models;

public class SearchTests
{
    [Fact]
    public void The_first_of_several_roots_is_found() =>
        Near.Equal(Math.PI / 2, Search.FirstRoot(Math.Cos, low: 0, high: 20, steps: 20), 1e-12);

    [Fact]
    public void A_cube_root_is_found_to_the_accuracy_asked_for() =>
        Gen.Double[0.001, 100]
            .ForAll(cube =>
            {
                var root = Search.FirstRoot(x => (x * x * x) - cube, low: 0, high: 5, steps: 1);
                Near.Equal(Math.Cbrt(cube), root, 0, absolute: 1e-12);
            });

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    public void A_root_at_an_end_or_at_a_point_of_the_scan_is_exact(double root) =>
        Assert.Equal(root, Search.FirstRoot(x => x - root, low: 0, high: 4, steps: 4));

    [Fact]
    public void There_is_no_root_without_a_change_of_sign() =>
        Assert.True(double.IsNaN(Search.FirstRoot(x => 1 + (x * x), low: -3, high: 3, steps: 10)));

    [Theory]
    [InlineData(2)]
    [InlineData(1e6)]
    [InlineData(1e-6)]
    public void A_jump_over_zero_counts_as_a_root(double valueBefore) =>
        Gen.Double[0.01, 0.99]
            .ForAll(jump =>
            {
                var root = Search.FirstRoot(x => x < jump ? valueBefore : -1, low: 0, high: 1, steps: 3);
                Near.Equal(jump, root, 0, absolute: 1e-12);
            });

    [Fact]
    public void The_ends_of_the_bracket_of_a_root_are_computed_only_once()
    {
        List<double> asked = [];
        double Watched(double x)
        {
            asked.Add(x);
            return Math.Exp(x) - 2;
        }

        Search.FirstRoot(Watched, low: 0, high: 1, steps: 1);

        Assert.Single(asked, 0.0);
        Assert.Single(asked, 1.0);
    }

    /// <summary>3x⁴ − 4x³ − 12x² has the slope 12x·(x + 1)·(x − 2), and valleys of −5 at −1 and of −32 at 2.</summary>
    [Fact]
    public void The_deeper_of_two_valleys_is_found()
    {
        static double Quartic(double x) => (3 * Math.Pow(x, 4)) - (4 * Math.Pow(x, 3)) - (12 * x * x);

        Near.Equal(2, Search.Minimum(Quartic, low: -6, high: 3, steps: 20), 2e-8);
    }

    [Fact]
    public void The_minimum_of_a_kink_is_found_or_else_the_nearer_bound_without_looking_beyond_it() =>
        Gen.Double[-1, 2]
            .ForAll(
                kink =>
                {
                    double Distance(double x)
                    {
                        Assert.InRange(x, 0, 1);
                        return Math.Abs(x - kink);
                    }

                    var minimum = Search.Minimum(Distance, low: 0, high: 1, steps: 8);
                    Near.Equal(Math.Clamp(kink, 0, 1), minimum, 0, absolute: 1e-9);
                },
                100
            );

    [Fact]
    public void A_minimum_is_found_beside_infinite_values()
    {
        static double Walled(double x) => x > 0.6 ? double.PositiveInfinity : Math.Abs(x - 0.55);

        Near.Equal(0.55, Search.Minimum(Walled, low: 0, high: 1, steps: 4), 0, absolute: 2e-9);
    }

    /// <summary>With u = x + y and v = x − y, e^u − 2u + v² is least at u = ln 2 and v = 0.</summary>
    [Fact]
    public void Newtons_method_in_the_plane_gives_the_minimum_and_the_inverse_curvature()
    {
        static double Bowl(double x, double y) => Math.Exp(x + y) - (2 * (x + y)) + ((x - y) * (x - y));

        var minimum = PlaneNewton.Minimise(Bowl, x: 3, y: -2, reach: 24);

        Near.Equal(Math.Log(2) / 2, minimum.X, 1e-8);
        Near.Equal(Math.Log(2) / 2, minimum.Y, 1e-8);
        Near.Equal(0.25, minimum.InverseCurvatureX, 1e-6);
        Near.Equal(0.25, minimum.InverseCurvatureY, 1e-6);
    }

    [Fact]
    public void Newtons_method_in_the_plane_finds_nothing_on_an_endless_slope() =>
        Assert.Null(PlaneNewton.Minimise((x, y) => x + y, x: 0, y: 0, reach: 24));
}

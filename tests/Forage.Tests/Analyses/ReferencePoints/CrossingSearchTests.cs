using CsCheck;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.ReferencePoints;

namespace Forage.Tests.Analyses.ReferencePoints;

/// <summary>The search and its checks on responses whose crossings are known in closed form.</summary>
public class CrossingSearchTests
{
    private const double Target = 1000;
    private static readonly double[] Levels = EvenSpacing.Between(0, 2, 21);

    [Fact]
    public void Every_crossing_of_a_wave_is_found_with_its_direction() =>
        Gen.Select(Gen.Double[0.25, 1.5], Gen.Double[0.01, 0.09])
            .ForAll(wave =>
            {
                // The sine changes sign at first, first + gap, and so on, starting downwards.
                var (gap, first) = wave;
                var crossings = Solve(f => Target * (1 - (0.3 * Math.Sin(Math.PI * (f - first) / gap)))).Crossings;
                Assert.Equal((int)((2 - first) / gap) + 1, crossings.Length);
                foreach (var (i, crossing) in crossings.Index())
                {
                    Near.Equal(first + (i * gap), crossing.PreyF, absolute: 1e-6);
                    Assert.Equal(i % 2 == 0, crossing.Falls);
                    Assert.Equal(CrossingKind.Root, crossing.Kind);
                }
            });

    [Fact]
    public void A_step_is_a_jump_and_is_reported_on_the_side_that_meets_the_target() =>
        Gen.Select(Gen.Double[0.01, 1.99], Gen.Double[1, 500], Gen.Bool)
            .ForAll(step =>
            {
                var (place, height, falls) = step;
                var jump = Assert.Single(Solve(f => f < place == falls ? Target + height : Target - 20).Crossings);
                Assert.Equal(CrossingKind.Jump, jump.Kind);
                Assert.Equal(falls, jump.Falls);
                Near.Equal(place, jump.PreyF, absolute: 2e-7);
                Assert.Equal(Target + height, jump.At.PredatorTonnes);
                Assert.Equal(Target - 20, falls ? jump.After : jump.Before);
            });

    [Fact]
    public void A_target_that_a_level_meets_exactly_is_one_crossing()
    {
        var crossing = Assert.Single(Solve(f => Target * (2 - f)).Crossings);
        Assert.Equal(1, crossing.PreyF);
    }

    [Fact]
    public void A_dome_with_equal_ends_is_not_taken_for_no_trade_off()
    {
        var solution = Solve(f => Target * (1.25 - Math.Pow(f - 1, 2)));
        Near.Equal(1.5, solution.Point.PreyF, 1e-6);
        Assert.Equal(2, solution.Crossings.Length);
    }

    [Fact]
    public void A_projection_that_fails_inside_a_bracket_gives_no_reference_point()
    {
        var solution = Solve(f => Levels.Contains(f) ? Target * (1.55 - f) : double.NaN);
        Assert.True(solution.HasFailed);
    }

    [Fact]
    public void A_narrow_range_of_a_steep_response_is_not_flat()
    {
        var solution = Solve(f => Target * (2 - f), levels: [0.999, 1.002]);
        Assert.Equal(CrossingKind.Root, solution.Limit.Kind);
        Assert.False(solution.Curve.IsFlat);
    }

    /// <summary>
    /// B = target·exp(a·(0.95 − prey F) − 10·(predator F − 0.2)), so a prey F from 0 to 2 is worth a/5 of predator F.
    /// </summary>
    [Theory]
    [InlineData(0.5, "found", "")]
    [InlineData(0.05, "found", "reference-point-swing")]
    [InlineData(0.004, "flat response", "reference-point-flat reference-point-swing")]
    [InlineData(-0.5, "rising", "reference-point-crossings")]
    public void A_response_raises_the_checks_of_its_own_faults(double a, string status, string raised)
    {
        Func<double, double> Response(double predatorF) =>
            f => Target * Math.Exp((a * (0.95 - f)) - (10 * (predatorF - 0.2)));
        GridLine Line(double predatorF) =>
            new(
                predatorF,
                [
                    .. Levels.Select(f =>
                        Enumerable.Repeat(Response(predatorF)(f), 2 * ProjectedQuantity.All.Length).ToArray()
                    ),
                ]
            );

        double[] predatorFs = [0.2, 0.1, 0.3];
        var tradeOff = new TradeOff(
            new GridAxis("cod", 0, predatorFs[1..]),
            new GridAxis("herring", 1, Levels),
            ProjectedQuantity.Ssb,
            [.. predatorFs.Select(Line)]
        );
        ReferencePointSolution[] solutions = [.. predatorFs.Select(f => Solve(Response(f), predatorF: f))];

        Near.Equal(Math.Abs(a) / 5, tradeOff.EquivalentF(tradeOff.Curves[0]));
        var row = ReferencePointsTable.Of(tradeOff, Target, solutions).Read().First();
        Assert.StartsWith(status, row.Text(ReferencePointsTable.Status), StringComparison.Ordinal);
        var checks = new ReferencePointChecks(tradeOff, Target, solutions).All().Where(check => check.IsRaised);
        Assert.Equal(raised, string.Join(' ', checks.Select(check => check.Kind.Name)));
    }

    private static ReferencePointSolution Solve(
        Func<double, double> tonnes,
        double[] levels = null,
        double predatorF = 0.2
    )
    {
        Trial Project(double f) => new(f, tonnes(f), PreyYield: 0, PreyBiomass: 0);

        levels ??= Levels;
        var curve = new ResponseCurve(predatorF, levels, [.. levels.Select(tonnes)]);
        var crossings = new CrossingSearch(Target, Project).Along(curve, [.. levels.Select(Project)]);
        return new ReferencePointSolution(curve, crossings ?? [], HasFailed: crossings is null);
    }
}

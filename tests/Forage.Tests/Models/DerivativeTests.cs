using CsCheck;
using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;

namespace Forage.Tests.Models;

public class DerivativeTests
{
    [Fact]
    public void A_sparse_matrix_and_its_transpose_multiply_as_the_dense_ones_do() =>
        Gen.Select(Gen.Int[1, 30], Gen.Int[1, 30], Gen.Int[0, 2], Gen.Double[-1, 1].Array[1000])
            .ForAll(
                given =>
                {
                    var (rows, columns, pattern, draws) = given;
                    double Entry(int row, int column) =>
                        (
                            pattern == 0 ? draws[(row * 30) + column] > 0.5
                            : pattern == 1 ? Math.Abs(row - column - 3) <= 1
                            : column % 7 == row % 2
                        )
                            ? draws[(row * 30) + column]
                            : 0;
                    var map = new LinearMap(
                        rows,
                        columns,
                        from row in Enumerable.Range(0, rows)
                        from column in Enumerable.Range(0, columns)
                        select new Term(row, column, Entry(row, column))
                    );
                    var tape = new Tape(columns);
                    var image = map.Of(tape.Input);
                    var back = map.TransposedOf(image);
                    var playback = new Playback(tape);
                    playback.Forward(tape.Needed(back), draws.AsSpan(950, columns));
                    double[] expected =
                    [
                        .. Enumerable
                            .Range(0, rows)
                            .Select(row =>
                                Enumerable.Range(0, columns).Sum(column => Entry(row, column) * draws[950 + column])
                            ),
                    ];
                    Assert.All(expected.Zip(playback[image].ToArray()), pair =>
                        Near.Equal(pair.First, pair.Second, absolute: 1e-12)
                    );
                    Assert.All(playback[back].ToArray().Index(), one =>
                        Near.Equal(
                            expected.Select((value, row) => value * Entry(row, one.Index)).Sum(),
                            one.Item,
                            absolute: 1e-12
                        )
                    );
                },
                60
            );

    [Fact]
    public void The_minimiser_follows_Rosenbrocks_valley_to_a_bound()
    {
        static double Rosenbrock(ReadOnlySpan<double> x, Span<double> gradient)
        {
            var gap = x[1] - (x[0] * x[0]);
            (gradient[0], gradient[1]) = ((-400 * x[0] * gap) - (2 * (1 - x[0])), 200 * gap);
            return (100 * gap * gap) + Math.Pow(1 - x[0], 2);
        }

        foreach (var bound in (double[])[5, 0.5])
        {
            var search = new Minimiser(
                [Rosenbrock],
                [-1.2, 1],
                [-5, -5],
                [bound, 5],
                TestContext.Current.CancellationToken
            );
            search.Minimise(null);
            Near.Equal(Math.Min(1, bound), search.X[0], 1e-6);
            Near.Equal(Math.Min(1, bound * bound), search.X[1], 1e-6);
        }
    }
}

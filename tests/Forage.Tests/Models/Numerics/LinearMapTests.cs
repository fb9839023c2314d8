using CsCheck;
using Forage.Models.Numerics.Derivatives;

namespace Forage.Tests.Models;

/// <summary>The entries and vectors are small whole numbers, so every product and sum is exact.</summary>
public class LinearMapTests
{
    private const int LargestSide = 30;

    /// <summary>Which places have an entry. Between them they are cut in all three directions.</summary>
    private static readonly Dictionary<string, Func<int, int, bool>> Patterns = new()
    {
        ["dense"] = (_, _) => true,
        ["scattered"] = (row, column) => ((row * 7) + (column * column)) % 5 == 0,
        ["a band above the diagonal"] = (row, column) => Math.Abs(column - row - 3) <= 1,
        ["a band below the diagonal"] = (row, column) => Math.Abs(row - column - 3) <= 1,
        ["a few columns"] = (_, column) => column % 7 == 0,
        ["a few rows"] = (row, _) => row % 7 == 0,
        ["empty"] = (_, _) => false,
    };

    public static TheoryData<string> PatternNames => [.. Patterns.Keys];

    [Theory]
    [MemberData(nameof(PatternNames))]
    public void A_sparse_matrix_and_its_transpose_multiply_and_differentiate_as_the_dense_ones_do(string pattern) =>
        Gen.Select(Gen.Int[1, LargestSide], Gen.Int[1, LargestSide], Gen.Int[-9, 9].Array[LargestSide * LargestSide])
            .ForAll(given =>
            {
                var (rows, columns, draws) = given;
                double Entry(int row, int column) =>
                    Patterns[pattern](row, column) ? draws[(row * LargestSide) + column] : 0;

                var map = new LinearMap(rows, columns, Terms(rows, columns, Entry));
                CheckProduct(map.Of, rows, columns, Entry);
                CheckProduct(map.TransposedOf, columns, rows, (row, column) => Entry(column, row));
            });

    [Fact]
    public void Entries_in_the_same_place_add_up()
    {
        var map = new LinearMap(1, 1, [new Term(0, 0, 2), new Term(0, 0, 3)]);
        CheckProduct(map.Of, rows: 1, columns: 1, (_, _) => 5);
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(0, -1)]
    [InlineData(2, 0)]
    [InlineData(0, 3)]
    public void An_entry_outside_the_matrix_is_refused(int row, int column) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new LinearMap(2, 3, [new Term(row, column)]));

    [Fact]
    public void A_vector_of_the_wrong_length_is_refused()
    {
        var map = new LinearMap(2, 3, []);
        Assert.Throws<ArgumentOutOfRangeException>(() => map.Of(new Tape(2).Input));
        Assert.Throws<ArgumentOutOfRangeException>(() => map.TransposedOf(new Tape(3).Input));
    }

    private static IEnumerable<Term> Terms(int rows, int columns, Func<int, int, double> entry) =>
        from row in Enumerable.Range(0, rows)
        from column in Enumerable.Range(0, columns)
        select new Term(row, column, entry(row, column));

    /// <summary>The product must be A·x, and the gradient of its sum with weights w must be Aᵀ·w.</summary>
    private static void CheckProduct(
        Func<Variable, Variable> multiply,
        int rows,
        int columns,
        Func<int, int, double> entry
    )
    {
        var x = Enumerable.Range(0, columns).Select(column => column + 1.0).ToArray();
        var weights = Enumerable.Range(0, rows).Select(row => 40.0 - row).ToArray();
        var tape = new Tape(columns);
        var product = multiply(tape.Input);
        var weighted = product * weights;
        var program = tape.Needed(weighted);
        var playback = new Playback(tape);
        var gradient = new double[columns];
        playback.Forward(program, x);
        playback.Backward(program, weighted, gradient);

        double RowTimesX(int row) => Enumerable.Range(0, columns).Sum(column => entry(row, column) * x[column]);
        double ColumnTimesWeights(int column) =>
            Enumerable.Range(0, rows).Sum(row => entry(row, column) * weights[row]);
        Assert.Equal(Enumerable.Range(0, rows).Select(RowTimesX), playback[product].ToArray());
        Assert.Equal(Enumerable.Range(0, columns).Select(ColumnTimesWeights), gradient);
    }
}

using Forage.Models.Numerics;

namespace Forage.Tests.Models;

public class CurvatureTests
{
    /// <summary>Large enough for the rows to reach the vector instructions of a dot product.</summary>
    private const int Size = 12;

    [Fact]
    public void Solving_gives_the_known_inverse()
    {
        var curvature = Curvature.Of(SecondDifferences(), AllFree(Size));
        Assert.Empty(curvature.FlatDirections);
        Assert.False(curvature.IsSaddle);
        for (var column = 0; column < Size; column++)
        {
            var v = new double[Size];
            v[column] = 1;
            curvature.Solve(v);
            for (var row = 0; row < Size; row++)
            {
                Near.Equal(InverseOfSecondDifferences(row, column), v[row], 1e-14);
            }
        }
    }

    [Fact]
    public void The_outer_products_of_the_independent_errors_add_up_to_the_inverse()
    {
        var curvature = Curvature.Of(SecondDifferences(), AllFree(Size));
        var errors = Enumerable.Range(0, Size).Select(curvature.IndependentError).ToArray();
        for (var row = 0; row < Size; row++)
        {
            for (var column = 0; column < Size; column++)
            {
                var covariance = errors.Sum(error => error[row] * error[column]);
                Near.Equal(InverseOfSecondDifferences(row, column), covariance, 1e-14);
            }
        }
    }

    [Fact]
    public void A_parameter_that_is_not_free_is_taken_as_known()
    {
        var curvature = Curvature.Of(
            [
                [2, 9, 1],
                [9, 9, 9],
                [1, 9, 2],
            ],
            [true, false, true]
        );
        AssertSolves(curvature, [3, 7, 0], expected: [2, 0, -1]);
        Assert.Null(curvature.IndependentError(1));
        Assert.Empty(curvature.FlatDirections);
    }

    [Fact]
    public void The_two_halves_of_the_Hessian_are_averaged() =>
        AssertSolves(
            Curvature.Of(
                [
                    [2, 0.5],
                    [1.5, 2],
                ],
                AllFree(2)
            ),
            [3, 0],
            expected: [2, -1]
        );

    [Fact]
    public void Two_parameters_of_which_only_the_sum_counts_are_one_flat_direction()
    {
        var curvature = Curvature.Of(
            [
                [4, 0, 4],
                [0, 1, 0],
                [4, 0, 4],
            ],
            AllFree(3)
        );
        Assert.Equal([2, 0], Assert.Single(curvature.FlatDirections));
        Assert.False(curvature.IsSaddle);
        Assert.Null(curvature.IndependentError(2));
        AssertSolves(curvature, [8, 3, 8], expected: [2, 3, 0]);
    }

    [Fact]
    public void A_negative_eigenvalue_is_a_saddle() =>
        Assert.True(
            Curvature
                .Of(
                    [
                        [1, 2],
                        [2, 1],
                    ],
                    AllFree(2)
                )
                .IsSaddle
        );

    [Fact]
    public void Damping_makes_the_diagonal_positive_and_raises_it()
    {
        var curvature = Curvature.Of(
            [
                [-2, 0],
                [0, 0],
            ],
            AllFree(2),
            damping: 0.5
        );
        Assert.Empty(curvature.FlatDirections);
        AssertSolves(curvature, [3 + 2e-5, 2e-5], expected: [1, 1]);
    }

    private static bool[] AllFree(int size) => [.. Enumerable.Repeat(true, size)];

    /// <summary>2 on the diagonal and −1 beside it.</summary>
    private static double[][] SecondDifferences()
    {
        var matrix = new double[Size][];
        for (var i = 0; i < Size; i++)
        {
            matrix[i] = new double[Size];
            matrix[i][i] = 2;
            if (i > 0)
            {
                matrix[i][i - 1] = -1;
                matrix[i - 1][i] = -1;
            }
        }

        return matrix;
    }

    /// <summary>min(i, j)·(n + 1 − max(i, j))/(n + 1), with i and j counted from 1.</summary>
    private static double InverseOfSecondDifferences(int row, int column) =>
        (Math.Min(row, column) + 1.0) * (Size - Math.Max(row, column)) / (Size + 1);

    private static void AssertSolves(Curvature curvature, double[] v, double[] expected)
    {
        curvature.Solve(v);
        for (var i = 0; i < v.Length; i++)
        {
            Near.Equal(expected[i], v[i], 1e-15);
        }
    }
}

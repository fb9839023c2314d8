using CsCheck;
using Forage.Models.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Tests.Models;

/// <summary>The parts of the Laplace approximation, against differences, dense algebra and closed forms.</summary>
public sealed class RandomEffectsTests
{
    private const string Seed = "0002tXP34JM1";

    /// <summary>They include both sides of the point at which ψ changes to its series.</summary>
    private static readonly double[] Arguments = [0.02, 0.0999, 0.1001, 0.7, 3, 12];

    [Fact]
    public void Each_derivative_of_each_function_is_the_slope_of_the_one_before()
    {
        foreach (var (function, x) in Enum.GetValues<NodeFunction>().SelectMany(_ => Arguments, (f, x) => (f, x)))
        {
            var step = 1e-4 * Math.Min(x, 1) * (function == NodeFunction.LogMeanSurvival ? 20 : 1);
            var (below, at, above) = (
                Expansion.Of(function, x - step),
                Expansion.Of(function, x),
                Expansion.Of(function, x + step)
            );
            void Compare(double derivative, Func<Expansion, double> of) =>
                Near.Equal((of(above) - of(below)) / (2 * step), derivative, 1e-6, 1e-8, (function, x));

            Compare(at.First, each => each.Value);
            Compare(at.Second, each => each.First);
            Compare(at.Third, each => each.Second);
        }
    }

    [Fact]
    public void A_banded_matrix_has_the_determinant_solution_and_inverse_of_the_dense_one() =>
        Gen.Select(Gen.Int[1, 30], Gen.Int[0, 12], Gen.Int)
            .Sample(
                (size, width, seed) =>
                {
                    var random = new Random(seed);
                    int[] lastRows =
                    [
                        .. Enumerable.Range(0, size).Select(j => Math.Min(size - 1, j + random.Next(width + 1))),
                    ];
                    var (band, inverse) = (new BandMatrix(lastRows), new BandMatrix(lastRows));
                    var dense = Matrix<double>.Build.Dense(size, size);
                    for (var j = 0; j < size; j++)
                    {
                        for (var i = j; i <= lastRows[j]; i++)
                        {
                            dense[i, j] =
                                dense[j, i] =
                                band.Column(j)[i - j] =
                                    random.NextDouble() + (i == j ? 2 * width + 1 : -0.5);
                        }
                    }

                    Assert.True(band.Factor());
                    Near.Equal(Math.Log(dense.Determinant()), band.LogDeterminant(), 1e-12, 1e-12);
                    double[] v = [.. lastRows.Select(_ => random.NextDouble())];
                    var solution = dense.Solve(Vector<double>.Build.DenseOfArray(v));
                    band.Solve(v);
                    Assert.All(v, (value, i) => Near.Equal(solution[i], value, 0, 1e-13));
                    band.InvertInto(inverse);
                    var whole = dense.Inverse();
                    for (var j = 0; j < size; j++)
                    {
                        Assert.All(inverse.Column(j).ToArray(), (value, below) =>
                            Near.Equal(whole[j + below, j], value, 0, 1e-13)
                        );
                    }
                },
                seed: Seed,
                iter: 60,
                threads: 1
            );

    /// <summary>
    /// The objective is Σ u²/2, with another weight on the first u, and a wide term in the sum of the first and the
    /// last. Those two have the Hessian [[first + wide, wide], [wide, 1 + wide]].
    /// </summary>
    [Theory]
    [InlineData(-0.5, 3, true)]
    [InlineData(-0.9, 3, false)]
    [InlineData(1, -0.4, true)]
    [InlineData(1, -0.6, false)]
    public void A_wide_term_decides_whether_the_Hessian_is_positive_definite(double first, double wide, bool isDefinite)
    {
        const int Size = 30;
        var recorder = new NodeRecorder(Size, parameters: 0);
        Formula[] terms =
        [
            .. Enumerable.Range(0, Size).Select(i => (i == 0 ? first : 1) * Formula.HalfSquare(recorder.State(i))),
            wide * Formula.HalfSquare(recorder.State(0) + recorder.State(Size - 1)),
        ];
        var joint = JointObjective.Of(recorder, terms, innerOnly: [], guards: [], new int[Size]);
        var value = new LaplaceObjective(joint, new double[Size]).ValueAt([]);

        Assert.Single(joint.Shape.WideNodes);
        Assert.Equal(isDefinite, double.IsFinite(value));
        var determinant = ((first + wide) * (1 + wide)) - (wide * wide);
        Assert.True(
            !isDefinite || Math.Abs((2 * value) - Math.Log(determinant) + (Size * Math.Log(2 * Math.PI))) < 1e-12
        );
    }

    [Fact]
    public void A_matrix_that_is_not_positive_definite_is_not_factored()
    {
        var band = new BandMatrix([1, 1]);
        band.Column(0)[0] = 1;
        band.Column(0)[1] = 2;

        band.Column(1)[0] = 1;
        Assert.False(band.Factor());
    }

    /// <summary>
    /// The residual of the nth of some draws about an unknown mean is (y − mean so far)·√((n − 1)/n).
    /// </summary>
    [Fact]
    public void Recursive_residuals_of_a_mean_are_Helmerts_contrasts()
    {
        double[] draws = [3, -1, 4, 1.5, 9];
        var filter = new RecursiveResiduals(new BandMatrix([0]));
        double[] residuals = [.. draws.Select(y => filter.Add([0], [-1], y))];
        Assert.Equal(0, residuals[0]);
        for (var n = 2; n <= draws.Length; n++)
        {
            Near.Equal((draws[n - 1] - draws[..(n - 1)].Average()) * Math.Sqrt((n - 1.0) / n), residuals[n - 1], 1e-13);
        }
    }

    /// <summary>
    /// Each y is u + error, with u ~ N(μ, τ²) and errors of variance 1. So y ~ N(μ, 1 + τ²), and the approximation is
    /// exact. Given y, the first u has the mean μ + s·(y − μ) and the variance s, where s = τ²/(1 + τ²).
    /// </summary>
    [Fact]
    public void A_normal_hierarchy_has_its_closed_form()
    {
        double[] y = [3, -1, 4, 1.5, 9, -2.5];
        var recorder = new NodeRecorder(states: y.Length, parameters: 2);
        var (mean, logSd) = (recorder.Parameter(0), recorder.Parameter(1));
        Formula Term(double observed, int i) =>
            Formula.HalfSquare(observed - recorder.State(i))
            + Formula.HalfSquare((recorder.State(i) - mean) * Formula.Exp(-logSd))
            + logSd
            + Math.Log(2 * Math.PI);

        var joint = JointObjective.Of(recorder, [.. y.Select(Term)], innerOnly: [], guards: [], new int[y.Length]);
        var laplace = new LaplaceObjective(joint, new double[y.Length]);
        var search = new LaplaceSearch(laplace, [0, 0], new ParameterBox([-9, -9], [9, 9]), [false, true]);
        search.Minimise(progress: null, TestContext.Current.CancellationToken);
        var errors = new LaplaceErrors(
            laplace,
            search.Gradient,
            [true, true],
            1,
            TestContext.Current.CancellationToken
        );

        var variance = y.Average(each => Math.Pow(each - y.Average(), 2));
        Near.Equal(y.Length / 2.0 * (1 + Math.Log(2 * Math.PI * variance)), search.Value, 1e-12);
        Near.Equal(y.Average(), search.X[0], 1e-5);
        Near.Equal(Math.Log(variance - 1) / 2, search.X[1], 1e-5);
        Near.Equal(Math.Sqrt(variance / y.Length), errors.OfParameter(0), 1e-4);

        var share = 1 - (1 / variance);
        var fromMean = Math.Pow(1 - share, 2) * variance / y.Length;
        var fromVariance = Math.Pow((y[0] - y.Average()) / variance, 2) * 2 / y.Length;
        Near.Equal(Math.Sqrt(share + fromMean + fromVariance), errors.Of(recorder, [recorder.State(0)])[0], 1e-5);

        var wide = new ParameterBox([-99, -99], [99, 99]);
        double[] drawn = [.. Enumerable.Range(0, 4000).Select(k => errors.Draw(new RandomStream(1, k), wide)[0])];
        Near.Equal(share + fromMean + fromVariance, drawn.Average(u => Math.Pow(u - laplace.Inputs[0], 2)), 0.06);
    }
}

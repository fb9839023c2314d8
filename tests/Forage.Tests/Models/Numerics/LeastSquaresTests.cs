using CsCheck;
using Forage.Models;
using Forage.Models.Numerics;

namespace Forage.Tests.Models;

public class LeastSquaresTests
{
    private const int MaxIterations = 400;

    public static TheoryData<string, int> NistProblemsAndStarts =>
        new()
        {
            { "Misra1a", 0 },
            { "Misra1a", 1 },
            { "DanWood", 0 },
            { "DanWood", 1 },
            { "BoxBOD", 0 },
            { "BoxBOD", 1 },
            { "Rat42", 0 },
            { "Rat42", 1 },
        };

    [Theory]
    [MemberData(nameof(NistProblemsAndStarts))]
    public void A_precise_fit_gives_the_certified_values_and_standard_errors_of_NIST(string name, int start)
    {
        var problem = NistProblem.Named(name);
        var logs = Array.ConvertAll(problem.Starts[start], Math.Log);
        var solver = new LeastSquares(logs.Length, problem.X.Length, problem.Residuals, LeastSquaresSettings.Precise);

        var convergence = FitPrecisely(solver, logs);

        Assert.True(convergence.Converged, convergence.Message);
        Near.Equal(problem.SumOfSquares, solver.SumOfSquares, 1e-10);
        var variance = solver.SumOfSquares / (problem.X.Length - logs.Length);
        var covariance = variance * solver.UnitCovariance();
        for (var j = 0; j < logs.Length; j++)
        {
            // Central differences of 1e-4 leave an error of about 1e-8 in the derivatives.
            var value = Math.Exp(logs[j]);
            Near.Equal(problem.Values[j], value, 2e-9);
            Near.Equal(problem.StandardErrors[j], value * Math.Sqrt(covariance[j, j]), 3e-7);
        }
    }

    [Theory]
    [MemberData(nameof(NistProblemsAndStarts))]
    public void An_exploring_fit_within_wide_bounds_gives_the_certified_values_of_NIST(string name, int start)
    {
        var problem = NistProblem.Named(name);
        var logs = Array.ConvertAll(problem.Starts[start], Math.Log);
        var bounds = new ParameterBox(Array.ConvertAll(logs, _ => -15.0), Array.ConvertAll(logs, _ => 15.0));

        var solver = Explore(problem.Residuals, problem.X.Length, logs, bounds);

        Near.Equal(problem.SumOfSquares, solver.SumOfSquares, 1e-10);
        for (var j = 0; j < logs.Length; j++)
        {
            Near.Equal(problem.Values[j], Math.Exp(logs[j]), 1e-7);
        }
    }

    [Fact]
    public void Both_settings_follow_the_valley_of_Rosenbrock_to_1_1()
    {
        double[] precise = [-1.2, 1];
        double[] explored = [-1.2, 1];

        Assert.True(FitPrecisely(Precise(2, 2, Rosenbrock), precise).Converged);
        Explore(Rosenbrock, observations: 2, explored, bounds: null);

        Assert.All(precise, value => Near.Equal(1, value, 1e-10));
        Assert.All(explored, value => Near.Equal(1, value, 1e-14));
    }

    /// <summary>Problem 5 of Moré, Garbow and Hillstrom (1981).</summary>
    [Fact]
    public void The_function_of_Beale_is_least_at_3_and_a_half()
    {
        static void Beale(ReadOnlySpan<double> x, Span<double> residuals)
        {
            residuals[0] = 1.5 - (x[0] * (1 - x[1]));
            residuals[1] = 2.25 - (x[0] * (1 - Math.Pow(x[1], 2)));
            residuals[2] = 2.625 - (x[0] * (1 - Math.Pow(x[1], 3)));
        }

        double[] point = [1, 1];

        Assert.True(FitPrecisely(Precise(2, 3, Beale), point).Converged);

        Near.Equal(3, point[0], 1e-10);
        Near.Equal(0.5, point[1], 0, absolute: 1e-10);
    }

    [Fact]
    public void A_straight_line_has_the_estimates_and_the_covariance_of_the_textbook() =>
        Gen.Double[-3, 3]
            .Array[9]
            .ForAll(y =>
            {
                // With x = 0 to 8, the mean of x is 4 and Σ(x − 4)² is 60.
                var slope = y.Select((value, x) => (x - 4) * value).Sum() / 60;
                var intercept = y.Average() - (4 * slope);
                var solver = Precise(2, y.Length, Line(y));
                double[] point = [0, 0];

                Assert.True(FitPrecisely(solver, point).Converged);

                Near.Equal(intercept, point[0], 0, absolute: 2e-10);
                Near.Equal(slope, point[1], 0, absolute: 2e-10);
                var covariance = solver.UnitCovariance();
                Near.Equal((1.0 / 9) + (16.0 / 60), covariance[0, 0], 1e-10);
                Near.Equal(-4.0 / 60, covariance[0, 1], 1e-10);
                Near.Equal(1.0 / 60, covariance[1, 1], 1e-10);
            });

    [Theory]
    [InlineData(-5, 0.5, 0.5)]
    [InlineData(1.5, 5, 1.5)]
    public void A_bound_across_the_valley_of_Rosenbrock_stops_the_fit_on_its_floor(
        double lower,
        double upper,
        double expected
    )
    {
        double[] point = [(lower + upper) / 2, 1];

        var solver = Explore(Rosenbrock, observations: 2, point, new ParameterBox([lower, -50], [upper, 50]));

        Assert.Equal(expected, point[0]);
        Near.Equal(expected * expected, point[1], 1e-8);
        Near.Equal(0.25, solver.SumOfSquares, 1e-14);
    }

    [Fact]
    public void A_line_with_a_bounded_slope_has_the_nearest_slope_allowed_and_passes_through_the_means() =>
        Gen.Double[-3, 3]
            .Array[9]
            .ForAll(y =>
            {
                var freeSlope = y.Select((value, x) => (x - 4) * value).Sum() / 60;
                var slope = Math.Clamp(freeSlope, -0.1, 0.1);
                double[] point = [0, 0];

                Explore(Line(y), y.Length, point, new ParameterBox([-10, -0.1], [10, 0.1]));

                Near.Equal(slope, point[1], 0, absolute: 1e-8);
                Near.Equal(y.Average() - (4 * slope), point[0], 0, absolute: 5e-8);
            });

    [Fact]
    public void A_fit_stays_in_its_box_never_rises_and_calls_the_function_last_where_it_ends() =>
        Gen.Select(Gen.Double[-2, 2].Array[2], Gen.Double[0.01, 2], Gen.Int[1, 30])
            .ForAll(
                draw =>
                {
                    var (start, width, iterations) = draw;
                    var lower = Array.ConvertAll(start, value => value - width);
                    var upper = Array.ConvertAll(start, value => value + width);
                    double[] lastCall = null;
                    void Watched(ReadOnlySpan<double> x, Span<double> residuals)
                    {
                        lastCall = x.ToArray();
                        Rosenbrock(x, residuals);
                    }

                    var bounds = new ParameterBox(lower, upper);
                    var solver = new LeastSquares(2, 2, Watched, LeastSquaresSettings.Exploring, bounds);
                    double[] point = [.. start];

                    solver.Minimise(point, new SmallGainRule(1e-13, iterations), CancellationToken.None);

                    Assert.Equal(point, lastCall);
                    Assert.InRange(point[0], lower[0], upper[0]);
                    Assert.InRange(point[1], lower[1], upper[1]);
                    Assert.Equal(RosenbrockSumOfSquares(point), solver.SumOfSquares);
                    Assert.True(solver.SumOfSquares <= RosenbrockSumOfSquares(start));
                },
                100
            );

    [Fact]
    public void Parameters_that_occur_only_as_a_sum_are_named_as_undetermined()
    {
        static void OnlySum(ReadOnlySpan<double> x, Span<double> residuals)
        {
            residuals[0] = x[0] + x[2] - 1;
            residuals[1] = x[1] - 2;
            residuals[2] = x[1] - 3;
        }

        var convergence = FitPrecisely(Precise(3, 3, OnlySum), [0, 0, 0]);

        Assert.False(convergence.Converged);
        Assert.Matches("the data do not determine x0(,| and) x2$", convergence.Message);
    }

    [Fact]
    public void A_parameter_that_runs_off_to_infinity_is_named_as_undetermined()
    {
        var convergence = FitPrecisely(Precise(1, 1, (x, residuals) => residuals[0] = Math.Exp(x[0])), [0]);

        Assert.False(convergence.Converged);
        Assert.EndsWith("the data do not determine x0", convergence.Message);
    }

    [Fact]
    public void Residuals_that_are_not_finite_end_a_fit_under_either_rule()
    {
        var solver = Precise(1, 1, (x, residuals) => residuals[0] = Math.Log(x[0]));

        var convergence = FitPrecisely(solver, [-1]);
        var result = solver.Minimise([-1], new SmallGainRule(1e-13, MaxIterations), CancellationToken.None);

        Assert.Equal("the fit did not converge in 1 step: its residuals are not finite", convergence.Message);
        Assert.Equal(LeastSquaresStatus.NotFinite, result.Status);
    }

    [Fact]
    public void A_fit_that_runs_out_of_iterations_says_so_under_either_rule()
    {
        var solver = Precise(2, 2, Rosenbrock);

        var byStep = solver.Minimise([-1.2, 1], new SmallStepRule(maxIterations: 3), CancellationToken.None);
        var byGain = solver.Minimise([-1.2, 1], new SmallGainRule(1e-13, maxIterations: 3), CancellationToken.None);

        Assert.Equal(new LeastSquaresResult(LeastSquaresStatus.OutOfIterations, Iterations: 3), byStep);
        Assert.Equal(byStep, byGain);
    }

    [Fact]
    public void A_fit_can_be_cancelled()
    {
        var solver = Precise(2, 2, Rosenbrock);
        var cancelled = new CancellationToken(canceled: true);

        Assert.Throws<OperationCanceledException>(() => solver.Minimise([0, 0], new SmallStepRule(10), cancelled));
    }

    /// <summary>Problem 1 of Moré, Garbow and Hillstrom (1981).</summary>
    private static void Rosenbrock(ReadOnlySpan<double> x, Span<double> residuals)
    {
        residuals[0] = 10 * (x[1] - (x[0] * x[0]));
        residuals[1] = 1 - x[0];
    }

    private static double RosenbrockSumOfSquares(double[] x)
    {
        var residuals = new double[2];
        Rosenbrock(x, residuals);
        return residuals.Sum(residual => residual * residual);
    }

    /// <summary>The residuals of an intercept and a slope, at x = 0, 1, 2 and so on.</summary>
    private static ResidualFunction Line(double[] y) =>
        (parameters, residuals) =>
        {
            for (var x = 0; x < y.Length; x++)
            {
                residuals[x] = y[x] - parameters[0] - (parameters[1] * x);
            }
        };

    private static LeastSquares Precise(int parameters, int observations, ResidualFunction function) =>
        new(parameters, observations, function, LeastSquaresSettings.Precise);

    private static Convergence FitPrecisely(LeastSquares solver, double[] point)
    {
        var rule = new SmallStepRule(MaxIterations);
        var result = solver.Minimise(point, rule, CancellationToken.None);
        return rule.Describe(result, "the fit", j => $"x{j}");
    }

    private static LeastSquares Explore(
        ResidualFunction function,
        int observations,
        double[] point,
        ParameterBox bounds
    )
    {
        var solver = new LeastSquares(point.Length, observations, function, LeastSquaresSettings.Exploring, bounds);
        var result = solver.Minimise(point, new SmallGainRule(1e-13, MaxIterations), CancellationToken.None);
        Assert.True(result.Status is LeastSquaresStatus.Converged or LeastSquaresStatus.NoDescent, result.ToString());
        return solver;
    }
}

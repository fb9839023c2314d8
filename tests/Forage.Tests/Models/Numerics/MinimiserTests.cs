using Forage.Models.Numerics;

namespace Forage.Tests.Models;

/// <summary>
/// The search stops at a gradient of 1e-7, so a parameter is off by at most that over the least curvature.
/// </summary>
public class MinimiserTests
{
    private const double FinalGradient = 1e-7;

    [Theory]
    [InlineData(5, 1, 1)]
    [InlineData(0.5, 0.5, 0.25)]
    public void It_follows_Rosenbrocks_valley_to_the_minimum_or_to_a_bound(double bound, double x, double y)
    {
        var search = Start(Rosenbrock, [-1.2, 1], lower: [-5, -5], upper: [bound, 5]);
        search.Minimise(progress: null);
        Assert.InRange(search.LargestGradient, 0, FinalGradient);
        Near.Equal(x, search.X[0], 4e-7);
        Near.Equal(y, search.X[1], 4e-7);
        Near.Equal((1 - x) * (1 - x), search.Value, relative: 0, absolute: 1e-13);
        Assert.Equal([bound > 1, true], search.FreeParameters());
    }

    [Fact]
    public void The_Hessian_at_Rosenbrocks_minimum_is_the_closed_form()
    {
        var search = Start(Rosenbrock, [1, 1], lower: [-5, -5], upper: [5, 5]);
        var hessian = search.Minimise(progress: null);

        // A forward difference is off by half its step of 1e-7 times the third derivative, which is at most 2400.
        Near.Equal(802, hessian[0][0], 2e-7);
        Near.Equal(-400, hessian[0][1], 2e-7);
        Near.Equal(-400, hessian[1][0], 2e-7);
        Near.Equal(200, hessian[1][1], 2e-7);
    }

    [Fact]
    public void It_finds_the_bottom_of_a_bowl_whose_curvatures_span_six_orders_of_magnitude()
    {
        const int Size = 31;
        static double CurvatureOf(int i) => Math.Pow(10, i / 5.0);
        static double Bowl(ReadOnlySpan<double> x, Span<double> gradient)
        {
            var sum = 0.0;
            for (var i = 0; i < x.Length; i++)
            {
                var distance = x[i] - Math.Sin(i);
                gradient[i] = CurvatureOf(i) * distance;
                sum += gradient[i] * distance / 2;
            }

            return sum;
        }

        var search = Start(
            Bowl,
            new double[Size],
            [.. Enumerable.Repeat(-9.0, Size)],
            [.. Enumerable.Repeat(9.0, Size)]
        );
        search.Minimise(progress: null);
        for (var i = 0; i < Size; i++)
        {
            Near.Equal(Math.Sin(i), search.X[i], relative: 0, absolute: FinalGradient / CurvatureOf(i));
        }
    }

    [Fact]
    public void A_fixed_parameter_is_moved_to_its_value_and_has_no_row_in_the_Hessian()
    {
        var search = Start(Rosenbrock, [0, 0], lower: [2, -5], upper: [2, 5]);
        var hessian = search.Minimise(progress: null);
        Assert.Equal(2, search.X[0]);
        Near.Equal(4, search.X[1], relative: 0, absolute: FinalGradient / 200);
        Assert.Equal([0, 0], hessian[0]);
    }

    [Fact]
    public void It_reaches_the_floor_of_a_flat_valley()
    {
        static double OnlyTheSum(ReadOnlySpan<double> x, Span<double> gradient)
        {
            var sum = x[0] + x[1];
            gradient.Fill(Math.Exp(sum) - 2);
            return Math.Exp(sum) - (2 * sum);
        }

        var search = Start(OnlyTheSum, [3, -1], lower: [-9, -9], upper: [9, 9]);
        search.Minimise(progress: null);
        Near.Equal(Math.Log(2), search.X[0] + search.X[1], relative: 0, absolute: FinalGradient / 2);
    }

    [Fact]
    public void It_steps_back_from_where_the_function_is_not_defined()
    {
        static double WithLogarithm(ReadOnlySpan<double> x, Span<double> gradient)
        {
            gradient[0] = 100 - (1 / x[0]);
            return (100 * x[0]) - Math.Log(x[0]);
        }

        var search = Start(WithLogarithm, [0.05], lower: [-9], upper: [9]);
        search.Minimise(progress: null);
        Near.Equal(0.01, search.X[0], relative: 0, absolute: FinalGradient / 1e4);
    }

    [Fact]
    public void It_does_not_search_from_a_start_that_is_not_finite()
    {
        var search = Start((_, _) => double.NaN, [0], lower: [-1], upper: [1]);
        Assert.Null(search.Minimise(progress: null));
        Assert.Equal(0, search.Iterations);
    }

    [Fact]
    public void The_number_of_threads_changes_no_digit()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var alone = new Minimiser([Rosenbrock], [-1.2, 1], [-5, -5], [5, 5], cancellation);
        var shared = new Minimiser([Rosenbrock, Rosenbrock, Rosenbrock], [-1.2, 1], [-5, -5], [5, 5], cancellation);
        Assert.Equal(alone.Minimise(progress: null), shared.Minimise(progress: null));
        Assert.Equal(alone.X, shared.X);
    }

    [Fact]
    public void It_reports_every_step_and_stops_when_it_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var search = new Minimiser([Rosenbrock], [-1.2, 1], [-5, -5], [5, 5], source.Token);
        List<int> steps = [];
        void CancelAtThirdStep(int step, double value, double gradient)
        {
            steps.Add(step);
            Assert.Equal(search.Value, value);
            Assert.Equal(search.LargestGradient, gradient);
            if (step == 3)
            {
                source.Cancel();
            }
        }

        Assert.Throws<OperationCanceledException>(() => search.Minimise(CancelAtThirdStep));
        Assert.Equal([1, 2, 3], steps);
    }

    private static Minimiser Start(Differentiable function, double[] start, double[] lower, double[] upper) =>
        new([function], start, lower, upper, TestContext.Current.CancellationToken);

    /// <summary>100·(y − x²)² + (1 − x)², whose least curvature at its minimum (1, 1) is 0.4.</summary>
    private static double Rosenbrock(ReadOnlySpan<double> x, Span<double> gradient)
    {
        var gap = x[1] - (x[0] * x[0]);
        gradient[0] = (-400 * x[0] * gap) - (2 * (1 - x[0]));
        gradient[1] = 200 * gap;
        return (100 * gap * gap) + Math.Pow(1 - x[0], 2);
    }
}

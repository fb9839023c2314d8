using CsCheck;
using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Tests.Models;

/// <summary>Every operation of the tape, as a function of a and b that works element by element.</summary>
public class DerivativeTests
{
    /// <summary>Some ten units in the last place, for the longest chain of operations here.</summary>
    private const double Rounding = 4e-15;

    /// <summary>More than two blocks of the widest vector instructions, so every amount of padding is met.</summary>
    private const int LongestVector = 17;

    private const double C = 1.7;

    private static readonly Dictionary<string, Function> Functions = new()
    {
        ["a + b"] = new((a, b) => a + b, (a, b) => new(a + b, 1, 1)),
        ["a - b"] = new((a, b) => a - b, (a, b) => new(a - b, 1, -1)),
        ["a * b"] = new((a, b) => a * b, (a, b) => new(a * b, b, a)),
        ["a / b"] = new((a, b) => a / b, (a, b) => new(a / b, 1 / b, -a / (b * b))),
        ["a / a"] = new((a, _) => a / a, (_, _) => new(1, 0)),
        ["-a"] = new((a, _) => -a, (a, _) => new(-a, -1)),
        ["a + c"] = new((a, _) => a + C, (a, _) => new(a + C, 1)),
        ["c + a"] = new((a, _) => C + a, (a, _) => new(C + a, 1)),
        ["a - c"] = new((a, _) => a - C, (a, _) => new(a - C, 1)),
        ["c - a"] = new((a, _) => C - a, (a, _) => new(C - a, -1)),
        ["a * c"] = new((a, _) => a * C, (a, _) => new(a * C, C)),
        ["c * a"] = new((a, _) => C * a, (a, _) => new(C * a, C)),
        ["a / c"] = new((a, _) => a / C, (a, _) => new(a / C, 1 / C)),
        ["c / a"] = new((a, _) => C / a, (a, _) => new(C / a, -C / (a * a))),
        ["a + array"] = new((a, _) => a + Constants(a), (a, _) => new(a + C, 1)),
        ["a - array"] = new((a, _) => a - Constants(a), (a, _) => new(a - C, 1)),
        ["array - a"] = new((a, _) => Constants(a) - a, (a, _) => new(C - a, -1)),
        ["a * array"] = new((a, _) => a * Constants(a), (a, _) => new(a * C, C)),
        ["Square(a)"] = new((a, _) => Square(a), (a, _) => new(a * a, 2 * a)),
        ["Exp(a)"] = new((a, _) => Exp(a), (a, _) => new(Math.Exp(a), Math.Exp(a))),
        ["Exp(-a)"] = new((a, _) => Exp(-a), (a, _) => new(Math.Exp(-a), -Math.Exp(-a))),
        ["Exp(c * a)"] = new((a, _) => Exp(C * a), (a, _) => new(Math.Exp(C * a), C * Math.Exp(C * a))),
        ["Exp(a + c)"] = new((a, _) => Exp(a + C), (a, _) => new(Math.Exp(a + C), Math.Exp(a + C))),
        ["Exp(c - a)"] = new((a, _) => Exp(C - a), (a, _) => new(Math.Exp(C - a), -Math.Exp(C - a))),
        ["a / Exp(c * b)"] = new((a, b) => a / Exp(C * b), OverExponential),
        ["Log(a)"] = new((a, _) => Log(a), (a, _) => new(Math.Log(a), 1 / a)),
        ["Log(a + c)"] = new((a, _) => Log(a + C), (a, _) => new(Math.Log(a + C), 1 / (a + C))),
        ["Log(c * a)"] = new((a, _) => Log(C * a), (a, _) => new(Math.Log(C * a), 1 / a)),
        ["Log(a / c)"] = new((a, _) => Log(a / C), (a, _) => new(Math.Log(a / C), 1 / a)),
        ["Log(-a / -c)"] = new((a, _) => Log(-a / -C), (a, _) => new(Math.Log(a / C), 1 / a)),
        ["Log(a) + Log(a)"] = new((a, _) => Log(a) + Log(a), (a, _) => new(2 * Math.Log(a), 2 / a)),
        ["Sqrt(a)"] = new((a, _) => Sqrt(a), (a, _) => new(Math.Sqrt(a), 0.5 / Math.Sqrt(a))),
        ["Pow(a, c)"] = new((a, _) => Pow(a, C), (a, _) => new(Math.Pow(a, C), C * Math.Pow(a, C - 1))),
        ["PositivePart(a - c)"] = new((a, _) => PositivePart(a - C), (a, _) => new(Math.Max(0, a - C), a > C ? 1 : 0)),
        ["Weibull"] = new((a, _) => 1 - Exp(-Pow(a / C, -2)), (a, _) => Weibull(a, scale: C, shape: -2)),
        ["Logistic"] = new((a, b) => Logistic(Constants(a), a, b), RisingLimb),
        ["FallingLogistic"] = new((a, b) => FallingLogistic(Constants(a), a, b), FallingLimb),
    };

    public static TheoryData<string> Names => [.. Functions.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_value_and_the_derivatives_are_those_of_the_closed_form(string name)
    {
        for (var length = 1; length <= LongestVector; length++)
        {
            // The weights give every element a different adjoint.
            var weights = Enumerable.Range(0, length).Select(i => 1 - (i / 32.0)).ToArray();
            var x = Enumerable.Range(0, 2 * length).Select(i => 1.75 + Math.Sin(i + length)).ToArray();
            var played = Play(Functions[name], x, weights);
            for (var i = 0; i < length; i++)
            {
                var exact = Functions[name].ClosedForm(x[i], x[length + i]);
                Near.Equal(exact.Value, played.Values[i], Rounding, Rounding / 10, "value");
                Near.Equal(weights[i] * exact.ByA, played.Gradient[i], Rounding, Rounding / 10, "by a");
                Near.Equal(weights[i] * exact.ByB, played.Gradient[length + i], Rounding, Rounding / 10, "by b");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_gradient_agrees_with_central_differences(string name) =>
        Gen.Int[1, LongestVector]
            .SelectMany(length => Gen.Double[0.5, 3].Where(x => Math.Abs(x - C) > 1e-3).Array[2 * length])
            .ForAll(x => CheckByDifferences(Functions[name], x), count: 10);

    [Fact]
    public void The_positive_part_has_no_slope_at_its_kink()
    {
        var played = Play(Functions["PositivePart(a - c)"], [C, 0], [1]);
        Assert.Equal([0], played.Values);
        Assert.Equal([0, 0], played.Gradient);
    }

    [Fact]
    public void A_double_logistic_is_scaled_to_1_at_its_reference_point()
    {
        double[] ages = [1, 2, 3, 4, 5];
        var tape = new Tape(4);
        Variable Parameter(int position) => tape.Input.Repeat(position, ages.Length);
        var dome = Logistic(ages, Parameter(0), Parameter(1)) * FallingLogistic(ages, Parameter(2), Parameter(3));
        var curve = dome.RelativeTo(2);
        var playback = new Playback(tape);
        playback.Forward(tape.Needed(curve), [2, 0.5, 4.5, 0.8]);

        static double Dome(double age) => 1 / (1 + Math.Exp(-(age - 2) / 0.5)) / (1 + Math.Exp((age - 4.5) / 0.8));
        for (var i = 0; i < ages.Length; i++)
        {
            Near.Equal(Dome(ages[i]) / Dome(3), playback[curve][i], Rounding);
        }
    }

    private static void CheckByDifferences(Function function, double[] x)
    {
        // At this step the errors of truncation and of rounding are both near 1e-10.
        const double Step = 4e-6;
        var length = x.Length / 2;
        var weights = Enumerable.Repeat(1.0, length).ToArray();
        var gradient = Play(function, x, weights).Gradient;
        for (var i = 0; i < x.Length; i++)
        {
            double ValueAt(double move)
            {
                double[] moved = [.. x];
                moved[i] += move;
                return Play(function, moved, weights).Values[i % length];
            }

            var difference = (ValueAt(Step) - ValueAt(-Step)) / (2 * Step);
            Near.Equal(difference, gradient[i], relative: 1e-9, absolute: 5e-10, $"element {i}");
        }
    }

    /// <summary>The function of the two halves a and b of x, and the gradient of its weighted sum.</summary>
    private static Played Play(Function function, double[] x, double[] weights)
    {
        var length = weights.Length;
        var tape = new Tape(x.Length);
        var a = tape.Input.Pick(Enumerable.Range(0, length));
        var b = tape.Input.Pick(Enumerable.Range(length, length));
        var result = function.OnTape(a, b);

        // A sum by a matrix multiplies the padding by 0, and so turns to NaN if the padding is not finite.
        var sum = (result * weights).Sum(Enumerable.Range(0, length));
        var program = tape.Needed(sum);
        var playback = new Playback(tape);
        var gradient = new double[x.Length];
        playback.Forward(program, x);
        playback.Backward(program, sum, gradient);
        Assert.True(double.IsFinite(playback[sum][0]));
        return new Played(playback[result].ToArray(), gradient);
    }

    private static double[] Constants(Variable like) => [.. Enumerable.Repeat(C, like.Length)];

    private static Exact OverExponential(double a, double b)
    {
        var factor = Math.Exp(-C * b);
        return new Exact(a * factor, factor, -C * a * factor);
    }

    private static Exact Weibull(double x, double scale, double shape)
    {
        var power = Math.Pow(x / scale, shape);
        return new Exact(1 - Math.Exp(-power), Math.Exp(-power) * power * shape / x);
    }

    private static Exact RisingLimb(double midpoint, double width)
    {
        var z = (C - midpoint) / width;
        var value = 1 / (1 + Math.Exp(-z));
        var slope = value * (1 - value);
        return new Exact(value, -slope / width, -slope * z / width);
    }

    private static Exact FallingLimb(double midpoint, double width)
    {
        var rising = RisingLimb(midpoint, width);
        return new Exact(1 - rising.Value, -rising.ByA, -rising.ByB);
    }

    private sealed record Exact(double Value, double ByA, double ByB = 0);

    private sealed record Function(Func<Variable, Variable, Variable> OnTape, Func<double, double, Exact> ClosedForm);

    private sealed record Played(double[] Values, double[] Gradient);
}

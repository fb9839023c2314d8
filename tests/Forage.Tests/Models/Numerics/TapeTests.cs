using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Tests.Models;

public class TapeTests
{
    private readonly Tape tape = new(inputs: 3);

    [Fact]
    public void A_scaling_fuses_into_an_exponential() => Assert.Equal([Operation.Exp], OperationsOf(Exp(-tape.Input)));

    [Fact]
    public void An_offset_fuses_into_a_logarithm() => Assert.Equal([Operation.Log], OperationsOf(Log(tape.Input + 1)));

    [Fact]
    public void A_square_root_of_an_offset_takes_two_instructions() =>
        Assert.Equal([Operation.Log, Operation.Exp], OperationsOf(Sqrt(tape.Input + 1)));

    [Fact]
    public void A_division_by_an_exponential_becomes_a_product() =>
        Assert.Equal([Operation.Exp, Operation.Multiply], OperationsOf(tape.Input / Exp(tape.Input)));

    [Fact]
    public void Powers_of_one_variable_on_two_scales_share_its_logarithm()
    {
        var operations = OperationsOf(Pow(tape.Input / 2, 3) + Pow(tape.Input / 5, -1));
        Assert.Single(operations, Operation.Log);
        Assert.DoesNotContain(Operation.Divide, operations);
    }

    [Fact]
    public void A_fused_operand_is_still_computed_where_something_else_reads_it()
    {
        var doubled = 2 * tape.Input;
        var result = Exp(doubled) + doubled;
        Assert.Equal([1, 1, 1], ValuesOf(result, [0, 0, 0]));
        Assert.Equal([4, 4, 4], GradientOf(result, [0, 0, 0]));
    }

    [Fact]
    public void Picking_reads_nowhere_as_0_and_adds_up_the_derivatives_of_a_repeated_element()
    {
        var picked = tape.Input.Pick([2, Variable.Nowhere, 0, 2]);
        Assert.Equal([7, 0, 5, 7], ValuesOf(picked, [5, 6, 7]));
        Assert.Equal([1, 0, 2], GradientOf(picked, [5, 6, 7]));
    }

    [Fact]
    public void A_layout_finds_the_rows_and_the_elements_of_a_stack()
    {
        var layout = new Layout(rows: 2, columns: 3);
        var stack = tape.Stack([tape.Input, Square(tape.Input)]);
        var table = stack + layout.Fill((row, column) => (100 * row) + (10 * column));
        Assert.Equal([101, 114, 129], ValuesOf(layout.Row(table, 1), [1, 2, 3]));
        Assert.Equal([2, 4, 6], GradientOf(layout.Row(table, 1), [1, 2, 3]));
        Assert.Equal(12, ValuesOf(table, [1, 2, 3])[layout.Position(0, 1)]);
    }

    [Fact]
    public void A_concatenation_tells_where_each_part_starts()
    {
        var parts = new Concatenation(tape);
        var first = parts.Add(tape.Input.Sum([0, 1, 2]));
        var second = parts.Add(-tape.Input);
        var values = ValuesOf(parts.Join(), [1, 2, 3]);
        Assert.Equal(6, values[first]);
        Assert.Equal([-1, -2, -3], values[second..(second + 3)]);
    }

    [Fact]
    public void A_playback_keeps_nothing_from_the_play_before()
    {
        var factor = tape.Placeholder(3);
        var result = Square(tape.Input) * factor;
        var program = tape.Needed(result);
        var playback = new Playback(tape);
        var gradient = new double[3];
        for (var play = 1; play <= 2; play++)
        {
            playback[factor].Fill(play);
            playback.Forward(program, [1, 2, 3]);
            playback.Backward(program, result, gradient);
            Assert.Equal([2 * play, 4 * play, 6 * play], gradient);
        }
    }

    [Fact]
    public void Variables_of_different_lengths_are_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => tape.Input + tape.Constant([1, 2]));

    private Operation[] OperationsOf(Variable result) => [.. tape.Needed(result).Select(step => step.Operation)];

    private double[] ValuesOf(Variable result, double[] x)
    {
        var playback = new Playback(tape);
        playback.Forward(tape.Needed(result), x);
        return playback[result].ToArray();
    }

    private double[] GradientOf(Variable result, double[] x)
    {
        var program = tape.Needed(result);
        var playback = new Playback(tape);
        var gradient = new double[x.Length];
        playback.Forward(program, x);
        playback.Backward(program, result, gradient);
        return gradient;
    }
}

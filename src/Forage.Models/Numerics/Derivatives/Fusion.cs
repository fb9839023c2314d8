namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// Records an operation together with the one that made its operand, where one instruction can do both. The first
/// operation stays on the tape, but <see cref="Tape.Needed"/> leaves it out unless something else reads it.
/// </summary>
internal sealed class Fusion(Tape tape)
{
    // Each of these finds, by the result of an operation, what it was made from.
    private readonly Dictionary<Variable, Origin> multiples = [];
    private readonly Dictionary<Variable, Origin> offsets = [];
    private readonly Dictionary<Variable, Origin> quotients = [];
    private readonly Dictionary<Variable, Origin> exponentials = [];

    /// <summary>The logarithm of each variable that has had one taken, so that it is recorded only once.</summary>
    private readonly Dictionary<Variable, Variable> logarithms = [];

    /// <summary>factor·x.</summary>
    public Variable Scale(Variable x, double factor)
    {
        Variable result = tape.Record(Operation.Affine, x, factor);
        multiples[result] = new Origin(x, factor);
        return result;
    }

    /// <summary>x + shift.</summary>
    public Variable Offset(Variable x, double shift)
    {
        Variable result = tape.Record(Operation.Affine, x, shift: shift);
        offsets[result] = new Origin(x, shift);
        return result;
    }

    /// <summary>x ÷ divisor.</summary>
    public Variable Divide(Variable x, double divisor)
    {
        Variable result = tape.Record(Operation.Divide, x, tape.Constant(divisor, x.Length));
        quotients[result] = new Origin(x, divisor);
        return result;
    }

    /// <summary>x ÷ divisor. A division by e^y becomes the cheaper multiplication by e^(−y).</summary>
    public Variable Divide(Variable x, Variable divisor)
    {
        if (exponentials.TryGetValue(divisor, out Origin exponent))
        {
            return x * tape.Record(Operation.Exp, exponent.Operand, factor: -exponent.Constant);
        }

        return tape.Record(Operation.Divide, x, divisor);
    }

    /// <summary>e^x. With x = c·y, e^(c·y) is one instruction.</summary>
    public Variable Exp(Variable x)
    {
        Origin exponent = multiples.GetValueOrDefault(x, new Origin(x, Constant: 1));
        Variable result = tape.Record(Operation.Exp, exponent.Operand, factor: exponent.Constant);
        exponentials[result] = exponent;
        return result;
    }

    /// <summary>
    /// ln x. With x = y + c, ln(y + c) is one instruction. With x = y ÷ c it becomes ln y − ln c, so that several
    /// scalings of y share one logarithm.
    /// </summary>
    public Variable Log(Variable x)
    {
        if (quotients.TryGetValue(x, out Origin quotient) && quotient.Constant >= 0)
        {
            return Log(quotient.Operand) - Math.Log(quotient.Constant);
        }

        if (!logarithms.TryGetValue(x, out Variable logarithm))
        {
            Origin sum = offsets.GetValueOrDefault(x, new Origin(x, Constant: 0));
            logarithm = tape.Record(Operation.Log, sum.Operand, shift: sum.Constant);
            logarithms[x] = logarithm;
        }

        return logarithm;
    }

    private readonly record struct Origin(Variable Operand, double Constant);
}

namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// Functions of a <see cref="Variable"/>, element by element. Import them with <c>using static</c> and write equations
/// as they are printed: <see cref="Fusion"/> takes out the operations that this would add.
/// </summary>
internal static class TapeMath
{
    /// <summary>e^x.</summary>
    public static Variable Exp(Variable x) => x.Tape.Fusion.Exp(x);

    /// <summary>The natural logarithm.</summary>
    public static Variable Log(Variable x) => x.Tape.Fusion.Log(x);

    /// <summary>x to a constant power, for x above 0.</summary>
    public static Variable Pow(Variable x, double power) => Exp(power * Log(x));

    /// <summary>√x, for x above 0. At 0 it has no derivative.</summary>
    public static Variable Sqrt(Variable x) => Pow(x, 0.5);

    /// <summary>x², for x of either sign.</summary>
    public static Variable Square(Variable x) => x * x;

    /// <summary>max(0, x). Its derivative at 0 is taken as 0.</summary>
    public static Variable PositivePart(Variable x) => x.Tape.Record(Operation.PositivePart, x);

    /// <summary>1/(1 + e^(−(x − midpoint)/width)), which rises from 0 to 1.</summary>
    public static Reciprocal Logistic(double[] x, Variable midpoint, Variable width)
    {
        Variable widthsBelowMidpoint = (midpoint - x) / width;
        return new Reciprocal(1 + Exp(widthsBelowMidpoint));
    }

    /// <summary>1 − <see cref="Logistic"/>, which falls from 1 to 0, without the rounding of a subtraction.</summary>
    public static Reciprocal FallingLogistic(double[] x, Variable midpoint, Variable width)
    {
        Variable widthsBelowMidpoint = (midpoint - x) / width;
        return new Reciprocal(1 + Exp(-widthsBelowMidpoint));
    }
}

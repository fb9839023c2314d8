namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// 1 ÷ a variable, with the division put off until the value is needed. A product of logistic curves that is then
/// scaled to 1 at some point takes one division in all.
/// </summary>
internal readonly record struct Reciprocal(Variable Denominator)
{
    public static implicit operator Variable(Reciprocal x) => 1 / x.Denominator;

    public static Reciprocal operator *(Reciprocal a, Reciprocal b) => new(a.Denominator * b.Denominator);

    /// <summary>Every element divided by the one at some position.</summary>
    public Variable RelativeTo(int position) => Denominator.Repeat(position, Denominator.Length) / Denominator;
}

using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>The selectivity at age of every fishery and survey. Each curve is 1 at its reference age.</summary>
internal sealed class SelectivityCurves
{
    private readonly ParameterVariables parameters;
    private readonly Dictionary<StockSelectivity, int> starts = [];

    public SelectivityCurves(StatisticalInput input, ParameterVariables parameters)
    {
        this.parameters = parameters;
        var curves = new Concatenation(parameters.Values.Tape);
        foreach (StockSelectivity selectivity in SelectivityParameters.Curves(input))
        {
            Variable atAge = Record(input.NameOf(selectivity.Stock), selectivity.Curve);
            starts[selectivity] = curves.Add(atAge);
        }

        Values = curves.Join();
    }

    /// <summary>All curves, one after another.</summary>
    public Variable Values { get; }

    /// <summary>An age's place in <see cref="Values"/>; <see cref="Variable.Nowhere"/> outside the curve.</summary>
    public int PositionOf(int stock, Selectivity curve, int age)
    {
        if (!curve.Ages.Contains(age))
        {
            return Variable.Nowhere;
        }

        return starts[new StockSelectivity(stock, curve)] + age - curve.Ages.First;
    }

    private Variable Record(string stock, Selectivity curve) =>
        curve.Shape == SelectivityShape.Free ? FreeCurve(stock, curve) : LogisticCurve(stock, curve);

    /// <summary>
    /// s(a) = d(a) ÷ d(reference age), with d(a) = 1/(1 + e^(−(a − α₁)/β₁)). A double logistic multiplies d(a) by
    /// 1 − 1/(1 + e^(−(a − α₂)/β₂)) (McNamee 2018, manuscript I). α and β are in years.
    /// </summary>
    private Variable LogisticCurve(string stock, Selectivity curve)
    {
        double[] age = [.. curve.Ages];
        Variable AtEveryAge(string name) => parameters.Values.Repeat(parameters.PositionOf(stock, name), age.Length);

        Variable alpha1 = AtEveryAge(ParameterNames.Midpoint(curve, SelectivityLimb.Rising));
        Variable beta1 = Exp(AtEveryAge(ParameterNames.LogWidth(curve, SelectivityLimb.Rising)));
        Reciprocal unscaled = Logistic(age, alpha1, beta1);
        if (curve.Shape == SelectivityShape.DoubleLogistic)
        {
            Variable alpha2 = AtEveryAge(ParameterNames.Midpoint(curve, SelectivityLimb.Falling));
            Variable beta2 = Exp(AtEveryAge(ParameterNames.LogWidth(curve, SelectivityLimb.Falling)));
            unscaled *= FallingLogistic(age, alpha2, beta2);
        }

        return unscaled.RelativeTo(curve.ReferenceAge - curve.Ages.First);
    }

    /// <summary>s(a) = exp(the parameter of age min(a, plateau age)). The reference age has ln s = 0.</summary>
    private Variable FreeCurve(string stock, Selectivity curve)
    {
        int PositionOfParameter(int age)
        {
            int? parameterAge = SelectivityParameters.FreeParameterAge(curve, age);
            if (parameterAge is null)
            {
                return Variable.Nowhere;
            }

            return parameters.PositionOf(stock, ParameterNames.LogFreeSelectivity(curve, parameterAge.Value));
        }

        Variable logSelectivity = parameters.Values.Pick(curve.Ages.Select(PositionOfParameter));
        return Exp(logSelectivity);
    }
}

using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>The parameters and equations of the selectivity curves.</summary>
internal static class SelectivityCurve
{
    private const double Width = 0.5;

    /// <summary>A curve's parameters with their start values and bounds.</summary>
    public static IEnumerable<(string Name, double Start, double Lower, double Upper)> Parameters(Selectivity curve)
    {
        (double early, double late) = (curve.Ages.First - 5, curve.Ages.Last + 10);
        (string, double, double, double)[] logistic =
        [
            ($"{curve.Name}.alpha1", Inflection(curve), early, late),
            ($"{curve.Name}.log_beta1", Math.Log(Width), -2.5, 3),
            ($"{curve.Name}.alpha2", curve.Ages.Last + 1, early, late),
            ($"{curve.Name}.log_beta2", 0, -2.5, 3),
        ];
        return curve.Shape == SelectivityShape.Free
            ? curve
                .Ages.Select(age => FreeAge(curve, age))
                .OfType<int>()
                .Distinct()
                .Select(age => ($"log_{curve.Name}.{age}", Math.Log(Guess(curve, age)), -20.0, 10.0))
            : logistic.Take(curve.Shape == SelectivityShape.Logistic ? 2 : 4);
    }

    public static double Guess(Selectivity curve, int age) =>
        Math.Max(0.01, 1 / (1 + Math.Exp((Inflection(curve) - age) / Width)));

    /// <summary>Selectivity at each of the curve's ages. A logistic factor is 1/(1 + e^(∓(age − α)/β)).</summary>
    public static Variable Record(Selectivity curve, Variable parameters, Func<string, int> position)
    {
        if (curve.Shape == SelectivityShape.Free)
        {
            return parameters
                .Pick([
                    .. curve.Ages.Select(age =>
                        FreeAge(curve, age) is { } own ? position($"log_{curve.Name}.{own}") : -1
                    ),
                ])
                .Exp();
        }

        Variable AtAllAges(string name) =>
            parameters.Pick([.. curve.Ages.Select(_ => position($"{curve.Name}.{name}"))]);
        Variable Denominator(int limb, double sign) =>
            (
                (AtAllAges($"alpha{limb}") + [.. curve.Ages.Select(age => (double)-age)])
                * AtAllAges($"log_beta{limb}").Exp(-1)
            ).Exp(sign) + 1;
        Variable inverse =
            curve.Shape == SelectivityShape.Logistic ? Denominator(1, 1) : Denominator(1, 1) * Denominator(2, -1);
        return inverse.Pick([.. curve.Ages.Select(_ => curve.ReferenceAge - curve.Ages.First)]) / inverse;
    }

    private static double Inflection(Selectivity curve) =>
        Math.Max(curve.Ages.First - 0.5, ((curve.Ages.First + curve.ReferenceAge) / 2.0) - 0.25);

    /// <summary>The age whose parameter an age takes; null for those that are 1.</summary>
    private static int? FreeAge(Selectivity curve, int age) =>
        Math.Min(age, curve.PlateauAge) is var own && own != curve.ReferenceAge ? own : null;
}

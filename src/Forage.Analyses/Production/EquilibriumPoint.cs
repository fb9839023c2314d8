using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>One equilibrium reference point of a production model.</summary>
/// <param name="Basis">Which predators it allows for, in words.</param>
/// <param name="Name">Which point it is.</param>
/// <param name="ValueAt">Its value at some parameters, as the delta method and the refits need it.</param>
internal sealed record EquilibriumPoint(string Basis, string Name, Func<double[], double> ValueAt)
{
    public const string Fmsy = "fmsy";
    public const string Bmsy = "bmsy";
    public const string Msy = "msy";
    public const string CollapseF = "collapse_f";

    /// <summary>The basis of the points that leave the predators out.</summary>
    public const string NoPredation = "without predation";

    /// <summary>The basis of the other points in a comparison of runs, whose last years may differ.</summary>
    public const string WithLastPredators = "with predation";

    /// <summary>The basis of the points that hold the predators at their abundance in the year t, from 0.</summary>
    public static string BasisOf(ProductionInput input, int t) => $"with the predators of {input.Years.First + t}";

    /// <summary>The points without predation, and then those with any predators.</summary>
    public static EquilibriumPoint[] All(ProductionFit fit) => [.. WithoutPredation(fit), .. WithPredation(fit)];

    /// <summary>The external model has none.</summary>
    public static EquilibriumPoint[] WithoutPredation(ProductionFit fit)
    {
        ProductionCurve curve = fit.Input.Curve;
        if (curve == ProductionCurve.External)
        {
            return [];
        }

        return PointsOf(NoPredation, parameters => SustainableYield.WithoutPredation(curve, parameters));
    }

    /// <summary>The predators are held at their abundance in the last year for which all of them are known.</summary>
    private static EquilibriumPoint[] WithPredation(ProductionFit fit)
    {
        ProductionInput input = fit.Input;
        if (input.Curve == ProductionCurve.External || LastYearWithPredators(input) is not { } t)
        {
            return [];
        }

        return PointsOf(BasisOf(input, t), parameters => SustainableYield.WithPredation(fit.Dynamics, parameters, t));
    }

    /// <summary>The year's position, from 0; null if there is no such year or no predator.</summary>
    public static int? LastYearWithPredators(ProductionInput input)
    {
        if (input.Predators.Length == 0)
        {
            return null;
        }

        for (int t = input.Years.Count - 1; t >= 0; t--)
        {
            if (input.Predators.All(predator => double.IsFinite(predator.Values[t])))
            {
                return t;
            }
        }

        return null;
    }

    private static EquilibriumPoint[] PointsOf(string basis, Func<double[], SustainableYield> equilibrium) =>
        [
            new EquilibriumPoint(basis, Fmsy, parameters => equilibrium(parameters).Fmsy),
            new EquilibriumPoint(basis, Bmsy, parameters => equilibrium(parameters).Bmsy),
            new EquilibriumPoint(basis, Msy, parameters => equilibrium(parameters).Msy),
            new EquilibriumPoint(basis, CollapseF, parameters => equilibrium(parameters).CollapseF),
        ];
}

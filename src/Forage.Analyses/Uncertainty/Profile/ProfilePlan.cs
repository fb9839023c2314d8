using Forage.Analyses.Core;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>The refits of a profile, once the fit that it starts from is known.</summary>
/// <param name="Over">The key or parameter.</param>
/// <param name="Stock">The stock or predator that it belongs to; null if none.</param>
/// <param name="Points">Its values, or the factors on it, in ascending order.</param>
/// <param name="Refit">The model at a position of those points.</param>
internal sealed record ProfilePlan(string Over, string? Stock, double[] Points, Func<int, IRefittable> Refit)
{
    /// <summary>Whether the points are factors.</summary>
    public bool AreFactors { get; init; }

    /// <summary>Where the fit itself stands among the points; NaN if the key does not hold one number.</summary>
    public required double PointOfFit { get; init; }

    /// <summary>The parameter, if the fit estimates it; null for a key, or for a parameter that is fixed.</summary>
    public FittedParameter? Estimated { get; init; }

    /// <summary>A point in words.</summary>
    public string Describe(double point, int digits = 3)
    {
        string number = Prose.Number(point, digits);
        return AreFactors ? $"× {number}" : number;
    }
}

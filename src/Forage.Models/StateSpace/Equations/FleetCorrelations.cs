using Forage.Models.Numerics;
using static Forage.Models.Numerics.Formula;

namespace Forage.Models.StateSpace;

/// <summary>
/// The correlations between the errors of a fleet's ages. In a year that lacks some ages, their rows and columns are
/// struck out of the fleet's matrix.
/// </summary>
internal sealed class FleetCorrelations(StateSpaceStock stock, ObservedFleet fleet, Unknowns unknowns)
{
    private readonly int[] allAges = [.. stock.ObservedAges(fleet)];

    /// <summary>Most years have the same ages, and share one recording.</summary>
    private readonly Dictionary<string, Correlations> byAges = [];

    /// <summary>Among the ages that one year has, in rising order.</summary>
    public Correlations Among(int[] ages)
    {
        if (fleet.Correlation == AgeCorrelation.Independent || ages.Length < 2)
        {
            return Correlations.None;
        }

        string key = string.Join(' ', ages);
        if (!byAges.TryGetValue(key, out Correlations? correlations))
        {
            correlations =
                fleet.Correlation == AgeCorrelation.Neighbours
                    ? Correlations.OfChain([.. ages.Zip(ages.Skip(1), OfNeighbours)])
                    : Correlations.OfMatrix(ages.Length, (i, j) => Unstructured(ages[i], ages[j]));
            byAges.Add(key, correlations);
        }

        return correlations;
    }

    /// <summary>r = 0.5^distance, where each gap between two ages adds e^δ to the distance.</summary>
    private Formula OfNeighbours(int younger, int older)
    {
        IEnumerable<int> gaps = new InclusiveRange(younger, older - 1);
        Formula distance = Sum(gaps.Select(age => unknowns.Exp(stock.Name, fleet.ColumnAt(age).DistanceToNext)));
        return Exp(Math.Log(0.5) * distance);
    }

    /// <summary>R[a,b] = Q[a,b] ÷ √(Q[a,a]·Q[b,b]), with Q = G·Gᵀ.</summary>
    private Formula Unstructured(int a, int b) => Q(a, b) * Exp(-(Log(Q(a, a)) + Log(Q(b, b))) / 2);

    private Formula Q(int a, int b) =>
        Sum(allAges.Where(age => age <= Math.Min(a, b)).Select(age => G(a, age) * G(b, age)));

    /// <summary>G is lower triangular, with ones on its diagonal and the fleet's parameters below it.</summary>
    private Formula G(int row, int column) =>
        row == column ? 1 : unknowns.Parameter(stock.Name, StateSpaceNames.CorrelationFactor(fleet.Name, row, column));
}

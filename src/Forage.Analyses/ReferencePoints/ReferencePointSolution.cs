namespace Forage.Analyses.ReferencePoints;

/// <summary>The search for the ecological reference point at one F of the predator.</summary>
/// <param name="Curve">The predator at the grid's levels of prey F.</param>
/// <param name="Crossings">Where it crosses its target, from the lowest prey F on.</param>
/// <param name="HasFailed">Whether a projection failed, so that nothing is known of the crossings.</param>
internal sealed record ReferencePointSolution(ResponseCurve Curve, Crossing[] Crossings, bool HasFailed)
{
    /// <summary>
    /// The crossing that answers the question. It is the first at which more fishing of the prey takes the predator
    /// below its target, or else the only one, at which it rises. Null if there is none.
    /// </summary>
    public Crossing? Limit => Array.Find(Crossings, crossing => crossing.Falls) ?? Crossings.FirstOrDefault();

    /// <summary>The projection at that crossing; null if there is none.</summary>
    public Trial? Point => Limit?.At;
}

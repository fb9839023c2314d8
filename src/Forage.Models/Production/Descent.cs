namespace Forage.Models.Production;

/// <summary>Where one descent of a production model ended.</summary>
/// <param name="Values">All the parameters.</param>
/// <param name="Point">The unknowns of its <see cref="ShootingProblem"/>.</param>
/// <param name="SumOfSquares">That of the model run forward from the parameters.</param>
/// <param name="Settled">Whether it came to rest.</param>
/// <param name="UnreachableSumOfSquares">
/// The lower sum of squares of its path, if that is too unstable to be run forward; otherwise infinity.
/// </param>
internal sealed record Descent(
    double[] Values,
    double[] Point,
    double SumOfSquares,
    bool Settled,
    double UnreachableSumOfSquares
);

/// <summary>The best of the descents of a fit.</summary>
/// <param name="Best">That descent.</param>
/// <param name="Failure">Why it is no solution; null if it is one.</param>
internal sealed record SearchOutcome(Descent Best, string? Failure)
{
    /// <summary>The residual at which the weight of a robust fit reaches 0; null for a least-squares fit.</summary>
    public double? RobustThreshold { get; init; }
}

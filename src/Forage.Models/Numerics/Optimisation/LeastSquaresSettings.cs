namespace Forage.Models.Numerics;

/// <summary>
/// How <see cref="LeastSquares"/> makes its steps. Damping is a share of the greatest diagonal element of JᵀJ.
/// </summary>
internal sealed record LeastSquaresSettings
{
    /// <summary>
    /// For one fit whose minimum is wanted to ten digits. The differences are wide, so that rounding hardly disturbs
    /// the derivatives, and the damping changes cautiously.
    /// </summary>
    public static LeastSquaresSettings Precise { get; } =
        new()
        {
            DifferenceStep = 1e-4,
            LargestStep = 1.5,
            LeastDamping = 1e-12,
            GreatestDamping = 1e10,
            DampingRise = 10,
            DampingFall = 5,
            RequiredShareOfFall = 0.1,
            RoundingAllowance = 1e-14,
        };

    /// <summary>
    /// For the many descents of a global search along narrow, curved valleys. Any step downhill is taken, the damping
    /// falls quickly, and a descent soon gives up where it finds no lower point.
    /// </summary>
    public static LeastSquaresSettings Exploring { get; } =
        new()
        {
            DifferenceStep = 1e-5,
            LargestStep = 1,
            LeastDamping = 1e-13,
            GreatestDamping = 5e3,
            DampingRise = 5,
            DampingFall = 10,
            RequiredShareOfFall = 0,
            RoundingAllowance = 0,
        };

    /// <summary>How far a parameter is moved each way to find the derivatives.</summary>
    public required double DifferenceStep { get; init; }

    /// <summary>No parameter moves further than this in one step.</summary>
    public required double LargestStep { get; init; }

    /// <summary>The floor on the damping, which keeps the normal equations solvable along flat directions.</summary>
    public required double LeastDamping { get; init; }

    /// <summary>The damping at which the search for a lower point is given up.</summary>
    public required double GreatestDamping { get; init; }

    /// <summary>The factor on the damping after a bad step.</summary>
    public required double DampingRise { get; init; }

    /// <summary>The divisor of the damping after a good step.</summary>
    public required double DampingFall { get; init; }

    /// <summary>A good step achieves more than this share of the fall that the linearised residuals promise.</summary>
    public required double RequiredShareOfFall { get; init; }

    /// <summary>A step may fall short of that by this share of the sum of squares, which is rounding error.</summary>
    public required double RoundingAllowance { get; init; }

    public double Raised(double damping) => damping * DampingRise;

    public double Lowered(double damping) => Math.Max(LeastDamping, damping / DampingFall);
}

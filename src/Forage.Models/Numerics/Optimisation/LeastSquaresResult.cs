namespace Forage.Models.Numerics;

/// <summary>Whether a least-squares fit has stopped, and why.</summary>
internal enum LeastSquaresStatus
{
    Running,

    /// <summary>The stopping rule is met.</summary>
    Converged,

    /// <summary>No step, however damped, leads to a lower point.</summary>
    NoDescent,

    /// <summary>The data do not determine some parameters.</summary>
    Undetermined,

    /// <summary>The residuals or their derivatives are infinite or NaN.</summary>
    NotFinite,

    OutOfIterations,
}

/// <summary>Why a least-squares fit stopped, and in which iteration.</summary>
internal readonly record struct LeastSquaresResult(LeastSquaresStatus Status, int Iterations);

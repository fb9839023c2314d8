namespace Forage.Analyses.ReferencePoints;

/// <summary>A prey F at which the predator passes from one side of its target to the other.</summary>
/// <param name="Falls">Whether the target is met below that F and missed above it, rather than the reverse.</param>
/// <param name="Kind">Whether the F holds the predator at the target, and how firmly.</param>
/// <param name="Met">The nearest projection that meets the target.</param>
/// <param name="Missed">The nearest that misses it.</param>
/// <param name="At">The nearer of those two to the target, or at a jump the one that meets it.</param>
/// <param name="Slope">The share by which the predator changes per unit of prey F, between the grid's levels.</param>
internal sealed record Crossing(bool Falls, CrossingKind Kind, Trial Met, Trial Missed, Trial At, double Slope)
{
    public double PreyF => At.PreyF;

    /// <summary>The predator's tonnes on the side of the lower prey F.</summary>
    public double Before => Falls ? Met.PredatorTonnes : Missed.PredatorTonnes;

    /// <summary>Its tonnes on the side of the higher prey F.</summary>
    public double After => Falls ? Missed.PredatorTonnes : Met.PredatorTonnes;
}

internal enum CrossingKind
{
    /// <summary>The predator is at its target.</summary>
    Root,

    /// <summary>It is at its target, but would be nearly so at any prey F.</summary>
    Flat,

    /// <summary>It steps over its target, so that no prey F holds it there.</summary>
    Jump,
}

/// <summary>The last year of a projection at one constant F of the prey, in tonnes.</summary>
internal sealed record Trial(double PreyF, double PredatorTonnes, double PreyYield, double PreyBiomass)
{
    /// <summary>B ÷ target − 1.</summary>
    public double Residual(double target) => (PredatorTonnes / target) - 1;

    public bool Meets(double target) => PredatorTonnes >= target;
}

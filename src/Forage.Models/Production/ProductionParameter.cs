namespace Forage.Models.Production;

/// <summary>A parameter with the limits of its search. Equal limits fix it.</summary>
internal sealed record ProductionParameter(string Name, double Lower, double Upper)
{
    /// <summary>A parameter within this factor of a limit counts as being at it.</summary>
    private const double NearBoundFactor = 1.01;

    public bool IsFree => Upper > Lower;

    /// <summary>Whether it is free, and a value of it lies at a limit of its search.</summary>
    public bool IsAtBound(double value) => IsFree && Math.Min(value / Lower, Upper / value) < NearBoundFactor;
}

namespace Forage.Models.Production;

/// <summary>A parameter with the limits of its search. Equal limits fix it.</summary>
internal sealed record ProductionParameter(string Name, double Lower, double Upper)
{
    public bool IsFree => Upper > Lower;
}

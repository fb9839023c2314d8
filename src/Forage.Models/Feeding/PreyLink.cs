namespace Forage.Models.Feeding;

/// <summary>One prey of a predator's age or size class.</summary>
public sealed record PreyLink
{
    /// <summary>The name of a stock or of an other prey.</summary>
    public required string Prey { get; init; }

    /// <summary>1 for the most preferred prey. Only the order of the ranks counts, and they may be tied.</summary>
    public required double Rank { get; init; }

    /// <summary>The spatial overlap of predator and prey in each season.</summary>
    public required IReadOnlyList<double> Overlap { get; init; }

    /// <summary>The type preference itself, in place of the rank.</summary>
    internal double? Vulnerability { get; init; }
}

namespace Forage.Models.Feeding;

/// <summary>The two parameters of a beta distribution.</summary>
/// <param name="Alpha">α, above 0.</param>
/// <param name="Beta">β, above 0.</param>
public readonly record struct BetaShape(double Alpha, double Beta)
{
    internal bool IsValid => Alpha > 0 && Beta > 0 && double.IsFinite(Alpha + Beta);
}

/// <summary>How one age or size class of a predator feeds.</summary>
public sealed record FeedingHabits
{
    /// <summary>The prey that it eats.</summary>
    public required IReadOnlyList<PreyLink> Prey { get; init; }

    /// <summary>
    /// Its preference for the ratio of prey length to its own length; null if it takes all sizes alike.
    /// </summary>
    public required BetaShape? SizePreference { get; init; }

    /// <summary>The mean weight of the stomach's contents in each season, as a fraction of body weight.</summary>
    public required IReadOnlyList<double> GutFullness { get; init; }

    /// <summary>The stomach empties at the rate α·e^(β·T) per hour, at T °C (Elliott and Persson 1978).</summary>
    public required (double Alpha, double Beta) Evacuation { get; init; }

    /// <summary>In place of gut fullness and evacuation.</summary>
    internal FixedRation? Ration { get; init; }

    /// <summary>In place of the size preference.</summary>
    internal WeightPreference? WeightPreference { get; init; }

    /// <summary>In place of all preferences and the overlap.</summary>
    internal Stomachs? Stomachs { get; init; }

    /// <summary>What it eats in a day at mean fullness, as a fraction of body weight: 24·α·e^(β·T)·fullness.</summary>
    internal double DailyRation(int season, double temperature) =>
        24 * Evacuation.Alpha * Math.Exp(Evacuation.Beta * temperature) * GutFullness[season];

    /// <summary>
    /// Type preference A = (m − r + 1)/Σr for each of the m prey, where r is the prey's place in the order of the ranks
    /// and tied prey share the mean of their places (MSVPA-X manual, eq. 3.10). The preferences add up to 1.
    /// </summary>
    internal double[] TypePreferences()
    {
        int m = Prey.Count;
        double Place(double rank) =>
            Prey.Count(other => other.Rank < rank) + ((Prey.Count(other => other.Rank == rank) + 1) / 2.0);
        return [.. Prey.Select(link => link.Vulnerability ?? (m - Place(link.Rank) + 1) / (m * (m + 1) / 2.0))];
    }
}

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

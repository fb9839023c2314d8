namespace Forage.Models.Feeding;

/// <summary>How one age or size class of a predator feeds.</summary>
public sealed record FeedingHabits
{
    private const double HoursInDay = 24;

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

    /// <summary>A ration that takes the place of gut fullness and evacuation.</summary>
    internal FixedRation? Ration { get; init; }

    /// <summary>A preference by weight that takes the place of the size preference.</summary>
    internal WeightPreference? WeightPreference { get; init; }

    /// <summary>Stomach samples that take the place of all preferences and the overlap.</summary>
    internal Stomachs? Stomachs { get; init; }

    /// <summary>
    /// Daily ration = 24·α·e^(β·T)·(gut fullness) at T °C: what it eats in a day at mean fullness, as a fraction of
    /// body weight (Elliott and Persson 1978).
    /// </summary>
    internal double DailyRation(int season, double temperature)
    {
        double dailyEvacuation = HoursInDay * Evacuation.Alpha * Math.Exp(Evacuation.Beta * temperature);
        return dailyEvacuation * GutFullness[season];
    }

    /// <summary>
    /// Type preference A = (m − r + 1)/Σr for each of the m prey, where r is the prey's place in the order of the ranks
    /// (MSVPA-X manual, eq. 3.10). These add up to 1. A prey with a given vulnerability takes that instead.
    /// </summary>
    internal double[] TypePreferences()
    {
        int m = Prey.Count;
        double sumOfPlaces = m * (m + 1) / 2.0;
        double[] preferences = new double[m];
        for (int i = 0; i < m; i++)
        {
            double r = PlaceOf(Prey[i].Rank);
            preferences[i] = Prey[i].Vulnerability ?? ((m - r + 1) / sumOfPlaces);
        }

        return preferences;
    }

    /// <summary>
    /// The place (from 1) of a rank among those of all prey. Tied prey share the mean of their places.
    /// </summary>
    private double PlaceOf(double rank)
    {
        int ahead = Prey.Count(link => link.Rank < rank);
        int tied = Prey.Count(link => link.Rank == rank);
        return ahead + ((tied + 1) / 2.0);
    }
}

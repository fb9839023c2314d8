namespace Forage.Models.Statistical;

/// <summary>Some ages of a predator whose mean M1 follows one Weibull curve of the prey that it eats.</summary>
/// <param name="Name">The group's name.</param>
/// <param name="Ages">Its ages.</param>
/// <param name="Scale">NaN until it is fitted.</param>
/// <param name="Shape">Below 0 if mortality falls as more is eaten.</param>
/// <param name="Observed">
/// Estimates of the group's M by year, NaN where there is none; null if the curve is given.
/// </param>
internal sealed record MortalityGroup(
    string Name,
    InclusiveRange Ages,
    double Scale,
    double Shape,
    Func<int, double>? Observed = null
)
{
    /// <summary>Whether the curve is known, because it was given or has been fitted.</summary>
    public bool HasCurve => !double.IsNaN(Scale);

    /// <summary>Mean M1 = 1 − exp(−(x/scale)^shape), where x is the prey eaten per predator biomass.</summary>
    public double Mortality(double ratio) => 1 - Math.Exp(-Math.Pow(ratio / Scale, Shape));
}

/// <summary>The link from one prey to a predator's natural mortality (McNamee 2018, manuscript III).</summary>
/// <param name="Prey">The prey stock.</param>
/// <param name="EatingAges">The ages whose meals count.</param>
/// <param name="BiomassAges">The ages whose biomass they are divided by.</param>
/// <param name="Groups">The ages that respond; the others keep their M1.</param>
internal sealed record PreyDependence(
    int Prey,
    InclusiveRange EatingAges,
    InclusiveRange BiomassAges,
    MortalityGroup[] Groups
)
{
    /// <summary>Whether every group has its curve. Until then the link does not act.</summary>
    public bool IsFitted => Array.TrueForAll(Groups, group => group.HasCurve);
}

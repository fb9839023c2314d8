using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>
/// Some ages of a predator whose mean M1 is 1 − exp(−(x/scale)^shape), where x is the prey eaten per predator biomass.
/// </summary>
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
    public double Mortality(double ratio) => 1 - Math.Exp(-Math.Pow(ratio / Scale, Shape));

    /// <summary>
    /// The least-squares curve through the observed M. It is searched for as ln(−ln(1 − M)) at the mean ratio, and the
    /// shape.
    /// </summary>
    public MortalityGroup Fitted((double Ratio, double M)[] points)
    {
        double centre = points.Average(point => Math.Log(point.Ratio));
        double SumOfSquares(double level, double shape) =>
            points.Sum(point =>
                Math.Pow(point.M - 1 + Math.Exp(-Math.Exp(level + (shape * (Math.Log(point.Ratio) - centre)))), 2)
            );
        double BestLevel(double shape) => Search.Minimum(level => SumOfSquares(level, shape), -7, 3, 40);
        double best = Search.Minimum(shape => SumOfSquares(BestLevel(shape), shape), -20, 20, 79);

        // A flat curve has no scale, so it is given a slight slope.
        best = Math.Abs(best) < 0.02 ? Math.CopySign(0.02, best) : best;
        return this with { Scale = Math.Exp(centre - (BestLevel(best) / best)), Shape = best };
    }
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
    public bool IsFitted => Array.TrueForAll(Groups, group => !double.IsNaN(group.Scale));
}

namespace Forage.Analyses.ReferencePoints;

/// <summary>One line of a grid: the predator at each F of its prey, while its own F stays the same.</summary>
/// <param name="PredatorF">The predator's F, per year.</param>
/// <param name="PreyFs">The grid's levels of the prey's F, per year, from the lowest.</param>
/// <param name="Tonnes">The predator's biomass or SSB in the last year at each; NaN where the run failed.</param>
internal sealed record ResponseCurve(double PredatorF, double[] PreyFs, double[] Tonnes)
{
    /// <summary>A response is flat if the prey's fishery moves the predator by less than this share.</summary>
    public const double FlatResponse = 0.01;

    /// <summary>A relative difference up to this is rounding.</summary>
    private const double Rounding = 1e-9;

    public bool IsComplete => Array.TrueForAll(Tonnes, double.IsFinite);

    public double Least => IsComplete ? Tonnes.Min() : double.NaN;

    public double Most => IsComplete ? Tonnes.Max() : double.NaN;

    /// <summary>(most − least) ÷ most: the share by which the whole range of prey F moves the predator.</summary>
    public double Response => Most == 0 ? 0 : (Most - Least) / Most;

    /// <summary>Whether the prey's F does not change the predator at all.</summary>
    public bool IsConstant => Response <= Rounding;

    public bool IsFlat => FromNoFishing(Response) < FlatResponse;

    /// <summary>
    /// Scales a change over the grid's range of prey F to one over the range from 0 to its highest, at the same slope.
    /// A grid that looks closely at a narrow range is then not mistaken for a flat one.
    /// </summary>
    public double FromNoFishing(double change) => change * PreyFs[^1] / (PreyFs[^1] - PreyFs[0]);

    /// <summary>The share by which the predator changes per unit of prey F, from one level to the next.</summary>
    public double SlopeAfter(int level)
    {
        double change = (Tonnes[level + 1] - Tonnes[level]) / Math.Max(Tonnes[level], Tonnes[level + 1]);
        return change / (PreyFs[level + 1] - PreyFs[level]);
    }
}

using Forage.Analyses.Forecast;

namespace Forage.Analyses.ReferencePoints;

/// <summary>A grid read as the cost to a predator of fishing its prey.</summary>
/// <param name="Predator">The stock that responds.</param>
/// <param name="Prey">The other stock of the grid.</param>
/// <param name="Quantity">The predator's biomass or its SSB, in the last year.</param>
/// <param name="Lines">The projections at each F of the predator. Any at its status quo F come first.</param>
internal sealed record TradeOff(GridAxis Predator, GridAxis Prey, ProjectedQuantity Quantity, GridLine[] Lines)
{
    /// <summary>Two values of F that differ by no more than this are the same but for rounding.</summary>
    private const double SameF = 1e-9;

    /// <summary>The predator's response along each line.</summary>
    public ResponseCurve[] Curves { get; } =
        Array.ConvertAll(Lines, line => new ResponseCurve(
            line.PredatorF,
            Prey.Levels,
            line.Values(Predator.Stock, Quantity)
        ));

    /// <summary>
    /// ΔF = ln(most ÷ least) ÷ |∂ ln B/∂F|, per year: the change in the predator's own F that moves it as far as the
    /// whole range of prey F does. The slope is taken between the neighbouring lines, and averaged over the prey's F.
    /// It is not finite if a run failed or the predator died out.
    /// </summary>
    public double EquivalentF(ResponseCurve curve)
    {
        IEnumerable<ResponseCurve> lighter = Curves.Where(other => other.PredatorF < curve.PredatorF - SameF);
        IEnumerable<ResponseCurve> heavier = Curves.Where(other => other.PredatorF > curve.PredatorF + SameF);
        ResponseCurve below = lighter.MaxBy(other => other.PredatorF) ?? curve;
        ResponseCurve above = heavier.MinBy(other => other.PredatorF) ?? curve;

        double logChange = above.Tonnes.Average(Math.Log) - below.Tonnes.Average(Math.Log);
        double slope = logChange / (above.PredatorF - below.PredatorF);
        if (!double.IsFinite(slope))
        {
            return double.NaN;
        }

        return Math.Log(curve.Most / curve.Least) / Math.Abs(slope);
    }
}

/// <summary>The cells of a grid that share one F of the predator.</summary>
/// <param name="PredatorF">That F, per year.</param>
/// <param name="Cells">By the prey's F from the lowest, each laid out by <see cref="GridCellLayout"/>.</param>
internal sealed record GridLine(double PredatorF, double[][] Cells)
{
    /// <summary>One figure of one stock in the last year, at each F of the prey.</summary>
    public double[] Values(int stock, ProjectedQuantity quantity)
    {
        int position = GridCellLayout.Position(stock, Array.IndexOf(ProjectedQuantity.All, quantity));
        return Array.ConvertAll(Cells, cell => cell[position]);
    }
}

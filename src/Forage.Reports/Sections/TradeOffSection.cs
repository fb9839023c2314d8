using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>What becomes of each stock over a grid of the F of two fisheries.</summary>
internal sealed class TradeOffSection
{
    private static readonly string[] ShownQuantities =
    [
        Indicator.Biomass.Name,
        Indicator.Ssb.Name,
        ProjectedQuantity.Yield.Name,
        Indicator.RecruitM2.Name,
    ];

    private readonly ResultView view;
    private readonly Axis x;
    private readonly Axis y;

    /// <summary>The contour along which the predator meets its target; empty if it has none.</summary>
    private readonly List<ContourPiece> targetLine;

    private TradeOffSection(ResultView view, Axis x, Axis y)
    {
        this.view = view;
        this.x = x;
        this.y = y;
        targetLine = TargetLine();
    }

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (view[GridAxesTable.Schema] is not [ResultRow xRow, ResultRow yRow])
        {
            return [];
        }

        ResultRow[] grid = view[GridTable.Schema];
        var x = new Axis(xRow, grid.DistinctNumbers(GridTable.XF));
        var y = new Axis(yRow, grid.DistinctNumbers(GridTable.YF));
        return new TradeOffSection(view, x, y).Blocks();
    }

    private static bool IsJump(ResultRow crossing) =>
        crossing.Text(ReferenceCrossingsTable.Kind) == ReferenceCrossingsTable.Jump;

    private IEnumerable<Block> Blocks()
    {
        if (!x.RespondsToFood && !y.RespondsToFood)
        {
            yield return new Paragraph(
                "No feedback from prey to predator is switched on for these stocks: their growth and mortality do "
                    + "not follow their food. The charts show what predators do to their prey, and no cost to a "
                    + "predator of fishing its prey."
            );
        }

        foreach (Block block in PredatorResponse.Blocks(view))
        {
            yield return block;
        }

        // The two fished stocks come first, and then the others that their fisheries affect.
        IEnumerable<string> fished = view.Species.Where(IsOnAxis);
        IEnumerable<string> affected = view.Species.Where(species => !IsOnAxis(species) && BiomassVaries(species));
        foreach (string species in fished.Concat(affected))
        {
            List<Point> points = Points(species);
            if (points.Count > 0)
            {
                yield return Draw(species, points);
            }
        }
    }

    private bool IsOnAxis(string species) => species == x.Species || species == y.Species;

    private ResultRow[] GridOf(string species, string quantity) =>
        view.Of(GridTable.Schema, species).WithText(GridTable.Quantity, quantity);

    /// <summary>Biomasses are compared in single precision, so that rounding does not count as a change.</summary>
    private bool BiomassVaries(string species)
    {
        IEnumerable<double> biomasses = GridOf(species, Indicator.Biomass.Name).Numbers(GridTable.Value);
        return biomasses.DistinctBy(biomass => (float)biomass).Count() > 1;
    }

    private List<ContourPiece> TargetLine()
    {
        if (!view.HasRows(ReferencePointsTable.Schema))
        {
            return [];
        }

        ResultRow point = view[ReferencePointsTable.Schema][0];
        ResultRow[] grid = GridOf(point.Text(Column.Predator), point.Text(ReferencePointsTable.Quantity));
        var surface = new Surface(x.Fs, y.Fs, [.. grid.Numbers(GridTable.Value)]);
        return surface.Contour(point[ReferencePointsTable.Target]);
    }

    /// <summary>A panel for each quantity that is anywhere above zero.</summary>
    private List<Point> Points(string species)
    {
        List<Point> points = [];
        foreach (IGrouping<string, ResultRow> quantity in view.Of(GridTable.Schema, species).ByText(GridTable.Quantity))
        {
            double[] values = [.. quantity.Numbers(GridTable.Value)];
            if (ShownQuantities.Contains(quantity.Key) && values.Any(value => value > 0))
            {
                points.AddRange(Panel(quantity.Key, values));
            }
        }

        return points;
    }

    private List<Point> Panel(string quantity, double[] values)
    {
        DisplayUnit unit = quantity == Indicator.RecruitM2.Name ? DisplayUnit.PerYear : DisplayUnit.OfTonnes(values);
        string panel = $"{Words.Quantity(quantity)} ({unit.Name})";
        var surface = new Surface(x.Fs, y.Fs, [.. values.Select(value => value / unit.Divisor)]);

        List<Point> points = ContourChart.Points(panel, surface);
        points.AddRange(targetLine.Select(piece => ContourChart.Target(panel, piece)));

        points.AddRange(StatusQuoLines(panel));

        var statusQuo = new Position(x.StatusQuoF, y.StatusQuoF);
        if (IsOnGrid(statusQuo))
        {
            points.Add(ContourChart.StatusQuo(panel, statusQuo));
        }

        points.AddRange(CrossingMarks(panel));
        return points;
    }

    private IEnumerable<Point> StatusQuoLines(string panel)
    {
        if (x.Covers(x.StatusQuoF))
        {
            yield return ContourChart.StatusQuoLine(
                panel,
                new Position(x.StatusQuoF, y.Fs[0]),
                new Position(x.StatusQuoF, y.Fs[^1])
            );
        }

        if (y.Covers(y.StatusQuoF))
        {
            yield return ContourChart.StatusQuoLine(
                panel,
                new Position(x.Fs[0], y.StatusQuoF),
                new Position(x.Fs[^1], y.StatusQuoF)
            );
        }
    }

    /// <summary>A mark at each pair of F at which the predator crosses its target.</summary>
    private IEnumerable<Point> CrossingMarks(string panel)
    {
        // The results of the first release have no table of crossings.
        bool hasCrossings = view.Table(ReferenceCrossingsTable.Schema) is not null;
        foreach (ResultRow point in view[hasCrossings ? ReferenceCrossingsTable.Schema : ReferencePointsTable.Schema])
        {
            double preyF = point[ReferencePointsTable.PreyF];
            double predatorF = point[ReferencePointsTable.PredatorF];
            bool preyIsOnX = point.Text(Column.Prey) == x.Species;
            Position place = preyIsOnX ? new Position(preyF, predatorF) : new Position(predatorF, preyF);
            if (IsOnGrid(place))
            {
                bool isJump = hasCrossings && IsJump(point);
                yield return isJump ? ContourChart.Jump(panel, place) : ContourChart.Reference(panel, place);
            }
        }
    }

    private bool IsOnGrid(Position place) => x.Covers(place.X) && y.Covers(place.Y);

    private Chart Draw(string species, List<Point> points)
    {
        string year = Figures.Whole(view[GridTable.Schema][0][Column.Year]);
        string caption =
            "With median recruitment, and predation recomputed in every run. "
            + "The shades run from 0 to each panel's highest value, and the lines give the values. "
            + "The diamond is the status quo. "
            + $"Dotted lines mark each status quo F that the grid reaches: {x.StatusQuo} and {y.StatusQuo}.";
        if (targetLine.Count > 0)
        {
            caption += " Along the orange line the predator meets its target.";
        }

        if (view[ReferenceCrossingsTable.Schema].Any(IsJump))
        {
            caption += " At an open square it jumps over it.";
        }

        return new Chart($"{species} in {year}.", caption, ContourChart.Draw(points, x.Title, y.Title));
    }

    /// <summary>One fishery: its row of <see cref="GridAxesTable"/>, and the values of F that were run.</summary>
    private sealed record Axis(ResultRow Row, double[] Fs)
    {
        public string Species => Row.Text(Column.Species);

        public string Title => $"{Species} F (per year)";

        public double StatusQuoF => Row[GridAxesTable.StatusQuoF];

        public string StatusQuo => $"{Figures.Rate(StatusQuoF)} for {Species}";

        public bool RespondsToFood => Row[GridAxesTable.RespondsToFood] != 0;

        public bool Covers(double f) => f >= Fs[0] && f <= Fs[^1];
    }
}

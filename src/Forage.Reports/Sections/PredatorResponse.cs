using Forage.Analyses.Core;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The part of a grid's report that shows how the predator responds to the fishing of its prey.</summary>
internal static class PredatorResponse
{
    /// <summary>More lines than this cannot be told apart.</summary>
    private const int MostLines = 9;

    /// <summary>A table of crossings with more rows than this is folded away.</summary>
    private const int MostUnfoldedRows = 12;

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        ResultRow[] lines = view[TradeOffTable.Schema];
        if (lines.Length == 0)
        {
            yield break;
        }

        foreach (string paragraph in TradeOffMeaning.Paragraphs(view))
        {
            yield return new Paragraph(paragraph);
        }

        yield return Curves(view, lines[0]);
        if (view.HasRows(ReferenceCrossingsTable.Schema))
        {
            yield return Crossings(view[ReferenceCrossingsTable.Schema]);
        }
    }

    /// <summary>"striped-bass SSB", from a row that names a predator and a quantity.</summary>
    public static string Subject(ResultRow row)
    {
        string quantity = row.Text(TradeOffTable.Quantity) == Indicator.Ssb.Name ? "SSB" : "biomass";
        return $"{row.Text(Column.Predator)} {quantity}";
    }

    private static Chart Curves(ResultView view, ResultRow line)
    {
        string predator = line.Text(Column.Predator);
        string prey = line.Text(Column.Prey);
        ResultRow[] cells = view.Of(GridTable.Schema, predator)
            .WithText(GridTable.Quantity, line.Text(TradeOffTable.Quantity));
        bool preyIsOnX = cells[0].Text(GridTable.XSpecies) == prey;
        Column preyF = preyIsOnX ? GridTable.XF : GridTable.YF;
        Column predatorF = preyIsOnX ? GridTable.YF : GridTable.XF;

        double[] shownFs = Thinned(cells.DistinctNumbers(predatorF));
        DisplayUnit unit = DisplayUnit.OfTonnes(cells.Numbers(GridTable.Value));
        List<Point> points = [];
        foreach (ResultRow cell in cells.Where(cell => shownFs.Contains(cell[predatorF])))
        {
            string series = Prose.Number(cell[predatorF], 4);
            points.Add(new Point("", series, cell[preyF], cell[GridTable.Value] / unit.Divisor));
        }

        double target = view[ReferencePointsTable.Schema].FirstOrDefault()?[ReferencePointsTable.Target] ?? double.NaN;
        var titles = new ResponseTitles($"{prey} F (per year)", $"{Subject(line)} ({unit.Name})", $"{predator} F");
        double StatusQuoF(string species) => view.Of(GridAxesTable.Schema, species)[0][GridAxesTable.StatusQuoF];

        Position[] curve = [.. CurveAt(StatusQuoF(predator), cells, preyF, predatorF, unit)];
        string ofStatusQuo =
            curve.Length > 0
                ? "is the black line, interpolated between the grid's levels"
                : "lies outside the grid, and has no line";
        string caption =
            "Each line holds the predator's own F constant. The steeper it is, the more the prey matters. "
            + $"Its status quo F of {Figures.Rate(StatusQuoF(predator))} {ofStatusQuo}. "
            + $"That of the prey is {Figures.Rate(StatusQuoF(prey))}, which is dotted if the grid reaches it.";
        // The first row of the reference points is that of the predator's status quo.
        ResultRow[] crossings = view[ReferenceCrossingsTable.Schema].WithNumber(ReferenceCrossingsTable.Row, 1);
        var statusQuo = new ResponseStatusQuo(curve, StatusQuoF(prey))
        {
            Crossings = [.. crossings.Numbers(ReferenceCrossingsTable.PreyF)],
        };
        string rings = crossings.Length > 0 ? " A ring marks where the status quo crosses it." : "";
        return new Chart(
            $"{Subject(line)} in {Figures.Whole(cells[0][Column.Year])} against {prey} F.",
            double.IsNaN(target) ? caption : $"{caption} The dashed line is the target.{rings}",
            ResponseChart.Draw(points, target / unit.Divisor, statusQuo, titles)
        );
    }

    /// <summary>The response at one F of the predator, linear between the two levels around it.</summary>
    private static IEnumerable<Position> CurveAt(
        double f,
        ResultRow[] cells,
        Column preyF,
        Column predatorF,
        DisplayUnit unit
    )
    {
        foreach (IGrouping<double, ResultRow> line in cells.ByNumber(preyF))
        {
            ResultRow? below = line.Where(cell => cell[predatorF] <= f).MaxBy(cell => cell[predatorF]);
            ResultRow? above = line.Where(cell => cell[predatorF] >= f).MinBy(cell => cell[predatorF]);
            if (below is null || above is null)
            {
                continue;
            }

            double step = above[predatorF] - below[predatorF];
            double fraction = step > 0 ? (f - below[predatorF]) / step : 0;
            double value = below[GridTable.Value] + (fraction * (above[GridTable.Value] - below[GridTable.Value]));
            yield return new Position(line.Key, value / unit.Divisor);
        }
    }

    /// <summary>Evenly spaced levels, from the first on, that are few enough to draw.</summary>
    private static double[] Thinned(double[] levels)
    {
        int stride = (int)Math.Ceiling((levels.Length - 1.0) / (MostLines - 1));
        return [.. levels.Where((_, level) => level % stride == 0)];
    }

    private static TextTable Crossings(ResultRow[] crossings) =>
        new(
            "Every crossing of the target",
            ["Direction", "Kind", "Predator F", "Prey F", "Slope (per unit of prey F)", "Prey yield (t)"],
            crossings.Select(CrossingRow),
            TextColumns: 2
        )
        {
            Folded = crossings.Length > MostUnfoldedRows,
        };

    private static string[] CrossingRow(ResultRow crossing)
    {
        string prefix = crossing[ReferenceCrossingsTable.Row] == 1 ? "status quo " : "";
        return
        [
            crossing.Text(ReferenceCrossingsTable.Direction),
            KindInWords(crossing),
            prefix + Figures.Rate(crossing[ReferenceCrossingsTable.PredatorF]),
            Figures.Rate(crossing[ReferenceCrossingsTable.PreyF]),
            Figures.Change(crossing[ReferenceCrossingsTable.Slope]),
            Figures.Amount(crossing[ReferenceCrossingsTable.PreyYield]),
        ];
    }

    private static string KindInWords(ResultRow crossing)
    {
        string from = Figures.Amount(crossing[ReferenceCrossingsTable.JumpFrom]);
        string to = Figures.Amount(crossing[ReferenceCrossingsTable.JumpTo]);
        return crossing.Text(ReferenceCrossingsTable.Kind) switch
        {
            ReferenceCrossingsTable.Jump => $"a jump from {from} to {to} t",
            ReferenceCrossingsTable.Flat => "at the target, on a flat response",
            _ => "at the target",
        };
    }
}

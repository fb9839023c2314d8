using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The prey F that holds a predator at its target or, without a target, the range of a grid.</summary>
internal static class TradeOffAnswer
{
    private const string Uncertainty =
        "There are no intervals. Each pair of F is one projection with median recruitment, so chance in the future "
        + "and the error of the assessment are both left out.";

    private static readonly string[] Quantities =
    [
        Indicator.Biomass.Name,
        Indicator.Ssb.Name,
        ProjectedQuantity.Yield.Name,
    ];

    /// <summary>The checks which show that a reference point is poorly determined.</summary>
    private static readonly CheckKind[] Doubts = [ReferencePointChecks.SwingKind, ReferencePointChecks.FlatKind];

    public static Answer? Of(ResultView view)
    {
        if (!view.HasRows(GridTable.Schema))
        {
            return null;
        }

        string year = Figures.Whole(view[GridTable.Schema][0][Column.Year]);
        if (view.HasRows(ReferencePointsTable.Schema))
        {
            string finding = OfReferencePoint(view, year);
            return new Answer(finding, ReferencePointHeadline.Of(view), Uncertainty, SectionTitles.TradeOff);
        }

        string[] Row(string stock) => [stock, .. Quantities.Select(quantity => Range(view, stock, quantity))];

        string Clause(string stock) => $"{Range(view, stock, Indicator.Biomass.Name)} t for {stock}";

        var table = new TextTable(
            $"Tonnes in {year}: the least and the most anywhere on the grid",
            ["Stock", .. Quantities.Select(Words.Quantity)],
            view[GridTable.Schema].DistinctTexts(Column.Species).Select(Row)
        );
        string clauses = Answer.Clauses(view[GridAxesTable.Schema].DistinctTexts(Column.Species).Select(Clause));
        string ranges = $"Over the grid of F, biomass in {year} is {clauses}.";
        return new Answer(ranges, table, Uncertainty, SectionTitles.TradeOff);
    }

    private static string OfReferencePoint(ResultView view, string year)
    {
        ResultRow point = view[ReferencePointsTable.Schema][0];
        string prey = point.Text(Column.Prey);
        string status = point.Text(ReferencePointsTable.Status);
        string start =
            $"With {point.Text(Column.Predator)} fished at its status quo F of "
            + Figures.Rate(point[ReferencePointsTable.PredatorF]);
        string goal =
            $"holds {PredatorResponse.Subject(point)} at {Answer.Tonnes(point[ReferencePointsTable.Target])} in {year}";
        double preyF = point[ReferencePointsTable.PreyF];
        if (double.IsNaN(preyF))
        {
            return $"{start}, no F on {prey} was found that {goal} ({status}).";
        }

        string finding = $"{start}, an F of {Figures.Rate(preyF)} on {prey} {goal}.";
        if (status != ReferencePointsTable.Found)
        {
            return $"{finding} This is in doubt ({status}).";
        }

        bool isDoubtful = Doubts.Any(kind => ChecksSection.IsRaised(view, kind));
        return isDoubtful ? $"{finding} That F is poorly determined: see the checks before you use it." : finding;
    }

    private static string Range(ResultView view, string stock, string quantity)
    {
        ResultRow[] cells = view.Of(GridTable.Schema, stock).WithText(GridTable.Quantity, quantity);
        double[] values = [.. cells.Numbers(GridTable.Value).Where(double.IsFinite)];
        return values.Length == 0 ? Figures.Missing : Figures.Span(values);
    }
}

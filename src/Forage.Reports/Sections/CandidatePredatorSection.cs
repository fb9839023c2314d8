using Forage.Analyses.Production;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>The search for a predator that could explain a stock's losses.</summary>
internal static class CandidatePredatorSection
{
    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (view.HasRows(CorrelationsTable.Schema))
        {
            yield return new Paragraph(
                "Series that share a trend correlate whatever the cause, and these p-values ignore that. "
                    + "They suggest a predator; they do not show one."
            );
            yield return Correlations(view[CorrelationsTable.Schema]);
            yield return new TextTable(
                "Stepwise regression",
                ["Response", "Variable kept", "Slope", "Standard error", "p", "R²", "Years"],
                view[StepwiseTable.Schema].Select(StepwiseRow),
                TextColumns: 2
            );
        }

        if (view.HasRows(CandidatesTable.Schema))
        {
            yield return new TextTable(
                "Each predator alone in the model, the best first",
                ["Predator", "Sum of squares", "R²", "AIC", "ΔAIC", "AICc", "Parameters at a limit"],
                view[CandidatesTable.Schema].Select(CandidateRow)
            );
        }
    }

    /// <summary>A row for each candidate, and a column for each response.</summary>
    private static TextTable Correlations(ResultRow[] correlations)
    {
        static string Cell(ResultRow row) =>
            $"{Figures.Amount(row[CorrelationsTable.R])} ({PValue(row[CorrelationsTable.P])})";

        static string[] Row(IGrouping<string, ResultRow> candidate) => [candidate.Key, .. candidate.Select(Cell)];

        return new TextTable(
            "Pearson's r, with its p-value",
            ["Candidate", .. correlations.DistinctTexts(CorrelationsTable.Response).Select(Words.Quantity)],
            correlations.ByText(CorrelationsTable.Variable).Select(Row)
        );
    }

    private static string[] StepwiseRow(ResultRow row) =>
        [
            Words.Quantity(row.Text(StepwiseTable.Response)),
            row.Text(StepwiseTable.Variable),
            Figures.Amount(row[StepwiseTable.Slope]),
            Figures.Amount(row[StepwiseTable.StandardError]),
            PValue(row[StepwiseTable.P]),
            Figures.Rate(row[StepwiseTable.RSquared]),
            Figures.Whole(row[StepwiseTable.Years]),
        ];

    private static string[] CandidateRow(ResultRow row) =>
        [
            row.Text(Column.Predator),
            Figures.Amount(row[CandidatesTable.SumOfSquares]),
            Figures.Rate(row[CandidatesTable.RSquared]),
            Figures.Amount(row[CandidatesTable.Aic]),
            Figures.Amount(row[CandidatesTable.DeltaAic]),
            Figures.Amount(row[CandidatesTable.Aicc]),
            Figures.Whole(row[CandidatesTable.AtLimit]),
        ];

    /// <summary>A p-value to three decimals.</summary>
    private static string PValue(double p)
    {
        if (double.IsNaN(p))
        {
            return Figures.Missing;
        }

        return p < 0.001 ? "<0.001" : Prose.Number(Math.Round(p, digits: 3));
    }
}

using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>Where each stock's latest F stands against its reference points per recruit.</summary>
internal static class PerRecruitAnswer
{
    private const string Uncertainty =
        "There are no intervals. The sums take one year's selectivity, weights and mortality as exact and lasting, "
        + "and leave out any effect of SSB on recruitment.";

    public static Answer? Of(ResultView view)
    {
        if (!view.HasRows(PerRecruitPointsTable.Schema))
        {
            return null;
        }

        string clauses = Answer.Clauses(view[PerRecruitPointsTable.Schema].ByText(Column.Species).Select(Clause));
        string finding = $"The latest mean F is {clauses}.";
        return new Answer(finding, PerRecruitHeadline.Of(view), Uncertainty, SectionTitles.PerRecruit);
    }

    private static string Clause(IGrouping<string, ResultRow> stock)
    {
        IGrouping<double, ResultRow> latest = stock.ByNumber(Column.Year).Last();
        ResultRow current = latest.WithText(PerRecruitPointsTable.Point, PerRecruitPointsTable.Current)[0];
        string clause = $"{Figures.Rate(current[PerRecruitPointsTable.F])} for {stock.Key}";
        double percent = current[PerRecruitPointsTable.PercentSsb];
        return double.IsFinite(percent)
            ? $"{clause}, which leaves {Figures.Amount(percent)}% of its unfished SSB per recruit"
            : clause;
    }
}

using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>
/// Whether the estimates are revised as years are added, or what a profile's data say of its subject.
/// </summary>
internal static class DiagnosticsAnswer
{
    private const string OfRho =
        "Mohn's rho has no interval. It is the mean of a few peels, and shows whether the assessment is consistent "
        + "with itself, not whether it is right.";

    public static Answer? Of(ResultView view)
    {
        if (DiagnosticsHeadline.Of(view) is not { } table)
        {
            return null;
        }

        if (view[ProfileSummaryTable.Schema] is [ResultRow summary])
        {
            return new Answer(OfProfile(view, summary), table, ProfileUncertainty(summary), SectionTitles.Profile);
        }

        return new Answer(OfPeels(view[MohnTable.Schema]), table, OfRho, SectionTitles.Retrospective);
    }

    private static string OfPeels(ResultRow[] rows)
    {
        ResultRow[] outside = rows.WithText(MohnTable.Verdict, MohnTable.Outside);
        int judged = outside.Length + rows.WithText(MohnTable.Verdict, MohnTable.Within).Length;
        if (judged == 0)
        {
            return "No Mohn's rho can be judged, so the peels do not show whether the assessment is consistent.";
        }

        var range = new RhoRange(rows[0][MohnTable.Lower], rows[0][MohnTable.Upper]);
        if (outside.Length == 0)
        {
            return $"The peels show no strong pattern: every Mohn's rho that is judged lies within {range}.";
        }

        ResultRow worst = outside.MaxBy(row => Math.Abs(row[MohnTable.JudgedRho]))!;
        double rho = worst[MohnTable.JudgedRho];
        string subject = $"{worst.Text(Column.Species)} ({Words.Quantity(worst.Text(MohnTable.Quantity))})";
        return $"The peels show a pattern: Mohn's rho lies outside {range} for {outside.Length} of "
            + $"{Prose.Count(judged, "judged result")}. The worst is {Figures.Rate(rho)}, for {subject}, which is "
            + $"revised {(rho > 0 ? "downwards" : "upwards")} as years are added.";
    }

    private static string OfProfile(ResultView view, ResultRow summary)
    {
        string subject = KeyWords.Of(summary.Text(ProfileSummaryTable.Over), view.Legend).InSentence;
        double best = summary[ProfileSummaryTable.Best];
        if (double.IsNaN(best))
        {
            return $"The fits over “{subject}” cannot be compared, so this profile does not show which value is best.";
        }

        bool areFactors = summary.Text(ProfileSummaryTable.Scale) == ProfileSummaryTable.Factors;
        string finding = $"The data fit best with “{subject}” {(areFactors ? "multiplied by" : "at")} ";
        finding += Figures.Amount(best);
        if (double.IsFinite(summary[ProfileSummaryTable.CriticalRise]))
        {
            finding += $" (95% interval: {DiagnosticsHeadline.ProfileInterval(summary)})";
        }

        double inFit = summary[ProfileSummaryTable.InFit];
        finding += areFactors || double.IsNaN(inFit) ? "." : $", where the fit has {Figures.Amount(inFit)}.";
        return finding + Doubts(view, summary);
    }

    /// <summary>Sentences on a flat profile and on a best value at its edge, each after a space.</summary>
    private static string Doubts(ResultView view, ResultRow summary)
    {
        double[] tried = view[ProfileTable.Schema].DistinctNumbers(ProfileTable.At);
        double best = summary[ProfileSummaryTable.Best];
        string edge =
            best <= tried.Min() || best >= tried.Max()
                ? " That is an end of the range that was tried, so a better value may lie beyond it."
                : "";
        if (!ChecksSection.IsRaised(view, ProfileChecks.Flat))
        {
            return edge;
        }

        // A profile along which nothing changes gets no check of its edge.
        if (!ChecksSection.IsMade(view, ProfileChecks.Edge))
        {
            return $"{edge} The profile is flat, so all the values that were tried fit about as well.";
        }

        bool hasInterval = double.IsFinite(summary[ProfileSummaryTable.CriticalRise]);
        return edge
            + (
                hasInterval
                    ? " Widen the range to look for the limits that it lacks."
                    : " Values out to an end of the range fit nearly as well."
            );
    }

    private static string ProfileUncertainty(ResultRow summary) =>
        double.IsNaN(summary[ProfileSummaryTable.CriticalRise])
            ? "There is no interval, since the objectives are not those of one likelihood."
            : "The interval holds the values that fit nearly as well as the best. It takes the form of the model and "
                + "the weights of the data as right.";
}

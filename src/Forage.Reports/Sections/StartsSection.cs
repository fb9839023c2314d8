using System.Globalization;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>Whether a statistical fit ends at the same minimum from jittered starts.</summary>
internal static class StartsSection
{
    public const string Title = "Jittered starts";

    private const string Uncertainty =
        "Starts that agree make a lower minimum unlikely, but do not rule one out. They say nothing of whether the "
        + "model is right.";

    /// <summary>The keys that an analysis may give and still be the fit that it extends.</summary>
    private static readonly string[] KeysOfStarts =
    [
        StatisticalKeys.Jitter,
        StatisticalKeys.JitterSd,
        AnalysisKeys.Seed,
    ];

    public static IEnumerable<Block> Blocks(ResultView view) => view.HasRows(JitterTable.Schema) ? [Table(view)] : [];

    /// <summary>The fit that an analysis repeats only to try other starts; null for any other analysis.</summary>
    public static ExtendedRun? RepeatedFit(Ancestry ancestry, ResultView view)
    {
        if (ancestry.Fit is not { } fit || !view.HasRows(JitterTable.Schema))
        {
            return null;
        }

        // A fit with jittered starts of its own may have ended elsewhere than this run's first.
        if (fit.EarlierKeys.Contains(StatisticalKeys.Jitter.Name))
        {
            return null;
        }

        // To take away the models that stand beside a fit adds nothing to its report.
        string[] harmless = view.HasRows(ModelsTable.Schema) ? KeysOfStarts : [.. KeysOfStarts, StatisticalKeys.Beside];
        return fit.LaterKeys.Except(harmless).Any()
            ? null
            : new ExtendedRun(fit.Name, IsSame: ReachedLowest(view[JitterTable.Schema][0]));
    }

    /// <summary>The summary of an analysis that has a <see cref="RepeatedFit"/>.</summary>
    public static IEnumerable<Block> Summary(ResultView view) =>
        [new Paragraph(Sentence(view).TrimStart()) { IsLead = true }, new Paragraph(Uncertainty), Table(view)];

    /// <summary>What the starts show, after a space; empty if none was jittered.</summary>
    public static string Sentence(ResultView view)
    {
        ResultRow[] starts = view[JitterTable.Schema];
        if (starts.Length == 0)
        {
            return "";
        }

        int reached = starts.Count(ReachedLowest);

        if (reached == 0)
        {
            return $" None of {starts.Length} starts gave a solution.";
        }

        string count = $" Of {starts.Length} starts, {reached} reached the lowest objective";
        return ReachedLowest(starts[0])
            ? $"{count}, and none did better than the start values as they are."
            : $"{count}. The start values as they are did not, so these results are those of a jittered start.";
    }

    private static bool ReachedLowest(ResultRow start) => start[JitterTable.AboveBest] <= JitteredStarts.SameMinimum;

    private static TextTable Table(ResultView view)
    {
        static string Outcome(ResultRow start)
        {
            if (double.IsNaN(start[JitterTable.Objective]))
            {
                return "no solution";
            }

            return ReachedLowest(start) ? "the lowest minimum" : "a higher minimum";
        }

        static string Objective(double value) =>
            double.IsFinite(value) ? value.ToString("N3", CultureInfo.InvariantCulture) : Figures.Missing;

        static string[] Row(ResultRow start) =>
            [
                start[JitterTable.Start] == 0 ? "as given" : $"jittered {Figures.Whole(start[JitterTable.Start])}",
                Outcome(start),
                Objective(start[JitterTable.Objective]),
                Objective(start[JitterTable.AboveBest]),
                Figures.Amount(start[JitterTable.LargestGradient]),
            ];

        string[] headings = ["Start", "Ended at", "Objective", "Above the lowest", "Largest gradient"];
        return new TextTable("Where each start ended", headings, view[JitterTable.Schema].Select(Row), TextColumns: 2);
    }
}

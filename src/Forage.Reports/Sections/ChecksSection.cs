using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>How far a result can be trusted: the checks that are raised, and folded away those that pass.</summary>
internal static class ChecksSection
{
    public const string Title = "Checks";

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        ResultRow[] raised = [.. WithStatus(view, ChecksTable.Failed), .. WithStatus(view, ChecksTable.Warned)];
        if (raised.Length > 0)
        {
            string[] headings = ["Status", "Check", "Of", "What was seen, why it matters and what to try"];
            yield return new TextTable(
                "Read these before you rely on the numbers",
                headings,
                raised.Select(check => RaisedRow(view, check)),
                TextColumns: 4
            );
        }

        ResultRow[] passed = WithStatus(view, ChecksTable.Passed);
        if (passed.Length > 0)
        {
            if (raised.Length == 0)
            {
                yield return new Paragraph($"{TallyInWords(view)}.");
            }

            string title = $"The checks that pass ({passed.Length})";
            string[] headings = ["Check", "Of", "What was seen"];
            IEnumerable<string[]> rows = passed.Select(check => Row(view, check));
            yield return new TextTable(title, headings, rows, TextColumns: 3) { Folded = true, ScreenOnly = true };
        }
    }

    public static bool AnyFails(ResultView view) => WithStatus(view, ChecksTable.Failed).Length > 0;

    public static bool AnyIsRaised(ResultView view) =>
        AnyFails(view) || WithStatus(view, ChecksTable.Warned).Length > 0;

    public static bool IsRaised(ResultView view, CheckKind kind) =>
        view.Of(ChecksTable.Schema, ChecksTable.Name, kind.Name)
            .Any(check => check.Text(ChecksTable.Status) != ChecksTable.Passed);

    /// <summary>Whether a check of this kind was made at all.</summary>
    public static bool IsMade(ResultView view, CheckKind kind) =>
        view.Of(ChecksTable.Schema, ChecksTable.Name, kind.Name).Length > 0;

    /// <summary>"1 check fails (high-f), 2 warn (runs-test, mohn-rho) and 9 pass".</summary>
    public static string Tally(ResultView view) => Tally(view, nameOf: check => check);

    /// <summary>The same with the names of the checks in words.</summary>
    public static string TallyInWords(ResultView view) => Tally(view, CheckNames.Of);

    private static string Tally(ResultView view, Func<string, string> nameOf)
    {
        int passed = WithStatus(view, ChecksTable.Passed).Length;
        if (!AnyIsRaised(view))
        {
            return passed == 1 ? "The one check passes" : $"All {passed} checks pass";
        }

        List<string> parts = [];
        foreach (string status in (string[])[ChecksTable.Failed, ChecksTable.Warned])
        {
            ResultRow[] checks = WithStatus(view, status);
            if (checks.Length > 0)
            {
                string verb = checks.Length == 1 ? $"{status}s" : status;
                string kinds = string.Join(", ", checks.DistinctTexts(ChecksTable.Name).Select(nameOf));
                parts.Add($"{Prose.Count(checks.Length, "check")} {verb} ({kinds})");
            }
        }

        return $"{string.Join(", ", parts)}, and {passed} {(passed == 1 ? "passes" : "pass")}";
    }

    private static ResultRow[] WithStatus(ResultView view, string status) =>
        view.Of(ChecksTable.Schema, ChecksTable.Status, status);

    private static string[] RaisedRow(ResultView view, ResultRow check) =>
        [check.Text(ChecksTable.Status) == ChecksTable.Failed ? "FAIL" : "Warn", .. Row(view, check)];

    private static string[] Row(ResultView view, ResultRow check)
    {
        string species = check.Text(ChecksTable.Species);
        string name = check.Text(ChecksTable.Name);
        string message = check.Text(ChecksTable.Message);
        bool onlyListsKeys = name == UnusedKeys.Kind.Name;
        return
        [
            CheckNames.Of(name),
            species.Length == 0 ? "the run" : species,
            onlyListsKeys ? MessageWords.WithoutKeys(message, view.Legend) : MessageWords.Of(message, view.Legend),
        ];
    }
}

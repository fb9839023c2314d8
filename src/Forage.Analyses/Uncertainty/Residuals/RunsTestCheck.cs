using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>Whether the residuals of each source of data are in random order.</summary>
internal static class RunsTestCheck
{
    public static readonly CheckKind Kind = new(
        "runs-test",
        Value: "For one index or catch, the least probability of so few runs of residuals with one sign, after "
            + "allowing for the number of series tested.",
        Threshold: "It warns below 0.05, so that chance alone makes at most one sound assessment in twenty warn.",
        Source: "The exact distribution of runs, with Holm's rule for many tests, at the customary 5%."
    );

    /// <summary>
    /// The outcome with the runs tests of its residuals, as a table and as checks. A forecast does not write the
    /// residuals of its assessment, but rests on them all the same.
    /// </summary>
    public static Outcome AddTo(Outcome outcome)
    {
        ResultTable? written = outcome.Tables.FirstOrDefault(table => table.Is(YearlyResidualsTable.Schema));

        // A model without ages has no assessment result, and gives its residuals only as that table.
        IReadOnlyList<ResidualSeries>? series = outcome.Assessment?.KeptResiduals
            ?? (written is null ? null : YearlyResidualsTable.Read(written));
        bool isSolution = (outcome.Assessment?.Convergence ?? outcome.Convergence).Converged;
        if (series is null || series.Count == 0 || !isSolution)
        {
            return outcome;
        }

        RunsTest[] tests = RunsTest.OfAll(series);
        int tested = tests.Count(test => test.IsTested);
        var sources = tests.Where(test => test.IsTested).GroupBy(test => (test.Series.Species, test.Series.Source));
        return outcome with
        {
            Tables = [.. outcome.Tables, RunsTestTable.Of(tests)],
            Checks = [.. outcome.Checks, .. sources.Select(source => OfSource([.. source], tested))],
        };
    }

    private static Check OfSource(RunsTest[] tests, int testedInRun)
    {
        RunsTest worst = tests.MinBy(test => (test.AdjustedP, test.P))!;
        string species = worst.Series.Species;
        string subject = $"The residuals of \"{worst.Series.Source}\"";
        RunsTest[] failed = Array.FindAll(tests, test => test.Verdict == RunsTest.NotRandom);
        if (failed.Length == 0)
        {
            return Kind.Pass(
                species,
                worst.AdjustedP,
                $"{subject} show no significant trend. {Evidence(worst, testedInRun)}"
            );
        }

        string where = failed.All(test => test.Series.Part.Length == 0) ? "" : $" ({Parts(failed)})";
        string message =
            $"{subject}{where} keep one sign for years on end: {Prose.Count(worst.Above + worst.Below, "year")} "
            + $"make only {Prose.Count(worst.Runs, "run")} (adjusted p = {Prose.Number(worst.AdjustedP, 2)}). "
            + "The model misses a trend in these data, which can bias the last years and makes its intervals too "
            + $"narrow. {Remedy(worst.Series)}";
        return Kind.Warn(species, worst.AdjustedP, message);
    }

    /// <summary>A series may pass with fewer runs than expected, so the numbers are given.</summary>
    private static string Evidence(RunsTest test, int testedInRun)
    {
        string part = test.Series.Part.Length == 0 ? "" : $" ({test.Series.Part})";
        string runs =
            $"Their {Prose.Count(test.Above + test.Below, "year")}{part} make {Prose.Count(test.Runs, "run")} of one "
            + $"sign, where chance would give {Prose.Number(test.ExpectedRuns, 3)}: p = {Prose.Number(test.P, 2)}";
        return testedInRun == 1
            ? $"{runs}."
            : $"{runs}, or {Prose.Number(test.AdjustedP, 3)} after allowing for the {testedInRun} series tested.";
    }

    private static string Parts(RunsTest[] failed) =>
        Prose.Some(failed.Select(test => test.Series.Part.Length == 0 ? test.Series.Data : test.Series.Part));

    private static string Remedy(ResidualSeries series) =>
        series.Data == ResidualSeries.MeanAge
            ? "Look for a change in selectivity, ageing or M, and try another selectivity or a smaller sample size."
            : "Look for a change in catchability, M, productivity or the reporting of catches. "
                + "An index whose catchability has changed can be split in two.";
}

using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>A fit without one survey.</summary>
/// <param name="Survey">The survey.</param>
/// <param name="Years">The indicators of the stocks that were refitted; none if the refit failed.</param>
internal sealed record LeaveOutRun(LeftOutSurvey Survey, YearOfIndicators[] Years);

/// <summary>Whether a stock's present state hangs on one survey.</summary>
internal static class LeaveOutCheck
{
    public static readonly CheckKind Kind = new(
        "leave-out",
        Value: "The largest change that leaving out one survey makes to the log of SSB or of mean F in the last year "
            + "with a catch, in standard errors of the full fit. Biomass stands in where there is no SSB.",
        Threshold: "It warns beyond 1.96, where the refit lies outside the fit's 95% interval, and if a refit fails.",
        Source: CheckKind.Judgement
    );

    /// <summary>The half-width of a 95% interval, in standard errors.</summary>
    private const double LargestShift = 1.96;

    /// <summary>None for a stock on which no survey bears.</summary>
    /// <param name="fit">The full fit.</param>
    /// <param name="stock">The stock's name.</param>
    /// <param name="year">The last year with a catch.</param>
    /// <param name="runs">All the refits.</param>
    public static IEnumerable<Check> Of(StateSpaceResult fit, string stock, int year, LeaveOutRun[] runs)
    {
        Dictionary<ReportedKind, ReportedEstimate> estimates = fit.Estimates()
            .Where(each => each.Key.Stock == stock && each.Key.Year == year && each.Key.Age is null)
            .ToDictionary(each => each.Key.Kind);
        Shift[] shifts =
        [
            .. runs.Select(run => LargestShiftOf(run, stock, year, estimates))
                .OfType<Shift>()
                .OrderByDescending(shift => shift.StandardErrors),
        ];
        string[] failed =
        [
            .. runs.Where(run => run.Survey.StockName == stock && run.Years.Length == 0).Select(run => run.Survey.Name),
        ];
        Shift[] large = Array.FindAll(shifts, shift => shift.StandardErrors > LargestShift);
        double value = shifts.Length > 0 ? shifts[0].StandardErrors : double.NaN;
        if (large.Length > 0 || failed.Length > 0)
        {
            return [Kind.Warn(stock, value, Doubt(large, failed))];
        }

        if (shifts.Length == 0)
        {
            return [];
        }

        string seen = $"No survey alone moves the result beyond its 95% interval. The most is {shifts[0].Words}.";
        return [Kind.Pass(stock, value, seen)];
    }

    private static string Doubt(Shift[] large, string[] failed)
    {
        List<string> sentences = [];
        if (large.Length > 0)
        {
            string changes = Prose.Some(large.Select(shift => shift.Words), separator: "; ");
            sentences.Add($"The result hangs on a single survey, and leaves its 95% interval {changes}.");
        }

        if (failed.Length > 0)
        {
            sentences.Add($"No fit is found without {Prose.Some(failed, separator: ", or without ")}.");
        }

        sentences.Add("Look at the residuals of such a survey, and at whether its method or coverage has changed.");
        return string.Join(' ', sentences);
    }

    /// <summary>Null if the run does not hold the stock, or the fit has no standard error to judge it by.</summary>
    private static Shift? LargestShiftOf(
        LeaveOutRun run,
        string stock,
        int year,
        Dictionary<ReportedKind, ReportedEstimate> estimates
    )
    {
        YearOfIndicators? refit = Array.Find(run.Years, each => each.Species == stock && each.Year == year);
        if (refit is null)
        {
            return null;
        }

        string survey = run.Survey.StockName == stock ? $"without {run.Survey.Name}" : run.Survey.Label;
        Shift ShiftOf(Indicator indicator, ReportedKind kind, string quantity)
        {
            double logRatio = Math.Log(refit[indicator]) - estimates[kind].Value;
            string percent = Prose.Number(Math.Round(100 * Math.Abs(Math.Exp(logRatio) - 1), 1), 3);
            string side = logRatio < 0 ? "lower" : "higher";
            string words = $"{survey}, when {quantity} in {year} is {percent}% {side}";
            return new Shift(Math.Abs(logRatio) / estimates[kind].StandardError, words);
        }

        Shift size =
            refit[Indicator.Ssb] > 0
                ? ShiftOf(Indicator.Ssb, ReportedKind.LogSsb, "SSB")
                : ShiftOf(Indicator.Biomass, ReportedKind.LogBiomass, "biomass");
        Shift[] both = [size, ShiftOf(Indicator.MeanF, ReportedKind.LogMeanF, "mean F")];
        return both.Where(shift => double.IsFinite(shift.StandardErrors)).MaxBy(shift => shift.StandardErrors);
    }

    /// <summary>How far a refit lies from the fit, and the same as a clause.</summary>
    private sealed record Shift(double StandardErrors, string Words);
}

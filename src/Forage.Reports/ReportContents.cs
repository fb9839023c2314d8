using Forage.Projects.Running;
using Forage.Reports.Sections;

namespace Forage.Reports;

/// <summary>The sections of a report in their order. A section appears when the result has the tables for it.</summary>
internal static class ReportContents
{
    /// <summary>What the analysis was run for.</summary>
    private static readonly (string Title, Func<ResultView, IEnumerable<Block>> Blocks)[] Findings =
    [
        ("Failed runs", UncertaintySections.Failures),
        ("Forecast", ForecastSections.Forecast),
        ("Hindcast", ForecastSections.Hindcast),
        ("Trade-off", ReferencePointSections.TradeOff),
        ("Recruitment", ForecastSections.Recruitment),
        ("Per recruit", ReferencePointSections.PerRecruit),
        ("Retrospective", UncertaintySections.Retrospective),
        ("Sensitivity", UncertaintySections.Sensitivity),
        ("Methods compared", MethodSections.Comparison),
        ("Bootstrap", UncertaintySections.Bootstrap),
        ("Relative F", RelativeFSections.History),
        ("Production model", ProductionSections.Model),
        ("Refits", ProductionSections.Uncertainty),
        ("Candidate predators", RelativeFSections.Candidates),
    ];

    /// <summary>The run behind it.</summary>
    private static readonly (string Title, Func<ResultView, IEnumerable<Block>> Blocks)[] Details =
    [
        ("Estimates", StatisticalSections.Estimates),
        ("Models compared", StatisticalSections.Models),
        ("Stock trends", StockSections.Trends),
        ("Growth", GrowthSections.Growth),
        ("Predation mortality", PredationSections.Mortality),
        ("Consumption and diet", PredationSections.Feeding),
        ("Stomachs", StomachSections.Fit),
        ("Prey-dependent mortality", StatisticalSections.PreyDependence),
        ("Fit to the data", StatisticalFitSections.Data),
        ("Objective", StatisticalFitSections.Objective),
        ("Convergence", FitSections.Convergence),
        ("Fit to the indices", FitSections.Indices),
        ("Fit of the method", MethodSections.Fits),
        ("Tables", StockSections.Tables),
    ];

    /// <summary>The sections that need nothing but a run's tables, which the workbench shows too.</summary>
    public static IEnumerable<(string Title, Func<ResultView, IEnumerable<Block>> Blocks)> OfTables =>
        [("Summary", view => Headline.Of(view) is { } table ? [table] : []), .. Findings, .. Details];

    public static ReportSection[] Of(FinishedAnalysis result)
    {
        var view = new ResultView(result.Tables, result.Convergence.Message);
        ReportSection Build((string Title, Func<ResultView, IEnumerable<Block>> Blocks) section) =>
            new(section.Title, section.Blocks(view));
        ReportSection[] all =
        [
            new("Summary", OverviewSections.Summary(result, view)),
            new("Warnings", OverviewSections.Warnings(result)),
            .. Findings.Select(Build),
            new("Assumptions", OverviewSections.Assumptions(result, view)),
            .. Details.Select(Build),
            new("Record", OverviewSections.Record(result)),
        ];
        return
        [
            .. from section in all
            let blocks = section.Blocks.GetEnumerator()
            where blocks.MoveNext()
            select section with
            {
                Blocks = Rest(blocks),
            },
        ];
    }

    private static IEnumerable<Block> Rest(IEnumerator<Block> started)
    {
        using (started)
        {
            do
            {
                yield return started.Current;
            } while (started.MoveNext());
        }
    }
}

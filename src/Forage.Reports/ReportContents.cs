using Forage.Projects.Running;
using Forage.Reports.Sections;

namespace Forage.Reports;

/// <summary>The sections of a report in their order. A section appears when the result has the tables for it.</summary>
internal static class ReportContents
{
    private const string SummaryTitle = "Summary";

    private static readonly SectionSource Checks = new(ChecksSection.Title, ChecksSection.Blocks);

    /// <summary>What the analysis was run for.</summary>
    private static readonly SectionSource[] Findings =
    [
        new("Failed runs", UncertaintySections.Failures),
        new("Options", OptionsSection.Blocks),
        new("Sensitivity", SensitivitySection.Blocks),
        new("Per recruit", PerRecruitSection.Blocks),
        new("Forecast", ForecastSections.Forecast),
        new("Hindcast", ForecastSections.Hindcast),
        new("Trade-off", TradeOffSection.Blocks),
        new("Recruitment", RecruitmentSection.Blocks),
        new(BiologySection.Title, BiologySection.Blocks),
        new("Retrospective", RetrospectiveSection.Blocks),
        new("Hindcast skill", HindcastSkillSection.Blocks),
        new("Likelihood profile", ProfileSection.Blocks),
        new("Methods compared", MethodSections.Comparison),
        new("Bootstrap", UncertaintySections.Bootstrap),
        new("Relative F", RelativeFSection.Blocks),
        new("Production model", ProductionSections.Model),
        new("Refits", ProductionSections.Refits),
        new("Candidate predators", CandidatePredatorSection.Blocks),
    ];

    /// <summary>The run behind it.</summary>
    private static readonly SectionSource[] Details =
    [
        new("Estimates", StatisticalSections.Estimates),
        new("Models compared", StatisticalSections.Models),
        new("Stock trends", StockSections.Trends),
        new(CoupledSection.Title, CoupledSection.Blocks),
        new("Catch and yield", YieldAtAgeSection.Blocks),
        new("Growth", GrowthSection.Blocks),
        new("Predation mortality", PredationMortalitySection.Blocks),
        new("Consumption and diet", FeedingSection.Blocks),
        new("Stomachs", StomachSection.Blocks),
        new("Prey-dependent mortality", PreyDependenceSection.Blocks),
        new("Fit to the data", DataFitSection.Blocks),
        new("Objective", ObjectiveSection.Blocks),
        new("Convergence", ConvergenceSection.Blocks),
        new("Fit to the indices", IndexFitSection.Blocks),
        new("Runs tests", RunsTestSection.Blocks),
        new("Fit of the method", MethodSections.Fits),
        new("Tables", StockSections.Tables),
    ];

    /// <summary>The sections that need nothing but a run's tables, which the workbench shows too.</summary>
    public static IEnumerable<SectionSource> OfTables =>
        [Checks, new SectionSource(SummaryTitle, OverviewSections.HeadlineAlone), .. Findings, .. Details];

    /// <summary>The sections that have something to show. The blocks of each can be read only once.</summary>
    public static ReportSection[] Of(FinishedAnalysis result)
    {
        SectionSource[] sources =
        [
            Checks,
            new SectionSource(SummaryTitle, view => OverviewSections.Summary(result, view)),
            new SectionSource("Warnings", _ => OverviewSections.Warnings(result)),
            .. Findings,
            new SectionSource("Assumptions", view => OverviewSections.Assumptions(result, view)),
            .. Details,
            new SectionSource("Record", _ => RecordSection.Blocks(result)),
        ];

        var tables = new ResultView(result.Tables, result.Convergence.Message);
        List<ReportSection> sections = [];
        foreach (SectionSource source in sources)
        {
            // Making the first block shows whether there is any. It is kept, so that no chart is made twice.
            IEnumerator<Block> blocks = source.Blocks(tables).GetEnumerator();
            bool hasBlocks = blocks.MoveNext();
            if (hasBlocks)
            {
                sections.Add(new ReportSection(source.Title, FromCurrentOn(blocks)));
            }
        }

        return [.. sections];
    }

    private static IEnumerable<Block> FromCurrentOn(IEnumerator<Block> started)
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

/// <summary>The title of a section, and what makes its blocks from a run's tables.</summary>
internal sealed record SectionSource(string Title, Func<ResultView, IEnumerable<Block>> Blocks);

using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Production;
using Forage.Analyses.Uncertainty;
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
        new(SectionTitles.Options, OptionsSection.Blocks),
        new(SectionTitles.Sensitivity, SensitivitySection.Blocks),
        new(SectionTitles.PerRecruit, PerRecruitSection.Blocks),
        new(SectionTitles.Forecast, ForecastSections.Forecast, Subject.Projection),
        new(SectionTitles.Hindcast, ForecastSections.Hindcast, Subject.Projection),
        new(SectionTitles.TradeOff, TradeOffSection.Blocks),
        new(SectionTitles.Retrospective, RetrospectiveSection.Blocks),
        new("Hindcast skill", HindcastSkillSection.Blocks),
        new(SectionTitles.Profile, ProfileSection.Blocks),
        new(SectionTitles.Bootstrap, UncertaintySections.Bootstrap),
        new(SectionTitles.Methods, MethodSections.Comparison, Subject.History),
        new(SectionTitles.RelativeF, RelativeFSection.Blocks, Subject.History),
        new(SectionTitles.Production, ProductionSections.Model, Subject.History),
        new(SectionTitles.Refits, ProductionSections.Refits, Subject.Refits),
        new("Candidate predators", CandidatePredatorSection.Blocks, Subject.History),
        new(SectionTitles.Estimates, StatisticalSections.Estimates, Subject.History),
        new("Models compared", StatisticalSections.Models, Subject.History),
        new("Fishing at age", FishingAtAgeSection.Blocks, Subject.History),
        new("Stock and recruits", StockRecruitSection.Blocks, Subject.History),
        new("Variances and catchabilities", NaturalParametersSection.Blocks, Subject.History),
        new("Surveys left out", RefitSections.LeaveOut, Subject.History),
        new("Refits to simulated data", RefitSections.Simulations, Subject.History),
        new(SectionTitles.Trends, StockSections.Trends, Subject.Stocks),
        new(CoupledSection.Title, CoupledSection.Blocks, Subject.CoupledStocks),
        new("Predation mortality", PredationMortalitySection.Blocks, Subject.Stocks),
    ];

    /// <summary>What lies behind the findings.</summary>
    private static readonly SectionSource[] Details =
    [
        new("Recruitment", RecruitmentSection.Blocks, Subject.Recruitment),
        new(BiologySection.Title, BiologySection.Blocks, Subject.Biology),
        new("Biology of the options", BiologySection.OfOptions),
        new("Catch and yield", YieldAtAgeSection.Blocks, Subject.Stocks),
        new("Growth", GrowthSection.Blocks, Subject.Stocks),
        new("Consumption and diet", FeedingSection.Blocks, Subject.Stocks),
        new("Stomachs", StomachSection.Blocks, Subject.History),
        new("Prey-dependent mortality", PreyDependenceSection.Blocks, Subject.Stocks),
        new("Fit of the coupled stocks", CoupledSection.BehindBootstrap, Subject.History),
        new("Fit to the data", DataFitSection.Blocks, Subject.History),
        new("One-step-ahead residuals", OneStepSection.Blocks, Subject.History),
        new("Objective", ObjectiveSection.Blocks, Subject.History),
        new(StartsSection.Title, StartsSection.Blocks, Subject.History),
        new("Convergence", ConvergenceSection.Blocks, Subject.History),
        new("Fit to the indices", IndexFitSection.Blocks, Subject.History),
        new("Runs tests", RunsTestSection.Blocks, Subject.History),
        new("Fit of the method", MethodSections.Fits, Subject.History),
        new("Tables", StockSections.Tables, Subject.Stocks),
    ];

    /// <summary>The sections that need nothing but a run's tables, which the workbench shows too.</summary>
    public static IEnumerable<SectionSource> OfTables =>
        [new SectionSource(SummaryTitle, OverviewSections.HeadlineAlone), Checks, .. Findings, .. Details];

    /// <summary>The sections that have something to show. The blocks of each can be read only once.</summary>
    public static ReportSection[] Of(FinishedAnalysis result, ResultView tables)
    {
        Ancestry ancestry = result.Analysis.Ancestry;
        Func<ResultView, IEnumerable<Block>> summary = OverviewSections.HeadlineAlone;
        if (result.Convergence.Converged && StartsSection.RepeatedFit(ancestry, tables) is { } fit)
        {
            ancestry = ancestry with { History = fit };
            summary = StartsSection.Summary;
        }

        bool IsOwn(SectionSource source) => RunBehind(source.Subject, ancestry, tables) is null;

        // The figures of a run that is repeated as it is written are in that run's own report.
        bool IsShown(SectionSource source) =>
            !result.Convergence.Converged || RunBehind(source.Subject, ancestry, tables)?.IsSame != true;

        string? answering = Answers.Of(tables)?.Section;
        SectionSource[] leading =
        [
            new SectionSource(SummaryTitle, summary),
            Checks,
            new SectionSource("Warnings", view => OverviewSections.Warnings(result, view)),
            .. Findings.Where(IsOwn).OrderBy(source => source.Title != answering),
            new SectionSource("Basis of this run", view => BasisSection.Blocks(result, ancestry, view)),
            new SectionSource("Assumptions", view => OverviewSections.Assumptions(result, view)),
        ];
        SectionSource[] details =
        [
            .. Findings.Where(source => !IsOwn(source) && IsShown(source)),
            .. Details.Where(IsShown),
            new SectionSource("Record", view => RecordSection.Blocks(result, view.Legend)),
        ];
        return [.. Started(leading, tables, areDetails: false), .. Started(details, tables, areDetails: true)];
    }

    /// <summary>The run of another analysis that a section shows; null if it shows this analysis's own work.</summary>
    private static ExtendedRun? RunBehind(Subject subject, Ancestry ancestry, ResultView tables)
    {
        ExtendedRun? ofStocks = tables.HasRows(ProjectionTable.Schema) ? ancestry.Projection : ancestry.History;
        return subject switch
        {
            Subject.History => ancestry.History,
            Subject.Projection => ancestry.Projection,
            Subject.Recruitment => SharedScenario.OfRecruitment(ancestry),
            Subject.Biology => SharedScenario.OfBiology(ancestry, tables),
            Subject.Stocks => ofStocks,
            Subject.CoupledStocks => tables.HasRows(CoupledBootstrapTable.Schema) ? null : ofStocks,
            Subject.Refits => tables.HasRows(ProductionBootstrapTable.Schema) ? null : ancestry.History,
            _ => null,
        };
    }

    private static IEnumerable<ReportSection> Started(SectionSource[] sources, ResultView tables, bool areDetails)
    {
        foreach (SectionSource source in sources)
        {
            // Making the first block shows whether there is any. It is kept, so that no chart is made twice.
            IEnumerator<Block> blocks = source.Blocks(tables).GetEnumerator();
            bool hasBlocks = blocks.MoveNext();
            if (hasBlocks)
            {
                yield return new ReportSection(source.Title, FromCurrentOn(blocks)) { IsDetail = areDetails };
            }
        }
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

/// <summary>The title of a section, what makes its blocks from a run's tables, and which run they show.</summary>
internal sealed record SectionSource(
    string Title,
    Func<ResultView, IEnumerable<Block>> Blocks,
    Subject Subject = Subject.Analysis
);

/// <summary>Which run a section shows, where an analysis builds on the runs of others.</summary>
internal enum Subject
{
    /// <summary>What the analysis itself adds.</summary>
    Analysis,

    /// <summary>The historical run.</summary>
    History,

    /// <summary>The projection.</summary>
    Projection,

    /// <summary>The recruitment fits, which a projection may share with one that it extends.</summary>
    Recruitment,

    /// <summary>The future biology, which it may share too.</summary>
    Biology,

    /// <summary>The projected years if there are any, and otherwise the historical run.</summary>
    Stocks,

    /// <summary>As <see cref="Stocks"/>, unless a bootstrap has added its bands.</summary>
    CoupledStocks,

    /// <summary>The historical run's jackknife, unless there is a bootstrap.</summary>
    Refits,
}

using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>All that an analysis says of the future, read and checked before the history is run.</summary>
internal sealed class Scenario
{
    private const int DefaultYears = 5;

    private readonly int statusQuoYears;
    private readonly double highestF;

    /// <summary>The CV of the starting numbers at each age.</summary>
    private readonly double initialCv;
    private readonly FollowedHistory followed;
    private readonly StockScenario[] stocks;
    private readonly CoupledScenario[] coupled;
    private readonly ProjectionRules rules;

    /// <summary>By stock.</summary>
    private readonly FutureBiology[] biologies;

    /// <summary>By stock. A history may go on beyond it, where a survey does.</summary>
    private readonly int[] lastCatchYears;

    private Scenario(AnalysisContext context, IAssessment assessment, InclusiveRange years)
    {
        Section analysis = context.Analysis;
        Years = years;
        statusQuoYears = analysis.Integer(ScenarioKeys.StatusQuoYears) ?? 1;
        highestF = analysis.Number(ForecastKeys.MaxF) ?? 1;
        initialCv = analysis.Number(ScenarioKeys.InitialCv) ?? 0;
        followed = FollowedHistory.Read(analysis);
        lastCatchYears = LastCatchYears(assessment);
        CheckStatusQuo(analysis, assessment);

        var reader = new ScenarioReader(analysis, years);
        stocks = StockScenario.ReadAll(context, assessment, reader);
        coupled = CoupledScenario.ReadAll(context, assessment, reader);
        Outlook conditions = OutlookOf(assessment.Stocks[0].Stock, followed.Conditions);
        rules = assessment.BindProjection(reader, conditions);
        biologies = ReadBiologies(context, assessment.Stocks, reader);
    }

    /// <summary>The years that are projected.</summary>
    public InclusiveRange Years { get; }

    /// <summary>Null, with errors, if the assessment or the years cannot be projected.</summary>
    public static Scenario? Bind(AnalysisContext context, IAssessment assessment)
    {
        string[] obstacles = [.. assessment.KeysWithoutProjection];
        if (obstacles.Length > 0)
        {
            context.Analysis.Error(
                ProblemCode.Unsupported,
                AnalysisKeys.Model,
                $"needs a projection, which is not defined for a run that uses {Prose.Some(obstacles)}"
            );
            return null;
        }

        InclusiveRange years = ReadYears(context.Analysis, PossibleStarts(assessment), UsualStart(assessment));
        return context.Problems.HasErrors ? null : new Scenario(context, assessment, years);
    }

    /// <summary>
    /// The benchmark of the stock at a position; null if the quantity has none, or the stock is coupled.
    /// </summary>
    public Benchmark? BenchmarkOf(int stock, ProjectedQuantity quantity, AssessmentResult basis) =>
        stock < stocks.Length ? stocks[stock].Benchmarks.Of(quantity, basis.Stocks[stock]) : null;

    /// <summary>Fits recruitment to a finished history, and sets the stocks up for their first year.</summary>
    public Forecaster Build(AssessmentResult basis) => Build(basis, rules, curves: null);

    /// <summary>The same for one replicate, with its own history, inputs and recruitment curves.</summary>
    public Forecaster Build(ReplicateHistory history)
    {
        IAssessment? inputs = history.Drawn?.Inputs;
        ProjectionRules replicateRules = inputs is null ? rules : rules.OfReplicate(inputs);
        return Build(history.Result, replicateRules, history.Curves());
    }

    /// <summary>The years for which every stock has numbers on 1 January: those assessed, and the one after.</summary>
    private static InclusiveRange PossibleStarts(IAssessment assessment)
    {
        int first = assessment.Stocks.Max(stock => stock.Stock.Years.First);
        int lastAssessed = assessment.Stocks.Min(stock => stock.Stock.Years.Last);
        return new InclusiveRange(first, lastAssessed + 1);
    }

    private static int[] LastCatchYears(IAssessment assessment)
    {
        var processes = assessment as IRandomProcesses;
        return [.. assessment.Stocks.Select((stock, i) => processes?.LastCatchYear(i) ?? stock.Stock.Years.Last)];
    }

    /// <summary>
    /// The year after the last catch. Where surveys reach further it is the last of theirs, whose numbers are estimated
    /// but whose fishing is still open.
    /// </summary>
    private static int UsualStart(IAssessment assessment) =>
        assessment
            .Stocks.Zip(LastCatchYears(assessment), (stock, lastCatch) =>
                Math.Max(lastCatch + 1, stock.Stock.Years.Last)
            )
            .Min();

    /// <summary>The years to project, with errors if they cannot be.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="possibleStarts">The years in which it may start.</param>
    /// <param name="usualStart">Where it starts unless it says; null for the last of those years.</param>
    public static InclusiveRange ReadYears(Section analysis, InclusiveRange possibleStarts, int? usualStart = null)
    {
        int first = analysis.Integer(ForecastKeys.FirstYear) ?? usualStart ?? possibleStarts.Last;
        int last = analysis.Integer(ScenarioKeys.LastYear) ?? (first + DefaultYears - 1);
        analysis.Resolved[ForecastKeys.FirstYear] = first;
        analysis.Resolved[ScenarioKeys.LastYear] = last;

        int latestEnd = first + Limits.ProjectedYears - 1;
        if (possibleStarts.Count == 0)
        {
            analysis.Error(
                ProblemCode.Conflict,
                ForecastKeys.FirstYear,
                "cannot be found: the stocks have no year in common"
            );
        }
        else if (!possibleStarts.Contains(first))
        {
            analysis.Error(
                ProblemCode.OutOfRange,
                ForecastKeys.FirstYear,
                $"must lie in {possibleStarts}: a year of the assessment, or the one after it"
            );
        }
        else if (last < first || last > latestEnd)
        {
            analysis.Error(ProblemCode.OutOfRange, ScenarioKeys.LastYear, $"must lie in {first}-{latestEnd}");
        }

        return new InclusiveRange(first, last);
    }

    private static ModelInputException TooFewRecruits(Stock stock)
    {
        string message =
            "there are too few years with recruits and spawners for its recruitment model; "
            + "choose the median, or give the recruits";
        return new ModelInputException(Finding.Error(stock.Name, RecruitmentKeys.Recruitment, message));
    }

    private void CheckStatusQuo(Section analysis, IAssessment assessment)
    {
        int available = assessment
            .Stocks.Select((stock, position) => FishingOutlook(position, stock.Stock, follows: false).StatusQuo.Count)
            .Min();
        if (statusQuoYears > available)
        {
            analysis.Error(
                ProblemCode.OutOfRange,
                ScenarioKeys.StatusQuoYears,
                $"reaches back beyond the first year of the assessment from {Years.First}"
            );
        }
    }

    private FutureBiology[] ReadBiologies(
        AnalysisContext context,
        IReadOnlyList<BoundStock> assessed,
        ScenarioReader reader
    )
    {
        string[] names = [.. assessed.Select(stock => stock.Stock.Name)];
        Dictionary<string, Section> tables = reader.ByName(FutureBiologyKeys.Biology, names);
        bool dropsPlusGroups = context.Analysis.Flag(FutureBiologyKeys.PlusGroupSurvives) == false;
        if (!assessed.Any(stock => stock.Stock.HasPlusGroup))
        {
            context.Analysis.NoteUnused([FutureBiologyKeys.PlusGroupSurvives], "without a plus group");
        }

        if (dropsPlusGroups)
        {
            context.Analysis.NoteUnused(rules.KeysOfPlusGroups, "with plus_group_survives = false");
        }

        FutureBiology BiologyOf(BoundStock stock, int position)
        {
            FutureBiology biology = FutureBiology.Unchanged;
            if (tables.TryGetValue(stock.Stock.Name, out Section? table))
            {
                var binder = new FutureBiologyBinder(context, table, stock, position, rules);
                biology = binder.Bind(reader, OutlookOf(stock.Stock, followed.Biology));
            }

            return biology with
            {
                DropsPlusGroup = dropsPlusGroups && stock.Stock.HasPlusGroup,
            };
        }

        return [.. assessed.Select(BiologyOf)];
    }

    private Outlook OutlookOf(Stock stock, bool follows) => new(stock.Years, Years, statusQuoYears, follows);

    /// <summary>The status quo F is that of years with a catch.</summary>
    private Outlook FishingOutlook(int position, Stock stock, bool follows) =>
        OutlookOf(stock, follows) with
        {
            LatestStatusQuoYear = lastCatchYears[position],
        };

    /// <summary>The last year whose recruits are those of the history.</summary>
    private int LastKnownRecruits(Stock stock) =>
        followed.Recruits ? stock.Years.Last : Math.Min(stock.Years.Last, Years.First);

    private Forecaster Build(AssessmentResult basis, ProjectionRules modelRules, RandomStream? curves)
    {
        FittedRecruitment[] recruitment =
        [
            .. stocks.Select(
                (stock, i) => stock.Recruitment.Fit(basis, i, LastKnownRecruits(basis.Stocks[i].Stock), curves)
            ),
        ];
        var assumed = new AssumedBiology[stocks.Length];
        var projected = new ProjectedStock[stocks.Length];
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            assumed[stock] = BiologyOf(stock, basis, modelRules);
            projected[stock] = SetUp(stock, basis, modelRules, assumed[stock], recruitment[stock].Chosen);
        }

        Outlook biology = OutlookOf(basis.Stocks[0].Stock, followed.Biology);
        ProjectionDynamics dynamics = modelRules.Start(basis, projected, biology);
        Outlook fishing = OutlookOf(basis.Stocks[0].Stock, followed.Fishing);
        var projection = new Projection(Years, projected)
        {
            CoupledStocks =
            [
                .. coupled.Zip(basis.CoupledFits, (stock, fit) => stock.Start(fit, fishing, followed.Catch, highestF)),
            ],
        };
        return new Forecaster(basis, projection, recruitment, dynamics, assumed)
        {
            IsHindcast = Years.First <= lastCatchYears.Max(),
        };
    }

    /// <summary>A stock's biology as its model carries it on, and with the scenario's laid over that.</summary>
    private AssumedBiology BiologyOf(int position, AssessmentResult basis, ProjectionRules modelRules)
    {
        Stock past = basis.Stocks[position].Stock;
        Outlook outlook = OutlookOf(past, followed.Biology);
        BoundStock usual = modelRules.Future(basis, position, outlook);
        FutureBiology given = biologies[position];
        return new AssumedBiology(given, usual, given.Apply(usual, past, outlook));
    }

    /// <summary>The stock at a position, with its biology, recruitment and removals for every projected year.</summary>
    private ProjectedStock SetUp(
        int position,
        AssessmentResult basis,
        ProjectionRules modelRules,
        AssumedBiology biology,
        Recruitment? recruitment
    )
    {
        StockScenario scenario = stocks[position];
        StockResult history = basis.Stocks[position];
        Outlook fishing = FishingOutlook(position, history.Stock, followed.Fishing);
        BoundStock future = biology.Future;
        var start = new ProjectedStock(
            history.Estimate,
            history.Measures,
            (future.Stock, future.Measures),
            fishing.StatusQuo
        )
        {
            HighestF = highestF,
            GivenRecruits = year => GivenRecruits(scenario, history, year),
            RecruitMultiplier = year => scenario.RecruitMultiplier?.In(year) ?? 1,
        };

        if (DrawsRecruits(start))
        {
            if (recruitment is null)
            {
                throw TooFewRecruits(history.Stock);
            }

            start = start with { Recruitment = recruitment };
        }

        if (biology.Given.M1?.Years.Contains(Years.First) == true)
        {
            start = start with { SteadyM = [.. start.Biology[0].M1.Zip(start.StatusQuoM2, (m1, m2) => m1 + m2)] };
        }

        double[]? startSd = initialCv > 0 ? Array.ConvertAll(start.Start, n => initialCv * n) : null;
        start = modelRules.Adjust(start with { StartSd = startSd }, history);
        return scenario.Fishing.Apply(start, history, fishing, followed.Catch);
    }

    /// <summary>Thousands of recruits from the scenario or the followed history; NaN if they are to be drawn.</summary>
    private double GivenRecruits(StockScenario scenario, StockResult history, int year)
    {
        if (scenario.GivenRecruits?.In(year) is { } given)
        {
            return given;
        }

        bool isFollowed = followed.Recruits && history.Stock.Years.Contains(year);
        return isFollowed ? Indicator.Recruits.InYear(history, year) : double.NaN;
    }

    /// <summary>
    /// Whether some year's recruits are not given. A start within the history has its own first recruits.
    /// </summary>
    private bool DrawsRecruits(ProjectedStock stock)
    {
        IEnumerable<int> yearsThatNeedRecruits = stock.StartsInHistory ? Years.Skip(1) : Years;
        return yearsThatNeedRecruits.Any(year => double.IsNaN(stock.GivenRecruits(year)));
    }
}

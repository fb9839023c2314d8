using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Statistical;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Statistical;

/// <summary>A fit of the statistical model, ready to go.</summary>
/// <param name="Stocks">The stocks as the project gives them.</param>
/// <param name="Input">The model's input.</param>
/// <param name="Given">The predators in it that are no stocks.</param>
/// <param name="Jitter">How many further starts to try, how far off, and from which seed.</param>
/// <param name="Reader">Reads the quantities of a scenario.</param>
internal sealed record StatisticalAssessment(
    IReadOnlyList<BoundStock> Stocks,
    StatisticalInput Input,
    BiomassPredator[] Given,
    (int Count, double Sd, int Seed) Jitter,
    QuantityReader Reader
) : IAssessment
{
    public IEnumerable<Finding> RetrospectiveWarnings => [];

    public IEnumerable<string> KeysWithoutProjection => [];

    /// <summary>Null if there are errors.</summary>
    public static StatisticalAssessment? Bind(AnalysisContext context)
    {
        (Section project, Section own, Community community) = (context.Project, context.Analysis, context.Community);
        Section table = project.ChildOrEmpty(StatisticalKeys.OfProject);
        InclusiveRange[] spans = [.. community.Stocks.Select(stock => stock.CatchYears).OfType<InclusiveRange>()];
        InclusiveRange? period = project.Range(ProjectKeys.Years)
            ?? (spans.Length == 0 ? null : new(spans.Min(span => span.First), spans.Max(span => span.Last)));
        BoundStock[] bound =
        [
            .. community.Stocks.Select(stock => stock.Bind(period, withGaps: true, AllIndices)).OfType<BoundStock>(),
        ];
        (bool predation, bool fits, int jitter) = (
            own.Flag(StatisticalKeys.Predation) == true,
            own.Flag(StatisticalKeys.Fit) == true,
            own.Integer(StatisticalKeys.Jitter) ?? 0
        );
        if (project.Problems.HasErrors || period is not { } years)
        {
            return null;
        }

        StatisticalStock[] stocks =
        [
            .. community
                .Stocks.Zip(bound, (binder, one) => new StatisticalStockBinder(binder, one, years).Bind())
                .OfType<StatisticalStock>(),
        ];
        var eaters = new PredatorBinder(project, community, years);
        (Predator Predator, BiomassPredator Given)[] given =
        [
            .. community
                .BiomassPredators.Where(_ => predation)
                .Select(one => eaters.OfBiomassPredator(one.Name, one.Section))
                .OfType<(Predator, BiomassPredator)>(),
        ];
        Predator[] predators =
        [
            .. bound.Where(_ => predation).Select((one, i) => eaters.OfStock(i, one.Stock)).OfType<Predator>(),
            .. given.Select(one => one.Predator),
        ];
        var input = new StatisticalInput(years, stocks, predators)
        {
            EcosystemBiomass =
                (
                    community
                        .Reader.Read(table, StatisticalKeys.Ecosystem with { Required = predators.Length > 0 })
                        ?.Covering()
                        ?[0]
                    ?? 0
                ) / 1000,
            Constant = table.Number(StatisticalKeys.Constant) ?? 1,
            MultinomialConstant = table.Number(StatisticalKeys.MultinomialConstant) ?? 1,
            Reweighting = own.Choice<Reweighting>(StatisticalKeys.Reweight),
            Fits = fits,
            Tolerance = own.Number(StatisticalKeys.GradientTolerance) ?? 1,
        };
        (int, double, int) starts =
            jitter > 0 && fits
                ? (jitter, own.Number(StatisticalKeys.JitterSd) ?? 0, own.Integer(AnalysisKeys.Seed) ?? 0)
                : default;
        if (project.Problems.HasErrors)
        {
            return null;
        }

        input = predation ? input : input.WithoutPredation();
        input = input with { Parameters = new ParameterReader(table, community, input).Read() };
        return project.Problems.HasErrors
            ? null
            : new(bound, input, [.. given.Select(one => one.Given)], starts, community.Reader);
    }

    public IAssessment WithoutLastYears(int years) => this with { Input = Input.Until(Input.Years.Last - years) };

    public ProjectionRules BindProjection(ScenarioReader scenario, Outlook conditions) =>
        new StatisticalProjectionRules(this, scenario, conditions);

    public Func<AssessmentResult, IResampler> BindResampling(Section analysis, FeedingUncertainty feeding)
    {
        FeedingCvKeys.RequireNone(analysis, feeding);
        return basis => new DataSimulator(this, ((StatisticalHistory)basis).Fit);
    }

    public AssessmentResult Run(RunControl control)
    {
        var options = new FitOptions(control.Threads, !control.IsInner, control.Cancellation)
        {
            Progress = control.Progress is not { } show
                ? null
                : (step, value, gradient) =>
                    show($"step {step}, objective {Prose.Number(value, 9)}, gradient {Prose.Number(gradient, 2)}"),
        };
        StatisticalResult fit = StatisticalModel.Run(Input, options);
        return Jitter.Count > 0 && !control.IsInner ? Jittered(fit, options, control) : new StatisticalHistory(fit);
    }

    /// <summary>
    /// The jittered fits keep the first one's weights, merged surveys and curves, so that their objectives can be
    /// compared.
    /// </summary>
    private StatisticalHistory Jittered(StatisticalResult first, FitOptions options, RunControl control)
    {
        const double Same = 1e-3;
        StatisticalInput settled = first.Input with { Parameters = Input.Parameters, Reweighting = Reweighting.None };
        StatisticalResult FromStart(int k, FitOptions how)
        {
            var random = new RandomStream(Jitter.Seed, k);
            return StatisticalModel.Run(settled, how with { Jitter = () => Jitter.Sd * random.Normal() });
        }

        using VariantResults results = new VariantPlan(
            Jitter.Count,
            2,
            "jittered start",
            k => $"jittered start {k + 1}",
            k =>
            {
                StatisticalResult one = FromStart(k, new(1, false, control.Cancellation));
                return new([one.Value, one.Convergence.Change], one.Convergence);
            }
        ).Run(control);
        double[][] ends =
        [
            first.Convergence.Converged ? [first.Value, first.Convergence.Change] : [double.NaN, double.NaN],
            .. Enumerable.Range(0, Jitter.Count).Select(results.Values),
        ];
        double least = ends.Select(end => end[0]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        int best = Array.FindIndex(ends, end => end[0] <= least + Same),
            agreeing = ends.Count(end => end[0] <= least + Same),
            higher = ends.Count(end => end[0] > least + Same);
        StatisticalResult fit =
            best <= 0
                ? first
                : FromStart(best - 1, options) with
                {
                    Combinations = first.Combinations,
                    CurveData = first.CurveData,
                };
        ResultTable table = new(
            "jitter",
            "Where each start ended. The lowest is the fit that is reported.",
            [
                new("start", "", "0 for the start values as they are, then each jittered start."),
                new("objective", "", "Empty if the fit failed."),
                new("largest_gradient", "", "The largest derivative there."),
                new("above_best", "", "The objective less the lowest."),
            ],
            ends.Select(Cell[] (end, start) => [start, .. end, end[0] - least])
        );
        Convergence own = fit.Convergence;
        return new StatisticalHistory(fit) with
        {
            Convergence = new(
                own.Converged,
                own.Iterations,
                own.Change,
                $"{own.Message}; {agreeing} of {ends.Length} starts reached it"
            ),
            Warnings =
            [
                .. fit.Warnings,
                .. results.Failures("tell nothing"),
                .. higher > 0
                    ?
                    [
                        Finding.Warning(
                            "",
                            "analyses",
                            $"{higher} of {ends.Length} starts ended at a higher minimum; jitter.csv lists them"
                        ),
                    ]
                    : (Finding[])[],
            ],
            Starts = table,
        };
    }

    private static Tuning AllIndices((string Name, AbundanceIndex? Index)[] indices) =>
        new(new Xsa(), [.. indices.Select(named => named.Index).OfType<AbundanceIndex>()]);

    /// <summary>A parametric bootstrap: each replicate has data that are simulated from the fit.</summary>
    private sealed class DataSimulator(StatisticalAssessment assessment, StatisticalResult fit) : IResampler
    {
        public IEnumerable<Finding> Warnings => [];

        public IAssessment Draw(RandomStream random) => assessment with { Input = fit.Simulate(random) };
    }
}

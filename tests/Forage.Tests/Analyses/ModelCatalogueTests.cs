using Forage.Analyses;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;
using Forage.Projects.Opening;
using Forage.Projects.Running;

namespace Forage.Tests.Analyses;

public sealed class ModelCatalogueTests : IDisposable
{
    private readonly Sandbox starter = Sandbox.Starter();

    public void Dispose() => starter.Dispose();

    [Fact]
    public void The_letter_case_of_a_model_changes_no_result()
    {
        using var atlantic = Sandbox.Atlantic();
        atlantic.Run("statistical").Succeeded();
        var expected = atlantic.Read("results/statistical/models.csv");
        Assert.Contains("MSVPA-X (base)", expected, StringComparison.Ordinal);

        atlantic
            .Replace("forage.toml", "model = \"msvpa\"", "model = \"MSVPA\"")
            .Replace("forage.toml", "model = \"statistical\"", "model = \"Statistical\"");
        atlantic.Run("statistical").Succeeded();
        Assert.Equal(expected, atlantic.Read("results/statistical/models.csv"));
    }

    /// <summary>The claim of docs/architecture.md, tried on a model that nothing else in Forage has heard of.</summary>
    [Theory]
    [InlineData("model = 'fixed-f'", "summary")]
    [InlineData("extends = 'own', model = 'forecast', replicates = 3", "projection")]
    [InlineData("extends = 'own', model = 'per-recruit'", "per_recruit_points")]
    [InlineData("extends = 'own', model = 'retrospective', peels = 2", "mohn")]
    [InlineData(
        "extends = 'own', model = 'sensitivity', vary = { 'species.herring.last_f' = { values = [0.2] } }",
        "sensitivity"
    )]
    [InlineData("extends = 'own', model = 'bootstrap', replicates = 3", "bootstrap")]
    public void A_new_model_needs_only_its_own_code_and_a_line_in_the_catalogue(string keys, string table)
    {
        Model[] models = [.. ModelCatalogue.All.Models, new FixedFAnalysis()];
        var catalogue = new Catalogue(models, ProjectKeyTree.Of(models));
        starter.Replace("forage.toml", "m1 = 0.3", "last_f = 0.5\nm1 = 0.3");
        starter.Replace(
            "forage.toml",
            "[analyses.base]",
            $"[analyses]\nown = {{ model = 'fixed-f' }}\ntried = {{ {keys} }}\n[analyses.base]"
        );
        var project = ProjectReader.Open(starter.Folder, [], new ProblemList()) with { Catalogue = catalogue };

        var problems = new ProblemList();
        var analysis = PreparedAnalysis.Prepare(project, "tried", problems);
        Assert.Empty(problems.All);
        var result = analysis.Run(new RunControl(null, TestContext.Current.CancellationToken));
        Assert.True(result.Convergence.Converged, result.Convergence.Message);
        Assert.NotEmpty(result.Tables.Single(candidate => candidate.Name == table).Rows);

        var history = result.Tables.FirstOrDefault(candidate => candidate.Name == "historical_summary")
            ?? result.Tables.Single(candidate => candidate.Is(SummaryTable.Schema));
        Near.Equal(0.5, history.Read().Last()[SummaryTable.MeanF]);
    }

    /// <summary>A VPA from one given terminal F, with a key of its own.</summary>
    private sealed class FixedFAnalysis : AgeStructuredModel
    {
        private static readonly NumberKey LastF = new("last_f", new Bounds(0, 5), "F in the last year.");

        public override string Name => "fixed-f";

        public override ModelKeys Keys { get; } = new() { Stock = [LastF] };

        public override FeedingInputs FeedingInputs => FeedingInputs.None;

        public override ModelRun Bind(AnalysisContext context)
        {
            var assessment = BindAssessment(context);
            return control => assessment.Run(control).ToOutcome();
        }

        public override IAssessment BindAssessment(AnalysisContext context)
        {
            var stock = context.Community.Stocks.Single();
            var lastF = stock.Section.Number(LastF).Value;
            var terminal = new TerminalValues(TerminalKind.F, _ => lastF);
            var method = new TerminalVpa { LastYear = terminal, OldestAge = terminal };
            return new FixedFAssessment(stock.Bind(stock.CatchYears, withGaps: false, _ => new Tuning(method, [])));
        }
    }

    private sealed record FixedFAssessment(BoundStock Stock) : IAssessment, IResampler
    {
        public IReadOnlyList<BoundStock> Stocks => [Stock];

        public IEnumerable<Finding> RetrospectiveWarnings => [];

        public IEnumerable<string> KeysWithoutProjection => [];

        public IEnumerable<Finding> Warnings => [];

        public AssessmentResult Run(RunControl control)
        {
            var estimate = VpaModel.Run(Stock.Stock, control.Cancellation);
            return new FixedFHistory([new StockResult(estimate, Stock.Measures, "fixed-f")], estimate.Convergence);
        }

        public IAssessment WithoutLastYears(int years) =>
            new FixedFAssessment(Stock with { Stock = Stock.Stock.Until(Stock.Stock.Years.Last - years) });

        public ProjectionRules BindProjection(ScenarioReader scenario, Outlook conditions) => new();

        public Func<AssessmentResult, IResampler> BindResampling(Section analysis, FeedingUncertainty feeding) =>
            _ => this;

        /// <summary>Each replicate has the catches with lognormal errors.</summary>
        public IAssessment Draw(RandomStream random)
        {
            var observed = Stock.Stock.Catch;
            var drawn = new YearAgeTable(observed.Years, observed.Ages, (year, age) =>
                observed[year, age] * Math.Exp(0.1 * random.Normal())
            );
            return new FixedFAssessment(Stock with { Stock = Stock.Stock with { Catch = drawn } });
        }
    }

    private sealed record FixedFHistory(StockResult[] Stocks, Convergence Convergence)
        : AssessmentResult(Stocks, Convergence, [])
    {
        protected override IEnumerable<ResultTable> ModelTables() => [];
    }
}

using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>A VPA of each stock alone. An MSVPA derives from this, and joins the same VPAs by predation.</summary>
internal partial record VpaAssessment(IReadOnlyList<VpaStock> VpaStocks) : IAssessment
{
    public IReadOnlyList<BoundStock> Stocks =>
        [.. VpaStocks.Select(stock => new BoundStock(stock.Stock, stock.Measures))];

    /// <summary>Whether a change to one stock can change the estimates of the others.</summary>
    public virtual bool StocksInteract => false;

    public IEnumerable<Finding> RetrospectiveWarnings =>
        from stock in VpaStocks
        where stock.Stock.Vpa is TerminalVpa or SeparableVpa
        select Finding.Warning(
            stock.Stock.Name,
            VpaKeys.Vpa,
            "every peel takes the same given values for its last year, "
                + "so the retrospective pattern shows that assumption and not the data"
        );

    public virtual IEnumerable<string> KeysWithoutProjection
    {
        get
        {
            bool recruitsEnterLate = VpaStocks.Any(stock => stock.Stock.Seasonal?.RecruitSeason > 0);
            return recruitsEnterLate ? [IcesKeys.RecruitSeason.Name] : [];
        }
    }

    public virtual AssessmentResult Run(RunControl control)
    {
        StockEstimate[] estimates = [.. VpaStocks.Select(stock => VpaModel.Run(stock.Stock, control.Cancellation))];
        IEnumerable<Finding> warnings = estimates.SelectMany(estimate => estimate.Diagnostics.Warnings);
        return new VpaHistory(WithMeasures(estimates), ConvergenceOfAll(estimates), warnings);
    }

    public IAssessment WithoutLastYears(int years) =>
        WithStocks(VpaStocks.Select(stock => stock.Stock.Until(stock.Stock.Years.Last - years)));

    public virtual ProjectionRules BindProjection(ScenarioReader scenario, Outlook conditions) =>
        VpaStocks.Any(stock => stock.Stock.Vpa.StartingM2 is not null) ? new GivenM2Rules() : new ProjectionRules();

    public virtual Func<AssessmentResult, IResampler> BindResampling(Section analysis, FeedingUncertainty feeding)
    {
        FeedingCvKeys.RequireNone(analysis, feeding);
        RequireSomethingToDraw(analysis, feeding);
        return basis => new ResidualResampler(this, basis);
    }

    /// <summary>The same assessment with other data for each of its stocks.</summary>
    public VpaAssessment WithStocks(IEnumerable<Stock> stocks) =>
        this with
        {
            VpaStocks = [.. VpaStocks.Zip(stocks, (before, stock) => before with { Stock = stock })],
        };

    protected void RequireSomethingToDraw(Section analysis, FeedingUncertainty feeding)
    {
        if (feeding.IsNone && VpaStocks.All(stock => stock.Stock.Indices.Count == 0))
        {
            analysis.Error(
                ProblemCode.Unsupported,
                AnalysisKeys.Model,
                "is a bootstrap of index residuals, but no stock is tuned by an index"
            );
        }
    }

    protected StockResult[] WithMeasures(IEnumerable<StockEstimate> estimates) =>
        [
            .. estimates.Zip(VpaStocks, (estimate, stock) =>
                new StockResult(estimate, stock.Measures, stock.Configuration.Method)
            ),
        ];

    /// <summary>
    /// The run has converged if every stock has. If not, its message names only the stocks that have not.
    /// </summary>
    private static Convergence ConvergenceOfAll(StockEstimate[] stocks)
    {
        bool converged = stocks.All(stock => stock.Convergence.Converged);
        IEnumerable<StockEstimate> named = stocks.Where(stock => converged || !stock.Convergence.Converged);
        return new Convergence(
            converged,
            stocks.Max(stock => stock.Convergence.Iterations),
            stocks.Max(stock => stock.Convergence.Change),
            string.Join("; ", named.Select(stock => $"{stock.Stock.Name}: {stock.Convergence.Message}"))
        );
    }
}

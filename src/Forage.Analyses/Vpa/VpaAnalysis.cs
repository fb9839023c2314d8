using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>model = "vpa"</c>: each stock alone, by its single-species method.</summary>
internal class VpaAnalysis : AgeStructuredModel
{
    public override string Name => "vpa";

    public override string Title => "Single-species VPA";

    public override ModelKeys Keys { get; } =
        new()
        {
            Analysis = [VpaKeys.Compare],
            Stock =
            [
                VpaKeys.Vpa,
                VpaKeys.Configurations,
                VpaKeys.Configuration,
                VpaStockKeys.StartingM2,
                VpaStockKeys.Fleets,
            ],
            Index = [IndexKeys.NextYear],
        };

    public override FeedingInputs FeedingInputs => FeedingInputs.None;

    public override ModelReview Review { get; } = new VpaReview();

    public override bool SuitsByDefault(AnalysisContext context) => true;

    public sealed override bool HasVariants(Section analysis) => analysis.WasOn(VpaKeys.Compare);

    public sealed override IAssessment? BindAssessment(AnalysisContext context) =>
        BindVpas(context, withAllConfigurations: false);

    public sealed override ModelRun? Bind(AnalysisContext context)
    {
        bool compares = context.Analysis.Flag(VpaKeys.Compare) == true;
        VpaAssessment? assessment = BindVpas(context, withAllConfigurations: compares);
        if (assessment is null)
        {
            return null;
        }

        context.Assessment = assessment;
        if (!compares)
        {
            return control => assessment.Run(control).ToOutcome();
        }

        if (assessment.VpaStocks.All(stock => stock.Configurations.Count == 1))
        {
            context.Analysis.Warning(
                ProblemCode.UnusedKey,
                VpaKeys.Compare,
                "has nothing to compare: no stock has several configurations"
            );
        }

        return control => MethodComparison.Run(assessment, control);
    }

    /// <summary>Null if there are errors.</summary>
    protected virtual VpaAssessment? BindVpas(AnalysisContext context, bool withAllConfigurations)
    {
        StockBinder[] binders = context.Community.Stocks;
        InclusiveRange? years = context.Project.Range(ProjectKeys.Years);
        List<VpaStock> stocks = [];
        foreach (StockBinder binder in binders)
        {
            VpaStock? stock = VpaStockBinder.Bind(context, binder, years ?? binder.CatchYears, withAllConfigurations);
            if (stock is not null)
            {
                stocks.Add(WithAllOfM(stock, binder.WholeM!));
            }
        }

        context.Report(stocks.SelectMany(stock => VpaModel.Check(stock.Stock)));
        return context.Problems.HasErrors ? null : new VpaAssessment(stocks);
    }

    /// <summary>A VPA alone has no predation but that which the project assumes.</summary>
    private static VpaStock WithAllOfM(VpaStock stock, WholeMortality wholeM)
    {
        if (stock.Stock.Vpa.StartingM2 is null)
        {
            return stock with { Stock = wholeM.WhereUneaten(stock.Stock) };
        }

        wholeM.NoteSpare("by a VPA that adds starting_m2 to m1");
        return stock;
    }
}

using Forage.Projects.Binding;
using Forage.Projects.Results;
using Forage.Projects.Settings;

namespace Forage.Projects.Analyses;

/// <summary><c>model = "msvpa"</c> and <c>model = "vpa"</c>, with each stock's configurations side by side if asked for.</summary>
internal static class HistoricalAnalysis
{
    public static ModelRun? Bind(AnalysisContext context)
    {
        bool compare = context.Own.Flag(AnalysisKeys.Compare) == true;
        if (context.BindAssessment(compare) is not { } assessment)
        {
            return null;
        }

        if (compare && assessment.Stocks.All(stock => stock.Configurations.Count == 1))
        {
            context.Own.Warning(AnalysisKeys.Compare, "has nothing to compare: no stock has several configurations");
        }

        return (progress, cancellation) => compare ? Compare(assessment, progress, cancellation) : assessment.Run(progress, cancellation).ToOutcome([], []);
    }

    /// <summary>Each variant changes the configuration of one stock and leaves the others as they are.</summary>
    private static Outcome Compare(Assessment assessment, Action<string>? progress, CancellationToken cancellation)
    {
        (int Index, BoundStock Stock)[] variants =
            [.. from one in assessment.Stocks.Index() where one.Item.Configurations.Count > 1 from configuration in one.Item.Configurations select (one.Index, one.Item.Under(configuration))];
        string Label(int k) => $"{variants[k].Stock.Stock.Name} by {variants[k].Stock.Configurations[0].Name}";
        VariantResult<StockResult>[] results = Variants.Run(variants.Length, "configuration", k =>
        {
            (int index, BoundStock changed) = variants[k];
            bool alone = assessment.System is null;
            AssessmentResult result = (assessment with { Stocks = alone ? [changed] : [.. assessment.Stocks.Select((one, i) => i == index ? changed : one)] }).Run(null, cancellation);
            return (result.Stocks[alone ? 0 : index], result.Convergence);
        }, progress, cancellation);

        ResultTable methods = new(
            "methods",
            "Each stock's totals under each of its configurations.",
            [Column.Species, new("configuration", "", "Its name; vpa is the stock's own vpa table."), new("method", "", "The single-species method."), Column.Year, .. StockTables.TotalColumns],
            from run in variants.Zip(results)
            let one = run.Second.Value
            where one is not null
            from year in one.Stock.Years
            select (Cell[])[one.Stock.Name, run.First.Stock.Configurations[0].Name, one.Method, year, .. StockResult.Totals.Select(total => total.InYear(one, year))]);

        // The first configuration of each stock is the one in use, whose warnings the run itself gives.
        AssessmentResult basis = assessment.Run(progress, cancellation);
        var ofOthers =
            from run in variants.Zip(results)
            from warning in run.Second.Value?.Estimate.Diagnostics.Warnings.Except(basis.Warnings) ?? []
            select warning with { Setting = $"configurations.{run.First.Stock.Configurations[0].Name}", Message = $"by {run.First.Stock.Configurations[0].Name}, {warning.Message}" };
        return basis.ToOutcome([methods, Variants.Table(results, Label)], [.. ofOthers, .. Variants.Failures(results, Label, "are missing from the comparison")]);
    }
}

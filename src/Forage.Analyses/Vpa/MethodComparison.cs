using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Vpa;

/// <summary>
/// <c>compare = true</c>: each stock's configurations side by side. A variant changes the configuration of one stock,
/// and leaves the others as they are.
/// </summary>
internal static class MethodComparison
{
    public static Outcome Run(VpaAssessment assessment, RunControl control)
    {
        Variant[] variants = [.. VariantsOf(assessment)];
        AssessmentResult basis = assessment.Run(control);
        var layout = new SeriesLayout(basis.Stocks);
        var plan = new VariantPlan(
            variants.Length,
            layout.Width + CoupledMethodsTable.ValuesOf(basis).Length,
            Noun: "configuration",
            Label: k => variants[k].Label,
            Variant: k => RunVariant(assessment, variants[k], basis, layout, control.Inner)
        );
        using VariantResults results = plan.Run(control);

        List<Cell[]> rows = [];
        List<Cell[]> coupledRows = [];
        List<Finding> warnings = [];
        foreach (int k in results.Solved)
        {
            VpaConfiguration configuration = variants[k].Stock.Configuration;
            foreach (YearOfIndicators totals in layout.Read(results.Values(k)))
            {
                rows.Add(MethodsTable.Row(configuration, totals));
            }

            coupledRows.AddRange(CoupledMethodsTable.Rows(basis, variants[k].Stock, results.Values(k)[layout.Width..]));
            warnings.AddRange(results.Warnings(k));
        }

        warnings.AddRange(results.Failures("are missing from the comparison"));
        ResultTable[] ofCoupled = coupledRows.Count == 0 ? [] : [CoupledMethodsTable.Schema.WithRows(coupledRows)];
        return basis.ToOutcome([MethodsTable.Schema.WithRows(rows), .. ofCoupled, results.Table], warnings);
    }

    private static IEnumerable<Variant> VariantsOf(VpaAssessment assessment)
    {
        foreach ((int position, VpaStock stock) in assessment.VpaStocks.Index())
        {
            if (stock.Configurations.Count == 1)
            {
                continue;
            }

            foreach (VpaConfiguration configuration in stock.Configurations)
            {
                yield return new Variant(position, stock.Under(configuration));
            }
        }
    }

    private static VariantOutcome RunVariant(
        VpaAssessment assessment,
        Variant variant,
        AssessmentResult basis,
        SeriesLayout layout,
        RunControl control
    )
    {
        // Stocks that do not interact with the changed one need not be run again.
        VpaStock[] stocks = assessment.StocksInteract ? [.. assessment.VpaStocks] : [variant.Stock];
        int position = assessment.StocksInteract ? variant.Position : 0;
        stocks[position] = variant.Stock;
        AssessmentResult result = (assessment with { VpaStocks = stocks }).Run(control);
        StockResult changed = result.Stocks[position];

        // A warning that the run itself gives is not repeated.
        IEnumerable<Finding> newWarnings = changed.Estimate.Diagnostics.Warnings.Except(basis.Warnings);
        Finding[] warnings = [.. newWarnings.Select(warning => AttributedTo(variant.Stock.Configuration, warning))];
        double[] ofCoupled = result.Convergence.Converged ? CoupledMethodsTable.ValuesOf(result) : [];
        return new VariantOutcome([.. layout.Flatten([changed]), .. ofCoupled], result.Convergence)
        {
            Warnings = warnings,
        };
    }

    private static Finding AttributedTo(VpaConfiguration configuration, Finding warning) =>
        warning with
        {
            Setting = $"{VpaKeys.Configurations.Name}.{configuration.Name}",
            Message = $"by {configuration.Name}, {warning.Message}",
        };

    /// <summary>The stock at one position under one of its configurations.</summary>
    private sealed record Variant(int Position, VpaStock Stock)
    {
        public string Label => $"{Stock.Stock.Name} by {Stock.Configuration.Name}";
    }
}

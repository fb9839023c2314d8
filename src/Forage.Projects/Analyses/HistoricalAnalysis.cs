using Forage.Projects.Binding;
using Forage.Projects.Results;
using Forage.Projects.Settings;
using Forage.Projects.Variants;

namespace Forage.Projects.Analyses;

/// <summary>
/// <c>model = "msvpa"</c> and <c>model = "vpa"</c>, with each stock's configurations side by side if asked for.
/// </summary>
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

        return control => compare ? Compare(assessment, control) : assessment.Run(control).ToOutcome([], []);
    }

    /// <summary>Each variant changes the configuration of one stock and leaves the others as they are.</summary>
    private static Outcome Compare(Assessment assessment, RunControl control)
    {
        (int Index, BoundStock Stock)[] variants =
        [
            .. from one in assessment.Stocks.Index()
            where one.Item.Configurations.Count > 1
            from configuration in one.Item.Configurations
            select (one.Index, one.Item.Under(configuration)),
        ];
        AssessmentResult basis = assessment.Run(control);
        var layout = new SeriesLayout(basis.Stocks);
        using VariantResults results = new VariantPlan(
            variants.Length,
            layout.Width,
            "configuration",
            k => $"{variants[k].Stock.Stock.Name} by {variants[k].Stock.Configurations[0].Name}",
            k =>
            {
                (int index, BoundStock changed) = variants[k];
                (bool alone, string name) = (assessment.System is null, changed.Configurations[0].Name);
                AssessmentResult result = (
                    assessment with
                    {
                        Stocks = alone
                            ? [changed]
                            : [.. assessment.Stocks.Select((one, i) => i == index ? changed : one)],
                    }
                ).Run(control.Inner);
                StockResult own = result.Stocks[alone ? 0 : index];

                // The first configuration of each stock is the one in use, whose warnings the run itself gives.
                return new(layout.Flatten([own]), result.Convergence)
                {
                    Warnings =
                    [
                        .. own
                            .Estimate.Diagnostics.Warnings.Except(basis.Warnings)
                            .Select(warning =>
                                warning with
                                {
                                    Setting = $"configurations.{name}",
                                    Message = $"by {name}, {warning.Message}",
                                }
                            ),
                    ],
                };
            }
        ).Run(control);

        ResultTable methods = new(
            "methods",
            "Each stock's totals under each of its configurations.",
            [
                Column.Species,
                new("configuration", "", "Its name; vpa is the stock's own vpa table."),
                new("method", "", "The single-species method."),
                Column.Year,
                .. StockTables.IndicatorColumns,
            ],
            [
                .. from k in results.Solved
                let configuration = variants[k].Stock.Configurations[0]
                from row in layout.Read(results.Values(k))
                select (Cell[])[row.Species, configuration.Name, configuration.Method, row.Year, .. row.Indicators],
            ]
        );
        return basis.ToOutcome(
            [methods, results.Table],
            [.. results.Solved.SelectMany(results.Warnings), .. results.Failures("are missing from the comparison")]
        );
    }
}

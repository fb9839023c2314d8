using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>model = "retrospective"</c>: the run repeated without its last years, and Mohn's (1999) rho.</summary>
internal static class RetrospectiveRun
{
    public static ModelRun? Bind(AnalysisContext context)
    {
        int? peels = context.Analysis.Integer(UncertaintyKeys.Peels);
        if (context.BindAssessment() is not { } assessment || peels is null)
        {
            return null;
        }

        if (assessment.Stocks.Min(one => one.Stock.Years.Count) - 2 is var most && peels > most)
        {
            context.Analysis.Error(UncertaintyKeys.Peels, $"can be at most {most}, which leaves two years");
        }

        context.Report(assessment.RetrospectiveWarnings);
        return control => assessment.Extend(control, basis => Run(assessment, basis, peels.Value, control));
    }

    private static Outcome Run(IAssessment assessment, AssessmentResult basis, int peels, RunControl control)
    {
        var layout = new SeriesLayout(basis.Stocks);
        using VariantResults results = new VariantPlan(
            peels,
            layout.Width,
            "peel",
            k => $"without the last {Prose.Count(k + 1, "year")}",
            k =>
            {
                AssessmentResult result = assessment.WithoutLastYears(k + 1).Run(control.Inner);
                return new(layout.Flatten(result.Stocks), result.Convergence)
                {
                    Warnings =
                    [
                        .. result
                            .Warnings.Where(warning => warning.Setting == FeedingKeys.Feeding)
                            .Except(basis.Warnings)
                            .Select(warning => warning with { Message = $"in some peels, {warning.Message}" }),
                    ],
                };
            }
        ).Run(control);

        (int Peel, string Species, int Year, double[] Indicators)[] rows =
        [
            .. layout.Read(layout.Flatten(basis.Stocks)).Select(row => (0, row.Species, row.Year, row.Indicators)),
            .. results.Solved.SelectMany(k =>
                layout.Read(results.Values(k)).Select(row => (k + 1, row.Species, row.Year, row.Indicators))
            ),
        ];
        ResultTable series = new(
            "retrospective",
            "Each stock's totals as they would have been estimated in earlier years.",
            [
                Column.Species,
                new("peel", "years", "How many of the last years are left out."),
                Column.Year,
                .. Indicator.Columns,
            ],
            rows.Select(Cell[] (row) => [row.Species, row.Peel, row.Year, .. row.Indicators])
        );
        ResultTable mohn = new(
            "mohn",
            "Mohn's rho: the mean relative gap between each peel's last year and the full run.",
            [
                Column.Species,
                new("quantity", "", "A column of retrospective."),
                new("rho", "", "Above 0 if the quantity is revised downwards as years are added."),
                new("peels", "", "How many peels are in the mean."),
            ],
            from stock in basis.Stocks
            let ends = rows.Where(row =>
                    row.Peel > 0 && row.Species == stock.Stock.Name && row.Year == stock.Stock.Years.Last - row.Peel
                )
                .ToArray()
            from indicator in Indicator.All.Index()
            let gaps = ends.Select(end =>
                    (end.Indicators[indicator.Index] / indicator.Item.InYear(stock, end.Year)) - 1
                )
                .Where(double.IsFinite)
                .ToArray()
            where gaps.Length > 0
            select (Cell[])[stock.Stock.Name, indicator.Item.Name, gaps.Average(), gaps.Length]
        );
        return basis
            .ToOutcome([series, mohn], [.. results.Solved.SelectMany(results.Warnings)])
            .With(results, "are left out of Mohn's rho");
    }
}

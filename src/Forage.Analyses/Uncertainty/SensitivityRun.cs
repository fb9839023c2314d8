using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>model = "sensitivity"</c>: the run repeated with one input changed at a time.</summary>
internal static class SensitivityRun
{
    private static readonly Column[] Labels =
    [
        new("input", "", "The key that is varied, or the kind of change."),
        new("setting", "", "Its value or factor; empty for the base run."),
    ];

    public static ModelRun? Bind(AnalysisContext context)
    {
        IAssessment? assessment = context.BindAssessment();
        SensitivityCase[] cases = SensitivityCase.Read(context);
        if (assessment is null || context.Analysis.Problems.HasErrors)
        {
            return null;
        }

        IAssessment?[] variants = Array.ConvertAll(cases, one => context.BindVariant(one.Changes, one.Dropped));
        return control => assessment.Extend(control, basis => Run(basis, cases, variants!, control));
    }

    private static Outcome Run(
        AssessmentResult basis,
        SensitivityCase[] cases,
        IAssessment[] variants,
        RunControl control
    )
    {
        var layout = new SeriesLayout(basis.Stocks);
        using VariantResults results = new VariantPlan(
            cases.Length,
            layout.Width,
            "sensitivity run",
            k => $"{cases[k].Input} {cases[k].Setting}",
            k =>
            {
                AssessmentResult result = variants[k].Run(control.Inner);
                return new(layout.Flatten(result.Stocks), result.Convergence)
                {
                    Warnings =
                    [
                        .. result
                            .Warnings.Except(basis.Warnings)
                            .Select(warning =>
                                warning with
                                {
                                    Message = $"with {cases[k].Input} {cases[k].Setting}, {warning.Message}",
                                }
                            ),
                    ],
                };
            }
        ).Run(control);

        double[] ofBasis = layout.Flatten(basis.Stocks);
        (string Input, string Setting, double[] Values)[] runs =
        [
            .. results.Solved.Select(k => (cases[k].Input, cases[k].Setting, results.Values(k))),
        ];
        ResultTable series = new(
            "sensitivity_series",
            "Each stock's totals in the base run and in each sensitivity run.",
            [.. Labels, Column.Species, Column.Year, .. Indicator.Columns],
            from run in runs.Prepend((Input: "base", Setting: "", Values: ofBasis))
            from row in layout.Read(run.Values)
            select (Cell[])[run.Input, run.Setting, row.Species, row.Year, .. row.Indicators]
        );
        Dictionary<(string Species, int Year), double[]> reference = layout
            .Read(ofBasis)
            .ToDictionary(row => (row.Species, row.Year), row => row.Indicators);
        ResultTable changes = new(
            "sensitivity",
            "How far each sensitivity run moves each total.",
            [
                .. Labels,
                Column.Species,
                new("quantity", "", "A column of sensitivity_series."),
                new("period", "", "mean, over the years that both runs have; or last, the last of them."),
                new("base", "as the quantity", "In the base run."),
                new("value", "as the quantity", "In this run."),
                new("change", "%", "The difference, relative to the base run."),
            ],
            from run in runs
            from stock in layout.Read(run.Values).GroupBy(row => row.Species)
            from indicator in Indicator.All.Index()
            from period in ((string Name, int Years)[])[("mean", int.MaxValue), ("last", 1)]
            let before = stock
                .TakeLast(period.Years)
                .Average(row => reference[(row.Species, row.Year)][indicator.Index])
            let after = stock.TakeLast(period.Years).Average(row => row.Indicators[indicator.Index])
            select (Cell[])
                [
                    run.Input,
                    run.Setting,
                    stock.Key,
                    indicator.Item.Name,
                    period.Name,
                    before,
                    after,
                    100 * ((after / before) - 1),
                ]
        );
        IEnumerable<Finding> idle = runs.GroupBy(run => run.Input)
            .Where(input => input.All(run => run.Values.SequenceEqual(ofBasis)))
            .Select(input =>
                Finding.Warning(
                    "",
                    "analyses",
                    $"the sensitivity runs of {input.Key} change no result at all: this model does not use that input, or already has that value"
                )
            );
        return basis
            .ToOutcome([changes, series], [.. results.Solved.SelectMany(results.Warnings), .. idle])
            .With(results, "are missing from the comparison");
    }
}

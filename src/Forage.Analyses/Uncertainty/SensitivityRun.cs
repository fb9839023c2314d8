using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>Repeats a historical run with one input changed at a time, and compares each with the base run.</summary>
/// <param name="basis">The base run.</param>
/// <param name="cases">The changes.</param>
/// <param name="variants">The assessment with each of them.</param>
internal sealed class SensitivityRun(AssessmentResult basis, SensitivityCase[] cases, IAssessment[] variants)
{
    private readonly SeriesLayout layout = new(basis.Stocks);

    /// <summary>Null if the base run or the cases have errors.</summary>
    public static ModelRun? Bind(AnalysisContext context)
    {
        IAssessment? assessment = context.BindAssessment();
        SensitivityCase[] cases = new SensitivityCaseReader(context).Read();
        if (assessment is null || context.Problems.HasErrors)
        {
            return null;
        }

        // A variant is null only if it has reported an error, and then nothing is run.
        IAssessment[] variants = Array.ConvertAll(cases, change =>
            context.BindVariant(change.Changes, change.Dropped)!
        );
        return control => assessment.Extend(control, basis => new SensitivityRun(basis, cases, variants).Run(control));
    }

    /// <summary>A warning for each input none of whose runs differs from the base run.</summary>
    private static IEnumerable<Finding> InputsWithoutEffect(RunSeries baseRun, SensitivityResult[] runs)
    {
        foreach (IGrouping<string, SensitivityResult> input in runs.GroupBy(run => run.Input))
        {
            if (input.All(run => run.Series.IsSameAs(baseRun)))
            {
                string message =
                    $"the sensitivity runs of {input.Key} change no result at all: "
                    + "this model does not use that input, or already has that value";
                yield return Finding.Warning("", AnalysisKeys.Analyses, message);
            }
        }
    }

    private Outcome Run(RunControl control)
    {
        var plan = new VariantPlan(cases.Length, layout.Width, "sensitivity run", Label, k =>
            RunCase(k, control.Inner)
        );
        using VariantResults results = plan.Run(control);

        var baseRun = new RunSeries(layout, layout.Flatten(basis.Stocks));
        SensitivityResult[] runs = [.. results.Solved.Select(k => ResultOf(cases[k], results.Values(k)))];
        ResultTable[] tables = [SensitivityTable.Of(baseRun, runs), SensitivitySeriesTable.Of(baseRun, runs)];
        Finding[] warnings = [.. results.Solved.SelectMany(results.Warnings), .. InputsWithoutEffect(baseRun, runs)];
        return basis.ToOutcome(tables, warnings).With(results, "are missing from the comparison");
    }

    private string Label(int k) => cases[k].Label;

    /// <summary>
    /// Of a run's warnings, those that the base run lacks are passed on, since no check sees the run.
    /// </summary>
    private VariantOutcome RunCase(int k, RunControl control)
    {
        AssessmentResult run = variants[k].Run(control);
        Finding Labelled(Finding warning) =>
            Finding.Warning(warning.Subject, warning.Setting, $"with {Label(k)}, {warning.Message}");

        return new VariantOutcome(layout.Flatten(run.Stocks), run.Convergence)
        {
            Warnings = [.. run.Warnings.Except(basis.Warnings).Select(Labelled)],
        };
    }

    private SensitivityResult ResultOf(SensitivityCase change, double[] values) =>
        new(change.Input, change.Setting, new RunSeries(layout, values));
}

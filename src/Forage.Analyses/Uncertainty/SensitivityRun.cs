using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// Repeats a historical run, a biomass model or a forecast with one input changed at a time, and compares each with the
/// base run.
/// </summary>
/// <param name="basis">The base run.</param>
/// <param name="cases">The changes.</param>
/// <param name="variants">The subject with each of them.</param>
internal sealed class SensitivityRun(SubjectRun basis, SensitivityCase[] cases, Subject[] variants)
{
    /// <summary>Its numbers, in their order, are also the layout of every variant's values.</summary>
    private readonly ComparedRun baseRun = new(SensitivitySeriesTable.BaseRun, setting: "", [.. basis.Figures()]);

    private readonly Finding[] baseWarnings = [.. basis.Warnings];

    /// <summary>Null if the base run or the cases have errors.</summary>
    /// <param name="context">The analysis.</param>
    /// <param name="bindSubject">Reads what is to be repeated, from the analysis or from a changed copy of it.</param>
    public static ModelRun? Bind(AnalysisContext context, Func<AnalysisContext, Subject?> bindSubject)
    {
        Subject? subject = bindSubject(context);
        SensitivityCase[] cases = new SensitivityCaseReader(context).Read();
        if (subject is null || context.Problems.HasErrors)
        {
            return null;
        }

        // A variant is null only if it has reported an error, and then nothing is run.
        Subject[] variants = Array.ConvertAll(cases, change => context.BindVariant(change.Changes, bindSubject)!);
        return control =>
        {
            // The subject's own variants, such as a forecast's replicates, are never dealt into shards.
            SubjectRun basis = subject(control with { Variants = null });
            return basis.Convergence.Converged
                ? new SensitivityRun(basis, cases, variants).Run(control)
                : basis.ToOutcome();
        };
    }

    private Outcome Run(RunControl control)
    {
        var plan = new VariantPlan(cases.Length, baseRun.Keys.Length, "sensitivity run", Label, k =>
            RunCase(k, control.Inner)
        );
        using VariantResults results = plan.Run(control);

        ComparedRun[] runs = [.. results.Solved.Select(k => ResultOf(cases[k], results.Values(k)))];
        ResultTable[] tables =
        [
            SensitivityTable.Of(baseRun, runs),
            SensitivitySeriesTable.Of(baseRun, runs),
            .. SensitivityEstimatesTable.IfAny(baseRun, runs),
            .. SensitivityProjectionTable.IfAny(baseRun, runs),
        ];
        Finding[] warnings = [.. results.Solved.SelectMany(results.Warnings), .. InputsWithoutEffect(runs)];

        Outcome outcome = basis.ToOutcome();
        outcome = outcome with
        {
            Tables = [.. outcome.Tables, .. tables],
            Warnings = [.. outcome.Warnings, .. warnings],
        };
        return outcome.With(results, "are missing from the comparison");
    }

    private string Label(int k) => cases[k].Label;

    /// <summary>
    /// Of a run's warnings and raised checks, those that the base run lacks are passed on, since no table shows them.
    /// </summary>
    private VariantOutcome RunCase(int k, RunControl control)
    {
        SubjectRun run = variants[k](control);
        if (!run.Convergence.Converged)
        {
            return new VariantOutcome(Values: [], run.Convergence);
        }

        var changed = new ComparedRun(cases[k].Input, cases[k].Setting, [.. run.Figures()]);
        if (!changed.Series.Intersect(baseRun.Series).Any())
        {
            const string Reason = "it has no stock and year in common with the base run";
            return new VariantOutcome(
                Values: [],
                new Convergence(converged: false, iterations: 0, change: double.NaN, Reason)
            );
        }

        Finding Labelled(Finding warning) =>
            Finding.Warning(warning.Subject, warning.Setting, $"with {Label(k)}, {warning.Message}");

        IEnumerable<Finding> newWarnings = run.Warnings.Except(baseWarnings);
        IEnumerable<Finding> newChecks = run
            .RaisedChecks.Where(check => !IsRaisedByBase(check))
            .Select(check => check.ToWarning());
        return new VariantOutcome(Array.ConvertAll(baseRun.Keys, key => changed[key]), run.Convergence)
        {
            Warnings = [.. newWarnings.Concat(newChecks).Select(Labelled)],
        };
    }

    private bool IsRaisedByBase(Check check) =>
        Array.Exists(basis.RaisedChecks, raised =>
            (raised.Kind, raised.Species, raised.Status) == (check.Kind, check.Species, check.Status)
        );

    private ComparedRun ResultOf(SensitivityCase change, double[] values) =>
        new(
            change.Input,
            change.Setting,
            [.. baseRun.Keys.Zip(values, (key, value) => new ComparedFigure(key, value))]
        );

    /// <summary>A warning for each input none of whose runs differs from the base run.</summary>
    private IEnumerable<Finding> InputsWithoutEffect(ComparedRun[] runs)
    {
        foreach (IGrouping<string, ComparedRun> input in runs.GroupBy(run => run.Input))
        {
            if (input.All(run => run.IsSameAs(baseRun)))
            {
                string message =
                    $"the sensitivity runs of {input.Key} change no result at all: "
                    + "this model does not use that input, or already has that value";
                yield return Finding.Warning("", AnalysisKeys.Analyses, message);
            }
        }
    }
}

using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Checks;

/// <summary>Puts every check that applies to an analysis, whatever its model.</summary>
internal sealed class Review
{
    private readonly AnalysisContext context;

    /// <summary>Checks the input of an analysis that has been bound without errors.</summary>
    public Review(AnalysisContext context)
    {
        this.context = context;
        foreach (Check check in OfInput())
        {
            context.AddCheck(check);
        }
    }

    private ModelReview? OfModel => (context.HistoricalModel as AgeStructuredModel)?.Review;

    /// <summary>
    /// The outcome with all its checks. If its historical run failed, its message says which remedies work.
    /// </summary>
    public Outcome Complete(Outcome outcome, RunControl control, bool triesRemedies)
    {
        Outcome tested = RunsTestCheck.AddTo(outcome);
        List<Check> checks = [.. context.Checks];
        if (tested.Assessment is { Convergence.Converged: true } solution)
        {
            checks.AddRange(solution.Stocks.Select(HighFCheck.Of));
            checks.AddRange(OfModel?.CheckResult(solution) ?? []);
            Finding[] saidByChecks = [.. solution.Warnings.Where(warning => warning.IsAlsoChecked)];
            tested = tested with { Warnings = tested.Warnings.Except(saidByChecks) };
        }
        else if (tested.Assessment is { } failed && triesRemedies)
        {
            tested = tested with { Convergence = WithAdvice(tested.Convergence, failed, control) };
        }

        return tested with
        {
            Checks = [ConvergenceCheck.Of(tested.Convergence), .. checks, .. tested.Checks],
        };
    }

    private List<Check> OfInput()
    {
        if (context.Assessment is not { } assessment || OfModel is not { } model)
        {
            return [];
        }

        List<Check> checks = [];
        foreach ((int position, BoundStock stock) in assessment.Stocks.Index())
        {
            AbundanceIndex[] indices = [.. model.IndicesInUse(assessment, position)];
            if (indices.Length > 1)
            {
                checks.Add(RepeatedSurveyCheck.Of(stock.Stock, indices));
            }

            if (model.AddsM2(assessment, position))
            {
                checks.Add(WholeMCheck.Of(stock.Stock));
            }
        }

        checks.AddRange(UnusedPredatorCheck.Of(context));
        checks.AddRange(model.CheckInput(context, assessment));
        return checks;
    }

    private Convergence WithAdvice(Convergence failure, AssessmentResult failed, RunControl control)
    {
        if (context.Assessment is not { } assessment || OfModel is not { } model)
        {
            return failure;
        }

        string? advice = new RemedySearch(context, control).Advice(model.Remedies(context, assessment, failed));
        if (advice is null)
        {
            return failure;
        }

        return new Convergence(converged: false, failure.Iterations, failure.Change, $"{failure.Message}. {advice}");
    }
}

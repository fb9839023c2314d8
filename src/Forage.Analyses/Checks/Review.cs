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

    /// <summary>The outcome with all its checks.</summary>
    /// <param name="outcome">What the analysis gave.</param>
    /// <param name="control">How it was run.</param>
    /// <param name="triesRemedies">Whether a historical run that failed is tried with other settings.</param>
    public Outcome Complete(Outcome outcome, RunControl control, bool triesRemedies)
    {
        RunControl? trials = triesRemedies ? control : null;
        Outcome tested = RunsTestCheck.AddTo(outcome);
        List<Check> checks = [.. context.Checks];
        if (tested.Assessment is { Convergence.Converged: true } solution)
        {
            checks.AddRange(CheckF(solution, trials));
            checks.AddRange(OfModel?.CheckResult(solution) ?? []);
            Finding[] saidByChecks = [.. solution.Warnings.Where(warning => warning.IsAlsoChecked)];
            tested = tested with { Warnings = tested.Warnings.Except(saidByChecks) };
        }
        else if (tested.Assessment is { } failed && Advice(failed, trials) is { } advice)
        {
            Convergence failure = tested.Convergence;
            string message = $"{failure.Message}. {advice}";
            tested = tested with { Convergence = new(converged: false, failure.Iterations, failure.Change, message) };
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

    /// <summary>A fit that ends on an F beyond belief has failed too, so remedies are tried on it.</summary>
    private Check[] CheckF(AssessmentResult solution, RunControl? trials)
    {
        Check[] checks = Array.ConvertAll(solution.Stocks, HighFCheck.Of);
        int firstFailure = Array.FindIndex(checks, check => check.Status == CheckStatus.Fail);
        if (firstFailure >= 0 && Advice(solution, trials) is { } advice)
        {
            checks[firstFailure] = checks[firstFailure] with { Message = $"{checks[firstFailure].Message} {advice}." };
        }

        return checks;
    }

    /// <summary>Null if nothing was tried.</summary>
    private string? Advice(AssessmentResult failed, RunControl? trials)
    {
        if (trials is null || context.Assessment is not { } assessment || OfModel is not { } model)
        {
            return null;
        }

        IEnumerable<StockResult> atFault = failed.Stocks.Where(stock => !RemedySearch.IsUsable(stock));
        var run = new FailedRun(assessment, failed, [.. atFault.Select(stock => stock.Stock.Name)]);
        string success = failed.Convergence.Converged ? "converges on a credible F" : "converges";
        return new RemedySearch(context, trials, success).Advice(model.Remedies(context, run));
    }
}

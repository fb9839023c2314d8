using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Checks;

/// <summary>
/// Runs a failed assessment again with one remedy after another, so that the only advice given is advice that works.
/// </summary>
/// <param name="context">The analysis.</param>
/// <param name="control">How the trials are watched and stopped.</param>
/// <param name="success">What the advice says that a cured run does, such as "converges".</param>
internal sealed class RemedySearch(AnalysisContext context, RunControl control, string success)
{
    /// <summary>Each trial costs as much as the run that failed.</summary>
    private const int MostTrials = 16;

    private readonly List<Remedy> adopted = [];
    private readonly List<Remedy> inVain = [];
    private bool isCured;

    /// <summary>Sentences on what was tried, the last without its full stop; null if nothing could be.</summary>
    /// <param name="remedies">Those of each stock that failed, and then those of the run as a whole.</param>
    public string? Advice(IEnumerable<Remedy> remedies)
    {
        foreach (Remedy remedy in remedies)
        {
            if (isCured || adopted.Count + inVain.Count == MostTrials)
            {
                break;
            }

            bool isMended = adopted.Exists(earlier => earlier.Species == remedy.Species);
            if (!isMended)
            {
                Try(remedy);
            }
        }

        return adopted.Count + inVain.Count == 0 ? null : Describe();
    }

    /// <summary>A fit that converges only on an F beyond belief is of no use.</summary>
    public static bool IsUsable(StockResult stock) =>
        stock.Estimate.Convergence.Converged && HighFCheck.Of(stock).Status != CheckStatus.Fail;

    private static bool IsUsable(AssessmentResult result) =>
        result.Convergence.Converged && Array.TrueForAll(result.Stocks, IsUsable);

    private void Try(Remedy remedy)
    {
        control.Progress?.Invoke($"no usable solution; trying {remedy.Settings}");
        AssessmentResult? result = RunWith([.. adopted.Append(remedy).SelectMany(each => each.Changes)]);
        if (result is null)
        {
            return;
        }

        isCured = IsUsable(result);
        bool mendsItsStock = Array.Exists(result.Stocks, stock =>
            stock.Stock.Name == remedy.Species && IsUsable(stock)
        );
        if (isCured || mendsItsStock)
        {
            adopted.Add(remedy);
        }
        else
        {
            inVain.Add(remedy);
        }
    }

    /// <summary>Null if the project cannot run with these changes.</summary>
    private AssessmentResult? RunWith(Override[] changes)
    {
        string analysis = context.Analysis.Path.Names[^1];
        var problems = new ProblemList();
        IAssessment? changed = AnalysisContext.Of(context.Source.With(changes), analysis, problems)?.BindAssessment();
        if (changed is null || problems.HasErrors)
        {
            return null;
        }

        try
        {
            return changed.Run(control.Inner with { Threads = control.Threads });
        }
        catch (ModelInputException)
        {
            return null;
        }
    }

    private string Describe()
    {
        List<string> sentences = [];
        string cures = string.Join(
            "; and with ",
            adopted.Select(remedy => $"{remedy.Settings}, which {remedy.Effect}")
        );
        if (isCured)
        {
            sentences.Add($"It {success} with {cures}");
        }
        else if (adopted.Count > 0)
        {
            string stocks = Prose.Some(adopted.Select(remedy => remedy.Species));
            sentences.Add($"The fit of {stocks}, though not the whole run, {success} with {cures}");
        }

        if (inVain.Count > 0)
        {
            sentences.Add($"These did not help: {string.Join("; ", inVain.Select(remedy => remedy.Settings))}");
        }

        return string.Join(". ", sentences);
    }
}

using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>The runs that are shown beside a statistical fit.</summary>
internal sealed class ModelComparison
{
    /// <summary>The name, in <c>beside</c>, of the same fit without predation.</summary>
    public const string SingleSpecies = "single-species";

    private readonly List<(string Name, IAssessment Assessment)> others = [];

    /// <param name="context">The statistical analysis.</param>
    /// <param name="fit">Its own run.</param>
    /// <param name="named">The runs that it asks for; null for the usual ones.</param>
    public ModelComparison(AnalysisContext context, StatisticalAssessment fit, string[]? named)
    {
        foreach (string name in named ?? UsualNames(context.Source, fit.Input))
        {
            if (name == SingleSpecies)
            {
                others.Add(("statistical, single-species", fit with { Input = fit.Input.WithoutPredation() }));
                continue;
            }

            // What the analysis does not ask for by name is left out if it cannot be run.
            ProblemList errors = named is null ? new ProblemList() : context.Problems;
            IAssessment? sibling = context.BindSibling(name, errors);
            if (sibling is not null)
            {
                others.Add((name, sibling));
            }
        }
    }

    /// <summary>The runs that an analysis asks for by name; null if it does not say.</summary>
    public static string[]? ReadNames(AnalysisContext context) =>
        context.Analysis.KnownNames(StatisticalKeys.Beside, [SingleSpecies, .. context.Source.AnalysisNames]);

    public Outcome Run(AssessmentResult fit, RunControl control)
    {
        List<LabelledRun> runs = [new LabelledRun("statistical", fit.Stocks)];
        List<Finding> warnings = [];
        foreach ((string name, IAssessment other) in others)
        {
            control.Progress?.Invoke(name);
            AssessmentResult result = other.Run(control.Inner with { Threads = control.Threads });
            if (result.Convergence.Converged)
            {
                runs.AddRange(result.ForComparison(name));
            }
            else
            {
                string message = $"{name} is not shown beside the fit: {result.Convergence.Message}";
                warnings.Add(Finding.Warning("", AnalysisKeys.Analyses, message));
            }
        }

        ResultTable[] tables = runs.Count > 1 ? [ModelsTable.Of(fit.Stocks, runs)] : [];
        return fit.ToOutcome(tables, warnings);
    }

    /// <summary>A fit with predation is shown beside itself without, and beside the project's first MSVPA.</summary>
    private static string[] UsualNames(ProjectSettings project, StatisticalInput input)
    {
        if (!input.Fits || input.Predators.Length == 0)
        {
            return [];
        }

        bool IsMsvpa(string name) => project.Catalogue.ModelOf(project.WrittenKeysOf(name)) is MsvpaAnalysis;
        return [SingleSpecies, .. project.AnalysisNames.Where(IsMsvpa).Take(1)];
    }
}

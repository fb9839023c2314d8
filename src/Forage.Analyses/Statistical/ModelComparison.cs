using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Statistical;

/// <summary>The runs that are shown beside a statistical or state-space fit.</summary>
internal sealed class ModelComparison
{
    /// <summary>The name, in <c>beside</c>, of the same fit without predation.</summary>
    public const string SingleSpecies = "single-species";

    private readonly List<(string Name, IAssessment Assessment)> others = [];

    /// <summary>The name of the fit's own model.</summary>
    private readonly string model;

    /// <param name="context">The analysis.</param>
    /// <param name="withoutPredation">Its own run with each stock alone.</param>
    /// <param name="fitsPredation">Whether its own run estimates predation.</param>
    /// <param name="named">The runs that it asks for; null for the usual ones.</param>
    public ModelComparison(AnalysisContext context, IAssessment withoutPredation, bool fitsPredation, string[]? named)
    {
        model = context.HistoricalModel.Name;
        foreach (string name in named ?? UsualNames(context.Source, fitsPredation))
        {
            if (name == SingleSpecies)
            {
                others.Add(($"{model}, {SingleSpecies}", withoutPredation));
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

    /// <summary>
    /// Whether an analysis shows its own fit without predation. It looks at the key without reading it, since an
    /// analysis of another model must not record it.
    /// </summary>
    public static bool ShowsSingleSpecies(AnalysisContext context, bool fitsPredation)
    {
        if (context.Source.Catalogue.ModelOf(context.Analysis.Table) != context.HistoricalModel)
        {
            return false;
        }

        Node? beside = context.Analysis[StatisticalKeys.Beside];
        IEnumerable<Node> names = beside is ListNode list ? list.Items : KeyUse.ValuesIn(beside);
        bool isUsual = beside is null && fitsPredation;
        return isUsual || names.Any(name => name is TextNode { Value: SingleSpecies });
    }

    public Outcome Run(AssessmentResult fit, RunControl control)
    {
        List<LabelledRun> runs = [new LabelledRun(model, fit.Stocks)];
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
    private static string[] UsualNames(ProjectSettings project, bool fitsPredation)
    {
        if (!fitsPredation)
        {
            return [];
        }

        bool IsMsvpa(string name) => project.Catalogue.ModelOf(project.WrittenKeysOf(name)) is MsvpaAnalysis;
        return [SingleSpecies, .. project.AnalysisNames.Where(IsMsvpa).Take(1)];
    }
}

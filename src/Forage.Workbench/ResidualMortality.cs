using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Workbench;

/// <summary>Acts on the answer to the question whether a new prey's M1 is still its whole M.</summary>
internal static class ResidualMortality
{
    /// <summary>
    /// The answer has <c>typed</c>, the M1 that is left; or <c>isResidual</c>; or neither, to decide later.
    /// </summary>
    public static void Plan(DraftWeb web, Section stock, JsonNode answer, PlannedEdits plan)
    {
        string name = stock.Path.Names[^1];
        string typed = ((string?)answer["typed"] ?? "").Trim();
        Node? former = stock[SpeciesKeys.M1];
        if (typed.Length == 0 && !answer.Flag("isResidual"))
        {
            if (former is not null)
            {
                plan.Assume(OpenQuestions.WholeM(name));
            }

            return;
        }

        plan.Withdraw(OpenQuestions.WholeM(name));
        if (typed.Length == 0)
        {
            return;
        }

        plan.SetTyped(stock.PathOf(SpeciesKeys.M1).Names, typed);
        if (former is not null)
        {
            plan.Assume(
                $"Assumed: where predation is modelled, M1 of {name} was set to {typed}, as what its predators leave "
                    + $"of the whole M, which was {Describe(former)}."
            );
            KeepWholeM(web, name, former, plan);
        }
    }

    /// <summary>An M1 in a few words.</summary>
    public static string Describe(Node m1)
    {
        TableNode source = TableNode.Longhand(m1);
        return source[SourceKeys.File] is TextNode file ? $"the table {file.Value}" : TomlText.Value(m1);
    }

    /// <summary>
    /// An analysis without predation still needs the whole M, so it keeps that in its own <c>set</c>.
    /// </summary>
    private static void KeepWholeM(DraftWeb web, string stock, Node wholeM, PlannedEdits plan)
    {
        string[] path = [SpeciesKeys.Species, stock, SpeciesKeys.M1];
        foreach (string name in web.Project.AnalysisNames)
        {
            if (web.Resolve(name) is not { } analysis || !LacksPredation(web, analysis))
            {
                continue;
            }

            // One that extends another without predation inherits its set.
            AnalysisSettings? parent = ParentOf(web, name);
            bool inherits = parent is not null && LacksPredation(web, parent);
            bool setsItsOwn = !ReferenceEquals(analysis.Root.Find(path), wholeM);
            if (!inherits && !setsItsOwn && Includes(analysis, stock))
            {
                plan.Set([AnalysisKeys.Analyses, name, AnalysisKeys.Set, TomlText.Key(path)], wholeM.ToJson());
            }
        }
    }

    private static bool LacksPredation(DraftWeb web, AnalysisSettings analysis) =>
        web.ModelOf(analysis) is AgeStructuredModel { EstimatesPredation: false };

    private static AnalysisSettings? ParentOf(DraftWeb web, string analysis) =>
        web.Project.WrittenKeysOf(analysis)?[AnalysisKeys.Extends] is TextNode parent
            ? web.Resolve(parent.Value)
            : null;

    private static bool Includes(AnalysisSettings analysis, string stock)
    {
        var keys = new Section(analysis.Keys, analysis.Path, new ProblemList());
        bool Lists(TextListKey key) => keys.Texts(key)?.Any(name => name.Value == stock) == true;

        bool isChosen = !keys.Has(AnalysisKeys.Species) || Lists(AnalysisKeys.Species);
        return isChosen && !Lists(AnalysisKeys.Exclude);
    }
}

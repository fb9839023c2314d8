using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>What an analysis keeps of the one that it extends.</summary>
internal static class Inheritance
{
    /// <summary>
    /// The inherited keys with an analysis's own laid over them. Its <c>set</c> is left out, since those of the whole
    /// lineage apply in turn.
    /// </summary>
    public static TableNode Merge(Catalogue catalogue, TableNode inherited, TableNode written, bool keepsDescription)
    {
        TableNode merged = inherited;
        foreach ((string key, Node value) in written.Entries)
        {
            if (key == AnalysisKeys.Set || (key == AnalysisKeys.Description && !keepsDescription))
            {
                continue;
            }

            if (AddsNames(catalogue, key) && merged[key] is TableNode before && value is TableNode after)
            {
                merged = merged.With(key, MergeNames(before, after));
            }
            else
            {
                merged = merged.With(key, value);
            }
        }

        return merged;
    }

    /// <summary>
    /// Warns where an analysis seems to add to what it inherits, but drops some of it. An empty list or table drops it
    /// on purpose.
    /// </summary>
    public static void WarnOfLosses(Catalogue catalogue, TableNode inherited, Section analysis)
    {
        WarnOfLostExclusions(inherited, analysis);
        WarnOfLostProjection(catalogue, inherited, analysis);
        foreach (Model model in catalogue.Models)
        {
            model.WarnOfLostSettings(inherited, analysis);
        }
    }

    /// <summary>
    /// A table of names, such as each stock's fishing, keeps the inherited names that it does not give again.
    /// </summary>
    private static bool AddsNames(Catalogue catalogue, string key) =>
        catalogue
            .KeysOfAnalysis.Children.OfType<NamedKey>()
            .Any(named => named.Name == key && !named.ReplacesInherited);

    private static TableNode MergeNames(TableNode before, TableNode after)
    {
        TableNode merged = before with { Place = after.Place };
        foreach ((string name, Node value) in after.Entries)
        {
            merged = merged.With(name, value);
        }

        return merged;
    }

    private static void WarnOfLostExclusions(TableNode inherited, Section analysis)
    {
        string[] excluded = Texts(analysis[AnalysisKeys.Exclude]);
        string[] broughtBack = [.. Texts(inherited[AnalysisKeys.Exclude]).Except(excluded)];
        if (excluded.Length > 0 && broughtBack.Length > 0)
        {
            analysis.Warning(
                ProblemCode.Conflict,
                AnalysisKeys.Exclude,
                $"replaces the list that it inherits, which brings back {Prose.Some(broughtBack)}"
            );
        }
    }

    private static void WarnOfLostProjection(Catalogue catalogue, TableNode inherited, Section analysis)
    {
        bool extendsProjection = catalogue.ModelOf(inherited) is DerivedModel { IsProjection: true };
        if (extendsProjection && catalogue.ModelOf(analysis.Table) is DerivedModel { IsProjection: false } model)
        {
            analysis.Warning(
                ProblemCode.Conflict,
                AnalysisKeys.Extends,
                $"names a projection, but the model \"{model.Name}\" works on the historical run alone"
            );
        }
    }

    private static string[] Texts(Node? node) =>
        node switch
        {
            ListNode list => [.. list.Items.OfType<TextNode>().Select(text => text.Value)],
            TextNode text => [text.Value],
            _ => [],
        };
}

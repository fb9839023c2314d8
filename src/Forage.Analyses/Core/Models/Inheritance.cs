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
            else if (key == ProjectKeys.AssumptionsOfAnalysis && merged[key] is { } earlier)
            {
                merged = merged.With(key, AddAssumptions(earlier, value));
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
        WarnOfModelPassedOver(catalogue, inherited, analysis);
        foreach (Model model in catalogue.Models)
        {
            model.WarnOfLostSettings(inherited, analysis);
        }
    }

    /// <summary>
    /// The projection that an analysis is or builds on; null if there is none. A model that cannot build on the one
    /// that it inherits goes back to the history, with a warning.
    /// </summary>
    public static DerivedModel? ProjectionOf(Catalogue catalogue, DerivedModel? inherited, Section analysis)
    {
        Model? written = catalogue.ModelOf(analysis.Table);
        if (written is not DerivedModel model)
        {
            return written is null ? inherited : null;
        }

        if (model.IsProjection)
        {
            return model;
        }

        if (inherited is null || model.BuildsOn(inherited))
        {
            return inherited;
        }

        analysis.Warning(
            ProblemCode.Conflict,
            AnalysisKeys.Extends,
            $"names a projection (\"{inherited.Name}\"), but the model \"{model.Name}\" works on the historical run "
                + $"alone here: it leaves out the scenario, and has no projected year; {model.AdviceOnProjection}"
        );
        return null;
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

    /// <summary>An analysis's assumptions follow those that it inherits. An empty list drops them.</summary>
    private static Node AddAssumptions(Node inherited, Node written)
    {
        static IReadOnlyList<Node> Items(Node node) => node is ListNode list ? list.Items : [node];

        return Items(written).Count == 0
            ? written
            : new ListNode(written.Place, [.. Items(inherited), .. Items(written)]);
    }

    /// <summary>A derived model works on a history or a projection, and not on what another makes of them.</summary>
    private static void WarnOfModelPassedOver(Catalogue catalogue, TableNode inherited, Section analysis)
    {
        if (
            catalogue.ModelOf(inherited) is not DerivedModel { IsProjection: false } extended
            || catalogue.ModelOf(analysis.Table) is not DerivedModel model
            || model == extended
            || model.Repeats(extended)
            || (model.IsProjection && extended.FeedsProjections)
        )
        {
            return;
        }

        analysis.Warning(
            ProblemCode.Conflict,
            AnalysisKeys.Extends,
            $"names an analysis of the model \"{extended.Name}\", which the model \"{model.Name}\" passes over: it "
                + "works on the run behind that analysis, and gives none of that model's results; to see those under "
                + "another input, extend that analysis with set and no model"
        );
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

    private static string[] Texts(Node? node) =>
        node switch
        {
            ListNode list => [.. list.Items.OfType<TextNode>().Select(text => text.Value)],
            TextNode text => [text.Value],
            _ => [],
        };
}

using Forage.Analyses;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Reports;

/// <summary>The words for a dotted key of <c>forage.toml</c>, from the labels of the keys along it.</summary>
internal static class KeyPhrases
{
    /// <summary>The keys that only gather others, and add nothing to their meaning.</summary>
    private static readonly HashSet<string> Silent =
    [
        "feeding",
        "evacuation",
        "vpa",
        "statistical",
        "state_space",
        "seasons",
    ];

    /// <summary>The tables of a scenario whose keys are named like those of the history.</summary>
    private static readonly HashSet<string> OfFuture = ["biology", "biomass_predators", "other_prey", "recruits"];

    /// <summary>The tables whose entries are named for parameters.</summary>
    private static readonly HashSet<string> OfParameters = ["bounds", "parameters"];

    /// <summary>The units of the keys that take no other.</summary>
    private static readonly Dictionary<string, string> Units = new()
    {
        ["m1"] = "per year",
        ["starting_m2"] = "per year",
        ["k"] = "per year",
        ["z"] = "per year",
        ["f"] = "per year",
        ["mean_f"] = "per year",
        ["min_f"] = "per year",
        ["max_f"] = "per year",
        ["converged_f"] = "per year",
        ["last_year_f"] = "per year",
        ["last_year_f_at_reference_age"] = "per year",
        ["oldest_true_age_f"] = "per year",
        ["temperature"] = "°C",
        ["temperature_change"] = "°C",
    };

    /// <summary>Null if Forage has no such key, in a project or in an analysis.</summary>
    public static Phrase? Of(string dottedKey, SpeciesLegend legend)
    {
        string[] path = Override.SplitKey(dottedKey) ?? [];
        bool namesAnalysis = path.Length > 2 && path[0] == AnalysisKeys.Analyses.Name;
        if (namesAnalysis)
        {
            path = path[2..];
        }

        // A scenario shares some names with the data. The key is the data's unless only a scenario has all of it.
        Key[] ofData = [.. ModelCatalogue.All.Keys.KeysAlong(path)];
        Key[] ofAnalysis = [.. ModelCatalogue.All.KeysOfAnalysis.KeysAlong(path)];
        bool isOfAnalysis = namesAnalysis || ofAnalysis.Length > ofData.Length;
        Key[] keys = isOfAnalysis ? ofAnalysis : ofData;
        if (keys.Length == 0 || keys.Length < path.Length)
        {
            return null;
        }

        Phrase phrase = Describe(path, keys, legend);
        bool isOfFuture = isOfAnalysis && OfFuture.Contains(path[0]);
        return phrase with
        {
            Words = isOfFuture ? $"future {phrase.Words}" : phrase.Words,
            Unit =
                phrase.Unit.Length > 0 ? phrase.Unit : UnitOf(keys.Last(key => key != SourceKeys.Value), isOfAnalysis),
        };
    }

    /// <summary>Whether a key of the data or of an analysis takes a first and a last number.</summary>
    public static bool IsSpan(string dottedKey)
    {
        string[] path = Override.SplitKey(dottedKey) ?? [];
        SectionKey[] tops = [ModelCatalogue.All.Keys, ModelCatalogue.All.KeysOfAnalysis];
        return tops.Any(top =>
            top.KeysAlong(path).ElementAtOrDefault(path.Length - 1) is NumberListKey { IsSpan: true }
        );
    }

    /// <summary>The first species along the path owns the key. Any other name stands among the labels.</summary>
    private static Phrase Describe(string[] path, Key[] keys, SpeciesLegend legend)
    {
        string species = "";
        string unit = "";
        List<string> words = [];
        for (int i = 0; i < path.Length; i++)
        {
            NamedKey? table = i > 0 ? keys[i - 1] as NamedKey : null;
            if (table is null)
            {
                AddLabel(words, keys[i], isLast: i == path.Length - 1);
            }
            else if (OfParameters.Contains(table.Name))
            {
                Phrase parameter = KeyWords.OfParameter(path[i], legend);
                words.Add(parameter.Words);
                species = parameter.Species;
                unit = parameter.Unit;
            }
            else if (i == 1)
            {
                species = legend.NameOf(path[i]);
            }
            else
            {
                words.Add(legend.NameOf(path[i]));
            }
        }

        return new Phrase(string.Join(", ", words), unit, species);
    }

    /// <summary>A label that repeats the one before it takes its place.</summary>
    private static void AddLabel(List<string> words, Key key, bool isLast)
    {
        bool onlyGathers = (key is NamedKey && key.Name != "recruits") || Silent.Contains(key.Name);
        if ((onlyGathers && !isLast) || key == SourceKeys.Value)
        {
            return;
        }

        string label = InSentence(LabelOf(key));
        if (words.Count > 0 && label.Contains(words[^1], StringComparison.OrdinalIgnoreCase))
        {
            words.RemoveAt(words.Count - 1);
        }

        words.Add(label);
    }

    /// <summary>The forms show M1 beside its help, which a chart does not have.</summary>
    private static string LabelOf(Key key) => key.Name == SpeciesKeys.M1.Name ? "Natural mortality M1" : key.Label;

    /// <summary>A label loses its capital, unless it starts with a symbol such as F, M1 or SSB.</summary>
    private static string InSentence(string label) =>
        label.Length > 1 && char.IsLower(label[1]) ? char.ToLowerInvariant(label[0]) + label[1..] : label;

    /// <summary>
    /// A bare number for a quantity of the data is in the default unit. One for a scenario keeps the unit of the number
    /// that it replaces, which the results do not hold.
    /// </summary>
    private static string UnitOf(Key key, bool isOfAnalysis)
    {
        if (key is not QuantityKey { Unit.Key.Default: TextNode usual })
        {
            return Units.GetValueOrDefault(key.Name, "");
        }

        return isOfAnalysis ? $"{usual.Value} by default" : usual.Value;
    }
}

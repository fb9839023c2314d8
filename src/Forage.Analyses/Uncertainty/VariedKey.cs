using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Uncertainty;

/// <summary>A key that sensitivity runs vary. See "Sensitivity" in docs/uncertainty.md.</summary>
/// <param name="Path">Its names, from the top of the project or of the analysis.</param>
/// <param name="IsOfAnalysis">Whether it is a key of the analysis, and not of the project's data.</param>
internal sealed record VariedKey(string[] Path, bool IsOfAnalysis)
{
    /// <summary>The names before a key that is written in full: "analyses", and that of an analysis.</summary>
    private const int PrefixLength = 2;

    /// <summary>Null, with an error, if it cannot be varied.</summary>
    /// <param name="dottedKey">The key as it is written.</param>
    /// <param name="variation">Its table in <c>vary</c>.</param>
    /// <param name="context">The sensitivity analysis.</param>
    public static VariedKey? Find(string dottedKey, Section variation, AnalysisContext context)
    {
        string[] path = Override.SplitKey(dottedKey) ?? [];
        bool namesAnalysis = path.Length > PrefixLength && path[0] == AnalysisKeys.Analyses.Name;
        if (namesAnalysis && !Lineage(context).Contains(path[1]))
        {
            return Refuse(variation, $"names the analysis {path[1]}, which this one does not extend");
        }

        if (namesAnalysis)
        {
            return OfAnalysis(path[PrefixLength..], variation, context);
        }

        // A scenario shares some names with the data. The key is the data's unless only a scenario has all of it.
        Catalogue catalogue = context.Source.Catalogue;
        if (catalogue.KeysOfAnalysis.KeysAlong(path).Count() > catalogue.Keys.KeysAlong(path).Count())
        {
            return OfAnalysis(path, variation, context);
        }

        bool isKeyOfData = path.Length > 0 && AnalysisSettings.IsData(path[0]);
        return isKeyOfData
            ? new VariedKey(path, IsOfAnalysis: false)
            : Refuse(variation, "must be a dotted key of the project's data, of its model or of its scenario");
    }

    /// <summary>
    /// A bare value for a quantity of the analysis is read as the one that it replaces was. Any other replaces the
    /// whole key.
    /// </summary>
    public RunChanges WithValue(Node value, AnalysisContext context)
    {
        Node replacement = value;
        if (KeepsTerms(value))
        {
            foreach ((string name, Node term) in TermsLackedBy(value, context))
            {
                replacement = TableNode.Longhand(replacement).With(name, term);
            }
        }

        return ChangesOf(new Override(Path, replacement));
    }

    /// <summary>The names of the unit and the like that the key states, and that its run with a value loses.</summary>
    public IEnumerable<string> TermsDroppedBy(Node value, AnalysisContext context) =>
        KeepsTerms(value) ? [] : TermsLackedBy(value, context).Select(term => term.Key);

    /// <summary>Null if there is nothing to multiply.</summary>
    public RunChanges? WithFactor(double factor, Place place, AnalysisContext context)
    {
        Catalogue catalogue = context.Source.Catalogue;
        Override? scaled = IsOfAnalysis
            ? Scaling.Of(catalogue.KeysOfAnalysis, context.Analysis.Table, Path, factor, place)
            : Scaling.Of(catalogue.Keys, context.Project.Table, Path, factor, place);
        return scaled is null ? null : ChangesOf(scaled);
    }

    private static VariedKey? OfAnalysis(string[] path, Section variation, AnalysisContext context)
    {
        if (KeysOfSubject(context).Any(key => key.Name == path[0]))
        {
            return new VariedKey(path, IsOfAnalysis: true);
        }

        string subject = $"the model \"{context.HistoricalModel.Name}\"";
        return context.Projection is null
            ? Refuse(
                variation,
                $"must be a dotted key of the project's data or of {subject}; to vary a scenario, extend a forecast"
            )
            : Refuse(variation, $"must be a dotted key of the project's data, of {subject} or of its forecast");
    }

    /// <summary>The keys that the historical model takes in an analysis, and those of any forecast on it.</summary>
    private static List<Key> KeysOfSubject(AnalysisContext context)
    {
        HistoricalModel history = context.HistoricalModel;
        List<Key> keys = [.. history.Keys.Analysis];
        if (context.Projection is { } forecast)
        {
            keys.AddRange([.. forecast.Keys.Analysis, .. history.Keys.Projection, .. history.Keys.Resampling]);
        }

        return keys;
    }

    /// <summary>The names of the analysis and of all that it extends.</summary>
    private static IEnumerable<string> Lineage(AnalysisContext context)
    {
        string? name = context.Analysis.Path.Names[^1];
        while (name is not null)
        {
            yield return name;
            name = (context.Source.WrittenKeysOf(name)?[AnalysisKeys.Extends] as TextNode)?.Value;
        }
    }

    private static VariedKey? Refuse(Section variation, string reason)
    {
        variation.TableError(ProblemCode.InvalidValue, $"{variation.Path} {reason}");
        return null;
    }

    private bool KeepsTerms(Node value) => IsOfAnalysis && value is not TableNode;

    /// <summary>
    /// The keys that say how the quantity is read, that would bear on a new value, and that it lacks.
    /// </summary>
    private IEnumerable<(string Key, Node Value)> TermsLackedBy(Node value, AnalysisContext context)
    {
        Catalogue catalogue = context.Source.Catalogue;
        SectionKey schema = IsOfAnalysis ? catalogue.KeysOfAnalysis : catalogue.Keys;
        Node? written = (IsOfAnalysis ? context.Analysis : context.Project).Table.Find(Path);
        if (schema.KeysAlong(Path).ElementAtOrDefault(Path.Length - 1) is not QuantityKey key || written is null)
        {
            return [];
        }

        TableNode given = TableNode.Longhand(value);
        List<string> terms = [ScenarioKeys.During, SourceKeys.Scale];
        if (key.Unit is not null)
        {
            terms.Add(key.Unit.Key);
        }

        if (given[SourceKeys.Value] is ListNode)
        {
            terms.Add(SourceKeys.By);
        }

        return TableNode
            .Longhand(written)
            .Entries.Where(entry => terms.Contains(entry.Key) && given[entry.Key] is null);
    }

    private RunChanges ChangesOf(Override change) =>
        IsOfAnalysis ? new RunChanges { OfAnalysis = [change] } : new RunChanges { OfProject = [change] };
}

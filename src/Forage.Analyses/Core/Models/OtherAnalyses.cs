using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>Tells whether a value that one analysis does not use serves another analysis of the project.</summary>
/// <param name="project">The project.</param>
/// <param name="analysis">The name of the analysis that asks.</param>
/// <param name="ownModels">Its model, and that of its historical run.</param>
internal sealed class OtherAnalyses(ProjectSettings project, string analysis, Model[] ownModels)
{
    /// <summary>
    /// What each analysis of a project uses, or null if it has errors. All analyses of a project may ask the same, so
    /// the answers are kept for as long as the project's keys are.
    /// </summary>
    private static readonly ConditionalWeakTable<TableNode, ConcurrentDictionary<string, KeyUse?>> Known = [];

    /// <summary>Those that change the data come first, since they are the likeliest to use other keys.</summary>
    private readonly string[] names =
    [
        .. project
            .AnalysisNames.Where(name => name != analysis)
            .OrderBy(name => project.WrittenKeysOf(name)?[AnalysisKeys.Set] is null),
    ];

    /// <summary>An analysis that has errors may use anything, once they are mended.</summary>
    public bool MayUse(WrittenValue value) =>
        BelongsToAnotherModel(value.Path)
        || IsSwitchedOnByAnother(value)
        || names.Any(name => UseBy(name)?.HasEffect(value.Node) != false);

    private static bool Declares(Model model, Key[] keys)
    {
        ModelKeys added = model.Keys;
        IEnumerable<Key> declared = [.. added.Project, .. added.Stock, .. added.Index, .. added.BiomassPredator];
        return declared.Intersect<Key>(keys, ReferenceEqualityComparer.Instance).Any();
    }

    /// <summary>
    /// A key that only the model of another analysis has is left for that analysis to judge, which saves reading it.
    /// </summary>
    private bool BelongsToAnotherModel(KeyPath path)
    {
        Key[] keys = [.. project.Catalogue.Keys.KeysAlong(path.Names)];
        IEnumerable<Model?> otherModels = names.Select(name => project.Catalogue.ModelOf(project.WrittenKeysOf(name)));
        return !ownModels.Any(model => Declares(model, keys))
            && otherModels.OfType<Model>().Any(model => Declares(model, keys));
    }

    /// <summary>So is a key whose switch another analysis turns on, where this one has it off.</summary>
    private bool IsSwitchedOnByAnother(WrittenValue value)
    {
        if (value.Why?.Switch is not { } key)
        {
            return false;
        }

        IEnumerable<Override> changes = names
            .Select(name => project.WrittenKeysOf(name)?[AnalysisKeys.Set])
            .OfType<TableNode>()
            .SelectMany(set => Override.In(set, new ProblemList()));
        Override[] switches =
        [
            .. changes.Where(change => change.Path[^1] == key && change.Value is FlagNode { Value: true }),
        ];
        return switches.Any(change => value.Top.Table.Find(change.Path) is not FlagNode { Value: true });
    }

    private KeyUse? UseBy(string name) => Known.GetOrCreateValue(project.Root).GetOrAdd(name, BindUnheard);

    /// <summary>The files that another analysis reads are no inputs of the one that asks.</summary>
    private KeyUse? BindUnheard(string name)
    {
        Action<string>? listener = project.Files.Listener;
        project.Files.Listener = null;
        try
        {
            return Bind(name);
        }
        finally
        {
            project.Files.Listener = listener;
        }
    }

    private KeyUse? Bind(string name)
    {
        AnalysisContext? context = AnalysisContext.Of(project, name, new ProblemList());
        if (context is null || context.Project.Range(ProjectKeys.Years)?.Count > Limits.Years)
        {
            return null;
        }

        Model? model = project.Catalogue.ModelOf(context.Analysis.Table);
        ModelRun? run = model is DerivedModel derived
            ? context.HistoricalModel.BindExtension(derived, context)
            : model?.Bind(context);
        return run is null || context.Problems.HasErrors ? null : context.Project.Use;
    }
}

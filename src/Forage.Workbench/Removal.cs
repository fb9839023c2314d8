using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Projects.Editing;

namespace Forage.Workbench;

/// <summary>
/// Plans the removal of a species together with the settings that name it. The declarations of the keys say where
/// those can be. No table file is changed.
/// </summary>
internal sealed class Removal(DraftWeb web, string kind, string name)
{
    private readonly PlannedEdits plan = new(web.Project);

    /// <summary>The keys elsewhere in the project that go, or that lose the name from their list.</summary>
    private readonly List<string[]> mentions = [];

    /// <summary>
    /// The request has <c>kind</c> and <c>name</c>. Beside the edits, the reply has the <c>mentions</c> that go, and
    /// the
    /// <c>files</c> of diets that still name the species.
    /// </summary>
    public static JsonObject Plan(DraftWeb web, JsonObject request) =>
        new Removal(web, request.Text("kind"), request.Text("name")).Plan();

    private JsonObject Plan()
    {
        Visit(web.Project.Catalogue.Keys, web.Project.Root, path: []);
        WrittenDiet[] others = Array.FindAll(web.Diets, diet => !IsRemoved(diet));
        bool isPrey =
            (kind == SpeciesKeys.Species.Name || kind == SystemKeys.OtherPrey.Name) && web.Prey.Contains(name);
        WrittenDiet[] predators = isPrey ? Array.FindAll(others, diet => diet.Feeding is not null) : [];
        foreach (WrittenDiet predator in predators)
        {
            CloseRanks(predator);
        }

        foreach (string prey in web.Diets.Where(IsRemoved).SelectMany(PreyOf).Where(prey => prey != name))
        {
            bool isStillEaten = others.Any(diet => PreyOf(diet).Contains(prey));
            ResidualMortality.PlanLossOfPredator(web, prey, isStillEaten, plan);
        }

        WithdrawAssumptions();
        plan.Set([kind, name], null);
        JsonObject reply = plan.Finish();
        reply["mentions"] = mentions.ToJsonArray(path => path.ToJsonArray());
        reply["files"] = predators.SelectMany(FilesNamingPrey).Distinct().ToJsonArray();
        return reply;
    }

    private static IEnumerable<string> PreyOf(WrittenDiet diet) => diet.Eaten.Union(StatisticalLink.PreyOf(diet));

    private bool IsRemoved(WrittenDiet diet) => diet.Name == name && diet.Member.Path.Names[0] == kind;

    /// <summary>Whether a list offers the species, and no other of its name.</summary>
    private bool IsPickedFrom(NameList? list) =>
        list is { IsOfSpecies: true }
        && list.Tables.Contains(kind)
        && list.Tables.All(table => table == kind || web.Project.Root.Find([table, name]) is null);

    private bool IsEntry(Key? table, string entry, string[] tablePath)
    {
        bool isItself = tablePath is [string top] && top == kind;
        return table is NamedKey && Names.Match(entry, name) && (isItself || IsPickedFrom(table.Picks));
    }

    private void Visit(Key? key, Node value, string[] path)
    {
        if (key is TextListKey && IsPickedFrom(key.Picks))
        {
            VisitList(key, value, path);
        }
        else if (
            value is TableNode changes
            && (key?.Picks == NameLists.ChangedKeys || key?.Picks == NameLists.VariedKeys)
        )
        {
            VisitDottedKeys(changes, path, outerKey: []);
        }
        else if (value is TableNode table)
        {
            VisitTable(key, table, path);
        }
    }

    private void VisitTable(Key? key, TableNode table, string[] path)
    {
        foreach ((string entry, Node value) in table.Entries)
        {
            if (!IsEntry(key, entry, path))
            {
                Key? inner = key is NamedKey named ? named.Item : (key as SectionKey)?.FindChild(entry);
                Visit(inner, value, [.. path, entry]);
            }
            else if (path.Length > 1)
            {
                Change([.. path, entry], null);
            }
        }
    }

    /// <summary>
    /// An analysis without a list of stocks takes them all, so that list stays even when it is empty.
    /// </summary>
    private void VisitList(Key key, Node value, string[] path)
    {
        IReadOnlyList<Node> items = value is ListNode list ? list.Items : [value];
        Node[] kept = [.. items.Where(item => (item as TextNode)?.Value != name)];
        if (kept.Length < items.Count)
        {
            bool isIdle = kept.Length == 0 && key != AnalysisKeys.Species;
            Change(path, isIdle ? null : kept.ToJsonArray(item => item.ToJson()));
        }
    }

    /// <summary>The names of a <c>set</c> or a <c>vary</c> are dotted keys, which may go on in a table.</summary>
    private void VisitDottedKeys(TableNode table, string[] path, string[] outerKey)
    {
        foreach ((string entry, Node value) in table.Entries)
        {
            string[] dottedKey = [.. outerKey, .. Override.SplitKey(entry) ?? []];
            Catalogue catalogue = web.Project.Catalogue;
            if (
                PassesThroughSpecies(catalogue.Keys, dottedKey)
                || PassesThroughSpecies(catalogue.KeysOfAnalysis, dottedKey)
            )
            {
                Change([.. path, entry], null);
            }
            else if (value is TableNode inner)
            {
                VisitDottedKeys(inner, [.. path, entry], dottedKey);
            }
        }
    }

    private bool PassesThroughSpecies(SectionKey top, string[] dottedKey)
    {
        IEnumerable<(int Depth, Key Key)> tables = top.KeysAlong(dottedKey).Take(dottedKey.Length - 1).Index();
        return tables.Any(table => IsEntry(table.Key, dottedKey[table.Depth + 1], dottedKey[..(table.Depth + 1)]));
    }

    /// <summary>The sentences go only if no other member of the food web has the name.</summary>
    private void WithdrawAssumptions()
    {
        string[] kinds = [SpeciesKeys.Species, SystemKeys.BiomassPredators, SystemKeys.OtherPrey];
        TableNode project = web.Project.Root;
        if (!kinds.Contains(kind) || kinds.Count(table => project.Find([table, name]) is not null) > 1)
        {
            return;
        }

        foreach (string sentence in OpenQuestions.Reworded(project, new NameChange(name, name)).Keys)
        {
            plan.Withdraw(sentence);
        }
    }

    private void Change(string[] path, JsonNode? value)
    {
        plan.Set(path, value);
        mentions.Add(path);
    }

    /// <summary>Ranks run up to the number of prey listed, so those behind the removed prey move up by one.</summary>
    private void CloseRanks(WrittenDiet predator)
    {
        var grid = new DietGrid(web, predator, isOverlap: false);
        if (grid.Key != FeedingKeys.Ranks || predator.Classes is null || !grid.HasNumbersFor(name))
        {
            return;
        }

        double[] removed = grid.ValuesOf(name)[0];
        int lastRank = grid.ListedCount - 1;
        double Closed(double rank, double removedRank)
        {
            bool movesUp = removedRank > 0 && rank >= removedRank + 1;
            return Math.Min(movesUp ? rank - 1 : rank, lastRank);
        }

        foreach (string prey in predator.Eaten.Where(prey => prey != name && grid.FileOf(prey) is null))
        {
            double[] ranks = grid.ValuesOf(prey)[0];
            double[] closed = [.. ranks.Zip(removed, Closed)];
            if (closed.All(double.IsFinite) && !closed.SequenceEqual(ranks))
            {
                plan.Set(grid.PathOf(prey), DietGrid.NumberOrList(closed));
            }
        }
    }

    private IEnumerable<string> FilesNamingPrey(WrittenDiet predator)
    {
        Key[] ofAllPrey = [predator.PreferenceKey, FeedingKeys.Overlap, IcesKeys.Stomachs];
        IEnumerable<Node> sources = ofAllPrey.Select(key => predator.Feeding![key]).OfType<Node>();
        IEnumerable<TextNode> files = sources
            .Select(source => TableNode.Longhand(source)[SourceKeys.File])
            .OfType<TextNode>();
        return files.Select(file => file.Value).Where(file => web.FileHolds(file, name));
    }
}

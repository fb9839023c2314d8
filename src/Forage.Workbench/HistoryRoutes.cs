using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Editing;
using Forage.Projects.History;
using Forage.Projects.Running;
using Forage.Projects.Saving;
using Forage.Reports;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>Compares and restores the entries of a project's history.</summary>
internal sealed class HistoryRoutes(Workspace workspace)
{
    private const string Damaged = "its copy in the history is missing or damaged";

    private readonly ProjectHistory history = workspace.History;

    /// <summary>
    /// What changed between an entry and the request's draft, or between it and the entry under <c>with</c>, and what
    /// that did to the results. The earlier of the two comes first.
    /// </summary>
    public JsonObject Compare(JsonObject request)
    {
        HistoryEntry entry = Find(request.Text("id"));
        ProjectVersion present = ProjectVersion.Of(workspace.DraftFiles(request));
        JsonObject reply = request["with"] is null
            ? CompareWithPresent(entry, present, request)
            : CompareEntries(entry, Find(request.Text("with")), present);
        IEnumerable<HistoryEntry> otherRuns = history
            .Entries()
            .Where(other => other.Run is not null && other.Id != entry.Id);
        reply["entry"] = HistoryList.Outline(entry);
        reply["files"] = entry.Files.ToJsonArray(file => Describe(file, present));
        reply["otherRuns"] = otherRuns.ToJsonArray(HistoryList.Outline);
        return reply;
    }

    /// <summary>
    /// Writes some files of an entry back, all or none. What they replace is kept first. The reply is that of a save.
    /// </summary>
    public JsonObject Restore(JsonObject request)
    {
        HistoryEntry entry = Find(request.Text("id"));

        // forage.toml is written last, so that it never names a table that is not there.
        IEnumerable<string> names = request.Texts("files").Distinct().OrderBy(name => name == ProjectKeys.FileName);
        List<FileChange> changes = [];
        foreach (string name in names)
        {
            if (workspace.WhyNotSavable(name) is { } cause)
            {
                throw new RefusalException($"Nothing was restored. {Names.Quote(name)} cannot be: {cause}.");
            }

            changes.Add(new FileChange(name, Read(entry, name).Bytes, workspace.ReadTableFile(name)?.Sha256));
        }

        return workspace.Save([.. changes], EntryKind.Restore);
    }

    /// <summary>The bytes of one file of an entry.</summary>
    public byte[] File(JsonObject request) => Read(Find(request.Text("id")), request.Text("file")).Bytes;

    private static JsonObject DescribeChanges(IEnumerable<KeptFile> files, ProjectVersion earlier, ProjectVersion later)
    {
        JsonArray? keys = null;
        if (earlier.Root is not null && later.Root is not null)
        {
            keys = ChangedKeys.AcrossRenamings(earlier.Root, later.Root).DescribeAll();
        }

        RenamedSpecies renamed = RenamedSpecies.Between(earlier.Root, later.Root);
        ProjectVersion underLaterNames = earlier with
        {
            Root = earlier.Root is null ? null : renamed.Apply(earlier.Root),
        };
        JsonArray tables = new ChangedTables(underLaterNames, later, renamed).Of(files.Select(file => file.Name));
        return new JsonObject { ["keys"] = keys, ["tables"] = tables };
    }

    private static SpeciesLegend LegendOf(ProjectVersion project) =>
        SpeciesLegend.Of(project.Root ?? new TableNode(default, []));

    /// <summary>
    /// A run's results, under the names that its stocks have in another version. One that did not converge has none.
    /// </summary>
    private RunSummary? SolutionOf(HistoryEntry entry, ProjectVersion named)
    {
        RunSummary? solution = entry.Run?.Converged == true ? history.SummaryOf(entry) : null;
        return RenamedSpecies.Between(ProjectVersion.Of(history, entry).Root, named.Root).Apply(solution);
    }

    private JsonObject CompareWithPresent(HistoryEntry entry, ProjectVersion present, JsonObject request)
    {
        JsonObject reply = DescribeChanges(entry.Files, ProjectVersion.Of(history, entry), present);
        if (entry.Run is not null)
        {
            RunSummary? now = PresentSolution(entry.Run.Analysis, request);
            reply["effects"] = new RunEffects(SolutionOf(entry, present), now, LegendOf(present), "Now").Describe();
        }

        return reply;
    }

    /// <summary>A table that only one of two runs read is no change to that table.</summary>
    private JsonObject CompareEntries(HistoryEntry first, HistoryEntry second, ProjectVersion present)
    {
        bool isInOrder = string.CompareOrdinal(first.Id, second.Id) < 0;
        HistoryEntry earlier = isInOrder ? first : second;
        HistoryEntry later = isInOrder ? second : first;
        ProjectVersion laterVersion = ProjectVersion.Of(history, later);
        JsonObject reply = DescribeChanges(earlier.Files, ProjectVersion.Of(history, earlier), laterVersion);
        reply["tables"]!.AsArray().RemoveAll(table => later.FileNamed(table!.Text("laterFile")) is null);
        reply["earlier"] = HistoryList.Outline(earlier);
        reply["later"] = HistoryList.Outline(later);
        reply["effects"] = new RunEffects(
            SolutionOf(earlier, laterVersion),
            SolutionOf(later, laterVersion),
            LegendOf(present),
            "Later"
        ).Describe();
        return reply;
    }

    /// <summary>Null unless the saved results of an analysis are a solution for the draft as it stands.</summary>
    private RunSummary? PresentSolution(string name, JsonObject request)
    {
        var problems = new ProblemList();
        ProjectSettings? project = workspace.ReadDraft(request, problems);
        SavedResult? saved = workspace.ResultOf(name);
        if (project is null || saved is null || !saved.Converged || !project.AnalysisNames.Contains(name))
        {
            return null;
        }

        PreparedAnalysis? analysis = PreparedAnalysis.Prepare(project, name, problems);
        bool isCurrent = analysis is not null && saved.IsCurrent(analysis);
        return isCurrent ? ResultWriter.Summarise(saved.Tables, saved.Message) : null;
    }

    private JsonObject Describe(KeptFile file, ProjectVersion present) =>
        new()
        {
            ["file"] = file.Name,
            ["isAsNow"] = present.Read(file.Name)?.Sha256 == file.Sha256,
            ["isDamaged"] = history.Read(file) is null,
            ["whyNotRestorable"] = workspace.WhyNotSavable(file.Name),
        };

    private HistoryEntry Find(string id) =>
        history.Store.ReadEntry(id)
        ?? throw new RefusalException(
            "The history has no such entry. It may have made way for newer ones, or be damaged.",
            StatusCodes.Status404NotFound
        );

    private InputFile Read(HistoryEntry entry, string name)
    {
        KeptFile kept = entry.FileNamed(name)
            ?? throw new RefusalException(
                $"This entry has no file {Names.Quote(name)}.",
                StatusCodes.Status404NotFound
            );
        return history.Read(kept) ?? throw new RefusalException($"{Names.Quote(name)} cannot be had: {Damaged}.");
    }
}

using System.Text.Json.Nodes;
using Forage.Data.Files;
using Forage.Data.Toml;
using Forage.Projects.Editing;
using Forage.Projects.History;

namespace Forage.Workbench;

/// <summary>
/// Tells what has changed on disk since the page read it, and joins that with the page's edits. A request has the
/// draft, and as <c>base</c> the text of <c>forage.toml</c> from which the edits started.
/// </summary>
internal sealed class DiskRoutes(Workspace workspace)
{
    /// <summary>
    /// The keys that changed on disk, each with the draft's value if an edit conflicts with it; and the cells in which
    /// some files on disk differ from the draft's. The keys are null if either text is not TOML.
    /// </summary>
    public JsonObject Changes(JsonObject request)
    {
        ProjectVersion disk = ProjectVersion.Of(workspace.SavedFiles());
        ProjectVersion draft = ProjectVersion.Of(workspace.DraftFiles(request));
        TableNode? start = ProjectVersion.Parse(request.Text("base"));
        return new JsonObject
        {
            ["keys"] = start is null || disk.Root is null ? null : DescribeKeys(start, disk.Root, draft.Root ?? start),
            ["tables"] = new ChangedTables(disk with { Root = draft.Root }, draft).Of(request.Texts("files")),
        };
    }

    /// <summary>
    /// The text on disk with the draft's changes of keys made in it, and that text and its hash as they are. If any of
    /// the three texts is not TOML, the draft's stands as it is.
    /// </summary>
    public JsonObject Merge(JsonObject request)
    {
        InputFile? file = workspace.ReadProjectFile();
        string? diskText = ProjectVersion.TextOf(file);
        string merged = request.Text("toml");
        TableNode? start = ProjectVersion.Parse(request.Text("base"));
        TableNode? draft = ProjectVersion.Parse(merged);
        if (start is not null && draft is not null && ProjectVersion.Parse(diskText) is not null)
        {
            merged = diskText!;
            foreach (KeyChange edit in KeyChanges.Between(start, draft))
            {
                merged = TomlEditor.Set(merged, edit.Path, edit.After);
            }
        }

        return new JsonObject
        {
            ["toml"] = merged,
            ["savedToml"] = diskText ?? "",
            ["hash"] = file?.Sha256,
        };
    }

    private static JsonArray DescribeKeys(TableNode start, TableNode disk, TableNode draft)
    {
        var onDisk = new ChangedKeys(start, disk);
        List<KeyChange> edits = KeyChanges.Between(start, draft);

        JsonObject Describe(KeyChange change)
        {
            Node? edited = draft.Find(change.Path);
            JsonObject description = onDisk.Describe(change);
            description["conflicts"] = edits.Exists(change.Overlaps) && !KeyChanges.AreEqual(edited, change.After);
            description["edited"] = ChangedKeys.TextOf(edited);
            return description;
        }

        return onDisk.All.ToJsonArray(Describe);
    }
}

using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Files;
using Forage.Projects.History;

namespace Forage.Workbench;

/// <summary>Keeps the files that one save or restore writes over: in the history, and in the reply for Undo.</summary>
internal sealed class ReplacedFiles(ProjectHistory history, EntryKind kind)
{
    /// <summary>The hash of each file, its bytes in base 64 and its sheets, by its name.</summary>
    public JsonObject Versions { get; } = [];

    /// <summary>Why the history could not keep them; null if it did.</summary>
    public string? Warning { get; private set; }

    /// <summary>A save goes on if the history fails, since a run needs it. A restore does not.</summary>
    public void Keep(InputFile[] files)
    {
        try
        {
            history.AddReplaced(kind, files);
        }
        catch (IOException failure) when (kind == EntryKind.Save)
        {
            Warning =
                $"Saved, but the history could not keep the earlier files: {failure.Message.TrimEnd('.')}. "
                + "Undo has them while this page stays open.";
        }
        catch (IOException failure)
        {
            throw new RefusalException(
                $"Nothing was restored, because the history cannot keep the present files: {failure.Message}"
            );
        }

        foreach (InputFile file in files)
        {
            Versions[file.Name] = new JsonObject
            {
                ["hash"] = file.Sha256,
                ["data"] = Convert.ToBase64String(file.Bytes),
                ["sheets"] = SheetsOf(file),
            };
        }
    }

    /// <summary>A file that no grid can show has no sheets, and can be put back all the same.</summary>
    private static JsonArray SheetsOf(InputFile file)
    {
        try
        {
            return file.Name == ProjectKeys.FileName ? [] : Sheets.Of(file);
        }
        catch (RefusalException)
        {
            return [];
        }
    }
}

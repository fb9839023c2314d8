using System.Text.Json.Nodes;
using Forage.Data.Toml;
using Forage.Projects.Editing;
using Forage.Projects.History;

namespace Forage.Workbench;

/// <summary>Works out the text of a step of Undo or Redo, so that it keeps what other programs have written.</summary>
internal static class UndoSteps
{
    /// <summary>
    /// The step's text with each change under <c>outside</c> made in it, the keys in which that differs from the text
    /// that is <c>shown</c>, and the labels of any outside changes that it cannot keep.
    /// </summary>
    public static JsonObject Prepare(JsonObject request)
    {
        string toml = request.Text("toml");
        List<string> lost = [];
        TableNode? shown = ProjectVersion.Parse(request.Text("shown"));
        foreach (JsonNode change in request.Items("outside").OfType<JsonNode>())
        {
            TableNode? before = ProjectVersion.Parse(change.Text("before"));
            TableNode? after = ProjectVersion.Parse(change.Text("after"));

            // A file that was broken, emptied or removed has no settings to keep.
            if (before is not { Entries.Count: > 0 } || after is not { Entries.Count: > 0 })
            {
                continue;
            }

            var outside = new ChangedKeys(before, after);
            toml = Joined(toml, before, change.Text("after"), change.Flag("yields") ? [] : outside.All);
            lost.AddRange(Lost(outside, shown, ProjectVersion.Parse(toml)));
        }

        JsonArray keys = [];
        if (shown is not null && ProjectVersion.Parse(toml) is { } step)
        {
            keys = ChangedKeys.AcrossRenamings(shown, step).DescribeAll();
        }

        return new JsonObject
        {
            ["toml"] = toml,
            ["keys"] = keys,
            ["lost"] = lost.Distinct().ToJsonArray(),
        };
    }

    /// <summary>
    /// The other program's text, with its comments, in which the step's own changes are made. Those to a key that the
    /// other program changed too are left out. A step that cannot be joined with it stays as it is.
    /// </summary>
    private static string Joined(string stepText, TableNode before, string afterText, List<KeyChange> outside)
    {
        if (ProjectVersion.Parse(stepText) is not { } step)
        {
            return stepText;
        }

        bool IsOvertaken(KeyChange edit) => outside.Exists(change => edit.Path.AsSpan().StartsWith(change.Path));

        try
        {
            string joined = afterText;
            foreach (KeyChange edit in KeyChanges.Between(before, step).Where(edit => !IsOvertaken(edit)))
            {
                joined = TomlEditor.Set(joined, edit.Path, edit.After);
            }

            return joined;
        }
        catch (InvalidDataException)
        {
            return stepText;
        }
    }

    /// <summary>The outside changes that the page shows now, and that the step lacks.</summary>
    private static IEnumerable<string> Lost(ChangedKeys outside, TableNode? shown, TableNode? step) =>
        outside
            .All.Where(change => KeyChanges.AreEqual(shown?.Find(change.Path), change.After))
            .Where(change => !KeyChanges.AreEqual(step?.Find(change.Path), change.After))
            .Select(outside.LabelOf);
}

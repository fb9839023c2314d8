using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Toml;

namespace Forage.Workbench;

/// <summary>Changes to a draft that belong together, in the form that the route <c>edit</c> takes.</summary>
internal sealed class PlannedEdits(ProjectSettings project)
{
    private readonly JsonArray edits = [];
    private readonly JsonObject tables = [];
    private readonly List<Node> assumptions = [.. AssumptionsOf(project.Root)];

    /// <summary>Whether the project's assumptions hold a sentence.</summary>
    public static bool IsAssumed(ProjectSettings project, string sentence) =>
        AssumptionsOf(project.Root).Any(assumption => Says(assumption, sentence));

    /// <summary>Sets a key, or removes it if the value is null.</summary>
    public void Set(IEnumerable<string> path, JsonNode? value) => Add(path, new JsonObject { ["value"] = value });

    /// <summary>Writes a table under a header of its own.</summary>
    public void SetSection(IEnumerable<string> path, JsonObject keys) =>
        Add(path, new JsonObject { ["value"] = keys, ["section"] = true });

    /// <summary>Sets a quantity to a number or a list, as the user typed it.</summary>
    public void SetTyped(IEnumerable<string> path, string typed) =>
        Add(path, new JsonObject { ["kind"] = "numbers", ["typed"] = typed });

    /// <summary>The tables that the plan changes or adds, by their files, as the draft holds them.</summary>
    public JsonObject Tables => tables;

    /// <summary>Adds a sentence to the project's assumptions, unless it is there.</summary>
    public void Assume(string sentence)
    {
        if (!assumptions.Exists(assumption => Says(assumption, sentence)))
        {
            assumptions.Add(new TextNode(default, sentence));
        }
    }

    /// <summary>Takes a sentence out of the project's assumptions.</summary>
    public void Withdraw(string sentence) => assumptions.RemoveAll(assumption => Says(assumption, sentence));

    /// <summary>Ends the plan, and gives its edits and tables.</summary>
    public JsonObject Finish()
    {
        if (!assumptions.SequenceEqual(AssumptionsOf(project.Root)))
        {
            JsonArray? sentences = assumptions.Count == 0 ? null : assumptions.ToJsonArray(node => node.ToJson());
            Set([ProjectKeys.Assumptions], sentences);
        }

        return new JsonObject { ["edits"] = edits, ["tables"] = tables };
    }

    /// <summary>The assumptions at the top of a project.</summary>
    public static IReadOnlyList<Node> AssumptionsOf(TableNode project) =>
        project[ProjectKeys.Assumptions] switch
        {
            null => [],
            ListNode list => list.Items,
            Node single => [single],
        };

    private static bool Says(Node assumption, string sentence) => (assumption as TextNode)?.Value == sentence;

    private void Add(IEnumerable<string> path, JsonObject edit)
    {
        edit["path"] = path.ToJsonArray();
        edits.Add((JsonNode)edit);
    }
}

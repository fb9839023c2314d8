using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Projects.Editing;
using Forage.Projects.History;
using Forage.Workbench;

namespace Forage.Tests.Projects.History;

/// <summary>The starter project, with the workbench's routes on it but no server.</summary>
internal sealed class Bench : IDisposable
{
    public const string Toml = "forage.toml";
    public const string Catch = "data/herring-catch.csv";

    public Bench() => Workspace = new Workspace(Project.Folder);

    public Sandbox Project { get; } = Sandbox.Starter();

    public Workspace Workspace { get; }

    public HistoryEntry[] Entries => [.. Workspace.History.Entries()];

    public static JsonObject Request(object fields) => JsonSerializer.SerializeToNode(fields).AsObject();

    public static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static string[] Texts(JsonNode list) => [.. list.AsArray().Select(item => (string)item)];

    public byte[] Bytes(string file) => File.ReadAllBytes(Project.PathOf(file));

    /// <summary>Where the history keeps some bytes.</summary>
    public string PathOfKept(byte[] bytes) => Project.PathOf($".forage-history/files/{HashOf(bytes)}");

    /// <summary>Runs the single-species VPA from the command line, and gives its entry.</summary>
    public HistoryEntry Run(params string[] options)
    {
        Project.Run(["vpa", .. options]).Succeeded();
        return Entries[0];
    }

    public JsonObject Save(string file, string text) =>
        Workspace.Save([new FileChange(file, Encoding.UTF8.GetBytes(text), HashOf(Bytes(file)))]);

    public JsonObject Restore(HistoryEntry entry, params string[] files) =>
        new HistoryRoutes(Workspace).Restore(Request(new { id = entry.Id, files }));

    public JsonObject Compare(HistoryEntry entry, HistoryEntry other = null) =>
        new HistoryRoutes(Workspace).Compare(Request(new { id = entry.Id, with = other?.Id }));

    public JsonObject List() => new HistoryList(Workspace).Page([]);

    public void Dispose() => Project.Dispose();
}

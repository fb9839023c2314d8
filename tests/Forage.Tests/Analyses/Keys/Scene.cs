using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects;

namespace Forage.Tests.Analyses.Keys;

/// <summary>One analysis of the tiny project, in which keys are tried.</summary>
/// <param name="Name">What a failure calls it.</param>
/// <param name="Lines">What it sets, a key to a line, with @ for the analysis's own table.</param>
/// <param name="Tried">The beginnings of the keys that are tried in it; all keys if there are none.</param>
internal sealed record Scene(string Name, string Lines, params string[] Tried)
{
    public const string AnalysisName = "run";

    private const string AnalysisTable = $"analyses.{AnalysisName}";

    private static readonly Lazy<Project> WithData = new(() => TinyProject.Open("").WithLines(TinyProject.Data));

    /// <summary>All its keys.</summary>
    public TableNode Written
    {
        get
        {
            var table = new TableNode(Place.CommandLine, []);
            foreach (string line in $"{TinyProject.Data}\n{InFull(Lines)}".Split('\n'))
            {
                (string key, string value) = Override.Split(line).Value;
                table = table.With(Override.SplitKey(key), Override.ParseValue(key, value, new ProblemList()));
            }

            return table;
        }
    }

    public Project Open() => WithData.Value.WithLines(InFull(Lines));

    public bool Covers(string key) =>
        Tried.Length == 0 || Tried.Any(start => key.StartsWith(InFull(start), StringComparison.Ordinal));

    private static string InFull(string text) => text.Replace("@", AnalysisTable, StringComparison.Ordinal);
}

using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.History;

namespace Forage.Workbench;

/// <summary>One side of a comparison: the project as an entry of the history has it, or as it is now.</summary>
/// <param name="Root">Its keys; null if it has no <c>forage.toml</c> that can be read.</param>
/// <param name="Read">Gives one of its files; null if it has none of that name, or none that can be read.</param>
internal sealed record ProjectVersion(TableNode? Root, Func<string, InputFile?> Read)
{
    /// <summary>The keys of a run include those that it was given with <c>--set</c>.</summary>
    public static ProjectVersion Of(ProjectHistory history, HistoryEntry entry)
    {
        InputFile? Read(string name) => entry.FileNamed(name) is { } file ? history.Read(file) : null;

        TableNode? root = Parse(Read(ProjectKeys.FileName));
        return new ProjectVersion(root is null ? null : Override.Apply(root, OverridesOf(entry)), Read);
    }

    public static ProjectVersion Of(InputFiles files)
    {
        InputFile? Read(string name) => files.Read(name, Limits.TableBytes, new Place(name), new ProblemList());

        return new ProjectVersion(Parse(Read(ProjectKeys.FileName)), Read);
    }

    /// <summary>Null if the text is not TOML.</summary>
    public static TableNode? Parse(string? toml) =>
        toml is null ? null : new TomlReader(_ => default, new ProblemList()).Read(toml);

    /// <summary>Null if there is no file, or if it is not text.</summary>
    public static string? TextOf(InputFile? file) => file is null ? null : TextDecoder.Decode(file, new ProblemList());

    private static TableNode? Parse(InputFile? file) => Parse(TextOf(file));

    private static IEnumerable<Override> OverridesOf(HistoryEntry entry)
    {
        foreach (string argument in entry.Run?.Overrides ?? [])
        {
            if (Override.Split(argument) is { } sides)
            {
                Node value = Override.ParseValue(sides.Key, sides.Value, new ProblemList());
                yield return new Override(Override.SplitKey(sides.Key)!, value);
            }
        }
    }
}

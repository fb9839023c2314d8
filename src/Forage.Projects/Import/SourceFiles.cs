using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;

namespace Forage.Projects.Import;

/// <summary>The files that an importer reads, by paths from the working folder.</summary>
internal sealed class SourceFiles(ProblemList problems)
{
    private readonly InputFiles files = new("");

    public ProblemList Problems => problems;

    /// <summary>Whether a file that another lists is looked for only beside it.</summary>
    public bool StaysInFolder { get; init; }

    /// <summary>The files of a folder, in a fixed order.</summary>
    public static string[] In(string folder) =>
        [
            .. Directory
                .EnumerateFiles(folder.Length == 0 ? "." : folder)
                .Take(5000)
                .Select(file => Path.Combine(folder, Path.GetFileName(file)))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>The first lines of a file; none if it is large or is not text. This reports nothing.</summary>
    public static string[] Peek(string path)
    {
        var quiet = new SourceFiles(new());
        return quiet.Text(path, 4 << 20)?.Split('\n', 8) ?? [];
    }

    public InputFile? Read(string path, int mostBytes = Limits.TableBytes) =>
        files.Read(path, mostBytes, new(path), problems);

    /// <summary>Null, with an error, if the file cannot be read as text.</summary>
    public string? Text(string path, int mostBytes = Limits.TableBytes) =>
        Read(path, mostBytes) is { } file ? TextDecoder.Decode(file, problems) : null;
}

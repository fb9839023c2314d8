using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;

namespace Forage.Projects.Import;

/// <summary>The files that an importer reads, by paths from the working folder.</summary>
internal sealed class SourceFiles(ProblemList problems)
{
    /// <summary>No assessment has so many files, and each may be opened to see what it is.</summary>
    private const int MostFilesInFolder = 5000;

    private const int MostBytesPeeked = 4 << 20;
    private const int LinesPeeked = 16;

    private readonly InputFiles files = new("");

    public ProblemList Problems => problems;

    /// <summary>Whether a file that another lists is looked for only beside it.</summary>
    public bool StaysInFolder { get; init; }

    /// <summary>A reader whose problems nobody is told of.</summary>
    public static SourceFiles Silent() => new(new ProblemList());

    /// <summary>The files of a folder, in a fixed order. An empty name is the working folder.</summary>
    public static string[] InFolder(string folder)
    {
        IEnumerable<string> found = Directory.EnumerateFiles(folder.Length == 0 ? "." : folder).Take(MostFilesInFolder);
        IEnumerable<string> paths = found.Select(file => Path.Combine(folder, Path.GetFileName(file)));
        return [.. paths.Order(StringComparer.Ordinal)];
    }

    /// <summary>Whether a path ends in a name, in any letter case.</summary>
    public static bool IsNamed(string path, string name) =>
        Path.GetFileName(path).Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>The first lines of a file; none if it is large or is not text. This reports nothing.</summary>
    public static string[] Peek(string path)
    {
        string? text = Silent().ReadText(path, MostBytesPeeked);
        return text is null ? [] : [.. text.Split('\n', LinesPeeked + 1).Take(LinesPeeked)];
    }

    /// <summary>Null, with an error, if the file cannot be read.</summary>
    public InputFile? Read(string path, int mostBytes = Limits.TableBytes) =>
        files.Read(path, mostBytes, new Place(path), problems);

    /// <summary>Null, with an error, if the file cannot be read as text.</summary>
    public string? ReadText(string path, int mostBytes = Limits.TableBytes)
    {
        InputFile? file = Read(path, mostBytes);
        return file is null ? null : TextDecoder.Decode(file, problems);
    }
}

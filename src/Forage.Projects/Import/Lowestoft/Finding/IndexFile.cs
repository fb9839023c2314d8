using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>A Lowestoft index file: a title, a line with the sex code, and then a file's name on each line.</summary>
internal static class IndexFile
{
    private const int HeaderLines = 2;

    /// <summary>
    /// An index lists about a dozen files. This limits the work on a long file that only looks like one.
    /// </summary>
    private const int MostEntries = 100;

    /// <summary>The only index file in a folder; null, with an error, if it has none or several.</summary>
    public static string? OnlyOneIn(string folder, ProblemList problems)
    {
        string[] indexFiles = Array.FindAll(SourceFiles.InFolder(folder), Recognises);
        if (indexFiles.Length == 0)
        {
            problems.Error(
                ProblemCode.UnreadableFile,
                new Place(folder),
                "this folder has no cn.dat, no Lowestoft index file and no MSVPA_X2 tables"
            );
            return null;
        }

        if (indexFiles.Length > 1)
        {
            string names = Prose.Some(indexFiles.Select(file => Path.GetFileName(file)));
            problems.Error(
                ProblemCode.Conflict,
                new Place(folder),
                $"this folder has several index files; import one of {names}"
            );
            return null;
        }

        return indexFiles[0];
    }

    /// <summary>The files that an index lists; null, with an error, if it is no index file.</summary>
    public static StockFiles? FindFiles(string path, SourceFiles source)
    {
        string[]? lines = ReadLines(path, source);
        if (lines is null)
        {
            return null;
        }

        string folder = Path.GetDirectoryName(path) ?? "";
        List<ListedFile> dataFiles = [];
        string? tuningPath = null;
        foreach (IndexEntry entry in Entries(path, lines))
        {
            string? file = Locate(entry, folder, source);
            if (file is null)
            {
                continue;
            }

            if (!TuningFile.Recognises(file))
            {
                dataFiles.Add(new ListedFile(file, entry.Place, entry.Position, DataFile.ContentCode(file)));
            }
            else if (tuningPath is null)
            {
                tuningPath = file;
            }
            else
            {
                string message = $"{Path.GetFileName(entry.Name)} is not imported: only the first tuning file is";
                source.Problems.Warning(ProblemCode.UnusedData, entry.Place, message);
            }
        }

        Dictionary<Content, string> dataPaths = ContentAssignment.Assign(dataFiles, source);
        tuningPath ??= UnlistedTuningFile.Find(folder, source.Problems);
        return new StockFiles(path, Title: lines[0], dataPaths, tuningPath);
    }

    /// <summary>Whether the second line holds only a sex code, and names rather than numbers follow it.</summary>
    private static bool Recognises(string path)
    {
        string[] lines = SourceFiles.Peek(path);
        if (lines is not [_, string sexLine, string firstEntry, string secondEntry, ..])
        {
            return false;
        }

        string[] sexWords = LowestoftWords.Of(sexLine);
        bool hasSexCode = sexWords is ["1" or "2"];
        bool hasLetters = firstEntry.Any(char.IsLetter) || secondEntry.Any(char.IsLetter);
        bool startsWithValues = LowestoftWords.AreValues(LowestoftWords.Of(firstEntry), atLeast: 1);
        return hasSexCode && hasLetters && !startsWithValues;
    }

    /// <summary>The lines without their quotes; null, with an error, if the file is no index file.</summary>
    private static string[]? ReadLines(string path, SourceFiles source)
    {
        string? text = source.ReadText(path);
        if (text is null)
        {
            return null;
        }

        if (!Recognises(path))
        {
            source.Problems.Error(
                ProblemCode.Syntax,
                new Place(path, Line: 2),
                "this is not a Lowestoft index file, which has a title, a line holding 1, "
                    + "and then a file name on each line; for SAM-named files give their folder"
            );
            return null;
        }

        return Array.ConvertAll(text.Split('\n'), line => line.Trim().Trim('"'));
    }

    private static List<IndexEntry> Entries(string path, string[] lines)
    {
        List<IndexEntry> entries = [];
        for (int i = HeaderLines; i < lines.Length && entries.Count < MostEntries; i++)
        {
            if (lines[i].Length > 0)
            {
                entries.Add(new IndexEntry(lines[i], new Place(path, i + 1), Position: entries.Count + 1));
            }
        }

        return entries;
    }

    /// <summary>
    /// The path of a listed file, in any letter case; a path from another machine is looked for beside the index. Null
    /// for a placeholder, and, with a warning, for a file that does not exist.
    /// </summary>
    private static string? Locate(IndexEntry entry, string folder, SourceFiles source)
    {
        if (entry.IsPlaceholder)
        {
            return null;
        }

        string portableName = entry.Name.Replace('\\', '/');
        string relativePath = source.StaysInFolder ? Path.GetFileName(portableName) : portableName;
        string path = Path.Combine(folder, relativePath);
        if (File.Exists(path))
        {
            return path;
        }

        string fileName = Path.GetFileName(path);
        string? besideIndex = Array.Find(SourceFiles.InFolder(folder), file => SourceFiles.IsNamed(file, fileName));
        if (besideIndex is null)
        {
            string shownName = Path.GetFileName(source.StaysInFolder ? relativePath : entry.Name);
            source.Problems.Warning(
                ProblemCode.UnreadableFile,
                entry.Place,
                $"{shownName} is not imported: it is listed here but does not exist"
            );
        }

        return besideIndex;
    }
}

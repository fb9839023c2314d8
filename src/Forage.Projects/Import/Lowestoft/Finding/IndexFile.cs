using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>A Lowestoft index file: a title, a line with the sex code, and then a file's name on each line.</summary>
internal static class IndexFile
{
    private const int HeaderLines = 2;
    private const string TwoSexes = "2";

    /// <summary>
    /// An index lists about a dozen files. This limits the work on a long file that only looks like one.
    /// </summary>
    private const int MostEntries = 100;

    /// <summary>The index files of a folder.</summary>
    public static string[] AllIn(StockFolder folder) => [.. folder.Files.Where(Recognises)];

    /// <summary>The files that an index lists; null, with an error, if it is no index file of one sex.</summary>
    public static StockFiles? FindFiles(string path, StockFolder folder, ImportRequest request, SourceFiles source)
    {
        string[]? lines = ReadLines(path, source);
        if (lines is null)
        {
            return null;
        }

        List<IndexEntry> entries = Entries(path, lines);
        List<ListedFile> listed = LocateAll(entries, Path.GetDirectoryName(path) ?? "", source);
        listed.ForEach(file => folder.Account(file.Path));
        List<ListedFile> tuningFiles = listed.FindAll(file => TuningFile.Recognises(file.Path));
        List<ListedFile> dataFiles = [.. listed.Except(tuningFiles)];
        if (LowestoftWords.Of(lines[1]) is [TwoSexes] && RefuseSecondSex(path, dataFiles, source.Problems))
        {
            return null;
        }

        var assignment = new ContentAssignment(dataFiles, folder.Plausibility, source);
        Dictionary<Content, string> dataPaths = assignment.Assign();

        // Files beside several index files may belong to another of them.
        string[] indexFiles = AllIn(folder);
        Array.ForEach(indexFiles, folder.Account);
        if (indexFiles.Length <= 1)
        {
            IEnumerable<int> declined = entries.Select(entry => entry.Position).Except(listed.Select(Position));
            IEnumerable<Content> wanted = Contents.Inputs.Except(declined.Select(position => (Content)position));
            AddUnlisted(assignment.CatchIsTotal ? wanted.Except(Contents.Fishery) : wanted, dataPaths, folder);
        }

        if (!assignment.CatchIsTotal && (indexFiles.Length <= 1 || request.AddsDiscards))
        {
            AddUnlisted(Contents.Discards, dataPaths, folder);
        }

        string[] tuningPaths = TuningChoice.WithIndex(tuningFiles, folder, request, source.Problems);
        return new StockFiles(path, Title: lines[0], dataPaths, tuningPaths)
        {
            HasIndex = true,
            CatchIsTotal = assignment.CatchIsTotal,
        };
    }

    private static int Position(ListedFile file) => file.Position;

    /// <summary>Looks in the folder for those of some contents that the index does not list.</summary>
    private static void AddUnlisted(IEnumerable<Content> wanted, Dictionary<Content, string> paths, StockFolder folder)
    {
        foreach (Content content in wanted.Where(content => !paths.ContainsKey(content)))
        {
            if (folder.FindUnlisted(content) is { } path)
            {
                paths[content] = path;
            }
        }
    }

    /// <summary>
    /// Gives an error, and returns true, if an index that declares two sexes lists the files of both.
    /// </summary>
    private static bool RefuseSecondSex(string path, List<ListedFile> dataFiles, ProblemList problems)
    {
        var place = new Place(path, HeaderLines);
        int catchFiles = dataFiles.Count(file => file.Code == (int)Content.CatchNumbers);
        if (catchFiles < 2 && dataFiles.Count < 2 * Contents.Inputs.Length)
        {
            problems.Warning(
                ProblemCode.Assumed,
                place,
                "this line declares two sexes, but the files of only one are listed; they are taken as the whole stock"
            );
            return false;
        }

        problems.Error(
            ProblemCode.Unsupported,
            place,
            "this index lists two sexes, and one sex would be left out, since a stock has one set of tables; "
                + "make an index file for each sex, with 1 on this line, and import them as two stocks: "
                + "the first with --out and the second with --into, each with its own --name"
        );
        return true;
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
        bool hasSexCode = sexWords is ["1" or TwoSexes];
        bool hasLetters = firstEntry.Any(char.IsLetter) || secondEntry.Any(char.IsLetter);
        bool startsWithValues = LowestoftWords.AreValues(LowestoftWords.Of(firstEntry), atLeast: 1);
        return hasSexCode && hasLetters && !startsWithValues && !TuningFile.Recognises(path);
    }

    /// <summary>The lines without their quotes; null, with an error, if the file is no index file.</summary>
    private static string[]? ReadLines(string path, SourceFiles source)
    {
        if (Recognises(path))
        {
            return source.ReadText(path)?.Split('\n').Select(LowestoftWords.Text).ToArray();
        }

        if (DataFile.Recognises(path) || TuningFile.Recognises(path))
        {
            source.Problems.Error(
                ProblemCode.Syntax,
                new Place(path),
                "this is one Lowestoft data or tuning file, not an index file; give its folder, or the index file"
            );
        }
        else if (!OtherFormats.Refuse(path, source.Problems) && source.ReadText(path) is not null)
        {
            source.Problems.Error(
                ProblemCode.Syntax,
                new Place(path, Line: 2),
                "this is not a Lowestoft index file, which has a title, a line holding 1, "
                    + "and then a file name on each line; for SAM-named files give their folder"
            );
        }

        return null;
    }

    private static List<ListedFile> LocateAll(List<IndexEntry> entries, string folder, SourceFiles source)
    {
        List<ListedFile> files = [];
        foreach (IndexEntry entry in entries)
        {
            if (Locate(entry, folder, source) is { } file)
            {
                files.Add(new ListedFile(file, entry.Place, entry.Position, DataFile.ContentCode(file)));
            }
        }

        return files;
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

using Forage.Data;
using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// Turns one stock's Lowestoft files into a project with an analysis <c>vpa</c>. The folder <c>Finding</c> decides
/// which file holds what, <c>Formats</c> reads each kind of file, and <c>Writing</c> makes the project.
/// </summary>
internal static class LowestoftImport
{
    private const string FallbackName = "stock";

    /// <summary>Null, with errors, if the files are faulty or hold too little of the catch or M.</summary>
    public static ProjectDraft? Run(ImportRequest request, SourceFiles source)
    {
        ProblemList problems = source.Problems;
        string name = NameStock(request, problems);
        request.Host?.RefuseIfTaken(name, problems);

        StockFiles? files = problems.HasErrors ? null : FindFiles(request, source);
        if (files is null || problems.HasErrors)
        {
            return null;
        }

        LowestoftStock? stock = LowestoftStock.Read(files, source);
        if (stock is null)
        {
            return null;
        }

        Omissions.WarnOfAbsentInputs(files, problems);
        stock = Discards.Settle(stock, files, request, source);
        Omissions.WarnOfValuesBeyondCatch(stock, problems);
        stock = PaddedAges.Settle(stock, problems);
        if (AssessedYears.Choose(stock, request, problems) is not { } years)
        {
            return null;
        }

        UnitChecks.Run(stock, problems);
        var writer = new LowestoftProjectWriter(name, stock, years, request);
        XsaSettings settings = XsaTrials.Choose(writer, stock, years, problems);
        return writer.Write(settings, problems);
    }

    private static string NameStock(ImportRequest request, ProblemList problems)
    {
        string name = request.Name ?? NameOfFolder(request);
        if (Names.Fold(name).Length == 0)
        {
            problems.Error(
                ProblemCode.InvalidValue,
                new Place(request.Path),
                "--name needs at least one letter or digit"
            );
        }

        return name;
    }

    private static string NameOfFolder(ImportRequest request)
    {
        // The folder of an upload has a made-up name.
        if (request.IsUpload)
        {
            return FallbackName;
        }

        string? folder = Directory.Exists(request.Path) ? request.Path : Path.GetDirectoryName(request.Path);
        string fullPath = Path.GetFullPath(string.IsNullOrEmpty(folder) ? "." : folder);
        string slug = FileNames.Slug(new DirectoryInfo(fullPath).Name);
        return slug.Length > 0 ? slug : FallbackName;
    }

    /// <summary>
    /// The stock's files, with a warning of the data beside them; null, with an error, if there are none.
    /// </summary>
    private static StockFiles? FindFiles(ImportRequest request, SourceFiles source)
    {
        bool isFolder = Directory.Exists(request.Path);
        string folderPath = isFolder ? request.Path : Path.GetDirectoryName(request.Path) ?? "";
        var folder = new StockFolder(folderPath, source.Problems);
        StockFiles? files = isFolder
            ? FindInFolder(folder, request, source)
            : IndexFile.FindFiles(request.Path, folder, request, source);
        if (files is not null)
        {
            folder.WarnOfUnread(files);
        }

        return files;
    }

    /// <summary>SAM's names come first, then an index file, and then whatever the files' names and codes say.</summary>
    private static StockFiles? FindInFolder(StockFolder folder, ImportRequest request, SourceFiles source)
    {
        string[] indexFiles = IndexFile.AllIn(folder);
        if (UnindexedFiles.HasSamNames(folder) || (indexFiles.Length == 0 && folder.HasDataFiles))
        {
            return UnindexedFiles.Find(folder, request, source.Problems);
        }

        if (indexFiles is [string index])
        {
            return IndexFile.FindFiles(index, folder, request, source);
        }

        var place = new Place(request.Path);
        if (indexFiles.Length > 1)
        {
            string message = $"this folder has several index files; import one of {StockFolder.NamesOf(indexFiles)}";
            source.Problems.Error(ProblemCode.Conflict, place, message);
        }
        else if (!OtherFormats.RefuseAnyIn(request.Path, source.Problems))
        {
            source.Problems.Error(
                ProblemCode.UnreadableFile,
                place,
                "this folder has no cn.dat or other Lowestoft data file, no index file and no MSVPA_X2 tables"
            );
        }

        return null;
    }
}

using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;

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
        string name = NameStock(request, source.Problems);

        StockFiles? files = FindFiles(request.Path, source);
        if (files is null)
        {
            return null;
        }

        LowestoftStock? stock = LowestoftStock.Read(files, source);
        if (stock is null)
        {
            return null;
        }

        var assumptions = new LowestoftAssumptions(source.Problems);
        InclusiveRange? completeYears = AssessedYears.Choose(stock, assumptions, source.Problems);
        if (completeYears is not { } years)
        {
            return null;
        }

        UnitChecks.CompareWithLandings(stock, years, assumptions);
        UnitChecks.ReadTitles(stock, assumptions);
        AssumedAges ages = AssumedAges.FromCatch(stock.Catch, years);
        return new LowestoftProjectWriter(name, stock, years, ages, assumptions).Write();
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
    /// The path is an index file, a folder of files with SAM's names, or a folder with one index file. Null, with an
    /// error, if it is none of these.
    /// </summary>
    private static StockFiles? FindFiles(string path, SourceFiles source)
    {
        if (!Directory.Exists(path))
        {
            return IndexFile.FindFiles(path, source);
        }

        if (SamFolder.Recognises(path))
        {
            return SamFolder.FindFiles(path, source.Problems);
        }

        string? index = IndexFile.OnlyOneIn(path, source.Problems);
        return index is null ? null : IndexFile.FindFiles(index, source);
    }
}

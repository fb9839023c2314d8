using Forage.Data;
using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// Turns one stock's Lowestoft files into a project with the analyses <c>vpa</c> and <c>state-space</c>. The folder
/// <c>Finding</c> decides which file holds what, <c>Formats</c> reads each kind of data file, <c>Sam</c> reads SAM's
/// configuration, and <c>Writing</c> makes the project.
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
        LowestoftStock unpadded = PaddedAges.Settle(stock, keepsAges: files.ConfigurationPath is not null, problems);
        if (ReadModel(unpadded, files, request, source) is not { } model)
        {
            return null;
        }

        Omissions.WarnOfValuesBeyondModel(stock, model, problems);
        if (!request.DropsAnalyses && unpadded.Fleets.Count > 0)
        {
            model = FirstYearPlusGroup.Settle(model, unpadded, problems);
        }

        return Write(name, unpadded, model, request, problems);
    }

    /// <summary>The model that the configuration sets, or else SAM's default. Null if there are errors.</summary>
    private static SamModel? ReadModel(
        LowestoftStock stock,
        StockFiles files,
        ImportRequest request,
        SourceFiles source
    )
    {
        if (files.ConfigurationPath is null)
        {
            return DefaultModel.Of(stock, request.DropsAnalyses ? stock.Ages : DefaultModel.AgesWithBiology(stock));
        }

        Configuration? configuration = Configuration.Read(files.ConfigurationPath, source);
        return configuration is null ? null : ConfiguredModel.Read(configuration, stock);
    }

    private static ProjectDraft? Write(
        string name,
        LowestoftStock stock,
        SamModel model,
        ImportRequest request,
        ProblemList problems
    )
    {
        AssessedYears years = AssessedYears.Choose(stock, model, request, problems);
        if (problems.HasErrors)
        {
            return null;
        }

        UnitChecks.Run(stock, problems);
        var writer = new LowestoftProjectWriter(new ImportedStock(name, stock, model, years), request);
        XsaSettings? settings = years.Vpa is { } vpaYears ? XsaTrials.Choose(writer, stock, vpaYears, problems) : null;
        bool hasStateSpace =
            model.IsConfigured
            || request.DropsAnalyses
            || StateSpaceTrial.IsKept(writer.Write(settings, new ProblemList()), stock.Origin, problems);
        return writer.Write(settings, problems, hasStateSpace);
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
            files = files with { ConfigurationPath = ConfigurationChoice.Find(folder, request, source.Problems) };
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

using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Finds a stock's inputs in a folder without an index file, such as one kept for SAM.</summary>
internal static class UnindexedFiles
{
    /// <summary>Whether a folder has <c>cn.dat</c>, which marks it as SAM's even beside an index file.</summary>
    public static bool HasSamNames(StockFolder folder) =>
        folder.Files.Any(file => FileLabels.IsExactly(file, Content.CatchNumbers.SamStem()));

    public static StockFiles Find(StockFolder folder, ImportRequest request, ProblemList problems)
    {
        const Content Numbers = Content.CatchNumbers;
        Dictionary<Content, string> paths = [];
        string? catchPath = folder.Find(Numbers, Numbers.TotalCatchCode(), (int)Numbers);
        bool hasTotalCode = catchPath is not null && DataFile.ContentCode(catchPath) == Numbers.TotalCatchCode();
        string? landedFraction = folder.Files.FirstOrDefault(file =>
            FileLabels.StemOf(file) == FileLabels.LandedFraction
        );
        bool hasDiscards = landedFraction is not null && folder.Plausibility.HasFractions(landedFraction);
        bool catchIsTotal = hasTotalCode || landedFraction is not null;

        IEnumerable<Content> wanted = catchIsTotal ? Contents.Inputs : Contents.Inputs.Concat(Contents.Discards);
        foreach (Content content in wanted)
        {
            // The tonnes landed cannot check a catch of which part was discarded.
            if (content == Content.Landings && hasDiscards)
            {
                continue;
            }

            int code = hasTotalCode && Contents.Fishery.Contains(content) ? content.TotalCatchCode() : (int)content;
            string? path = content == Numbers ? catchPath : folder.Find(content, code);
            if (path is not null)
            {
                paths[content] = path;
            }
        }

        if (landedFraction is not null)
        {
            WarnOfCatchSplit(folder, landedFraction, problems);
        }

        string title = request.IsUpload ? "" : new DirectoryInfo(request.Path).Name;
        string[] tuningPaths = TuningChoice.WithoutIndex(folder, request, problems);
        return new StockFiles(request.Path, title, paths, tuningPaths) { CatchIsTotal = catchIsTotal };
    }

    private static void WarnOfCatchSplit(StockFolder folder, string landedFraction, ProblemList problems)
    {
        string[] files = [.. folder.Files.Where(FileLabels.SplitsCatch)];
        Array.ForEach(files, folder.Account);
        problems.Warning(
            ProblemCode.UnusedData,
            new Place(landedFraction),
            $"SAM divides the catch into landings and discards by {StockFolder.NamesOf(files)}, not imported here; "
                + "the catch numbers count both, and so does every yield"
        );
    }
}

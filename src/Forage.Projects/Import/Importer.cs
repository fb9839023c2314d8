using Forage.Data.Problems;
using Forage.Projects.Import.Lowestoft;
using Forage.Projects.Import.MsvpaX2;

namespace Forage.Projects.Import;

/// <summary>Finds out what kind of files a path holds, and turns them into a project.</summary>
internal static class Importer
{
    /// <summary>
    /// Null, with errors, if no project can be made. Problems are placed by paths from the working folder.
    /// </summary>
    public static ProjectDraft? Import(ImportRequest request, ProblemList problems)
    {
        var place = new Place(request.Path);
        if (!Directory.Exists(request.Path) && !File.Exists(request.Path))
        {
            problems.Error(ProblemCode.UnreadableFile, place, "there is no such file or folder");
            return null;
        }

        var source = new SourceFiles(problems) { StaysInFolder = request.IsUpload };
        if (X2Import.Recognises(request.Path))
        {
            return ImportDatabase(request, source);
        }

        if (request.Run is not null)
        {
            problems.Warning(ProblemCode.UnusedKey, place, "--run is not used: only an MSVPA_X2 database has runs");
        }

        return LowestoftImport.Run(request, source);
    }

    private static ProjectDraft? ImportDatabase(ImportRequest request, SourceFiles source)
    {
        var place = new Place(request.Path);
        if (request.Host is not null)
        {
            source.Problems.Error(
                ProblemCode.Unsupported,
                place,
                "an MSVPA_X2 database is a whole project, with seasons and prey of its own; use --out, not --into"
            );
            return null;
        }

        if (request.Name is not null)
        {
            source.Problems.Warning(
                ProblemCode.UnusedKey,
                place,
                "--name is not used: the species of an MSVPA_X2 database keep their own names"
            );
        }

        if (request.AddsDiscards || request.TuningFiles.Count > 0)
        {
            source.Problems.Warning(
                ProblemCode.UnusedKey,
                place,
                "--discards and --tuning are not used: they are for Lowestoft files"
            );
        }

        if (request.Configuration is not null)
        {
            source.Problems.Warning(ProblemCode.UnusedKey, place, "--config is not used: it is for SAM's files");
        }

        return X2Import.Run(request, source);
    }
}

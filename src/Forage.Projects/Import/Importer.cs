using Forage.Data;
using Forage.Data.Problems;
using Forage.Projects.Import.Lowestoft;
using Forage.Projects.Import.MsvpaX2;

namespace Forage.Projects.Import;

/// <summary>
/// What to import: a file or folder, the name for a Lowestoft stock, and the run of an MSVPA_X2 database.
/// </summary>
internal sealed record ImportRequest(string Path, string? Name, string? Run)
{
    /// <summary>
    /// Whether the files were uploaded into a folder of their own, outside which nothing may be read.
    /// </summary>
    public bool IsUpload { get; init; }
}

/// <summary>Finds out what kind of files a path holds, and turns them into a project.</summary>
internal static class Importer
{
    /// <summary>
    /// Null, with errors, if no project can be made. Problems are placed by paths from the working folder.
    /// </summary>
    public static ProjectDraft? Import(ImportRequest request, ProblemList problems)
    {
        var source = new SourceFiles(problems) { StaysInFolder = request.IsUpload };
        var place = new Place(request.Path);
        bool isFolder = Directory.Exists(request.Path);
        if (!isFolder && !File.Exists(request.Path))
        {
            problems.Error(place, "there is no such file or folder");
            return null;
        }

        string? tables = isFolder ? X2Reader.FindCsvFolder(request.Path) : null;
        if (tables is not null || (!isFolder && X2Reader.IsDump(request.Path)))
        {
            if (request.Name is not null)
            {
                problems.Warning(place, "--name is not used: the species of an MSVPA_X2 database keep their own names");
            }

            X2Database? database = tables is null
                ? X2Reader.ReadDump(request.Path, source)
                : X2Reader.ReadCsvFolder(tables, source);
            return database is null ? null : X2Import.Write(database, request.Run, problems);
        }

        if (request.Run is not null)
        {
            problems.Warning(place, "--run is not used: only an MSVPA_X2 database has runs");
        }

        string folder = isFolder ? request.Path : Path.GetDirectoryName(request.Path) ?? "";
        string name = request.Name
            ?? (
                !request.IsUpload
                && FileNames.Slug(new DirectoryInfo(Path.GetFullPath(folder.Length == 0 ? "." : folder)).Name)
                    is { Length: > 0 } slug
                    ? slug
                    : "stock"
            );
        if (Names.Fold(name).Length == 0)
        {
            problems.Error(place, "--name needs at least one letter or digit");
        }

        LowestoftSet? set = isFolder
            ? LowestoftSet.FromFolder(request.Path, source)
            : LowestoftSet.FromIndex(request.Path, source);
        return set is null || problems.HasErrors ? null : LowestoftImport.Write(set, name, problems);
    }
}

using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Chooses SAM's configuration. The user's choice comes before SAM's name.</summary>
internal static class ConfigurationChoice
{
    private const string SamName = "model.cfg";

    /// <summary>Null if there is none.</summary>
    public static string? Find(StockFolder folder, ImportRequest request, ProblemList problems)
    {
        string? path = request.Configuration is { } chosen
            ? folder.Resolve(chosen)
            : folder.Files.FirstOrDefault(file => SourceFiles.IsNamed(file, SamName));
        if (path is null && request.IsUpload)
        {
            path = AmongUploads(folder, request, problems);
        }
        else if (path is null)
        {
            WarnOfNeighbour(folder, problems);
        }

        if (path is not null)
        {
            folder.Account(path);
        }

        return path;
    }

    /// <summary>Whether a file is named as a configuration is.</summary>
    public static bool HasExtension(string path) => path.EndsWith(".cfg", StringComparison.OrdinalIgnoreCase);

    /// <summary>The user chose each of the files, so a configuration among them is meant whatever its name.</summary>
    private static string? AmongUploads(StockFolder folder, ImportRequest request, ProblemList problems)
    {
        string[] candidates = [.. folder.Files.Where(HasExtension)];
        if (candidates.Length > 1)
        {
            string message = $"there are several SAM configurations: {StockFolder.NamesOf(candidates)}; choose one";
            problems.Error(ProblemCode.Conflict, new Place(request.Path), message);
        }

        return candidates.FirstOrDefault();
    }

    /// <summary>
    /// Many assessments keep their data in one folder, and the configuration in <c>conf</c> beside it.
    /// </summary>
    private static void WarnOfNeighbour(StockFolder folder, ProblemList problems)
    {
        string neighbour = folder.PathOf(Path.Combine("..", "conf", SamName));
        if (File.Exists(neighbour))
        {
            const string Message =
                "this file, in the folder conf beside the data's, is not read; if it configures SAM for them, "
                + "import with --config FILE";
            problems.Warning(ProblemCode.UnusedData, new Place(neighbour), Message);
        }
    }
}

using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// A folder whose files have SAM's names, such as <c>cn.dat</c>. The names alone tell what the files hold, since the
/// content codes in such files cannot be trusted.
/// </summary>
internal static class SamFolder
{
    private const string CatchStem = "cn";
    private const string TuningStem = "survey";

    private static readonly Dictionary<Content, string> Stems = new()
    {
        [Content.CatchNumbers] = CatchStem,
        [Content.CatchWeights] = "cw",
        [Content.StockWeights] = "sw",
        [Content.NaturalMortality] = "nm",
        [Content.Maturity] = "mo",
        [Content.FBeforeSpawning] = "pf",
        [Content.MBeforeSpawning] = "pm",
    };

    public static bool Recognises(string folder) => Find(SourceFiles.InFolder(folder), CatchStem) is not null;

    public static StockFiles FindFiles(string folder, ProblemList problems)
    {
        string[] files = SourceFiles.InFolder(folder);
        Dictionary<Content, string> dataPaths = [];
        foreach ((Content content, string stem) in Stems)
        {
            string? path = Find(files, stem);
            if (path is not null)
            {
                dataPaths[content] = path;
            }
        }

        string? tuningPath = Find(files, TuningStem) ?? UnlistedTuningFile.Find(folder, problems);
        string title = new DirectoryInfo(folder).Name;
        return new StockFiles(folder, title, dataPaths, tuningPath);
    }

    private static string? Find(string[] files, string stem) => Array.Find(files, file => HasStem(file, stem));

    private static bool HasStem(string path, string stem)
    {
        string name = Path.GetFileName(path).ToLowerInvariant();
        return name == $"{stem}.dat" || name == $"{stem}.txt";
    }
}

using System.Text.RegularExpressions;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>What a file's name says that it holds: <c>cn.dat</c>, <c>COD_cn2.dat</c> or <c>CANUM.txt</c>.</summary>
internal static partial class FileLabels
{
    public const string LandedFraction = "lf";

    /// <summary>SAM's files that divide the catch into landings and discards.</summary>
    private static readonly string[] CatchSplitStems = [LandedFraction, "lw", "dw"];

    private static readonly Dictionary<string, Content> SamStems = Contents
        .Inputs.Concat(Contents.Discards)
        .ToDictionary(content => content.SamStem());

    /// <summary>The names of the Lowestoft suite and of FLR.</summary>
    private static readonly Dictionary<string, Content> LongStems = new()
    {
        ["caton"] = Content.Landings,
        ["canum"] = Content.CatchNumbers,
        ["weca"] = Content.CatchWeights,
        ["west"] = Content.StockWeights,
        ["natmor"] = Content.NaturalMortality,
        ["matprop"] = Content.Maturity,
        ["maturity"] = Content.Maturity,
        ["fprop"] = Content.FBeforeSpawning,
        ["mprop"] = Content.MBeforeSpawning,
        ["diton"] = Content.DiscardTonnes,
        ["dinum"] = Content.DiscardNumbers,
        ["wedis"] = Content.DiscardWeights,
    };

    /// <summary>The content that a name stands for; null if it has no known word.</summary>
    public static Content? ContentOf(string path)
    {
        string? stem = StemOf(path);
        if (stem is null)
        {
            return null;
        }

        bool isKnown = SamStems.TryGetValue(stem, out Content content) || LongStems.TryGetValue(stem, out content);
        return isKnown ? content : null;
    }

    /// <summary>
    /// The word of a name that tells its content; null if it has none. SAM's words come first, since "west" may also be
    /// an area.
    /// </summary>
    public static string? StemOf(string path)
    {
        string[] words = NonLetters().Split(Path.GetFileNameWithoutExtension(path).ToLowerInvariant());
        string? samStem = Array.FindLast(words, word => SamStems.ContainsKey(word) || CatchSplitStems.Contains(word));
        return samStem ?? Array.FindLast(words, LongStems.ContainsKey);
    }

    public static bool SplitsCatch(string path) => CatchSplitStems.Contains(StemOf(path));

    /// <summary>Whether a file is named for a stem and nothing else, as <c>cn.dat</c> or <c>CN.TXT</c> is.</summary>
    public static bool IsExactly(string path, string stem) =>
        SourceFiles.IsNamed(path, $"{stem}.dat") || SourceFiles.IsNamed(path, $"{stem}.txt");

    [GeneratedRegex("[^a-z]+")]
    private static partial Regex NonLetters();
}

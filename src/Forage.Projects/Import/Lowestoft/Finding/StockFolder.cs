using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// The folder of a stock's files. It finds the inputs that no index file lists, and names the data that nothing took.
/// </summary>
internal sealed class StockFolder
{
    private const int MostFilesNamed = 50;

    /// <summary>Files of these kinds hold data or settings, even if they are not Lowestoft files.</summary>
    private static readonly string[] DataExtensions = [".dat", ".csv", ".tsv", ".xls", ".xlsx", ".cfg"];

    private readonly string path;
    private readonly ProblemList problems;
    private readonly string[] files;
    private readonly string[] dataFiles;
    private readonly HashSet<string> accountedFor = [];

    public StockFolder(string path, ProblemList problems)
    {
        this.path = path;
        this.problems = problems;
        files = Array.FindAll(SourceFiles.InFolder(path), file => !Path.GetFileName(file).StartsWith('.'));
        TuningFiles = Array.FindAll(files, TuningFile.Recognises);
        dataFiles = [.. files.Except(TuningFiles).Where(DataFile.Recognises)];
    }

    public IReadOnlyList<string> Files => files;

    public string[] TuningFiles { get; }

    public bool HasDataFiles => dataFiles.Length > 0;

    public Plausibility Plausibility { get; } = new();

    public static string NamesOf(IEnumerable<string> paths) =>
        Prose.Some(paths.Select(file => Path.GetFileName(file)), MostFilesNamed);

    /// <summary>Records that a file is read, or that a message names it.</summary>
    public void Account(string file) => accountedFor.Add(Path.GetFullPath(file));

    public string PathOf(string name) => Path.Combine(path, name);

    /// <summary>The path of a file that the user names, from the working folder or else from this one.</summary>
    public string Resolve(string name)
    {
        string inFolder = PathOf(name);
        return !File.Exists(name) && File.Exists(inFolder) ? inFolder : name;
    }

    /// <summary>
    /// The file of a content: that with SAM's name, or else the only one with a known word in its name, or else the
    /// only one with the code and with values that suit. Null if there is none, or, with a problem, several.
    /// </summary>
    /// <param name="content">What the file should hold.</param>
    /// <param name="codes">The content codes that it may have, the best first.</param>
    public string? Find(Content content, params int[] codes)
    {
        string? exact = Array.Find(files, file => IsFree(file) && FileLabels.IsExactly(file, content.SamStem()));
        if (exact is not null)
        {
            Account(exact);
            return exact;
        }

        string[] named = Array.FindAll(dataFiles, file => IsFree(file) && FileLabels.ContentOf(file) == content);
        if (named.Length == 0 && WithPrefix(content.SamStem()) is { } prefixed && IsFree(prefixed))
        {
            named = [prefixed];
        }

        if (named.Length > 0)
        {
            return OnlyOneOf(named, content, "name");
        }

        foreach (int code in codes)
        {
            string[] coded = Array.FindAll(dataFiles, file => HasOnlyCode(file, code, content));
            if (coded.Length > 0)
            {
                return OnlyOneOf(coded, content, "content code");
            }
        }

        return null;
    }

    /// <summary>
    /// The file with one of SAM's names after a prefix that no mark sets apart, as in <c>codcn.dat</c>. Null if there
    /// is none, or unless just one prefix stands before the names of both the catch and M.
    /// </summary>
    public string? WithPrefix(string stem)
    {
        string? Named(string prefix, string fileStem) =>
            Array.Find(files, file => SourceFiles.IsNamed(file, $"{prefix}{fileStem}.dat"));

        string ending = $"{Content.CatchNumbers.SamStem()}.dat";
        string[] prefixes =
        [
            .. files
                .Where(file => file.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
                .Select(file => Path.GetFileName(file)[..^ending.Length])
                .Where(prefix => Named(prefix, Content.NaturalMortality.SamStem()) is not null),
        ];
        return prefixes is [string only] ? Named(only, stem) : null;
    }

    /// <summary>
    /// As <see cref="Find"/>, for an input that an index file omits. Even SAM's name gives a warning.
    /// </summary>
    public string? FindUnlisted(Content content)
    {
        string? file = Find(content, (int)content);
        if (file is not null && FileLabels.IsExactly(file, content.SamStem()))
        {
            WarnOfChoice(file, content, "name");
        }

        return file;
    }

    /// <summary>Names each file of data that is neither read nor named in another message.</summary>
    public void WarnOfUnread(StockFiles stock)
    {
        string[] unread = Array.FindAll(files, file => IsFree(file) && HoldsData(file));
        if (unread.Length == 0)
        {
            return;
        }

        bool hasTuning = unread.Intersect(TuningFiles).Any();
        string advice = hasTuning ? "; --tuning FILE chooses a tuning file" : "";
        bool hasDiscards = unread.Any(file => DataFile.ContentCode(file) == (int)Content.DiscardNumbers);
        if (hasDiscards && !stock.CatchIsTotal)
        {
            advice += "; --discards adds the discards to the landings";
        }

        if (stock.ConfigurationPath is null && unread.Any(ConfigurationChoice.HasExtension))
        {
            advice += "; --config FILE chooses a SAM configuration";
        }

        problems.Warning(
            ProblemCode.UnusedData,
            new Place(stock.Origin),
            $"these files were not read: {NamesOf(unread)}{advice}"
        );
    }

    private bool IsFree(string file) => !accountedFor.Contains(Path.GetFullPath(file));

    private bool HoldsData(string file) =>
        dataFiles.Contains(file)
        || TuningFiles.Contains(file)
        || FileLabels.StemOf(file) is not null
        || DataExtensions.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase);

    /// <summary>A name outranks a code, since SAM's files reuse the codes for other things.</summary>
    private bool HasOnlyCode(string file, int code, Content content) =>
        IsFree(file)
        && FileLabels.StemOf(file) is null
        && DataFile.ContentCode(file) == code
        && Plausibility.Allows(file, content);

    private void WarnOfChoice(string file, Content content, string criterion)
    {
        string message = $"by its {criterion}, this file is taken as the {content.Describe()}";
        problems.Warning(ProblemCode.Assumed, new Place(file), message);
    }

    private string? OnlyOneOf(string[] candidates, Content content, string criterion)
    {
        Array.ForEach(candidates, Account);
        if (candidates is [string only])
        {
            WarnOfChoice(only, content, criterion);
            return only;
        }

        string conflict =
            $"{NamesOf(candidates)} could each be the {content.Describe()}, so none is read; name the right one "
            + $"{content.SamStem()}.dat, or, if they are of different stocks or sexes, give each a folder of its own";
        bool isRequired = Contents.Required.Contains(content);
        problems.Add(new Problem(isRequired, ProblemCode.Conflict, new Place(candidates[0]), conflict));
        return null;
    }
}

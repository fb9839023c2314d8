using Forage.Data.Problems;

namespace Forage.Data.Files;

/// <summary>
/// Reads each of a project's files once, so that all analyses of a run, and the hashes they record, see the same bytes.
/// </summary>
/// <param name="folder">The project's folder.</param>
/// <param name="unsaved">Contents that stand in for those on disk, by name.</param>
/// <param name="confined">Whether files outside the folder are refused.</param>
internal sealed class InputFiles(string folder, Dictionary<string, byte[]>? unsaved = null, bool confined = false)
{
    /// <summary>How many files of a folder are searched for the name that was meant.</summary>
    private const int MostNeighbours = 1000;

    private readonly Dictionary<string, InputFile> files = (unsaved ?? []).ToDictionary(
        file => file.Key,
        file => new InputFile(file.Key, file.Value)
    );

    /// <summary>The paths from which some names are read, in place of their own.</summary>
    private readonly Dictionary<string, string> redirected = [];

    /// <summary>Hears the name of each file that is asked for, whether or not it can be read.</summary>
    public Action<string>? Listener { get; set; }

    /// <summary>The files that have been read so far, and those that stand in for files on disk.</summary>
    public IEnumerable<InputFile> Known => files.Values;

    /// <summary>
    /// The same files, but for one that is read afresh from a path, because a run has just written it.
    /// </summary>
    public InputFiles WithFreshFile(string name, string path)
    {
        var copy = new InputFiles(folder, unsaved: null, confined);
        foreach (InputFile file in files.Values.Where(file => file.Name != name))
        {
            copy.files[file.Name] = file;
        }

        foreach ((string otherName, string otherPath) in redirected)
        {
            copy.redirected[otherName] = otherPath;
        }

        copy.redirected[name] = path;
        return copy;
    }

    public bool Has(string name) => files.ContainsKey(name) || File.Exists(Path.Combine(folder, name));

    /// <summary>Null, with an error at <paramref name="namedAt"/>, if the file cannot be read.</summary>
    public InputFile? Read(string name, int mostBytes, Place namedAt, ProblemList problems, KeyPath key = default)
    {
        name = name.Replace('\\', '/');
        Listener?.Invoke(name);
        if (files.TryGetValue(name, out InputFile? known))
        {
            return known;
        }

        Attempt attempt = TryRead(name, mostBytes);
        if (attempt.Bytes is null)
        {
            string shown = Names.ReplaceControlCharacters(name, '?');
            problems.Error(attempt.Code, namedAt, $"cannot read \"{shown}\": {attempt.Cause}", key);
            return null;
        }

        var file = new InputFile(name, attempt.Bytes);
        files[name] = file;
        return file;
    }

    private Attempt TryRead(string name, int mostBytes)
    {
        if (name.Any(char.IsControl))
        {
            return Attempt.Failed(
                "its name holds a control character, because a backslash in double quotes starts an escape; "
                    + "use forward slashes or 'single quotes'"
            );
        }

        if (confined && !Confinement.Holds(folder, name))
        {
            return Attempt.Failed(
                "the workbench reads nothing outside the project's folder, and follows no link; copy the file into it"
            );
        }

        try
        {
            return Load(redirected.GetValueOrDefault(name) ?? Path.Combine(folder, name), mostBytes);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return Attempt.Failed(failure.Message);
        }
    }

    private static Attempt Load(string path, int mostBytes)
    {
        if (Directory.Exists(path))
        {
            return Attempt.Failed("it is a folder, not a file");
        }

        if (!File.Exists(path))
        {
            return Attempt.Failed($"the file does not exist{SuggestNeighbour(path)}");
        }

        using FileStream stream = SharedFile.OpenRead(path);
        if (stream.Length > mostBytes)
        {
            int megabytes = mostBytes / Limits.Megabyte;
            return Attempt.Failed($"it is larger than the limit of {megabytes} MB", ProblemCode.TooLarge);
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new Attempt(bytes);
    }

    /// <summary>The end of a message about a missing file: the file beside it with the nearest name, if any.</summary>
    private static string SuggestNeighbour(string path)
    {
        string? parent = Path.GetDirectoryName(path);
        if (!Directory.Exists(parent))
        {
            return "";
        }

        IEnumerable<string> neighbours = Directory.EnumerateFiles(parent).Take(MostNeighbours);
        string? nearest = Names.Nearest(Path.GetFileName(path), neighbours.Select(file => Path.GetFileName(file)));
        return nearest is null ? "" : $"; did you mean {Names.Quote(nearest)}?";
    }

    /// <summary>The bytes of a file, or else why there are none.</summary>
    private sealed record Attempt(byte[]? Bytes, string Cause = "", ProblemCode Code = ProblemCode.UnreadableFile)
    {
        public static Attempt Failed(string cause, ProblemCode code = ProblemCode.UnreadableFile) =>
            new(Bytes: null, cause, code);
    }
}

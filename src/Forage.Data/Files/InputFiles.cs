using System.Security.Cryptography;
using Forage.Data.Problems;

namespace Forage.Data.Files;

/// <summary>A file as it was read. Its name is relative to the project, with forward slashes.</summary>
internal sealed class InputFile(string name, byte[] bytes)
{
    public string Name { get; } = name;

    public byte[] Bytes { get; } = bytes;

    public string Sha256 => field ??= Convert.ToHexStringLower(SHA256.HashData(Bytes));
}

/// <summary>
/// Reads each of a project's files once, so that all analyses of a run, and the hashes they record, see the same bytes.
/// </summary>
/// <param name="folder">The project's folder.</param>
/// <param name="unsaved">Contents that stand in for those on disk, by name.</param>
/// <param name="confined">Whether files outside the folder are refused.</param>
internal sealed class InputFiles(string folder, Dictionary<string, byte[]>? unsaved = null, bool confined = false)
{
    private readonly Dictionary<string, InputFile> files = (unsaved ?? []).ToDictionary(
        file => file.Key,
        file => new InputFile(file.Key, file.Value)
    );

    public bool Has(string name) => files.ContainsKey(name) || File.Exists(Path.Combine(folder, name));

    /// <summary>Null, with an error at <paramref name="namedAt"/>, if the file cannot be read.</summary>
    public InputFile? Read(string name, int mostBytes, Place namedAt, ProblemList problems)
    {
        name = name.Replace('\\', '/');
        if (files.TryGetValue(name, out InputFile? known))
        {
            return known;
        }

        (byte[]? bytes, string cause) =
            name.Any(char.IsControl)
                ? (
                    null,
                    "its name holds a control character, because a backslash in double quotes starts an escape; use forward slashes or 'single quotes'"
                )
            : confined && !Confinement.Holds(folder, name)
                ? (
                    null,
                    "the workbench reads nothing outside the project's folder, and follows no link; copy the file into it"
                )
            : Load(Path.Combine(folder, name), mostBytes);
        if (bytes is null)
        {
            problems.Error(
                namedAt,
                $"cannot read \"{string.Concat(name.Select(c => char.IsControl(c) ? '?' : c))}\": {cause}"
            );
            return null;
        }

        return files[name] = new(name, bytes);
    }

    private static (byte[]? Bytes, string Cause) Load(string path, int mostBytes)
    {
        try
        {
            if (!File.Exists(path))
            {
                return (
                    null,
                    Directory.Exists(path) ? "it is a folder, not a file" : $"the file does not exist{Similar(path)}"
                );
            }

            // Excel keeps an open workbook locked for writing; sharing lets it be read all the same.
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            if (stream.Length > mostBytes)
            {
                return (null, $"it is larger than the limit of {mostBytes >> 20} MB");
            }

            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            return (bytes, "");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return (null, failure.Message);
        }
    }

    private static string Similar(string path) =>
        Path.GetDirectoryName(path) is { } parent
        && Directory.Exists(parent)
        && Names.Nearest(
            Path.GetFileName(path),
            Directory.EnumerateFiles(parent).Take(1000).Select(file => Path.GetFileName(file))
        )
            is { } nearest
            ? $"; did you mean {Names.Quote(nearest)}?"
            : "";
}

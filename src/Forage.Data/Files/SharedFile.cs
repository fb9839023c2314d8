namespace Forage.Data.Files;

/// <summary>
/// Reads files that another program has open. Excel keeps one locked for writing for as long as it shows it.
/// </summary>
internal static class SharedFile
{
    public static FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public static byte[] ReadAllBytes(string path)
    {
        using FileStream stream = OpenRead(path);
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}

using System.Text;
using System.Text.Unicode;
using Forage.Data.Problems;

namespace Forage.Data.Files;

/// <summary>Turns a user's file into text, whichever way Windows or a spreadsheet saved it.</summary>
internal static class TextDecoder
{
    private const int WesternCodePage = 1252;
    private const char ByteOrderMark = '\uFEFF';

    /// <summary>DOS programs end a file with Ctrl-Z.</summary>
    private const char DosEndOfFile = '\x1A';

    /// <summary>The text, with every line ending in \n; null, with an error, for a file that is not text.</summary>
    public static string? Decode(InputFile file, ProblemList problems, KeyPath key = default)
    {
        string decoded = EncodingOf(file.Bytes).GetString(file.Bytes);
        string text = decoded.TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            problems.Error(ProblemCode.UnreadableFile, new Place(file.Name), "this is not a text file", key);
            return null;
        }

        return text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
    }

    /// <summary>
    /// Follows a byte-order mark. Without one, a zero in every other byte means UTF-16, and whatever else is not valid
    /// UTF-8 is taken as Windows-1252.
    /// </summary>
    private static Encoding EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!,
        };
}

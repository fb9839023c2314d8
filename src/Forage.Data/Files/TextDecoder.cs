using System.Text;
using System.Text.Unicode;
using Forage.Data.Problems;

namespace Forage.Data.Files;

/// <summary>Turns a user's file into text, whichever way Windows or a spreadsheet saved it.</summary>
internal static class TextDecoder
{
    /// <summary>
    /// Follows a byte-order mark; otherwise tries UTF-16 and UTF-8, and falls back on Windows-1252. Lines end in \n.
    /// </summary>
    /// <returns>Null, with an error, for a file that is not text.</returns>
    public static string? Decode(InputFile file, ProblemList problems)
    {
        byte[] bytes = file.Bytes;
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

        // DOS programs end a file with Ctrl-Z.
        string text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            problems.Error(new(file.Name), "this is not a text file");
            return null;
        }

        return text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
    }
}

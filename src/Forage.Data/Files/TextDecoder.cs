using System.Text;
using System.Text.Unicode;
using Forage.Data.Problems;

namespace Forage.Data.Files;

/// <summary>Turns a user's file into text, whichever way Windows or a spreadsheet saved it.</summary>
internal static class TextDecoder
{
    private const int WesternCodePage = 1252;
    private const char ByteOrderMark = '\uFEFF';
    private const char LastAscii = '\x7F';

    /// <summary>How much of its line is shown before a character that may be garbled.</summary>
    private const int CharactersBefore = 20;

    /// <summary>DOS programs end a file with Ctrl-Z.</summary>
    private const char DosEndOfFile = '\x1A';

    /// <summary>The text, with every line ending in \n; null, with an error, for a file that is not text.</summary>
    public static string? Decode(InputFile file, ProblemList problems, KeyPath key = default)
    {
        Encoding encoding = EncodingOf(file.Bytes);
        string decoded = encoding.GetString(file.Bytes);
        string text = decoded.TrimStart(ByteOrderMark).TrimEnd(DosEndOfFile);
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            problems.Error(ProblemCode.UnreadableFile, new Place(file.Name), "this is not a text file", key);
            return null;
        }

        text = text.Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
        if (encoding.CodePage == WesternCodePage)
        {
            WarnOfGuessedEncoding(file, text, problems, key);
        }

        return text;
    }

    /// <summary>Shows the first characters outside ASCII, so that a user can see whether the guess was right.</summary>
    private static void WarnOfGuessedEncoding(InputFile file, string text, ProblemList problems, KeyPath key)
    {
        int first = text.AsSpan().IndexOfAnyExceptInRange('\0', LastAscii);
        if (first < 0)
        {
            return;
        }

        int lineStart = text.LastIndexOf('\n', first) + 1;
        int lineEnd = text.IndexOf('\n', first);
        string shown = text[Math.Max(lineStart, first - CharactersBefore)..(lineEnd < 0 ? text.Length : lineEnd)];
        int line = text.AsSpan(0, first).Count('\n') + 1;
        string message =
            $"the file is not UTF-8, so it is read as Windows-1252, which gives {Names.Quote(shown)}; "
            + "if that is garbled, save the file as UTF-8 (\"CSV UTF-8\" in Excel)";
        problems.Warning(ProblemCode.Assumed, new Place(file.Name, line), message, key);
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

using System.Text;
using Forage.Data.Problems;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>Steps through SQL text by tokens: words, quoted texts and single marks. Comments are passed over.</summary>
internal sealed class SqlTokens(string path, string text, ProblemList problems)
{
    private int position;
    private int line = 1;

    /// <summary>The token last read, without its quotes; empty at the end.</summary>
    public string Current { get; private set; } = "";

    public bool IsQuoted { get; private set; }

    public bool AtEnd { get; private set; }

    public Place Place => new(path, line);

    /// <summary>Whether the current token is a keyword or mark, in any letter case and not in quotes.</summary>
    public bool Is(string word) => !IsQuoted && word.Equals(Current, StringComparison.OrdinalIgnoreCase);

    /// <summary>Moves past the current token if it is this keyword or mark, and says whether it was.</summary>
    public bool Accept(string word)
    {
        if (!Is(word))
        {
            return false;
        }

        Advance();
        return true;
    }

    public void Advance()
    {
        SkipBlanksAndComments();
        IsQuoted = position < text.Length && text[position] is '\'' or '"' or '`';
        string? token = IsQuoted ? ReadQuoted() : ReadWordOrMark();
        AtEnd = token is null;
        Current = token ?? "";
    }

    /// <summary>A word includes the signs and point of a number, and the dot after a database's name.</summary>
    private static bool IsPartOfWord(char character) =>
        char.IsLetterOrDigit(character) || character is '_' or '.' or '-' or '+';

    /// <summary>An escaped line break, tab or NUL becomes a space, and any other character stands for itself.</summary>
    private static char Unescape(char character) => character is 'n' or 'r' or 't' or '0' ? ' ' : character;

    /// <summary>The length of the blank or comment that starts a text; 0 if a token starts it.</summary>
    private static int LengthToSkip(ReadOnlySpan<char> rest)
    {
        if (rest.StartsWith("/*"))
        {
            return LengthThrough(rest, "*/");
        }

        if (rest.StartsWith("--") || rest[0] == '#')
        {
            return LengthThrough(rest, "\n");
        }

        return char.IsWhiteSpace(rest[0]) ? 1 : 0;
    }

    private static int LengthThrough(ReadOnlySpan<char> rest, string closer)
    {
        int start = rest.IndexOf(closer);
        return start >= 0 ? start + closer.Length : rest.Length;
    }

    private void SkipBlanksAndComments()
    {
        while (position < text.Length)
        {
            ReadOnlySpan<char> rest = text.AsSpan(position);
            int length = LengthToSkip(rest);
            if (length == 0)
            {
                return;
            }

            line += rest[..length].Count('\n');
            position += length;
        }
    }

    private string? ReadWordOrMark()
    {
        if (position == text.Length)
        {
            return null;
        }

        if (!IsPartOfWord(text[position]))
        {
            return ReadCharacter().ToString();
        }

        int start = position;
        while (position < text.Length && IsPartOfWord(text[position]))
        {
            position++;
        }

        return text[start..position];
    }

    /// <summary>Null, with an error, if the closing quote is missing.</summary>
    private string? ReadQuoted()
    {
        char quote = ReadCharacter();
        var value = new StringBuilder();
        while (position < text.Length)
        {
            char character = ReadCharacter();
            if (character == '\n')
            {
                line++;
            }

            bool hasNext = position < text.Length;
            bool isDoubledQuote = character == quote && hasNext && text[position] == quote;
            if (character == quote && !isDoubledQuote)
            {
                return value.ToString();
            }

            // Between backticks, which quote names, a backslash is an ordinary character.
            bool isBackslashEscape = character == '\\' && hasNext && quote != '`';
            if (isDoubledQuote || isBackslashEscape)
            {
                character = Unescape(ReadCharacter());
            }

            value.Append(character);
        }

        problems.Error(ProblemCode.Syntax, Place, "a quoted text is not closed; the dump is cut short");
        return null;
    }

    private char ReadCharacter() => text[position++];
}

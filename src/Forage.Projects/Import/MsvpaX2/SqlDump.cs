using System.Text;
using Forage.Data;
using Forage.Data.Problems;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>Reads the CREATE TABLE and INSERT statements of a mysqldump file. It executes nothing.</summary>
internal sealed class SqlDump(string path, string text, ProblemList problems)
{
    private readonly Dictionary<string, string[]> declared = new(StringComparer.OrdinalIgnoreCase);
    private int at,
        line = 1;

    /// <summary>The token last read: a word, a quoted text or one mark. It is null at the end of the file.</summary>
    private string? token;
    private bool quoted;

    private Place Place => new(path, line);

    /// <summary>Adds the rows of the tables that are wanted; false, with an error, if a statement is broken.</summary>
    /// <param name="database">Takes the rows.</param>
    /// <param name="usualColumns">
    /// A table's columns if the dump does not name them; null for a table that is not wanted.
    /// </param>
    public bool Read(X2Database database, Func<string, string[]?> usualColumns)
    {
        int failures = problems.Failures;
        for (Advance(); token is not null && problems.Failures == failures; Advance())
        {
            if (Take("CREATE") && Take("TABLE"))
            {
                ReadColumns();
            }
            else if (Take("INSERT") || Take("REPLACE"))
            {
                ReadRows(database, usualColumns);
            }

            while (token is not null && !Is(";"))
            {
                Advance();
            }
        }

        return problems.Failures == failures;
    }

    private bool Is(string word) => !quoted && word.Equals(token, StringComparison.OrdinalIgnoreCase);

    private bool Take(string word)
    {
        bool found = Is(word);
        if (found)
        {
            Advance();
        }

        return found;
    }

    /// <summary>
    /// The last name before the list or the values, which passes over IF NOT EXISTS, INTO and the database's name.
    /// </summary>
    private string TableName()
    {
        string name = "";
        for (; token is not null && !Is("(") && !Is("VALUES") && !Is("VALUE") && !Is(";"); Advance())
        {
            name = quoted ? token : token[(token.LastIndexOf('.') + 1)..];
        }

        return name;
    }

    private void ReadColumns()
    {
        string table = TableName();
        List<string> columns = [];
        bool first = true;
        for (int depth = Take("(") ? 1 : 0; token is not null && depth > 0; Advance())
        {
            if (
                first
                && (
                    quoted
                    || token.ToUpperInvariant()
                        is not ("PRIMARY" or "KEY" or "UNIQUE" or "CONSTRAINT" or "INDEX" or "FOREIGN")
                )
            )
            {
                columns.Add(token);
            }

            depth +=
                Is("(") ? 1
                : Is(")") ? -1
                : 0;
            first = depth == 1 && Is(",");
        }

        declared[table] = [.. columns];
    }

    private void ReadRows(X2Database database, Func<string, string[]?> usualColumns)
    {
        string table = TableName();
        if (usualColumns(table) is not { } usual)
        {
            return;
        }

        string[] names = (Is("(") ? ReadList() : null) ?? declared.GetValueOrDefault(table, usual);
        Dictionary<string, int> columns = X2Database.Positions(names);
        bool sound = Take("VALUES") || Take("VALUE");
        for (bool more = sound; more; more = sound && Take(","))
        {
            Place place = Place;
            string[]? cells = ReadList();
            sound = cells?.Length == names.Length;
            if (sound)
            {
                database.Add(table, columns, cells!, place);
            }
        }

        if (!sound || !Is(";"))
        {
            problems.Error(
                Place,
                $"the INSERT for table {Names.Quote(table)} is cut short, or has a row without exactly {names.Length} values"
            );
        }
    }

    /// <summary>
    /// The items between brackets, with a blank for NULL; null if the list is broken. A prefix such as _binary is
    /// dropped.
    /// </summary>
    private string[]? ReadList()
    {
        List<string> items = [];
        string item = "";
        for (
            bool open = Take("(");
            open && token is not null && !Is(";") && !Is("(") && items.Count <= Limits.Columns;
            Advance()
        )
        {
            if (Is(",") || Is(")"))
            {
                items.Add(item);
                item = "";
                if (Take(")"))
                {
                    return [.. items];
                }
            }
            else
            {
                item =
                    Is("NULL") ? ""
                    : quoted ? token
                    : item + token;
            }
        }

        return null;
    }

    private void Advance()
    {
        SkipBlanksAndComments();
        quoted = at < text.Length && text[at] is '\'' or '"' or '`';
        int start = at;
        while (!quoted && at < text.Length && (char.IsLetterOrDigit(text[at]) || text[at] is '_' or '.' or '-' or '+'))
        {
            at++;
        }

        token =
            quoted ? Quoted()
            : at > start ? text[start..at]
            : at < text.Length ? text[at++].ToString()
            : null;
    }

    private string? Quoted()
    {
        char quote = text[at++];
        var value = new StringBuilder();
        while (at < text.Length)
        {
            char c = text[at++];
            line += c == '\n' ? 1 : 0;
            if (c == quote && (at == text.Length || text[at] != quote))
            {
                return value.ToString();
            }

            bool escaped = at < text.Length && (c == quote || (c == '\\' && quote != '`'));
            value.Append(
                !escaped
                    ? c
                    : text[at++] switch
                    {
                        'n' or 'r' or 't' or '0' => ' ',
                        var other => other,
                    }
            );
        }

        problems.Error(Place, "a quoted text is not closed; the dump is cut short");
        return null;
    }

    private void SkipBlanksAndComments()
    {
        while (at < text.Length)
        {
            ReadOnlySpan<char> rest = text.AsSpan(at);
            string? closer =
                rest.StartsWith("/*") ? "*/"
                : rest.StartsWith("--") || rest[0] == '#' ? "\n"
                : null;
            if (closer is null && !char.IsWhiteSpace(rest[0]))
            {
                return;
            }

            int length =
                closer is null ? 1
                : rest.IndexOf(closer) is >= 0 and int end ? end + closer.Length
                : rest.Length;
            line += rest[..length].Count('\n');
            at += length;
        }
    }
}

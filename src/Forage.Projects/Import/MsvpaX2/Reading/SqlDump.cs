using Forage.Data;
using Forage.Data.Problems;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>Reads the CREATE TABLE and INSERT statements of a mysqldump file. It executes nothing.</summary>
internal sealed class SqlDump
{
    /// <summary>A dump holds the results too, which are large and are passed over.</summary>
    private const int MostBytes = 512 << 20;

    /// <summary>The words that start a line of CREATE TABLE which declares no column.</summary>
    private static readonly string[] ConstraintWords = ["PRIMARY", "KEY", "UNIQUE", "CONSTRAINT", "INDEX", "FOREIGN"];

    private readonly SqlTokens tokens;
    private readonly ProblemList problems;
    private readonly X2Database database;
    private readonly Dictionary<string, string[]> declaredColumns = new(StringComparer.OrdinalIgnoreCase);

    private SqlDump(string path, string text, ProblemList problems)
    {
        this.problems = problems;
        tokens = new SqlTokens(path, text, problems);
        database = new X2Database(path, problems);
    }

    private bool AtEndOfStatement => tokens.AtEnd || tokens.Is(";");

    public static bool Recognises(string path) =>
        Path.GetExtension(path).Equals(".sql", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null, with an error, if the file cannot be read or a statement is broken.</summary>
    public static X2Database? Read(string path, SourceFiles source)
    {
        string? text = source.ReadText(path, MostBytes);
        return text is null ? null : new SqlDump(path, text, source.Problems).ReadStatements();
    }

    private X2Database? ReadStatements()
    {
        int failuresBefore = problems.Failures;
        tokens.Advance();
        while (!tokens.AtEnd && problems.Failures == failuresBefore)
        {
            ReadStatement();
            SkipPastSemicolon();
        }

        return problems.Failures == failuresBefore ? database : null;
    }

    private void ReadStatement()
    {
        if (tokens.Accept("CREATE") && tokens.Accept("TABLE"))
        {
            ReadCreateTable();
        }
        else if (tokens.Accept("INSERT") || tokens.Accept("REPLACE"))
        {
            ReadInsert();
        }
    }

    private void SkipPastSemicolon()
    {
        while (!AtEndOfStatement)
        {
            tokens.Advance();
        }

        tokens.Advance();
    }

    /// <summary>
    /// The last name before the list or the values, which passes over IF NOT EXISTS, INTO and the database's name.
    /// </summary>
    private string ReadTableName()
    {
        string name = "";
        while (!AtEndOfStatement && !tokens.Is("(") && !tokens.Is("VALUES") && !tokens.Is("VALUE"))
        {
            name = tokens.Current;
            if (!tokens.IsQuoted)
            {
                name = name[(name.LastIndexOf('.') + 1)..];
            }

            tokens.Advance();
        }

        return name;
    }

    /// <summary>
    /// Notes a table's columns. Each is the first word of a definition, which may hold brackets itself.
    /// </summary>
    private void ReadCreateTable()
    {
        string table = ReadTableName();
        List<string> columns = [];
        int depth = tokens.Accept("(") ? 1 : 0;
        bool startsDefinition = true;
        while (!tokens.AtEnd && depth > 0)
        {
            if (startsDefinition && !AtConstraintWord())
            {
                columns.Add(tokens.Current);
            }

            if (tokens.Is("("))
            {
                depth++;
            }
            else if (tokens.Is(")"))
            {
                depth--;
            }

            startsDefinition = depth == 1 && tokens.Is(",");
            tokens.Advance();
        }

        declaredColumns[table] = [.. columns];
    }

    private bool AtConstraintWord() => !tokens.IsQuoted && ConstraintWords.Contains(tokens.Current.ToUpperInvariant());

    /// <summary>The columns are those that the statement lists, or else CREATE TABLE's, or else the schema's.</summary>
    private void ReadInsert()
    {
        string table = ReadTableName();
        if (!X2Schema.IsRead(table))
        {
            return;
        }

        string[]? listedColumns = ReadList();
        string[] columns = listedColumns ?? declaredColumns.GetValueOrDefault(table) ?? X2Schema.ColumnsOf(table);
        bool rowsAreSound = ReadRows(table, columns);
        if (!rowsAreSound || !tokens.Is(";"))
        {
            problems.Error(
                ProblemCode.Syntax,
                tokens.Place,
                $"the INSERT for table {Names.Quote(table)} is cut short, "
                    + $"or has a row without exactly {columns.Length} values"
            );
        }
    }

    /// <summary>Adds the rows after VALUES to the database; false at the first that is broken.</summary>
    private bool ReadRows(string table, string[] columns)
    {
        bool hasValues = tokens.Accept("VALUES") || tokens.Accept("VALUE");
        if (!hasValues)
        {
            return false;
        }

        Dictionary<string, int> positions = X2Database.ColumnPositions(columns);
        do
        {
            Place place = tokens.Place;
            string[]? cells = ReadList();
            if (cells is null || cells.Length != columns.Length)
            {
                return false;
            }

            database.Add(table, positions, cells, place);
        } while (tokens.Accept(","));

        return true;
    }

    /// <summary>The items between brackets; null if no list starts here, or it is broken.</summary>
    private string[]? ReadList()
    {
        if (!tokens.Accept("("))
        {
            return null;
        }

        List<string> items = [];
        string item = "";
        while (!AtEndOfStatement && !tokens.Is("(") && items.Count <= Limits.Columns)
        {
            if (tokens.Accept(")"))
            {
                return [.. items, item];
            }

            if (tokens.Is(","))
            {
                items.Add(item);
                item = "";
            }
            else
            {
                item = WithCurrentToken(item);
            }

            tokens.Advance();
        }

        return null;
    }

    /// <summary>NULL is a blank, and a quoted text drops a prefix such as _binary.</summary>
    private string WithCurrentToken(string item)
    {
        if (tokens.Is("NULL"))
        {
            return "";
        }

        return tokens.IsQuoted ? tokens.Current : item + tokens.Current;
    }
}

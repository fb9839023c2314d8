using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// The values of a SAM configuration. Each reader gives null for a key that is absent, and which so has its default,
/// and null with an error for one that is faulty.
/// </summary>
internal sealed class Configuration(string path, Dictionary<string, ConfigurationEntry> entries, ProblemList problems)
{
    /// <summary>The number that stands for none, as NA does.</summary>
    public const int None = -1;

    /// <summary>No year, age or key comes near this.</summary>
    private const int LargestValue = 1_000_000;

    public string Path => path;

    public ProblemList Problems => problems;

    /// <summary>Null, with errors, if the file is no configuration.</summary>
    public static Configuration? Read(string path, SourceFiles source) =>
        ConfigurationFile.Read(path, source) is { } entries ? new Configuration(path, entries, source.Problems) : null;

    /// <summary>The line that names a key, or else the file.</summary>
    public Place PlaceOf(string key) => entries.GetValueOrDefault(key)?.Place ?? new Place(path);

    /// <summary>An error in a key, whose name starts the message.</summary>
    public void Error(ProblemCode code, string key, string message, Place? place = null) =>
        problems.Error(code, place ?? PlaceOf(key), $"${key} {message}");

    /// <summary>A warning that some values of a key have no effect.</summary>
    public void WarnOfUnused(string key, string message, Place? place = null) =>
        problems.Warning(ProblemCode.UnusedKey, place ?? PlaceOf(key), $"${key} {message}");

    /// <summary>An error for what SAM can do and Forage cannot.</summary>
    public void Refuse(string key, string meaning, Place? place = null) =>
        Error(ProblemCode.Unsupported, key, $"asks for {meaning}, which Forage's state-space model lacks", place);

    /// <summary>The lines of a key's values; none if it is absent.</summary>
    public IReadOnlyList<ConfigurationLine> LinesOf(string key) => entries.GetValueOrDefault(key)?.Lines ?? [];

    /// <summary>All the values of a key, without their quotes; none if it is absent.</summary>
    public string[] Words(string key) => [.. LinesOf(key).SelectMany(line => line.Words).Select(Unquoted)];

    /// <summary>One value of a key for a message, with the rest of its line if it does not stand alone.</summary>
    public string Cite(string key, string word)
    {
        string[] line = LinesOf(key)
            .Select(each => each.Words.Select(Unquoted).ToArray())
            .First(words => words.Contains(word));
        string quoted = Names.Quote(word);
        return line.Length == 1 ? quoted : $"{quoted} in the line {Names.Quote(string.Join(' ', line))}";
    }

    /// <summary>Any number of whole numbers, with <see cref="None"/> for NA.</summary>
    /// <param name="key">The key.</param>
    /// <param name="roundsDown">Whether a fraction is allowed, and is dropped.</param>
    public int[]? Integers(string key, bool roundsDown = false)
    {
        List<int> values = [];
        foreach (ConfigurationLine line in LinesOf(key))
        {
            if (IntegersOn(line, key, roundsDown) is not { } onLine)
            {
                return null;
            }

            values.AddRange(onLine);
        }

        return entries.ContainsKey(key) ? [.. values] : null;
    }

    /// <summary>So many whole numbers.</summary>
    /// <param name="key">The key.</param>
    /// <param name="count">How many it must have.</param>
    /// <param name="reason">Why so many, in words that follow the count.</param>
    public int[]? Integers(string key, int count, string reason)
    {
        int[]? values = Integers(key);
        return values is not null && HasCount(key, values.Length, count, reason) ? values : null;
    }

    public int? Integer(string key) => Integers(key, count: 1, reason: "")?[0];

    /// <summary>So many words, without their quotes.</summary>
    public string[]? Words(string key, int count, string reason)
    {
        string[] words = Words(key);
        return entries.ContainsKey(key) && HasCount(key, words.Length, count, reason) ? words : null;
    }

    /// <summary>A key for each age, on any number of lines.</summary>
    public KeyRow? Vector(string key, InclusiveRange ages)
    {
        int[]? values = Integers(key, ages.Count, $", one for each of the ages {ages}");
        KeyRow? row = values is null ? null : ToRow(key, LinesOf(key)[0].Place, ages, values);
        return row is not null && CountsFromZero(key, [row]) ? row : null;
    }

    /// <summary>A matrix of keys with a column for each age.</summary>
    /// <param name="key">The key.</param>
    /// <param name="lineCount">How many lines it must have.</param>
    /// <param name="reason">Why so many, in words that follow the count.</param>
    /// <param name="ages">The ages of its columns.</param>
    public KeyRow[]? Matrix(string key, int lineCount, string reason, InclusiveRange ages)
    {
        if (!entries.TryGetValue(key, out ConfigurationEntry? entry) || ages.Count == 0)
        {
            return null;
        }

        if (entry.Lines.Count != lineCount)
        {
            string message = $"has {Prose.Count(entry.Lines.Count, "line")}, but needs {lineCount}{reason}";
            Error(ProblemCode.TableLayout, key, message);
            return null;
        }

        List<KeyRow> rows = [];
        foreach (ConfigurationLine line in entry.Lines)
        {
            if (RowOn(line, key, ages) is not { } row)
            {
                return null;
            }

            rows.Add(row);
        }

        return CountsFromZero(key, rows) ? [.. rows] : null;
    }

    private static string Unquoted(string word) => word.Trim('"');

    private bool HasCount(string key, int found, int count, string reason)
    {
        if (found != count)
        {
            Error(ProblemCode.TableLayout, key, $"has {Prose.Count(found, "value")}, but needs {count}{reason}");
        }

        return found == count;
    }

    private int[]? IntegersOn(ConfigurationLine line, string key, bool roundsDown)
    {
        List<int> values = [];
        foreach (string word in line.Words)
        {
            double? value = LowestoftWords.Value(word);
            if (value is double.NaN)
            {
                value = None;
            }
            else if (value is not null && roundsDown)
            {
                value = Math.Floor(value.Value);
            }

            if (value is not { } number || !double.IsInteger(number) || Math.Abs(number) > LargestValue)
            {
                string message = $"takes whole numbers up to a million, or NA, but has {Cite(key, Unquoted(word))}";
                Error(ProblemCode.NotANumber, key, message, line.Place);
                return null;
            }

            values.Add((int)number);
        }

        return [.. values];
    }

    private KeyRow? RowOn(ConfigurationLine line, string key, InclusiveRange ages)
    {
        if (IntegersOn(line, key, roundsDown: false) is not { } values)
        {
            return null;
        }

        if (values.Length != ages.Count)
        {
            string message =
                $"has {Prose.Count(values.Length, "value")} on this line, but needs {ages.Count}, "
                + $"one for each of the ages {ages}";
            Error(ProblemCode.TableLayout, key, message, line.Place);
            return null;
        }

        return ToRow(key, line.Place, ages, values);
    }

    private KeyRow? ToRow(string key, Place place, InclusiveRange ages, int[] values)
    {
        if (values.Min() < None)
        {
            string message = $"has {values.Min()} among its keys, but keys count from 0, with -1 for none";
            Error(ProblemCode.OutOfRange, key, message, place);
            return null;
        }

        return new KeyRow(place, ages, Array.ConvertAll(values, value => value == None ? null : (int?)value));
    }

    /// <summary>A number that is skipped would be a parameter which nothing determines.</summary>
    private bool CountsFromZero(string key, List<KeyRow> rows)
    {
        HashSet<int> used = [.. rows.SelectMany(row => row.Keys).OfType<int>()];
        int skipped = Enumerable.Range(0, used.Count + 1).First(number => !used.Contains(number));
        KeyRow? beyondGap = rows.Find(row => Array.Exists(row.Keys, number => number > skipped));
        if (beyondGap is not null)
        {
            string message = $"has the key {beyondGap.Keys.Max()} but no {skipped}; keys count from 0 without gaps";
            Error(ProblemCode.InvalidValue, key, message, beyondGap.Place);
        }

        return beyondGap is null;
    }
}

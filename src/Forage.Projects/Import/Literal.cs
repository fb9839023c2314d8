using System.Globalization;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Projects.Import;

/// <summary>Values as an imported <c>forage.toml</c> spells them. Users' text is always quoted.</summary>
internal static class Literal
{
    /// <summary>What a decoder puts in place of bytes that are no character.</summary>
    private const char ReplacementCharacter = '\uFFFD';

    public static string Text(string text) => TomlText.Quoted(Printable(text));

    public static string Number(double value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Flag(bool value) => value ? "true" : "false";

    /// <summary>A list of values that are already spelt as TOML.</summary>
    public static string List(IEnumerable<string> literals) => $"[{string.Join(", ", literals)}]";

    public static string Texts(IEnumerable<string> texts) => List(texts.Select(Text));

    public static string Numbers(IEnumerable<double> values) => List(values.Select(Number));

    /// <summary>The first and last of some years or ages.</summary>
    public static string Range(InclusiveRange range) => Numbers([range.First, range.Last]);

    /// <summary>A table in braces, from settings of the form <c>key = value</c>.</summary>
    public static string InlineTable(params IEnumerable<string> settings) => $"{{ {string.Join(", ", settings)} }}";

    /// <summary>A table in braces that names a file, and its unit if it has one.</summary>
    public static string Source(string path, string? unit = null)
    {
        string file = $"file = {Text(path)}";
        return unit is null ? InlineTable(file) : InlineTable(file, $"unit = {Text(unit)}");
    }

    /// <summary>The text with a space for each character that cannot be printed, so that it stays one line.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(character => IsPrintable(character) ? character : ' '));

    private static bool IsPrintable(char character) => !char.IsControl(character) && character != ReplacementCharacter;
}

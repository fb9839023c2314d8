namespace Forage.Projects.Import;

/// <summary>One line of <c>forage.toml</c>, with its value spelt as TOML.</summary>
internal sealed record Setting(string Key, string Value, string Comment = "")
{
    /// <summary>A setting whose comment names the other program's key from which it comes.</summary>
    public static Setting From(string sourceKey, string key, string value) => new(key, value, $"from {sourceKey}");
}

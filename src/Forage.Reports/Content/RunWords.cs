using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Models;

namespace Forage.Reports;

/// <summary>The words for a sensitivity run, from the key that it varies and the setting that it gives it.</summary>
internal static class RunWords
{
    /// <summary>"herring: other natural mortality = 0.3 (per year)", or the same with "× 0.8" or "dropped".</summary>
    public static string Of(string input, string setting, SpeciesLegend legend)
    {
        Phrase key = KeyWords.Of(input, legend);
        string value = Setting(setting, legend);
        if (KeyPhrases.IsSpan(input))
        {
            value = value.Replace(", ", " to ", StringComparison.Ordinal);
        }

        if (!IsValue(setting))
        {
            return $"{key.Title} {value}".TrimEnd();
        }

        return IsNumber(setting) && key.Unit.Length > 0
            ? $"{key.Title} = {value} ({key.Unit})"
            : $"{key.Title} = {value}";
    }

    /// <summary>The same for a run's label, which is its input and its setting with a space between.</summary>
    public static string OfLabel(string label, SpeciesLegend legend)
    {
        for (int end = 0; end < label.Length; end++)
        {
            string input = label[..end];
            if (label[end] == ' ' && KeyWords.Knows(input, legend))
            {
                return Of(input, label[(end + 1)..], legend);
            }
        }

        return label;
    }

    /// <summary>The key, with its unit if any of its settings is a number in that unit.</summary>
    public static string Input(string input, IEnumerable<string> settings, SpeciesLegend legend)
    {
        Phrase key = KeyWords.Of(input, legend);
        return settings.Any(IsNumber) ? key.Label : key.Title;
    }

    /// <summary>The tables write a value that is no number as JSON.</summary>
    public static string Setting(string setting, SpeciesLegend legend) =>
        IsNumber(setting) || Parse(setting) is not { } value ? setting : InWords(value, legend);

    private static bool IsNumber(string setting) =>
        double.TryParse(setting.TrimStart('−'), NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static bool IsValue(string setting) => IsNumber(setting) || Parse(setting) is not null;

    private static JsonNode? Parse(string setting)
    {
        if (setting is not (['"' or '[' or '{', ..] or "true" or "false"))
        {
            return null;
        }

        try
        {
            return JsonNode.Parse(setting);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string InWords(JsonNode? value, SpeciesLegend legend)
    {
        string Entry(KeyValuePair<string, JsonNode?> entry)
        {
            string name = legend.Has(entry.Key) ? legend.NameOf(entry.Key) : entry.Key.Replace('_', ' ');
            return $"{name} {InWords(entry.Value, legend)}";
        }

        return value switch
        {
            null or JsonArray { Count: 0 } => "none",
            JsonArray items => string.Join(", ", items.Select(item => InWords(item, legend))),
            JsonObject keys => string.Join("; ", keys.Select(Entry)),
            _ => Plain(value, legend),
        };
    }

    private static string Plain(JsonNode value, SpeciesLegend legend) =>
        value.GetValueKind() switch
        {
            JsonValueKind.True => "on",
            JsonValueKind.False => "off",
            JsonValueKind.Number => Prose.Number((double)value),
            _ => legend.NameOf(value.ToString()),
        };
}

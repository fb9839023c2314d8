using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Workbench;

/// <summary>The description of the keys, from which the browser builds every form.</summary>
internal static class KeySchema
{
    /// <summary>A key, with all the keys inside it.</summary>
    public static JsonObject Of(Key key)
    {
        Key? item = (key as NamedKey)?.Item;
        var schema = new JsonObject
        {
            ["name"] = key.Name,
            ["help"] = key.Help,
            ["takes"] = key.Takes,
            ["required"] = key.Required,
            ["fallback"] = key.Default?.ToJson(),
            ["kind"] = KindOf(key),
            ["choices"] = (key as ChoiceKey)?.Choices.ToJsonArray(),
            ["item"] = item is null ? null : Of(item),
            ["dimensions"] = (key as QuantityKey)?.Dimensions.Select(DimensionNames.Noun).ToJsonArray(),
            ["tableOnly"] = key is QuantityKey { IsFullTable: true },
            ["isSource"] = SourceKeys.OfQuantity.Contains(key),
            ["replacesInherited"] = key is NamedKey { ReplacesInherited: true },
        };
        if (key is SectionKey section)
        {
            schema["chooser"] = section.Chooser?.Name;
            schema["children"] = section.Children.ToJsonArray(child => OfChild(section, child));
        }

        return schema;
    }

    /// <summary>A key of a table, with the choices that use it. It is always used if there are none.</summary>
    private static JsonObject OfChild(SectionKey section, Key child)
    {
        JsonObject schema = Of(child);
        schema["usedBy"] = section.Uses.Where(use => use.Keys.Contains(child)).ToJsonArray(use => use.Choice);
        return schema;
    }

    private static string KindOf(Key key) =>
        key switch
        {
            QuantityKey => "quantity",
            SectionKey => "section",
            NamedKey => "named",
            NumberKey => "number",
            NumberListKey => "list",
            FlagKey => "flag",
            ChoiceKey => "choice",
            TextListKey => "texts",
            TextKey => "text",
            _ => "toml",
        };
}

using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Workbench;

/// <summary>The description of the keys, from which the browser builds every form.</summary>
internal static class Schema
{
    public static JsonObject Of(Key key)
    {
        var json = new JsonObject
        {
            ["name"] = key.Name,
            ["help"] = key.Help,
            ["takes"] = key.Takes,
            ["required"] = key.Required,
            ["fallback"] = key.Default?.ToJson(),
            ["kind"] = key switch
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
            },
            ["choices"] = (key as ChoiceKey)?.Choices.List(),
            ["item"] = key is NamedKey { Item: { } item } ? Of(item) : null,
            ["dimensions"] = (key as QuantityKey)?.Dimensions.Select(DimensionNames.Noun).List(),
            ["tableOnly"] = key is QuantityKey { IsFullTable: true },
            ["isSource"] = SourceKeys.OfQuantity.Contains(key),
        };
        if (key is SectionKey section)
        {
            (json["chooser"], json["children"]) = (
                section.Chooser?.Name,
                section.Children.List(child =>
                {
                    JsonObject own = Of(child);
                    own["usedBy"] = section
                        .Uses.Where(use => use.Keys.Contains(child))
                        .Select(use => use.Choice)
                        .List();
                    return own;
                })
            );
        }

        return json;
    }
}

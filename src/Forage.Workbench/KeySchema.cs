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
            ["label"] = key.Label,
            ["help"] = key.HelpInForm ?? key.Help,
            ["example"] = key.Example,
            ["takes"] = key.Takes,
            ["required"] = key.Required,
            ["requiredBy"] = key.RequiredBy.ToJsonArray(),
            ["isEssential"] = key.IsEssential || key.Required,
            ["isAlwaysInForce"] = key is SectionKey { IsAlwaysInForce: true },
            ["needsAges"] = key.NeedsAges,
            ["fallback"] = key.Default?.ToJson(),
            ["otherwise"] = key.Otherwise,
            ["picks"] = key.Picks is null ? null : Of(key.Picks),
            ["kind"] = KindOf(key),
            ["typedAs"] = TypedAs(key),
            ["choices"] = (key as ChoiceKey)?.Choices.ToJsonArray(),
            ["item"] = item is null ? null : Of(item),
            ["dimensions"] = (key as QuantityKey)?.Dimensions.Select(DimensionNames.Noun).ToJsonArray(),
            ["tableOnly"] = key is QuantityKey quantity && (quantity.IsFullTable || MustNamePrey(quantity)),
            ["isSource"] = SourceKeys.OfQuantity.Contains(key),
            ["replacesInherited"] = key is NamedKey { ReplacesInherited: true },
        };
        if (key is ChoiceKey choice)
        {
            schema["choiceLabels"] = choice.Choices.Select(choice.LabelOf).ToJsonArray();
        }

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
        if (section is QuantityKey { UnitNeedsAges: true } quantity && child == quantity.Unit?.Key)
        {
            schema["needsAges"] = true;
        }

        return schema;
    }

    private static JsonObject Of(NameList list) =>
        new()
        {
            ["id"] = list.Id,
            ["tables"] = list.Tables.ToJsonArray(),
            ["isNearby"] = list.IsNearby,
            ["isOfSpecies"] = list.IsOfSpecies,
            ["words"] = list.Words.ToJsonArray(word => new JsonArray(word.Word, word.Label)),
        };

    /// <summary>Numbers by prey that have no default say who is eaten, which a bare number cannot.</summary>
    private static bool MustNamePrey(QuantityKey key) => key.Dimensions.Contains(Dimension.Prey) && key.Default is null;

    /// <summary>The kind of field of a list that is typed as ranges or as groups; null for any other key.</summary>
    private static string? TypedAs(Key key) =>
        key switch
        {
            NumberListKey { IsSpan: true } => "span",
            NumberListKey { Whole: true } => "wholes",
            TextListKey when key.Name.EndsWith("_groups", StringComparison.Ordinal) => "groups",
            _ => null,
        };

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

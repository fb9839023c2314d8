namespace Forage.Data.Keys;

/// <summary>The keys that say where a quantity's numbers are.</summary>
internal static class SourceKeys
{
    public static readonly TextKey File = new(
        "file",
        "A table in CSV or other text, xlsx or xls, with its path from the project's folder."
    );

    public static readonly TextKey Sheet = new("sheet", "The sheet of a workbook, if more than one holds anything.");

    public static readonly TextKey Range = new(
        "range",
        "The cells that hold the table, headings included, such as \"B3:J24\"."
    )
    {
        Label = "Range of cells",
    };

    public static readonly ChoiceKey Decimal = new(
        "decimal",
        [".", ","],
        "The file's decimal mark, for when its numbers do not show it."
    )
    {
        Label = "Decimal mark",
        ChoiceLabels = [(".", "Point"), (",", "Comma")],
    };

    public static readonly TextKey Column = new(
        "column",
        "The column to read, if it is not named after the key or its owner."
    );

    public static readonly NumberListKey Value = new("value", Bounds.Any, "One number, or a list, in place of a file.");

    public static readonly ChoiceKey By = new(
        "by",
        ["year", "season", "age", "class"],
        "What a list runs along, if not the quantity's last dimension."
    )
    {
        Label = "List runs by",
    };

    public static readonly NumberKey Scale = new(
        "scale",
        Bounds.Amount,
        "A factor on every number, for sensitivity runs."
    )
    {
        Default = Key.Of(1),
        Label = "Scale factor",
    };

    public static readonly TextKey Analysis = new(
        "analysis",
        "An analysis of a biomass model whose fitted biomass this is, in place of a file or a value."
    )
    {
        Label = "Fitted by the analysis",
        Picks = new NameList("biomassAnalyses", "analyses"),
    };

    /// <summary>The keys of a file, which a group of parameters may share.</summary>
    public static readonly Key[] OfFile = [File, Sheet, Range, Decimal];

    public static readonly Key[] OfQuantity = [.. OfFile, Column, Value, By, Scale];
}

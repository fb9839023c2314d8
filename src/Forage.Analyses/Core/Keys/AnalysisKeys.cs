using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.Core;

/// <summary>The keys that an analysis of any model may have. The catalogue adds those of each model.</summary>
internal static class AnalysisKeys
{
    /// <summary>The key that names the model. Its choices are in <see cref="Catalogue.ModelKey"/>.</summary>
    public const string Model = "model";

    /// <summary>A sheet of Excel has 1,048,576 rows, and the headings take one.</summary>
    private const int RowsThatExcelOpens = 1_048_575;

    public static readonly NamedKey Analyses = new(
        "analyses",
        new SectionKey("", [], ""),
        "The runs of the project. Each writes a folder of its own name."
    )
    {
        Required = true,
    };

    public static readonly TextKey Extends = new(
        "extends",
        "Another analysis, whose keys and set this one starts from."
    )
    {
        ExcusesRequiredKeys = true,
        Label = "Builds on",
        HelpInForm = "Another analysis, whose settings and changes this one starts from.",
        IsEssential = true,
        Picks = NameLists.OtherAnalyses,
    };

    public static readonly TextKey Description = new("description", "A line for the report. It is not inherited.")
    {
        IsEssential = true,
    };

    public static readonly NamedKey Set = new(
        "set",
        Item: null,
        "Dotted keys of the project with their values in this analysis: { \"species.menhaden.m1\" = 0.5 }."
    )
    {
        Label = "Changes to the project",
        HelpInForm = "Settings that have other values in this analysis, and in those that build on it.",
        IsEssential = true,
        Picks = NameLists.ChangedKeys,
    };

    public static readonly TextListKey Species = new("species", "The stocks to assess. Without it, all.")
    {
        Label = "Stocks to assess",
        NeedsAges = true,
        Picks = NameLists.Stocks,
        Otherwise = "all",
    };

    public static readonly TextListKey Exclude = new(
        "exclude",
        "Stocks, biomass predators and other prey to leave out. The remaining prey keep their order of rank."
    )
    {
        Label = "Leave out",
        NeedsAges = true,
        Picks = NameLists.FoodWeb,
        Otherwise = "none",
    };

    public static readonly FlagKey Workbook = new(
        "workbook",
        "Also write all tables as one xlsx workbook, as --xlsx does."
    )
    {
        Default = Key.Of(false),
        Label = "Write a workbook",
    };

    public static readonly NumberKey MaxRows = new(
        "max_table_rows",
        new Bounds(0, 1e12),
        "Breakdowns of feeding that could have more rows are not written, with a warning. "
            + "The default is what Excel opens."
    )
    {
        Whole = true,
        Default = Key.Of(RowsThatExcelOpens),
        Label = "Most rows of a table",
    };

    public static readonly NumberKey Replicates = new(
        "replicates",
        new Bounds(1, Limits.Replicates),
        "How many replicates to run."
    )
    {
        Whole = true,
        Default = Key.Of(1000),
        IsEssential = true,
    };

    public static readonly NumberKey Seed = new("seed", new Bounds(0, int.MaxValue), "The seed of the random numbers.")
    {
        Whole = true,
        Default = Key.Of(1),
        Label = "Random seed",
    };
}

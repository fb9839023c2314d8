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
    };

    public static readonly TextKey Description = new("description", "A line for the report. It is not inherited.");

    public static readonly NamedKey Set = new(
        "set",
        Item: null,
        "Dotted keys of the project with their values in this analysis: { \"species.menhaden.m1\" = 0.5 }."
    );

    public static readonly TextListKey Species = new("species", "The stocks to assess. Without it, all.");

    public static readonly TextListKey Exclude = new(
        "exclude",
        "Stocks, biomass predators and other prey to leave out. The remaining prey keep their order of rank."
    );

    public static readonly FlagKey Workbook = new(
        "workbook",
        "Also write all tables as one xlsx workbook, as --xlsx does."
    )
    {
        Default = Key.Of(false),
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
    };

    public static readonly NumberKey Replicates = new(
        "replicates",
        new Bounds(1, Limits.Replicates),
        "How many replicates to run."
    )
    {
        Whole = true,
        Default = Key.Of(1000),
    };

    public static readonly NumberKey Seed = new("seed", new Bounds(0, int.MaxValue), "The seed of the random numbers.")
    {
        Whole = true,
        Default = Key.Of(1),
    };
}

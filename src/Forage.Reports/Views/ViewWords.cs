using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>What the views call the columns of the result tables, in their axes, captions and headings.</summary>
internal static class ViewWords
{
    /// <summary>The columns whose names say too little beside a view.</summary>
    private static readonly Dictionary<string, string> Titles = new()
    {
        [Column.Species.Name] = "Stock",
        [Column.Class.Name] = "Age or size class",
        [FoodAvailabilityTables.Relative.Name] = "Suitable biomass over its mean",
        [FoodAvailabilityTables.PerCapita.Name] = "Food per predator over its mean",
        [DietEnergyTables.Energy.Name] = "Energy density",
        [PerRecruitPointsTable.Point.Name] = "Reference point",
        [PerRecruitPointsTable.PercentSsb.Name] = "Share of unfished SSB",
        [StandardisedIndicesTable.Standardised.Name] = "Standardised index",
        [JuvenileMortalityTable.Z0.Name] = "Juvenile mortality",
        [StockDensityTable.Psd.Name] = "Proportional stock density",
    };

    /// <summary>The meanings of the columns whose own descriptions name keys or other columns.</summary>
    private static readonly Dictionary<string, string> Meanings = new()
    {
        [Indicator.Ssb.Name] = "The biomass of the mature fish that count as spawners.",
        [PopulationTable.MeanFAndOlder.Name] = "Mean F from the chosen age on, weighted as the usual mean F is.",
        [SummaryTable.CatchBiomass.Name] = "The weight of the catch in the model, which need not equal the landings.",
    };

    public static bool HoldsSpecies(Column column) => column.IsAnyOf(Column.Species, Column.Predator, Column.Prey);

    public static string Title(Column column) => Titles.GetValueOrDefault(column.Name) ?? Words.Quantity(column);

    /// <summary>An age needs no unit.</summary>
    public static string TitleWithUnit(Column column) =>
        column.IsAnyOf(Column.Age) ? Title(column) : WithUnit(Title(column), column.Unit);

    /// <summary>What a view's numbers measure, with their unit.</summary>
    /// <param name="view">The view.</param>
    /// <param name="first">Its first column of numbers, as the table that is shown describes it.</param>
    /// <param name="quantity">The chosen quantity, in a table that has rows for several.</param>
    public static string AxisTitle(View view, Column first, string? quantity)
    {
        if (first.Unit == Column.UnitOfQuantity && quantity is not null)
        {
            return WithUnit(Words.Quantity(quantity), Words.Unit(quantity));
        }

        return WithUnit(view.Measure ?? Title(first), first.Unit);
    }

    /// <summary>The meaning of a view's one column, or of each of its several after its name.</summary>
    public static string Caption(Column[] shown)
    {
        if (shown[0].IsAnyOf(Sample.P50))
        {
            return shown.Length == 1
                ? "The median of the forecast's replicates."
                : "Of the forecast's replicates, 90% lie between the outer lines.";
        }

        if (shown is [Column only])
        {
            return MeaningOf(only);
        }

        return string.Join(' ', shown.Select(column => $"{Title(column)}: {MeaningOf(column)}"));
    }

    /// <summary>A name speaks for itself. Any other label, such as an age, follows the title of its column.</summary>
    public static string SeriesTitle(View view, string series)
    {
        bool isName =
            view.Series is null
            || HoldsSpecies(view.Series)
            || view.Series.IsAnyOf(PerRecruitPointsTable.Point, BiomassProjectionTable.Scenario);
        return isName ? series : $"{Title(view.Series!)} {series}";
    }

    /// <summary>The heading of a line's numbers, as in "base / Age 6+: M2 (per year)".</summary>
    /// <param name="view">The view.</param>
    /// <param name="run">The line's run; null if there is only one.</param>
    /// <param name="series">The line's series.</param>
    /// <param name="axisTitle">What all the lines measure.</param>
    public static string Heading(View view, string? run, string series, string axisTitle)
    {
        List<string> names = run is null ? [] : [run];
        if (view.Series is not null || view.Values.Length > 1)
        {
            names.Add(SeriesTitle(view, series));
        }

        return names.Count == 0 ? axisTitle : $"{string.Join(" / ", names)}: {axisTitle}";
    }

    private static string WithUnit(string title, string unit) => unit.Length == 0 ? title : $"{title} ({unit})";

    private static string MeaningOf(Column column)
    {
        bool namesKeys = column.Description.Contains('_', StringComparison.Ordinal);
        return namesKeys ? Meanings.GetValueOrDefault(column.Name, column.Description) : column.Description;
    }
}

using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary>
/// <c>option_predation.csv</c>: the food that each option leaves to each predator. It is the only effect on a predator
/// whose biomass is given, or whose growth and mortality do not follow its food.
/// </summary>
internal static class OptionPredationTable
{
    public static readonly Column Eaten = new(ProjectedQuantity.Eaten.Name, "t", "What it eats in the central run.");

    private static readonly Column[] OfSource = [Column.Predator, Column.Prey, Column.Year, Eaten];

    public static readonly TableSchema Schema = new(
        "option_predation",
        "What each predator eats of each prey under each option, by year.",
        [OptionsTable.Option, .. OfSource]
    );

    /// <summary>
    /// Whether a model's own table of a projection has just what each predator eats of each prey by year.
    /// </summary>
    public static bool IsSource(ResultTable table) =>
        table.Columns.Select(column => column.Name).SequenceEqual(OfSource.Select(column => column.Name));

    public static ResultTable Of(OptionSpread[] options) =>
        Schema.WithRows(
            from option in options
            where option.HasFigures
            from predation in option.Central.Predation
            select Row(option, predation)
        );

    private static Cell[] Row(OptionSpread option, ResultRow predation) =>
        [option.Name, .. OfSource.Select(predation.Cell)];
}

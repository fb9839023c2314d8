using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Feeding;

namespace Forage.Analyses.Msvpa;

/// <summary>The sizes of the predators whose growth follows their food.</summary>
internal static class GrowthTables
{
    /// <summary>One table if any stock has a growth curve, else none.</summary>
    public static ResultTable[] Of(IReadOnlyList<StockResult> stocks, PredatorGrowth?[] curves) =>
        Array.TrueForAll(curves, curve => curve is null)
            ? []
            :
            [
                new(
                    "growth",
                    "Sizes that follow from the food eaten, beside those of an average year. population_seasonal has them by season.",
                    [
                        Column.Species,
                        Column.Year,
                        Column.Age,
                        new("weight", "kg", "Weight of one fish on 1 January."),
                        new("length", "cm", "Length on 1 January."),
                        new("input_weight", "kg", "The mean of the input weights on 1 January."),
                        new("input_length", "cm", "The mean of the input lengths."),
                        new("gain", "kg", "The weight gained in the year."),
                        new("input_gain", "kg", "The gain in an average year."),
                    ],
                    from pair in stocks.Zip(curves)
                    where pair.Second is not null
                    let own = pair.First.Stock
                    let curve = pair.Second!
                    from year in own.Years
                    from age in own.Ages
                    select (Cell[])
                        [
                            own.Name,
                            year,
                            age,
                            own.Weight!.At(year, age, 0),
                            own.Length?.At(year, age, 0) ?? double.NaN,
                            curve.Weight.At(year, age, 0),
                            curve.Length?.At(year, age, 0) ?? double.NaN,
                            own.Weight.At(year, age, 1) - own.Weight.At(year, age, 0),
                            curve.Weight.At(year, age, 1) - curve.Weight.At(year, age, 0),
                        ]
                ),
            ];
}

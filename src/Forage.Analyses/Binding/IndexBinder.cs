using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>Turns one <c>[species.NAME.indices.NAME]</c> into an index.</summary>
internal static class IndexBinder
{
    /// <summary>Null if it has errors.</summary>
    public static AbundanceIndex? Bind(
        string name,
        Section index,
        StockBinder stock,
        InclusiveRange? years,
        bool zerosCount
    )
    {
        int failures = index.Problems.Failures;
        QuantityReader reader = stock.Reader.For(name, "fleet", "survey");
        double[]? timing = index.Numbers(SpeciesKeys.Timing);
        (InclusiveRange? summed, string? measure, double? weight) = (
            index.Range(SpeciesKeys.IndexAges),
            index.Choice(SpeciesKeys.Measure),
            index.Number(SpeciesKeys.IndexWeight)
        );
        if (
            reader.From(index, index.Has(SpeciesKeys.IndexAges) ? SpeciesKeys.SummedIndex : SpeciesKeys.Index)
            is not { } values
        )
        {
            return null;
        }

        CheckValues(index, values, zerosCount ? null : stock.CatchYears, zerosCount);
        InclusiveRange columns = summed is { First: var youngest } ? new(youngest, youngest) : values.Span(1);

        // The oldest column counts all older fish if it is marked with a plus, or if its ages reach the stock's plus
        // group.
        int? through =
            values.PlusAge is not null || (stock.HasPlusGroup && summed?.Last >= stock.Ages?.Last)
                ? Limits.OldestAge + 1
                : summed?.Last;
        InclusiveRange? counted = stock.Ages?.Overlap(new(columns.Last, through ?? columns.Last));
        YearAgeTable? selectivity =
            through > columns.Last
            && counted is { Count: > 0 } ages
            && reader.Read(index, SpeciesKeys.IndexSelectivity) is { } given
                ? given.AsEdge().Covering(years, ages)?.ToTable(years!.Value, ages)
                : null;
        index.WarnOfUnread([SpeciesKeys.IndexSelectivity], "unless the index sums several ages");
        return index.Problems.Failures > failures
            ? null
            : new()
            {
                Name = name,
                Values = values.ToTable(values.Span(0), columns),
                Timing = (timing![0], timing[1]),
                LastColumnThroughAge = through,
                IsBiomass = measure == "biomass",
                Selectivity = selectivity,
                Weight = weight!.Value,
            };
    }

    private static void CheckValues(Section index, Quantity values, InclusiveRange? catchYears, bool zerosCount)
    {
        foreach ((Position position, Datum datum) in values.Written.Where(pair => pair.Value.Value is < 0 and not -1))
        {
            values.Error(
                position,
                $"{index.Path} cannot be negative ({Prose.Number(datum.Value)}); leave a missing value blank"
            );
        }

        void Warn(Func<KeyValuePair<Position, Datum>, bool> which, string what)
        {
            if (values.Written.Where(which).ToArray() is [var first, ..] all)
            {
                index.Problems.Warning(
                    first.Value.Place,
                    $"{index.Path} {what} in {Prose.Runs("year", all.Select(pair => pair.Key.A))}; such cells are not used"
                );
            }
        }

        Warn(
            pair => pair.Value.Value is -1 || (pair.Value.Value == 0 && !zerosCount),
            zerosCount ? "holds -1" : "holds 0 or -1"
        );
        Warn(
            pair => pair.Value.Value > 0 && catchYears?.Contains(pair.Key.A) == false,
            "lies outside the years of the catch"
        );
    }
}

using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>Turns one <c>[species.NAME.indices.NAME]</c> into an index.</summary>
internal static class IndexBinder
{
    /// <summary>Why the weight of an index is not used by any other method or model.</summary>
    public const string WeightIsForAdapt = "except by the method \"adapt\"";

    private const int YearAxis = 0;
    private const int AgeAxis = 1;

    /// <summary>The usual mark of a missing observation in the files of other programs.</summary>
    private const double MissingMark = -1;

    /// <summary>An age beyond that of any stock, through which a plus group counts.</summary>
    private const int AllOlderAges = Limits.OldestAge + 1;

    /// <summary>Null if it has errors.</summary>
    /// <param name="name">The name of the index.</param>
    /// <param name="index">Its keys.</param>
    /// <param name="stock">The stock that it measures.</param>
    /// <param name="years">The years of the assessment; null if unknown.</param>
    /// <param name="zerosCount">Whether the model uses zeros, and years without a catch.</param>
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
        InclusiveRange? summedAges = index.Range(SpeciesKeys.IndexAges);
        string? measure = index.Choice(SpeciesKeys.Measure);
        double? weight = index.Number(SpeciesKeys.IndexWeight);
        QuantityKey key = index.Has(SpeciesKeys.IndexAges) ? SpeciesKeys.SummedIndex : SpeciesKeys.Index;
        if (reader.From(index, key) is not { } values)
        {
            return null;
        }

        RefuseNegativeValues(index, values);
        int? yearAfterCatch = zerosCount ? null : YearAfterCatch(values, timing, stock);
        WarnOfUnusedValues(index, values, stock, zerosCount, yearAfterCatch);
        if (zerosCount && years is not null && !stock.YearsAreChosen)
        {
            UnusedLabelsCheck.WarnOfOtherYears(values, years.Value, "the catch", index.Problems);
        }

        stock.ComparePlusGroup(values);
        StepCheck.Warn(values, years, index.Problems);

        // A summed index has one column, which is filed under the youngest of its ages.
        InclusiveRange columns = summedAges is { } summed
            ? new InclusiveRange(summed.First, summed.First)
            : values.Span(AgeAxis);
        int? oldestCounted = OldestAgeCounted(values, summedAges, stock);
        YearAgeTable? selectivity = null;
        if (oldestCounted > columns.Last)
        {
            InclusiveRange? countedAges = stock.Ages?.Overlap(new InclusiveRange(columns.Last, oldestCounted.Value));
            selectivity = ReadSelectivity(index, reader, years, countedAges);
        }

        index.WarnOfUnread([SpeciesKeys.IndexSelectivity], "unless the index sums several ages");
        Quantity? residualWeights = reader
            .Read(index, SpeciesKeys.ResidualWeights)
            ?.Covering(ObservedYears(values), columns);
        if (index.Problems.Failures > failures)
        {
            return null;
        }

        return new AbundanceIndex
        {
            Name = name,
            Values = values.ToTable(values.Span(YearAxis), columns),
            Timing = (timing![0], timing[1]),
            LastColumnThroughAge = oldestCounted,
            IsBiomass = measure == "biomass",
            Selectivity = selectivity,
            Weight = weight!.Value,
            ResidualWeights = residualWeights is null ? null : (year, age) => residualWeights[year, age],
            YearAfterCatch = yearAfterCatch,
        };
    }

    private static int[] ObservedYears(Quantity values) =>
        [.. values.Written.Where(cell => cell.Value.Value > 0).Select(cell => cell.Key[YearAxis]).Distinct()];

    /// <summary>The year after the last catch, if the index is of 1 January and has an observation then.</summary>
    private static int? YearAfterCatch(Quantity values, double[]? timing, StockBinder stock)
    {
        int? year = stock.CatchYears?.Last + 1;
        return timing is [0, 0] && year is not null && ObservedYears(values).Contains(year.Value) ? year : null;
    }

    /// <summary>
    /// The age through which the oldest column counts; null if it counts just its own. It counts all older fish if it
    /// is marked with a plus, or if its ages reach the stock's plus group.
    /// </summary>
    private static int? OldestAgeCounted(Quantity values, InclusiveRange? summedAges, StockBinder stock)
    {
        bool reachesPlusGroup = stock.HasPlusGroup && summedAges?.Last >= stock.Ages?.Last;
        return values.PlusAge is not null || reachesPlusGroup ? AllOlderAges : summedAges?.Last;
    }

    /// <summary>How much each of the summed ages counts; null if that is not given.</summary>
    private static YearAgeTable? ReadSelectivity(
        Section index,
        QuantityReader reader,
        InclusiveRange? years,
        InclusiveRange? countedAges
    )
    {
        if (countedAges is not { Count: > 0 } ages)
        {
            return null;
        }

        Quantity? selectivity = reader.Read(index, SpeciesKeys.IndexSelectivity)?.ExpectingOlderAges();
        return selectivity?.Covering(years, ages)?.ToTable(years!.Value, ages);
    }

    private static void RefuseNegativeValues(Section index, Quantity values)
    {
        foreach ((Position position, Datum datum) in values.Written)
        {
            if (datum.Value < 0 && datum.Value != MissingMark)
            {
                values.Error(
                    ProblemCode.OutOfRange,
                    position,
                    $"{index.Path} cannot be negative ({Prose.Number(datum.Value)}); leave a missing value blank"
                );
            }
        }
    }

    private static void WarnOfUnusedValues(
        Section index,
        Quantity values,
        StockBinder stock,
        bool zerosCount,
        int? yearAfterCatch
    )
    {
        if (zerosCount)
        {
            WarnOfCells(index, values, "holds -1", (_, value) => value == MissingMark);
            return;
        }

        WarnOfCells(index, values, "holds 0 or -1", (_, value) => value is 0 or MissingMark);
        if (stock.CatchYears is { } catchYears)
        {
            // Each method says for itself what it does with a survey on the 1 January after the catch.
            bool IsOutsideCatch(int year, double value) =>
                value > 0 && !catchYears.Contains(year) && year != yearAfterCatch;

            WarnOfCells(index, values, "lies outside the years of the catch", IsOutsideCatch);
        }
    }

    /// <summary>One warning for all the cells that <paramref name="isUnused"/> picks by year and value.</summary>
    private static void WarnOfCells(Section index, Quantity values, string reason, Func<int, double, bool> isUnused)
    {
        List<int> years = [];
        List<Datum> cells = [];
        foreach ((Position position, Datum datum) in values.Written)
        {
            if (isUnused(position[YearAxis], datum.Value))
            {
                years.Add(position[YearAxis]);
                cells.Add(datum);
            }
        }

        if (cells.Count == 0)
        {
            return;
        }

        string message = $"{index.Path} {reason} in {Prose.Runs("year", years)}; such cells are not used";
        CellAddress? onlyCell = cells.Count == 1 ? cells[0].Cell : null;
        index.Problems.Warning(ProblemCode.UnusedData, cells[0].Place, message, index.Path, onlyCell);
    }
}

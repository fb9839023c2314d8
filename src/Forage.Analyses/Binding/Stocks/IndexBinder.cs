using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>Turns one <c>[species.NAME.indices.NAME]</c> into an index.</summary>
internal static class IndexBinder
{
    /// <summary>Why the weight of an index is not used by any other method or model.</summary>
    public const string WeightIsForAdapt = "except by the methods \"adapt\" and \"ica\"";

    /// <summary>The measure of an index of spawning stock biomass.</summary>
    public const string Ssb = "ssb";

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

        // An index of SSB counts all ages. Its timing is the stock's spawning time, which the VPA fills in.
        bool isSsb = MeasuresSsb(index);
        double[]? timing = isSsb ? [0, 1] : index.Numbers(SpeciesKeys.Timing);
        InclusiveRange? summedAges = isSsb ? stock.Ages : index.Range(SpeciesKeys.IndexAges);
        string? measure = index.Choice(SpeciesKeys.Measure);
        double? weight = index.Number(SpeciesKeys.IndexWeight);
        if (isSsb && !AcceptsSsb(index, stock, isStatistical: zerosCount && !stock.FitsOnlyPositiveCells))
        {
            return null;
        }

        if (ReadValues(index, reader) is not { } values)
        {
            return null;
        }

        if (!stock.FitsOnlyPositiveCells)
        {
            RefuseNegativeValues(index, values);
        }

        int? yearAfterCatch = zerosCount ? null : YearAfterCatch(index, values, timing, stock);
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
        if (oldestCounted > columns.Last && !isSsb)
        {
            InclusiveRange? countedAges = stock.Ages?.Overlap(new InclusiveRange(columns.Last, oldestCounted.Value));
            selectivity = ReadSelectivity(index, reader, years, countedAges);
        }

        if (!isSsb)
        {
            index.WarnOfUnread([SpeciesKeys.IndexSelectivity], "unless the index sums several ages");
        }

        Func<int, int, double>? residualWeights = ReadResidualWeights(index, reader, values, columns);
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
            IsBiomass = measure is "biomass" or Ssb,
            Selectivity = selectivity,
            Weight = weight!.Value,
            ResidualWeights = residualWeights,
            YearAfterCatch = yearAfterCatch,
        };
    }

    /// <summary>The years that an index lists, with or without a number; null if it cannot be read.</summary>
    public static InclusiveRange? ListedYears(string name, Section index, StockBinder stock) =>
        ReadValues(index, stock.Reader.For(name, "fleet", "survey"))?.Span(YearAxis);

    /// <summary>Whether an index is of spawning stock biomass.</summary>
    public static bool MeasuresSsb(Section index) =>
        index[SpeciesKeys.Measure] is TextNode text && text.Value.Equals(Ssb, StringComparison.OrdinalIgnoreCase);

    private static Quantity? ReadValues(Section index, QuantityReader reader)
    {
        bool hasOneColumn = MeasuresSsb(index) || index.Has(SpeciesKeys.IndexAges);
        return reader.From(index, hasOneColumn ? SpeciesKeys.SummedIndex : SpeciesKeys.Index);
    }

    /// <summary>Whether an index of SSB can be bound. The keys that it has no use for are named.</summary>
    private static bool AcceptsSsb(Section index, StockBinder stock, bool isStatistical)
    {
        if (isStatistical)
        {
            const string Message =
                "can be \"ssb\" only in a VPA or the state-space model; for this model use \"biomass\", with ages, "
                + "the spawning time as its timing and maturity as its selectivity";
            index.Error(ProblemCode.Unsupported, SpeciesKeys.Measure, Message);
            return false;
        }

        Key[] ofOtherIndices = [SpeciesKeys.Timing, SpeciesKeys.IndexAges, SpeciesKeys.IndexSelectivity];
        index.NoteUnused(ofOtherIndices, "by an index of SSB, which follows the stock's maturity and spawning_time");
        return stock.Ages is not null;
    }

    private static int[] ObservedYears(Quantity values) =>
        [.. values.Written.Where(cell => cell.Value.Value > 0).Select(cell => cell.Key[YearAxis]).Distinct()];

    /// <summary>The year after the last catch, if the index has an observation then that is to be used.</summary>
    private static int? YearAfterCatch(Section index, Quantity values, double[]? timing, StockBinder stock)
    {
        int? year = stock.CatchYears?.Last + 1;
        if (year is null || !ObservedYears(values).Contains(year.Value))
        {
            index.WarnOfUnused([IndexKeys.NextYear], "without an observation in the year after the last catch");
            return null;
        }

        bool isAskedFor = index.Flag(IndexKeys.NextYear) == true;
        return isAskedFor || timing is [0, 0] ? year : null;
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

    /// <summary>Null if none are given.</summary>
    private static Func<int, int, double>? ReadResidualWeights(
        Section index,
        QuantityReader reader,
        Quantity values,
        InclusiveRange columns
    )
    {
        if (reader.Read(index, SpeciesKeys.ResidualWeights) is not { } given)
        {
            return null;
        }

        var weights = new ResidualWeightTable(index, SpeciesKeys.ResidualWeights, given);
        if (given.ListAxis is not null)
        {
            given.Covering(ObservedYears(values), columns);
        }
        else
        {
            InclusiveRange years = values.Span(YearAxis);
            weights.WarnOfOtherYears(years, $"the index has only the years {years}");
            weights.WarnOfOtherAges(columns, $"the index has values only under {Prose.Runs("age", columns)}");
        }

        return weights.At;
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
        if (stock.FitsOnlyPositiveCells)
        {
            WarnOfCells(index, values, "is zero or negative", (_, value) => value <= 0);
            return;
        }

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

            int nextYear = catchYears.Last + 1;
            bool losesNextYear = yearAfterCatch is null && ObservedYears(values).Contains(nextYear);
            string advice = losesNextYear ? $", but ADAPT and ICA can use {nextYear} with next_year = true" : "";
            WarnOfCells(index, values, "lies outside the years of the catch", IsOutsideCatch, advice);
        }
    }

    /// <summary>One warning for all the cells that <paramref name="isUnused"/> picks by year and value.</summary>
    private static void WarnOfCells(
        Section index,
        Quantity values,
        string reason,
        Func<int, double, bool> isUnused,
        string advice = ""
    )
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

        string message = $"{index.Path} {reason} in {Prose.Runs("year", years)}; such cells are not used{advice}";
        CellAddress? onlyCell = cells.Count == 1 ? cells[0].Cell : null;
        index.Problems.Warning(ProblemCode.UnusedData, cells[0].Place, message, index.Path, onlyCell);
    }
}

using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.StateSpace;
using Forage.Models.Stocks;

namespace Forage.Analyses.StateSpace;

/// <summary>Turns one index into the observations of a fleet.</summary>
/// <param name="binder">The stock's tables.</param>
/// <param name="bound">The stock, with all its indices.</param>
/// <param name="table">The keys of the index.</param>
internal sealed class SurveyFleetReader(StockBinder binder, BoundStock bound, Section table)
{
    private readonly Stock stock = bound.Stock;
    private readonly Section settings = table.ChildOrEmpty(StateSpaceFleetKeys.OfIndex);

    /// <summary>Null if it has errors, or nothing that can be fitted.</summary>
    public FleetData? Read(AbundanceIndex written)
    {
        if (written.Name == ObservedFleet.CatchName)
        {
            string message = $"{table.Path} has the name by which the state-space model knows the catch; rename it";
            table.TableError(ProblemCode.Duplicate, message);
            return null;
        }

        IndexPlusGroupCheck.Warn(table, written, binder.CheckedAges!);
        if (IndexTrimming.WithinAgesOf(stock, written, table) is not { } index)
        {
            table.NoteTableSpare("unless it has some of the stock's ages");
            return null;
        }

        ObservedFleet fleet = FleetOf(index);
        int[] ages = [.. fleet.Values.Ages.Where(age => stock.Years.Any(year => fleet.IsObserved(year, age)))];
        if (ages.Length == 0)
        {
            string message = $"{table.Path} is not used: it has no observation above 0 in the years {stock.Years}";
            table.TableWarning(ProblemCode.UnusedData, message);
            table.NoteTableSpare("without an observation");
            return null;
        }

        RequirePredictions(fleet);
        return new FleetData(fleet, settings, ages);
    }

    private ObservedFleet FleetOf(AbundanceIndex index)
    {
        InclusiveRange years = index.Values.Years.Overlap(stock.Years);
        YearAgeTable values = ScaledToTotals(index.Name, index.Values.Slice(years, index.Values.Ages));
        return new ObservedFleet(index.Name, ReadMeasure(index), values, Columns: [])
        {
            Timing = (index.Timing.Start + index.Timing.End) / 2,
            LastColumnThroughAge = index.LastColumnThroughAge is { } oldest ? Math.Min(oldest, stock.Ages.Last) : null,
            Selectivity = index.Selectivity,
            Weights = (year, age) => index.Weight * (index.ResidualWeights?.Invoke(year, age) ?? 1),
        };
    }

    private FleetMeasure ReadMeasure(AbundanceIndex index)
    {
        bool isSsb = IndexBinder.MeasuresSsb(table);
        if (!settings.Has(StateSpaceFleetKeys.Follows))
        {
            FleetMeasure ofAges = index.IsBiomass ? FleetMeasure.Biomass : FleetMeasure.Numbers;
            return isSsb ? FleetMeasure.Ssb : ofAges;
        }

        InclusiveRange counted = index.AgesOf(index.Values.Ages.First);
        if (isSsb || !index.IsBiomass || !counted.Covers(stock.Catch.Ages))
        {
            InclusiveRange ages = stock.Catch.Ages;
            string message =
                $"needs an index of one column with measure = \"biomass\" and ages = [{ages.First}, {ages.Last}]";
            settings.Error(ProblemCode.Conflict, StateSpaceFleetKeys.Follows, message);
        }

        const string Reason = "by an index that follows the catch or the fishable biomass";
        table.NoteSpare([SpeciesKeys.Timing], Reason);
        table.NoteUnused([SpeciesKeys.IndexSelectivity], Reason);
        return settings.Choice<FleetMeasure>(StateSpaceFleetKeys.Follows);
    }

    /// <summary>
    /// With the key <c>statistical.total</c> the ages are only proportions, and I = total·p ÷ Σ p. A year that lacks
    /// its total or any age is missing.
    /// </summary>
    private YearAgeTable ScaledToTotals(string name, YearAgeTable values)
    {
        Section statistical = table.ChildOrEmpty(SurveyKeys.OfIndex);
        QuantityReader reader = binder.Reader.For(name, "fleet", "survey");
        Quantity? totals = ObservationReader.Totals(
            statistical,
            SurveyKeys.Total,
            reader,
            stock.Years,
            binder.YearsAreChosen
        );
        if (totals is null)
        {
            return values;
        }

        double[] ByAge(int year) =>
            values.Years.Contains(year) ? [.. values.Ages.Select(age => values[year, age])] : [];

        bool IsWhole(int year) => totals[year] > 0 && ByAge(year).Sum() > 0;

        bool HasAny(int year) => totals[year] >= 0 || Array.Exists(ByAge(year), value => value > 0);

        int[] partYears = [.. stock.Years.Where(year => HasAny(year) && !IsWhole(year))];
        if (partYears.Length > 0)
        {
            string message =
                $"{table.Path} is not used in {Prose.Runs("year", partYears)}: the state-space model fits the index "
                + "at age, which takes both a total above 0 and the proportion of every age";
            table.TableWarning(ProblemCode.UnusedData, message);
        }

        double AtAge(int year, int age) =>
            IsWhole(year) ? totals[year] * values[year, age] / ByAge(year).Sum() : double.NaN;

        return new YearAgeTable(values.Years, values.Ages, AtAge);
    }

    /// <summary>The logarithm of a prediction of 0, or of one that lacks its weights, cannot be fitted.</summary>
    private void RequirePredictions(ObservedFleet fleet)
    {
        bool IsPredicted(int year, int column) =>
            FleetShares.AgesOf(fleet, column, stock).Sum(age => FleetShares.Of(fleet, bound, year, column, age)) > 0;

        bool HasNoPrediction(int year) =>
            fleet.Values.Ages.Any(column => fleet.IsObserved(year, column) && !IsPredicted(year, column));

        int[] years = [.. stock.Years.Where(HasNoPrediction)];
        if (years.Length == 0)
        {
            return;
        }

        string needs = fleet.Measure switch
        {
            FleetMeasure.Ssb => "the stock's weight and maturity",
            FleetMeasure.Biomass => "the stock's weight, and any selectivity of the index,",
            FleetMeasure.Numbers => "its selectivity",
            _ => "the stock's catch_weight or weight",
        };
        string message =
            $"{table.Path} cannot be predicted in {Prose.Runs("year", years)}: {needs} must be given, "
            + "and be above 0 at some age that it counts";
        table.TableError(ProblemCode.MissingData, message);
    }
}

using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Vpa;

/// <summary>Turns each <c>[species.NAME.fleets.NAME]</c> into an index of catch per effort.</summary>
internal sealed class FleetBinder(StockBinder stock, InclusiveRange? years)
{
    private const int YearAxis = 0;
    private const int AgeAxis = 1;

    /// <summary>The fleets' catch may exceed the stock's by this share, which rounding can explain.</summary>
    private const double Rounding = 0.02;

    /// <summary>The fleets that were bound without errors.</summary>
    private readonly List<FleetCatch> fleets = [];

    /// <summary>Each fleet by its name; one with errors is null.</summary>
    public (string Name, AbundanceIndex? Index)[] BindAll() =>
        [.. stock.Section.Named(VpaStockKeys.Fleets).Select(fleet => (fleet.Name, Bind(fleet.Name, fleet.Section)))];

    /// <summary>
    /// The fleets are parts of the stock's catch. More than a year's whole catch is an error, and more than that of
    /// one age gives a warning, since a small catch is rounded coarsely.
    /// </summary>
    public void CompareWithCatch(YearAgeTable whole)
    {
        double OfFleets(int year, int age) =>
            fleets.Where(fleet => fleet.Catch.Contains(year, age)).Sum(fleet => Known(fleet.Catch[year, age]));
        bool Exceeds(int year, InclusiveRange ages) =>
            ages.Sum(age => OfFleets(year, age)) > (1 + Rounding) * ages.Sum(age => whole[year, age]);
        bool ExceedsAtSomeAge(int year) => whole.Ages.Any(age => Exceeds(year, new InclusiveRange(age, age)));

        int[] wrongYears = [.. whole.Years.Where(year => Exceeds(year, whole.Ages))];
        if (wrongYears.Length > 0)
        {
            string message =
                $"catch more than the stock's whole catch in {Prose.Runs("year", wrongYears)}; "
                + "check their units, and that the stock's catch includes theirs";
            stock.Section.Error(ProblemCode.Conflict, VpaStockKeys.Fleets, message);
            return;
        }

        int[] doubtfulYears = [.. whole.Years.Where(ExceedsAtSomeAge)];
        if (doubtfulYears.Length > 0)
        {
            string message =
                $"catch more than the stock's whole catch at some ages in {Prose.Runs("year", doubtfulYears)}, "
                + "so their partial F add up to more than F there";
            stock.Section.Warning(ProblemCode.Implausible, VpaStockKeys.Fleets, message);
        }
    }

    private static double Known(double value) => double.IsNaN(value) ? 0 : value;

    private AbundanceIndex? Bind(string name, Section fleet)
    {
        int failures = fleet.Problems.Failures;
        if (stock.Section.Named(SpeciesKeys.Indices).Any(index => index.Name == name))
        {
            fleet.TableError(ProblemCode.Conflict, $"{fleet.Path} has the name of one of the stock's indices");
        }

        QuantityReader reader = stock.Reader.For(name, "fleet");
        Quantity? written = reader.Read(fleet, VpaStockKeys.FleetCatch);
        Quantity? effort = reader.Read(fleet, VpaStockKeys.FleetEffort);
        if (written is null || effort is null || years is null || !HasAgesOfStock(fleet, written))
        {
            return null;
        }

        // A table of effort may have gaps, but a list names no years and must have them all.
        if (effort.ListAxis is not null)
        {
            effort.Covering(written.Span(YearAxis));
        }

        var caught = new FleetCatch(Gathered(written), year => effort[year]);
        CheckYears(fleet, caught, written, effort);
        InclusiveRange tuningAges = caught.Catch.Ages.Overlap(stock.TrueAges!.Value);
        if (tuningAges.Count == 0)
        {
            fleet.Error(ProblemCode.OutOfRange, VpaStockKeys.FleetCatch, "needs an age below the plus group");
        }

        if (fleet.Problems.Failures > failures)
        {
            return null;
        }

        fleets.Add(caught);
        return new AbundanceIndex
        {
            Name = name,
            Values = caught.PerEffort(tuningAges),
            Timing = (0, 1),
            Fleet = caught,
        };
    }

    /// <summary>Whether its ages are catch ages, and any plus group of its own lies within the stock's.</summary>
    private bool HasAgesOfStock(Section fleet, Quantity written)
    {
        if (stock.TrueAges is not { } trueAges || stock.TableAges is not { } tableAges)
        {
            return false;
        }

        InclusiveRange ages = written.Span(AgeAxis);
        bool isTooOld = !stock.HasPlusGroup && ages.Last > trueAges.Last;
        if (ages.First < trueAges.First || isTooOld)
        {
            InclusiveRange catchAges = tableAges with { First = trueAges.First };
            string message = $"has the ages {ages}, but the stock's catch has only {catchAges}";
            fleet.Error(ProblemCode.OutOfRange, VpaStockKeys.FleetCatch, message);
            return false;
        }

        if (written.PlusAge is { } plusAge && trueAges.Contains(plusAge))
        {
            string message =
                $"has a plus group at age {plusAge}, where the stock's catch has a true age; "
                + $"leave that column out, or give the stock {SpeciesKeys.PlusAge.Name} = {plusAge}";
            fleet.Error(ProblemCode.Conflict, VpaStockKeys.FleetCatch, message);
            return false;
        }

        return true;
    }

    /// <summary>Its catch, with the ages of the stock's plus group summed.</summary>
    private YearAgeTable Gathered(Quantity written)
    {
        YearAgeTable table = written.ToTable(written.Span(YearAxis), written.Span(AgeAxis));
        int plusAge = stock.Ages!.Value.Last;
        bool reachesBeyond = table.Ages.Last > plusAge && table.Ages.First <= plusAge;
        return reachesBeyond ? AgeGathering.Sum(table, plusAge) : table;
    }

    /// <summary>Refuses a catch without effort, and names the numbers that give no catch per effort.</summary>
    private void CheckYears(Section fleet, FleetCatch caught, Quantity written, Quantity effort)
    {
        YearAgeTable table = caught.Catch;
        InclusiveRange assessed = table.Years.Overlap(years!.Value);
        bool HasCatch(int year) => table.Ages.Any(age => table[year, age] > 0);
        bool HasZero(int year) => table.Ages.Overlap(stock.TrueAges!.Value).Any(age => table[year, age] == 0);

        int[] withoutEffort = [.. assessed.Where(year => HasCatch(year) && effort[year] == 0)];
        if (withoutEffort.Length > 0)
        {
            string message =
                $"is 0 in {Prose.Runs("year", withoutEffort)}, when the fleet has a catch; "
                + "leave an unknown effort blank";
            fleet.Error(ProblemCode.Conflict, VpaStockKeys.FleetEffort, message);
        }

        void WarnOf(Key key, string fault, Func<int, bool> isInYear)
        {
            int[] found = [.. assessed.Where(isInYear)];
            if (found.Length > 0)
            {
                string message = $"{fault} in {Prose.Runs("year", found)}; such cells do not tune the VPA";
                fleet.Warning(ProblemCode.UnusedData, key, message);
            }
        }

        WarnOf(VpaStockKeys.FleetEffort, "is missing", year => HasCatch(year) && double.IsNaN(effort[year]));
        WarnOf(VpaStockKeys.FleetCatch, "holds 0", year => HasZero(year) && effort[year] > 0);
        WarnOf(VpaStockKeys.FleetCatch, "is missing", year => !HasCatch(year) && !HasZero(year) && effort[year] > 0);
        UnusedLabelsCheck.WarnOfOtherYears(effort, table.Years, "the fleet's catch", fleet.Problems);
        if (!stock.YearsAreChosen)
        {
            UnusedLabelsCheck.WarnOfOtherYears(written, years.Value, "the stock's catch", fleet.Problems);
        }
    }
}

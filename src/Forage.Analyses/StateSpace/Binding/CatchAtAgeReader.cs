using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.StateSpace;

/// <summary>Finds a stock's catch in numbers, and names the cells of it that are not fitted.</summary>
internal sealed class CatchAtAgeReader(StockBinder binder, BoundStock bound)
{
    private readonly Stock stock = bound.Stock;
    private readonly Section statistical = binder.Section.ChildOrEmpty(StatisticalStockKeys.OfStock);

    /// <summary>The years of the fit that the catch table has.</summary>
    private InclusiveRange Years => binder.CatchYears!.Value.Overlap(stock.Years);

    /// <summary>Thousands, over the years of the fit that the table has; null if there are errors.</summary>
    public YearAgeTable? Read()
    {
        if (Years.Count == 0)
        {
            Error($"has only the years {binder.CatchYears}, but the project's years are {stock.Years}");
            return null;
        }

        return binder.HasProportionsOnly ? FromProportions() : stock.Catch.Slice(Years, stock.Catch.Ages);
    }

    /// <summary>An error at the key that gives the catch's ages, which the message follows.</summary>
    public void Error(string message) => Table.Error(ProblemCode.MissingData, Key, message);

    /// <param name="catches">What <see cref="Read"/> gave.</param>
    /// <param name="fittedAges">The ages that have an F and some catch.</param>
    public void WarnOfUnusedCells(YearAgeTable catches, int[] fittedAges)
    {
        bool IsCaught(int age) => catches.Years.Any(year => catches[year, age] > 0);

        int[] otherAges = [.. catches.Ages.Except(fittedAges)];
        Warn("age", otherAges.Where(IsCaught), ages => $"is not used at {ages}, which unfished_ages names");
        Warn("age", otherAges.Where(age => !IsCaught(age)), ages =>
            $"is never above 0 at {ages}, and is not used there"
        );

        int[] emptyYears = [.. catches.Years.Where(year => !fittedAges.Any(age => catches[year, age] > 0))];
        Warn("year", emptyYears, years =>
            $"has nothing above 0 in {years}. That is taken as missing, and not as no fishing: "
            + "F there follows from the surveys and the neighbouring years"
        );

        bool IsMissing(int year, int age) => !(catches[year, age] > 0);

        int[] partYears = [.. catches.Years.Except(emptyYears)];
        string gappyAges = Prose.Runs("age", fittedAges.Where(age => partYears.Any(year => IsMissing(year, age))));
        string gathered = binder.Section.Has(SpeciesKeys.PlusAge) ? ", nor is a plus group that gathers a blank" : "";
        Warn("year", partYears.Where(year => fittedAges.Any(age => IsMissing(year, age))), years =>
            $"is zero, negative or blank at {gappyAges} in some of {years}; such cells are not used{gathered}"
        );
    }

    private Section Table => binder.HasProportionsOnly ? statistical : binder.Section;

    private Key Key => binder.HasProportionsOnly ? StatisticalStockKeys.CatchProportions : SpeciesKeys.Catch;

    private void Warn(string noun, IEnumerable<int> labels, Func<string, string> message)
    {
        int[] all = [.. labels];
        if (all.Length > 0)
        {
            Table.Warning(ProblemCode.UnusedData, Key, message(Prose.Runs(noun, all)));
        }
    }

    /// <summary>C = total·p ÷ Σ p·(weight in the catch). A year that lacks its total or any age is missing.</summary>
    private YearAgeTable? FromProportions()
    {
        QuantityKey totalKey = StatisticalStockKeys.CatchTotal;
        if (!statistical.Has(totalKey) || (stock.Weight is null && bound.Measures.CatchWeight is null))
        {
            statistical.Error(ProblemCode.MissingKey, Key, "needs catch_total and weights to give a catch in numbers");
            return null;
        }

        Quantity? tonnes = ObservationReader.Totals(statistical, totalKey, binder.Reader, Years, binder.YearsAreChosen);
        if (tonnes is null)
        {
            return null;
        }

        TonnageCheck.WarnOfGiven(new KeyWithUnit(statistical, totalKey), tonnes, Years, TonnageCheck.Catch);
        YearAgeTable proportions = stock.Catch;
        double MeanWeight(int year) =>
            proportions.Ages.Sum(age => proportions[year, age] * bound.Measures.WeightInCatch(stock, year, age));

        double Thousands(int year, int age) =>
            MeanWeight(year) > 0 ? tonnes[year] * proportions[year, age] / MeanWeight(year) : double.NaN;

        return new YearAgeTable(Years, proportions.Ages, Thousands);
    }
}

using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Checks the units of a stock that has been bound without errors. One wrong unit would set off several checks, so
/// they run from the most telling to the least, and the first that warns of a table ends those of that table.
/// </summary>
/// <param name="species">The stock's keys.</param>
/// <param name="bound">The stock.</param>
/// <param name="written">Its tables as they were read.</param>
internal sealed class StockInputChecks(Section species, BoundStock bound, WrittenStock written)
{
    /// <summary>What weights that are too heavy most likely multiply the catch by.</summary>
    private const double GramsPerKg = 1000;

    private readonly Stock stock = bound.Stock;
    private readonly KeyWithUnit catchKey = YearlyOrSeasonal(species, SpeciesKeys.Catch, IcesKeys.Catch);
    private readonly KeyWithUnit weightKey = YearlyOrSeasonal(species, SpeciesKeys.Weight, IcesKeys.Weight);
    private readonly KeyWithUnit catchWeightKey = new(species, SpeciesKeys.CatchWeight);
    private readonly KeyWithUnit landingsKey = new(species, SpeciesKeys.Landings);

    public void WarnOfOddUnits()
    {
        bool weightsAreOdd = WarnOfWeights();
        bool hasWeights = stock.Weight is not null || written.CatchWeight is not null;
        bool catchIsOdd = HasStep(written.Catch, catchKey);
        if (written.Catch is null || !hasWeights)
        {
            WarnOfIdleLandings();
            return;
        }

        KeyWithUnit weightsOfCatch = written.CatchWeight is null ? weightKey : catchWeightKey;
        var caught = new CatchInTonnes(stock.Years, SumOfProducts, catchKey, weightsOfCatch);
        catchIsOdd |= written.Landings is not null && LandingsCheck.Warn(landingsKey, written.Landings, caught);
        if (!catchIsOdd)
        {
            // Beside odd weights, the catch is named only if mending them would not be enough.
            TonnageLimit limit = TonnageCheck.Catch;
            double tonnes = weightsAreOdd ? limit.Tonnes * GramsPerKg : limit.Tonnes;
            TonnageCheck.WarnOfProduct(
                catchKey,
                weightsOfCatch,
                stock.Years,
                SumOfProducts,
                limit with
                {
                    Tonnes = tonnes,
                }
            );
        }
    }

    private static KeyWithUnit YearlyOrSeasonal(Section species, QuantityKey yearly, QuantityKey bySeason)
    {
        Section? seasonal = species.Child(IcesKeys.Seasonal);
        return seasonal?.Has(bySeason) == true ? new KeyWithUnit(seasonal, bySeason) : new KeyWithUnit(species, yearly);
    }

    /// <summary>Whether anything was said of either kind of weight.</summary>
    private bool WarnOfWeights()
    {
        bool isOdd = stock.Weight is not null && WarnOfStockWeights(stock.Weight);
        if (written.CatchWeight is null || bound.Measures.CatchWeight is not { } inCatch)
        {
            return isOdd;
        }

        isOdd |=
            HasStep(written.CatchWeight, catchWeightKey)
            || FishWeightCheck.Warn(catchWeightKey, stock.Years, inCatch.Ages, (year, age) => inCatch[year, age]);
        if (isOdd || stock.Weight is null)
        {
            return isOdd;
        }

        return CatchWeightCheck.Warn(catchWeightKey, inCatch, weightKey, stock.Weight);
    }

    private bool WarnOfStockWeights(SizeAtAge weight) =>
        HasStep(written.Weight, weightKey)
        || ConditionCheck.Warn(weightKey, stock)
        || FishWeightCheck.Warn(weightKey, stock.Years, stock.Ages, (year, age) => weight.At(year, age, time: 0));

    private bool HasStep(Quantity? series, KeyWithUnit key) =>
        StepCheck.Warn(series, stock.Years, species.Problems, key);

    private double SumOfProducts(int year) =>
        stock.Catch.Ages.Sum(age => stock.Catch[year, age] * bound.Measures.WeightInCatch(stock, year, age));

    private void WarnOfIdleLandings()
    {
        if (written.Landings is not null)
        {
            const string Message = "is not used without a catch in numbers and weights to compare it with";
            species.Warning(ProblemCode.UnusedData, SpeciesKeys.Landings, Message);
        }
    }
}

/// <summary>The tables of a stock whose units are checked. Each is null if the project gives no such table.</summary>
/// <param name="Catch">The catch in numbers, by year and age.</param>
/// <param name="Weight">The weight in the stock, by year or by season.</param>
/// <param name="CatchWeight">The weight in the catch.</param>
/// <param name="Landings">The reported weight of the catch.</param>
internal sealed record WrittenStock(Quantity? Catch, Quantity? Weight, Quantity? CatchWeight, Quantity? Landings);

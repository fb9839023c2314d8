using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;
using Forage.Models.StateSpace;
using Forage.Models.Stocks;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// Chooses each stock's natural mortality as the statistical model does. A prey keeps its M1, and any other stock takes
/// its whole M if it has one. Without predation, a <c>benchmark_m</c> goes before both.
/// </summary>
internal sealed class NaturalMortalityBinder
{
    /// <param name="context">The analysis.</param>
    /// <param name="input">The model, with each stock's M1 as it is written.</param>
    /// <param name="hasPredation">Whether the analysis lets its predators eat.</param>
    public NaturalMortalityBinder(AnalysisContext context, StateSpaceInput input, bool hasPredation)
    {
        Stocks = [.. input.Stocks];
        SingleSpeciesM = new YearAgeTable?[Stocks.Length];
        bool isAlsoFittedAlone = ModelComparison.ShowsSingleSpecies(context, input.Fits && input.Predators.Length > 0);
        foreach ((int position, StateSpaceStock stock) in input.Stocks.Index())
        {
            StockBinder binder = context.Community.Stocks[position];
            WholeMortality wholeM = binder.WholeM!;
            Section statistical = binder.Section.ChildOrEmpty(StatisticalStockKeys.OfStock);
            YearAgeTable? benchmark = binder
                .Reader.Read(statistical, StatisticalStockKeys.BenchmarkM)
                ?.Covering(stock.Years, binder.TableAges)
                ?.ToTable(stock.Years, stock.Ages);
            SingleSpeciesM[position] = benchmark ?? wholeM.Table;
            if (!hasPredation && benchmark is not null)
            {
                const string Reason = "without predation, where benchmark_m takes its place";
                binder.Section.NoteSpare([SpeciesKeys.M1, SpeciesKeys.WholeM], Reason);
                Stocks[position] = stock with { Stock = stock.Stock with { M1 = benchmark } };
                continue;
            }

            if (!input.IsEaten(position))
            {
                Stocks[position] = stock with { Stock = wholeM.WhereUneaten(stock.Stock) };
            }
            else if (benchmark is not null || !isAlsoFittedAlone)
            {
                wholeM.NoteSpare("where the stock is eaten");
            }

            if (!isAlsoFittedAlone)
            {
                statistical.NoteUnused([StatisticalStockKeys.BenchmarkM], "except by a fit without predation");
            }
        }
    }

    /// <summary>The stocks, each with the M1 of this fit.</summary>
    public StateSpaceStock[] Stocks { get; }

    /// <inheritdoc cref="StateSpaceAssessment.SingleSpeciesM"/>
    public YearAgeTable?[] SingleSpeciesM { get; }
}

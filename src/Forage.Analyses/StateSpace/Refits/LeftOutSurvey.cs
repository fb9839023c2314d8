using Forage.Models.StateSpace;
using Forage.Models.Statistical;

namespace Forage.Analyses.StateSpace;

/// <summary>One survey that a refit does without.</summary>
/// <param name="Stock">The position of its stock.</param>
/// <param name="Fleet">Its position among that stock's fleets, of which the first is the catch.</param>
/// <param name="StockName">The name of its stock.</param>
/// <param name="Name">Its own name.</param>
internal sealed record LeftOutSurvey(int Stock, int Fleet, string StockName, string Name)
{
    public string Label => $"without {Name} of {StockName}";

    /// <summary>Every survey that has an observation.</summary>
    public static LeftOutSurvey[] AllOf(StateSpaceInput input) =>
        [
            .. from stock in input.Stocks.Index()
            from fleet in stock.Item.Fleets.Index().Skip(1)
            where stock.Item.ObservedAges(fleet.Item).Any()
            select new LeftOutSurvey(stock.Index, fleet.Index, stock.Item.Name, fleet.Item.Name),
        ];

    /// <summary>
    /// Fits the stocks that the survey bears on, in the same years as before. A search from the fit can stay in
    /// its valley, and one from the usual start can fail, so both are made and the lower is kept.
    /// </summary>
    public StateSpaceResult Refit(StateSpaceResult fit, StateSpaceInput asGiven, FitOptions options)
    {
        StateSpaceResult fromStart = StateSpaceResult.Fit(RemovedFrom(asGiven), options);
        StateSpaceResult fromFit = StateSpaceResult.Fit(RemovedFrom(fit.Continued()), options);
        bool isBetter = !fromStart.Convergence.Converged || fromFit.Value < fromStart.Value;
        return fromFit.Convergence.Converged && isBetter ? fromFit : fromStart;
    }

    /// <summary>Without predators the other stocks would not change, and are dropped.</summary>
    private StateSpaceInput RemovedFrom(StateSpaceInput input)
    {
        StateSpaceStock[] stocks = [.. input.Stocks];
        ObservedFleet[] fleets = [.. stocks[Stock].Fleets.Where((_, position) => position != Fleet)];
        stocks[Stock] = stocks[Stock] with { Fleets = fleets };
        return input with { Stocks = input.Predators.Length > 0 ? stocks : [stocks[Stock]] };
    }
}

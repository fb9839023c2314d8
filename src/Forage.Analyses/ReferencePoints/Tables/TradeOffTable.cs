using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>trade_off.csv</c>: how much the prey's fishery matters to the predator.</summary>
internal static class TradeOffTable
{
    public static readonly Column Quantity = ReferencePointsTable.Quantity;
    public static readonly Column PredatorF = ReferencePointsTable.PredatorF;
    public static readonly Column Least = new("least", "t", "The predator's least in the last year, at any prey F.");
    public static readonly Column Most = new("most", "t", "Its most.");
    public static readonly Column Response = new("response", "%", "100·(most − least) ÷ most.");
    public static readonly Column EquivalentF = new(
        "equivalent_f",
        "per year",
        "The change in the predator's own F that moves it as far."
    );
    public static readonly Column PreyBiomassChange = new(
        "prey_biomass_change",
        "%",
        "The change in the prey's biomass in the last year, from its lowest F to its highest."
    );
    public static readonly Column PreyRecruitsChange = new("prey_recruits_change", "%", "That in its recruits.");
    public static readonly Column PreyEatenChange = new(
        "prey_eaten_change",
        "%",
        "That in the tonnes of it that all predators eat."
    );

    public static readonly TableSchema Schema = new(
        "trade_off",
        "What the grid's whole range of prey F does to the predator, at each F of the predator.",
        [
            Column.Predator,
            Column.Prey,
            Quantity,
            PredatorF,
            Least,
            Most,
            Response,
            EquivalentF,
            PreyBiomassChange,
            PreyRecruitsChange,
            PreyEatenChange,
        ]
    );

    public static ResultTable Of(TradeOff tradeOff) =>
        Schema.WithRows(tradeOff.Lines.Zip(tradeOff.Curves, (line, curve) => Row(tradeOff, line, curve)));

    private static Cell[] Row(TradeOff tradeOff, GridLine line, ResponseCurve curve)
    {
        double ChangeInPrey(ProjectedQuantity quantity)
        {
            double[] values = line.Values(tradeOff.Prey.Stock, quantity);
            return 100 * ((values[^1] / values[0]) - 1);
        }

        return
        [
            tradeOff.Predator.Name,
            tradeOff.Prey.Name,
            tradeOff.Quantity.Name,
            curve.PredatorF,
            curve.Least,
            curve.Most,
            100 * curve.Response,
            tradeOff.EquivalentF(curve),
            ChangeInPrey(ProjectedQuantity.Biomass),
            ChangeInPrey(ProjectedQuantity.Recruits),
            ChangeInPrey(ProjectedQuantity.Eaten),
        ];
    }
}

using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>reference_points.csv</c>: the ecological reference point.</summary>
internal static class ReferencePointsTable
{
    // The values of the status column, apart from those that say that the target is out of reach or jumped over.
    public const string Found = "found";
    public const string Rising = "rising: the target is missed below this prey F and met above it";
    public const string FlatResponse = "flat response: the predator is near its target at other prey F too";
    public const string ProjectionFailed = "the projection failed";
    public const string NoTradeOff = "no trade-off: the prey's F does not change the predator";

    public static readonly Column Quantity = new("quantity", "", "biomass or ssb.");
    public static readonly Column Target = new("target", "t", "The predator's target in the last year.");
    public static readonly Column PredatorF = new("predator_f", "per year", "The predator's F.");
    public static readonly Column PreyF = new(
        "prey_f",
        "per year",
        "The reference point; empty if the target is not crossed. See the status."
    );
    public static readonly Column PreyYield = new("prey_yield", "t", "The prey's yield there, in the last year.");
    public static readonly Column PreyBiomass = new("prey_biomass", "t", "Its biomass.");
    public static readonly Column AtLowestPreyF = new(
        "at_lowest_prey_f",
        "t",
        "The predator at the grid's lowest prey F."
    );
    public static readonly Column AtHighestPreyF = new("at_highest_prey_f", "t", "And at its highest.");
    public static readonly Column Status = new(
        "status",
        "",
        "found; or else why there is none, or why it is in doubt."
    );

    public static readonly TableSchema Schema = new(
        "reference_points",
        "The prey F that holds the predator at its target: "
            + "first at the predator's status quo F, then at each F of the grid.",
        [
            Column.Predator,
            Column.Prey,
            Quantity,
            Target,
            PredatorF,
            PreyF,
            PreyYield,
            PreyBiomass,
            AtLowestPreyF,
            AtHighestPreyF,
            Status,
        ]
    );

    public static ResultTable Of(TradeOff tradeOff, double target, ReferencePointSolution[] solutions) =>
        Schema.WithRows(solutions.Select(solution => Row(tradeOff, target, solution)));

    private static Cell[] Row(TradeOff tradeOff, double target, ReferencePointSolution solution) =>
        [
            tradeOff.Predator.Name,
            tradeOff.Prey.Name,
            tradeOff.Quantity.Name,
            target,
            solution.Curve.PredatorF,
            solution.Point?.PreyF ?? double.NaN,
            solution.Point?.PreyYield ?? double.NaN,
            solution.Point?.PreyBiomass ?? double.NaN,
            solution.Curve.Tonnes[0],
            solution.Curve.Tonnes[^1],
            StatusOf(solution, target),
        ];

    private static string StatusOf(ReferencePointSolution solution, double target)
    {
        ResponseCurve curve = solution.Curve;
        if (solution.HasFailed)
        {
            return ProjectionFailed;
        }

        if (curve.IsConstant)
        {
            return NoTradeOff;
        }

        if (solution.Limit is not null)
        {
            return StatusOf(solution.Limit);
        }

        string side = curve.Tonnes[0] >= target ? "above" : "below";
        string range = $"from {Prose.Number(curve.PreyFs[0])} to {Prose.Number(curve.PreyFs[^1])}";
        string flat = curve.IsFlat ? ", with a flat response" : "";
        return $"{side} the target at every prey F {range}{flat}";
    }

    private static string StatusOf(Crossing limit)
    {
        if (limit.Kind == CrossingKind.Jump)
        {
            string tonnes = $"from {Prose.Number(limit.Before, 3)} to {Prose.Number(limit.After, 3)} t";
            return $"the target is jumped over at prey F {Prose.Number(limit.PreyF, 4)}, {tonnes}";
        }

        if (limit.Kind == CrossingKind.Flat)
        {
            return FlatResponse;
        }

        return limit.Falls ? Found : Rising;
    }
}

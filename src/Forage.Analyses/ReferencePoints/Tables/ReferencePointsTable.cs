using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>reference_points.csv</c>: the ecological reference point.</summary>
internal static class ReferencePointsTable
{
    // The values of the status column, apart from those that say that the target is out of reach.
    public const string Found = "found";
    public const string ProjectionFailed = "the projection failed";
    public const string NoTradeOff = "no trade-off: the prey's F does not change the predator";

    public static readonly Column Quantity = new("quantity", "", "biomass or ssb.");
    public static readonly Column Target = new("target", "t", "The predator's target in the last year.");
    public static readonly Column PredatorF = new("predator_f", "per year", "The predator's F.");
    public static readonly Column PreyF = new("prey_f", "per year", "The reference point; empty if there is none.");
    public static readonly Column PreyYield = new("prey_yield", "t", "The prey's yield there, in the last year.");
    public static readonly Column PreyBiomass = new("prey_biomass", "t", "Its biomass.");
    public static readonly Column AtLowestPreyF = new(
        "at_lowest_prey_f",
        "t",
        "The predator at the grid's lowest prey F."
    );
    public static readonly Column AtHighestPreyF = new("at_highest_prey_f", "t", "And at its highest.");
    public static readonly Column Status = new("status", "", "found, or why there is none.");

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

    public static Cell[] Row(
        EcologicalReferencePoint point,
        double target,
        double predatorF,
        ReferencePointSolution solution
    ) =>
        [
            point.Predator.Name,
            point.Prey.Name,
            point.Quantity.Name,
            target,
            predatorF,
            solution.PreyF,
            solution.PreyYield,
            solution.PreyBiomass,
            solution.AtLowestPreyF,
            solution.AtHighestPreyF,
            StatusOf(solution, target, point.Prey),
        ];

    private static string StatusOf(ReferencePointSolution solution, double target, GridAxis prey)
    {
        if (!double.IsNaN(solution.PreyF))
        {
            return Found;
        }

        if (double.IsNaN(solution.AtLowestPreyF))
        {
            return ProjectionFailed;
        }

        if (ReferencePointSolution.IsFlat(solution.AtLowestPreyF, solution.AtHighestPreyF))
        {
            return NoTradeOff;
        }

        string side = solution.AtLowestPreyF > target ? "above" : "below";
        string range = $"from {Prose.Number(prey.Levels[0])} to {Prose.Number(prey.Levels[^1])}";
        return $"{side} the target at every prey F {range}";
    }
}

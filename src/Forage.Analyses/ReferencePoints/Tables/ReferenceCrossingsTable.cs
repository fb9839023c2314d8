using Forage.Data.Results;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>reference_crossings.csv</c>: every crossing behind the ecological reference point.</summary>
internal static class ReferenceCrossingsTable
{
    public const string Falling = "falling";
    public const string Rising = "rising";

    public const string Root = "root";
    public const string Flat = "flat";
    public const string Jump = "jump";

    public static readonly Column Row = new("row", "", "Its row of reference_points, from 1.");
    public static readonly Column PredatorF = ReferencePointsTable.PredatorF;
    public static readonly Column PreyF = new("prey_f", "per year", "The prey's F at the crossing.");
    public static readonly Column Direction = new(
        "direction",
        "",
        "falling if the target is met below that F and missed above it, else rising."
    );
    public static readonly Column Kind = new(
        "kind",
        "",
        "root; flat, for a root at which the predator hardly responds; or jump, if it steps over the target."
    );
    public static readonly Column IsLimit = new("is_limit", "", "1 for the crossing that reference_points reports.");
    public static readonly Column Residual = new(
        "residual",
        "",
        "The predator ÷ its target − 1. At a jump it is taken on the side that meets the target."
    );
    public static readonly Column JumpFrom = new("jump_from", "t", "The predator just below the prey F of a jump.");
    public static readonly Column JumpTo = new("jump_to", "t", "And just above it.");
    public static readonly Column Slope = new(
        "slope",
        "% per unit of F",
        "The predator's change with prey F, between the grid's levels on either side."
    );
    public static readonly Column PreyYield = ReferencePointsTable.PreyYield;
    public static readonly Column PreyBiomass = ReferencePointsTable.PreyBiomass;

    public static readonly TableSchema Schema = new(
        "reference_crossings",
        "Every prey F at which the predator crosses its target, at each F of the predator.",
        [
            Column.Predator,
            Column.Prey,
            Row,
            PredatorF,
            PreyF,
            Direction,
            Kind,
            IsLimit,
            Residual,
            JumpFrom,
            JumpTo,
            Slope,
            PreyYield,
            PreyBiomass,
        ]
    );

    public static ResultTable Of(TradeOff tradeOff, double target, ReferencePointSolution[] solutions) =>
        Schema.WithRows(Rows(tradeOff, target, solutions));

    private static IEnumerable<Cell[]> Rows(TradeOff tradeOff, double target, ReferencePointSolution[] solutions)
    {
        foreach ((int line, ReferencePointSolution solution) in solutions.Index())
        {
            foreach (Crossing crossing in solution.Crossings)
            {
                bool isJump = crossing.Kind == CrossingKind.Jump;
                yield return
                [
                    tradeOff.Predator.Name,
                    tradeOff.Prey.Name,
                    line + 1,
                    solution.Curve.PredatorF,
                    crossing.PreyF,
                    crossing.Falls ? Falling : Rising,
                    Word(crossing.Kind),
                    Cell.Flag(crossing == solution.Limit),
                    crossing.At.Residual(target),
                    isJump ? crossing.Before : double.NaN,
                    isJump ? crossing.After : double.NaN,
                    100 * crossing.Slope,
                    crossing.At.PreyYield,
                    crossing.At.PreyBiomass,
                ];
            }
        }
    }

    private static string Word(CrossingKind kind) =>
        kind switch
        {
            CrossingKind.Jump => Jump,
            CrossingKind.Flat => Flat,
            _ => Root,
        };
}

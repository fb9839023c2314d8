using Forage.Data.Results;

namespace Forage.Analyses.Production;

/// <summary><c>recovery.csv</c>: whether each projection of the external production model reaches the target.</summary>
internal static class RecoveryTable
{
    public static readonly Column Scenario = BiomassProjectionTable.Scenario;
    public static readonly Column FCut = BiomassProjectionTable.FCut;
    public static readonly Column MDecline = BiomassProjectionTable.MDecline;
    public static readonly Column Biomass = BiomassColumns.Biomass with { Description = "In the last projected year." };
    public static readonly Column Target = new("target", "t", "The biomass that counts as recovery.");
    public static readonly Column Recovered = new("recovered", "", "The first year at or above it; empty if none is.");

    public static readonly TableSchema Schema = new(
        "recovery",
        "Where each scenario leads.",
        [Column.Species, Scenario, FCut, MDecline, Biomass, Target, Recovered]
    );

    public static ResultTable Of(string stock, ExternalProjection[] projections, double target) =>
        Schema.WithRows(projections.Select(projection => Row(stock, projection, target)));

    private static Cell[] Row(string stock, ExternalProjection projection, double target)
    {
        double lastBiomass = projection.Years[^1].Biomass;
        double recovered = projection.FirstYearAtOrAbove(target) ?? double.NaN;
        return
        [
            stock,
            projection.Description,
            projection.Cut.Cut,
            projection.Cut.Decline,
            lastBiomass,
            target,
            recovered,
        ];
    }
}

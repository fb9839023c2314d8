using Forage.Data.Results;

namespace Forage.Analyses.Production;

/// <summary><c>biomass_projection.csv</c>: the projections of the external production model.</summary>
internal static class BiomassProjectionTable
{
    public static readonly Column Scenario = new("scenario", "", "The cut and the decline, in words.");
    public static readonly Column FCut = new("f_cut", "", "The share of recent F taken off Z.");
    public static readonly Column MDecline = new("m_decline", "", "The yearly factor on M.");
    public static readonly Column Biomass = BiomassColumns.Biomass;
    public static readonly Column F = BiomassColumns.F;
    public static readonly Column M = BiomassColumns.M;

    public static readonly TableSchema Schema = new(
        "biomass_projection",
        "The external production model under each scenario.",
        [Column.Species, Scenario, FCut, MDecline, Column.Year, Biomass, F, M]
    );

    public static ResultTable Of(string stock, ExternalProjection[] projections) =>
        Schema.WithRows(
            from projection in projections
            from state in projection.Years
            select Row(stock, projection, state)
        );

    private static Cell[] Row(string stock, ExternalProjection projection, ExternalProjection.YearState state)
    {
        return
        [
            stock,
            projection.Description,
            projection.Cut.Cut,
            projection.Cut.Decline,
            state.Year,
            state.Biomass,
            state.F,
            state.M,
        ];
    }
}

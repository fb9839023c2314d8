using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The history and projections of <c>model = "external-production"</c>.</summary>
internal sealed record ExternalRun(
    BiomassStock Stock,
    double[] Observed,
    InclusiveRange Future,
    int RecentYears,
    MortalityCut[] Cuts,
    double Target
)
{
    private static readonly Column Scenario = new("scenario", "", "The cut and the decline, in words."),
        Cut = new("f_cut", "", "The share of recent F taken off Z."),
        Decline = new("m_decline", "", "The yearly factor on M.");

    public static ProductionRun? Bind(BiomassStock stock, ProductionBinder binder, Section own)
    {
        double[]? biomass = stock.Biomass();
        var future = new InclusiveRange(
            stock.Years.Last + 1,
            own.Integer(ScenarioKeys.LastYear) ?? (stock.Years.Last + 5)
        );
        (int start, int recent, double floor) = (
            own.Integer(ProductionKeys.CutsFrom) ?? future.First,
            own.Integer(ScenarioKeys.StatusQuoYears) ?? 1,
            own.Number(ProductionKeys.Floor) ?? 0
        );
        MortalityCut[] cuts =
        [
            .. from decline in own.Numbers(ProductionKeys.Declines) ?? []
            from cut in own.Numbers(ProductionKeys.Cuts) ?? []
            select new MortalityCut(cut, decline, floor, start),
        ];
        if (future.Count is < 1 or > Limits.ProjectedYears)
        {
            own.Error(ScenarioKeys.LastYear, $"must lie 1 to {Limits.ProjectedYears} years after {stock.Years.Last}");
        }
        else if (!future.Contains(start))
        {
            own.Error(ProductionKeys.CutsFrom, $"must lie in the projected years, {future}");
        }

        var analysis = new ExternalRun(
            stock,
            biomass ?? [],
            future,
            recent,
            [.. cuts.Distinct()],
            own.Number(ProductionKeys.Target) ?? double.NaN
        );
        return binder.External(biomass) is { } input
            ? new(input, analysis.Tables) { ModelWarnings = analysis.Warnings }
            : null;
    }

    private static Cell[] Describe(MortalityCut cut) =>
        [
            $"F cut by {Prose.Number(100 * cut.Cut)}%{(cut.Decline < 1 ? $", M × {Prose.Number(cut.Decline)} a year" : "")}",
            cut.Cut,
            cut.Decline,
        ];

    private IEnumerable<Finding> Warnings(ProductionFit fit)
    {
        var model = ExternalProduction.Of(fit, Observed);
        return Stock.Years.Where((_, t) => model.Z[t] < 0 || model.Z[t] < model.F[t]).ToArray() is [_, ..] years
            ?
            [
                Finding.Warning(
                    Stock.Name,
                    ProductionKeys.Harvest,
                    $"Z is below F in {Prose.Runs("year", years)}, so M is negative there and the model does not describe those years; a projection takes a negative M as 0"
                ),
            ]
            : [];
    }

    private ResultTable[] Tables(ProductionFit fit)
    {
        var model = ExternalProduction.Of(fit, Observed);
        (MortalityCut Cut, (int Year, double Biomass, double F, double M)[] Years)[] futures =
        [
            .. Cuts.Select(cut => (cut, model.Project(Future, RecentYears, cut).ToArray())),
        ];
        return
        [
            BiomassTables.Summary(Stock, model.Biomass, model.F),
            BiomassTables.ByYear(
                Stock,
                "external_production",
                "The external production model: fitted while Z is trusted, and afterwards the observed biomass with the Z that leads to it.",
                (BiomassTables.Biomass, model.Biomass),
                (new("z", "per year", "Total mortality."), model.Z),
                (BiomassTables.F, model.F),
                (BiomassTables.M, [.. model.Z.Zip(model.F, (z, f) => z - f)])
            ),
            new(
                "biomass_projection",
                "The external production model under each scenario.",
                [
                    Column.Species,
                    Scenario,
                    Cut,
                    Decline,
                    Column.Year,
                    BiomassTables.Biomass,
                    BiomassTables.F,
                    BiomassTables.M,
                ],
                from future in futures
                from one in future.Years
                select (Cell[])[Stock.Name, .. Describe(future.Cut), one.Year, one.Biomass, one.F, one.M]
            ),
            new(
                "recovery",
                "Where each scenario leads.",
                [
                    Column.Species,
                    Scenario,
                    Cut,
                    Decline,
                    BiomassTables.Biomass with
                    {
                        Description = "In the last projected year.",
                    },
                    new("target", "t", "The biomass that counts as recovery."),
                    new("recovered", "", "The first year at or above it; empty if none is."),
                ],
                futures.Select(
                    Cell[] (future) =>
                        [
                            Stock.Name,
                            .. Describe(future.Cut),
                            future.Years[^1].Biomass,
                            Target,
                            future
                                .Years.Where(one => one.Biomass >= Target)
                                .Select(one => (double)one.Year)
                                .FirstOrDefault(double.NaN),
                        ]
                )
            ),
        ];
    }
}

using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>coupled_status.csv</c>, which has the columns of <see cref="StockStatusTable"/>.</summary>
internal static class CoupledStatusTable
{
    public static readonly TableSchema Schema = StockStatusTable.Schema.Renamed(
        "coupled_status",
        "Each coupled stock's biomass and F over the reference points of coupled_estimates. The intervals are by "
            + "curvature, and take the tonnes eaten as exact."
    );

    public static ResultTable Of(CoupledProductionFit coupled, CancellationToken cancellation)
    {
        ProductionFit fit = coupled.Fit;
        double criticalT = new RatioRefits(fit, predatorYear: null, cancellation).CriticalT;
        ProductionStatus[] all =
        [
            .. from point in CoupledEstimatesTable.EstimatesOf(coupled)
            where point.Basis.Length > 0
            group point by point.Basis into basis
            from kind in Enum.GetValues<StatusKind>()
            select Status(fit, kind, [.. basis], criticalT),
        ];
        return Schema.WithRows(StockStatusTable.Of(fit.Input, all).Rows);
    }

    /// <summary>
    /// One ratio by year against the points of one basis. Its limits are ln ratio ± t·standard error.
    /// </summary>
    private static ProductionStatus Status(
        ProductionFit fit,
        StatusKind kind,
        EquilibriumPoint[] points,
        double criticalT
    )
    {
        EquilibriumPoint bmsy = points.Single(point => point.Name == EquilibriumPoint.Bmsy);
        EquilibriumPoint fmsy = points.Single(point => point.Name == EquilibriumPoint.Fmsy);
        double RatioAt(int t, double[] values, double[] biomass) =>
            new StatusRatio(kind, t).Of(
                fit.Input.Harvest,
                biomass,
                new MsyPoint(bmsy.ValueAt(values), fmsy.ValueAt(values))
            );

        var problem = new ShootingProblem(fit.Input, new ProductionObjective(fit.Input));
        double[] path = new double[fit.Biomass.Length];
        double LogRatioAt(int t, double[] point)
        {
            problem.MoveTo(point);
            problem.FillBiomass(path);
            return Math.Log(RatioAt(t, problem.Values, path));
        }

        StatusInterval Interval(double estimate, int t)
        {
            double standardError = fit.StandardErrorWithPath(point => LogRatioAt(t, point));
            double factor = Math.Exp(criticalT * standardError);
            return estimate > 0 && double.IsFinite(factor)
                ? new StatusInterval(IntervalMethod.Curvature, estimate / factor, estimate * factor, standardError)
                : StatusInterval.None;
        }

        double[] estimates = [.. fit.Input.Years.Select((_, t) => RatioAt(t, fit.Values, fit.Biomass))];
        string quantity = kind == StatusKind.Biomass ? RunFigure.BOverBmsy : RunFigure.FOverFmsy;
        return new ProductionStatus(bmsy.Basis, quantity, estimates, [.. estimates.Select(Interval)]);
    }
}

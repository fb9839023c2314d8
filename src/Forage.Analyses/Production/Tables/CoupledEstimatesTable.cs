using Forage.Data.Results;
using Forage.Models.Msvpa;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>coupled_estimates.csv</c>: the parameters and reference points of the coupled stocks.</summary>
internal static class CoupledEstimatesTable
{
    public static readonly Column Quantity = new(
        "quantity",
        "",
        "A parameter, such as r, K (t), B0 (t) or q.INDEX; or fmsy, bmsy (t), msy (t) or collapse_f."
    );
    public static readonly Column Basis = new(
        "basis",
        "",
        "Empty for a parameter. A reference point is without predation, or with predation as in the last year."
    );
    public static readonly Column Value = MsyTable.Value;
    public static readonly Column StandardError = new(
        "se",
        "",
        "By the delta method. It takes the tonnes eaten as exact, which a bootstrap does not."
    );

    public static readonly TableSchema Schema = new(
        "coupled_estimates",
        "The parameters and reference points of each coupled stock.",
        [Column.Species, Quantity, Basis, Value, StandardError]
    );

    public static ResultTable Of(CoupledProductionFit coupled) => Schema.WithRows(Rows(coupled)).Kept();

    /// <summary>The parameters of the dynamics, and then the reference points without and with predation.</summary>
    public static List<EquilibriumPoint> EstimatesOf(CoupledProductionFit coupled)
    {
        ProductionFit fit = coupled.Fit;
        List<EquilibriumPoint> estimates = [];
        foreach ((int j, ProductionParameter parameter) in fit.Dynamics.Parameters.Index())
        {
            estimates.Add(new EquilibriumPoint(Basis: "", parameter.Name, values => values[j]));
        }

        estimates.AddRange(EquilibriumPoint.WithoutPredation(fit));
        double m2 = CoupledYear.Of(coupled, coupled.Years.Last).M2;
        if (m2 > 0 || fit.Input.Predators.Length > 0)
        {
            estimates.AddRange(WithPredation(fit, m2));
        }

        return estimates;
    }

    /// <summary>The points with the M2 of the MSVPA, and any of the model's own predators, held as they are.</summary>
    private static IEnumerable<EquilibriumPoint> WithPredation(ProductionFit fit, double m2)
    {
        // The points with the model's own predators come last, if it has any.
        EquilibriumPoint[] all = EquilibriumPoint.All(fit);
        foreach (EquilibriumPoint point in all.Where(point => point.Basis == all[^1].Basis))
        {
            double ValueAt(double[] values) =>
                NetOfPredation(fit.Input.Curve, values, m2) is { } net ? point.ValueAt(net) : double.NaN;

            yield return new EquilibriumPoint(EquilibriumPoint.WithLastPredators, point.Name, ValueAt);
        }
    }

    /// <summary>
    /// Growth − M2·B is the same curve with other parameters: r − M2 and K·(1 − M2/r) after Schaefer, and r and
    /// K·e^(−M2/r) after Gompertz. Null if predators take all that the stock can produce.
    /// </summary>
    private static double[]? NetOfPredation(ProductionCurve curve, double[] values, double m2)
    {
        double r = values[ProductionDynamics.R];
        double k = values[ProductionDynamics.K];
        double[] net = [.. values];
        if (curve == ProductionCurve.Gompertz)
        {
            net[ProductionDynamics.K] = k * Math.Exp(-m2 / r);
            return net;
        }

        net[ProductionDynamics.R] = r - m2;
        net[ProductionDynamics.K] = k * (1 - (m2 / r));
        return r > m2 ? net : null;
    }

    private static IEnumerable<Cell[]> Rows(CoupledProductionFit coupled)
    {
        ProductionFit fit = coupled.Fit;
        string stock = fit.Input.Name;
        foreach (EquilibriumPoint estimate in EstimatesOf(coupled))
        {
            double value = estimate.ValueAt(fit.Values);
            yield return [stock, estimate.Name, estimate.Basis, value, fit.StandardError(estimate.ValueAt)];
        }

        foreach (int series in fit.Observations.Select(observation => observation.Series).Distinct())
        {
            yield return [stock, $"q.{fit.Input.Observed[series].Name}", "", fit.Catchabilities[series], double.NaN];
        }
    }
}

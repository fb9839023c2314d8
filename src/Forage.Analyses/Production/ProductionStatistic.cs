using Forage.Analyses.Core;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// One number that is followed through the refits of a production model. A list of them is the layout of a refit's
/// values.
/// </summary>
/// <param name="Name">A parameter, a reference point or a yearly quantity.</param>
/// <param name="Year">The calendar year of a yearly quantity; otherwise NaN.</param>
/// <param name="ValueIn">Its value in a fit or a refit.</param>
internal sealed record ProductionStatistic(string Name, double Year, Func<ProductionFit, double> ValueIn)
{
    // The names of the yearly quantities.
    public const string Biomass = "biomass";
    public const string MeanF = "mean_f";
    public const string M2 = "m2";

    private const double NoYear = double.NaN;

    /// <summary>The parameters, and then the reference points without predation.</summary>
    public static ProductionStatistic[] Scalars(ProductionFit fit)
    {
        List<ProductionStatistic> statistics = [];
        foreach ((int j, ProductionParameter parameter) in fit.Dynamics.Parameters.Index())
        {
            statistics.Add(new ProductionStatistic(parameter.Name, NoYear, refit => refit.Values[j]));
        }

        foreach (EquilibriumPoint point in EquilibriumPoint.WithoutPredation(fit))
        {
            statistics.Add(new ProductionStatistic(point.Name, NoYear, refit => point.ValueAt(refit.Values)));
        }

        return [.. statistics];
    }

    /// <summary>Biomass, F, M2, B/Bmsy and F/Fmsy by year. One step ahead the first two are given.</summary>
    public static ProductionStatistic[] Yearly(ProductionFit fit)
    {
        List<ProductionStatistic> statistics = [];
        if (fit.Input.StepsFrom is null)
        {
            statistics.AddRange(EachYear(fit, Biomass, (refit, t) => refit.Biomass[t]));
            statistics.AddRange(EachYear(fit, MeanF, (refit, t) => refit.Rate(t, refit.Input.Harvest[t])));
        }

        if (fit.Input.Predators.Length > 0)
        {
            statistics.AddRange(EachYear(fit, M2, (refit, t) => refit.Rate(t, refit.Eaten(t))));
        }

        if (fit.Input.Curve != ProductionCurve.External)
        {
            statistics.AddRange(EachYear(fit, RunFigure.BOverBmsy, StatusOf(StatusKind.Biomass)));
            statistics.AddRange(EachYear(fit, RunFigure.FOverFmsy, StatusOf(StatusKind.Fishing)));
        }

        return [.. statistics];
    }

    /// <summary>The values of some statistics in one refit, in their order.</summary>
    public static double[] ValuesIn(ProductionFit refit, ProductionStatistic[] statistics) =>
        Array.ConvertAll(statistics, statistic => statistic.ValueIn(refit));

    private static Func<ProductionFit, int, double> StatusOf(StatusKind kind) =>
        (refit, t) => ProductionFigures.Status(refit, kind, refit.Input.Years.First + t);

    /// <summary>A quantity in each year for which the fit has it.</summary>
    private static IEnumerable<ProductionStatistic> EachYear(
        ProductionFit fit,
        string name,
        Func<ProductionFit, int, double> inYear
    )
    {
        foreach ((int t, int year) in fit.Input.Years.Index())
        {
            if (double.IsFinite(inYear(fit, t)))
            {
                yield return new ProductionStatistic(name, year, refit => inYear(refit, t));
            }
        }
    }
}

using Forage.Analyses.Core;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The numbers by which production fits are compared, in peels and in sensitivity runs.</summary>
internal static class ProductionFigures
{
    /// <summary>The parameters of the dynamics, and then the reference points.</summary>
    public static IEnumerable<RunFigure> Estimates(ProductionFit fit)
    {
        string stock = fit.Input.Name;
        foreach ((int j, ProductionParameter parameter) in fit.Dynamics.Parameters.Index())
        {
            yield return new RunFigure(stock, parameter.Name, Year: null, fit.Values[j]);
        }

        foreach (EquilibriumPoint point in EquilibriumPoint.All(fit))
        {
            string basis =
                point.Basis == EquilibriumPoint.NoPredation ? point.Basis : EquilibriumPoint.WithLastPredators;
            yield return new RunFigure(stock, point.Name, Year: null, point.ValueAt(fit.Values)) { Basis = basis };
        }
    }

    /// <summary>B/Bmsy or F/Fmsy of a Schaefer or Gompertz fit in a year, without predation.</summary>
    public static double Status(ProductionFit fit, StatusKind kind, int year)
    {
        MsyPoint msy = SustainableYield.WithoutPredation(fit.Input.Curve, fit.Values).Peak;
        return new StatusRatio(kind, year - fit.Input.Years.First).Of(fit, msy);
    }

    /// <summary>Both ratios by year, and M2 if there are predators.</summary>
    public static IEnumerable<RunFigure> Yearly(ProductionFit fit)
    {
        string stock = fit.Input.Name;
        foreach ((int t, int year) in fit.Input.Years.Index())
        {
            yield return new RunFigure(stock, RunFigure.BOverBmsy, year, Status(fit, StatusKind.Biomass, year));
            yield return new RunFigure(stock, RunFigure.FOverFmsy, year, Status(fit, StatusKind.Fishing, year));
            if (fit.Input.Predators.Length > 0)
            {
                yield return new RunFigure(stock, ProductionStatistic.M2, year, fit.Rate(t, fit.Eaten(t)));
            }
        }
    }
}

using Forage.Models.Msvpa;
using Forage.Models.Numerics;

namespace Forage.Models.Forecasting;

/// <summary>A year's fishery on a coupled stock.</summary>
/// <param name="F">Harvest ÷ mean biomass, per year. With a quota, it is the highest F that may be used.</param>
/// <param name="Quota">The tonnes to take; null to fish at F.</param>
internal sealed record CoupledRemoval(double F, double? Quota = null);

/// <summary>
/// A coupled stock that goes on by its own equation, B′ = B + growth − harvest − eaten − other losses.
/// </summary>
/// <param name="Name">Its name in the food web.</param>
/// <param name="Fit">Its history and parameters.</param>
/// <param name="Removals">Its fishery in each projected year.</param>
internal sealed record CoupledProjection(string Name, ICoupledFit Fit, Func<int, CoupledRemoval> Removals)
{
    /// <summary>The fishery gets no more than this share of the biomass and its growth.</summary>
    private const double GreatestShareCaught = 0.99;

    /// <summary>In one year a stock falls by no more than this, in natural logarithms.</summary>
    private const double GreatestFall = 30;

    /// <summary>A stock that has died out keeps these tonnes, so that it has a logarithm.</summary>
    private const double Extinct = 1e-100;

    /// <summary>The removals never take quite all, so a stock counts as lost below this share of its highest.</summary>
    private const double ShareWhenLost = 0.01;

    /// <summary>The tonnes below which it counts as lost.</summary>
    public double LostBelow { get; } = ShareWhenLost * Fit.Years.Max(Fit.Biomass);

    public CoupledProjection Unfished() => this with { Removals = _ => new CoupledRemoval(F: 0) };

    /// <summary>The biomass that a year leaves for the next.</summary>
    public static double Left(CoupledYear year) =>
        Math.Max(year.NextBiomass, Math.Max(Extinct, year.Biomass * Math.Exp(-GreatestFall)));

    /// <summary>
    /// Solves the equation for B′, on which both removals depend. The harvest at F is F·(B + B′)/2, and predators eat
    /// in proportion to the mean of the exponential path from B to B′.
    /// </summary>
    /// <param name="year">The calendar year.</param>
    /// <param name="biomass">B, in tonnes on 1 January.</param>
    /// <param name="predation">The tonnes eaten ÷ that mean.</param>
    public CoupledYear LiveThrough(int year, double biomass, double predation)
    {
        CoupledRemoval removal = Removals(year);
        double growth = Math.Max(Fit.Growth(biomass), -biomass);
        double otherLosses = Math.Min(Fit.OtherLosses(year, biomass), biomass + growth);
        double available = biomass + growth - otherLosses;

        CoupledYear EndingAt(double next)
        {
            double atF = removal.F * (biomass + next) / 2;
            double wanted = removal.Quota ?? atF;
            double harvest = Math.Min(Math.Min(wanted, atF), GreatestShareCaught * available);
            double demand = predation * CoupledStock.MeanBiomass(biomass, next, start: 0, end: 1);
            double eaten = Math.Min(demand, available - harvest);
            return new CoupledYear(year, biomass, growth, harvest, eaten, otherLosses)
            {
                HarvestFellShort = harvest < wanted,
                IsLost = next < LostBelow,
            };
        }

        // The more is left, the more is removed, so there is at most one root.
        double Surplus(double logChange)
        {
            double next = biomass * Math.Exp(logChange);
            return (EndingAt(next).NextBiomass - next) / biomass;
        }

        double aboveAnyRise = Math.Log(1 + (available / biomass));
        double root = Search.FirstRoot(Surplus, low: -GreatestFall, high: aboveAnyRise, steps: 1);
        return EndingAt(biomass * Math.Exp(double.IsNaN(root) ? -GreatestFall : root));
    }
}

using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.StateSpace;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.StateSpace;

/// <summary>What one stock's surveys tell of its last year, and what each should be when it is next made.</summary>
internal sealed class StateSpaceIndices(StateSpaceHistory history, int position)
{
    private const double MidYear = 0.5;

    /// <summary>One year of a survey only sets its catchability.</summary>
    private const int FewestYears = 2;

    private readonly StateSpaceStock stock = history.Fit.Input.Stocks[position];
    private readonly StockEstimate estimate = history.Stocks[position].Estimate;
    private readonly FittedObservation[] observations = [.. history.Fit.FittedObservations(position)];

    /// <summary>Whether a survey has seen any year class that is at a true age in the last year.</summary>
    public bool TuneLastYear =>
        Surveys.Any(survey => survey.Any(observation => AgeInLastYear(observation) <= stock.Stock.TrueAges.Last));

    /// <summary>The youngest age of the last year whose year class has been observed.</summary>
    public int FirstObservedAge =>
        Math.Min(observations.Select(AgeInLastYear).DefaultIfEmpty(stock.Ages.Last).Min(), stock.Ages.Last);

    private IEnumerable<IGrouping<ObservedFleet, FittedObservation>> Surveys =>
        observations
            .Where(observation => observation.Fleet.Measure != FleetMeasure.CatchAtAge)
            .GroupBy(observation => observation.Fleet)
            .Where(survey => survey.DistinctBy(observation => observation.Year).Count() >= FewestYears);

    /// <summary>
    /// Each column of each survey. Where one survey reaches beyond the catch, another that does not is next made in a
    /// year that the fit already has.
    /// </summary>
    public IEnumerable<FittedIndex> Fitted(NextYear next)
    {
        foreach (IGrouping<ObservedFleet, FittedObservation> survey in Surveys)
        {
            ObservedFleet fleet = survey.Key;
            int lastSeen = Math.Max(fleet.Values.Years.Last, stock.Catch.Values.Years.Last);
            int yearsBehind = stock.Years.Last - lastSeen;
            foreach (IGrouping<int, FittedObservation> column in survey.GroupBy(observation => observation.Age))
            {
                double age = ObservationFitTable.IsTotal(fleet, stock) ? double.NaN : column.Key;
                Dictionary<int, double> observed = column.ToDictionary(cell => cell.Year, cell => cell.Observed);
                InclusiveRange counted = FleetShares.AgesOf(fleet, column.Key, stock.Stock);
                yield return new FittedIndex(fleet.Name, age, observed, Expected(fleet, column.Key, lastSeen + 1, next))
                {
                    YearsBehind = yearsBehind,
                    IsOfRecruits = !counted.Any(countedAge => next.IsEstimated(countedAge + yearsBehind)),
                };
            }
        }
    }

    /// <summary>That of the youngest fish that an observation counts.</summary>
    private int AgeInLastYear(FittedObservation observation)
    {
        (ObservedFleet fleet, int year, int column, _, _) = observation;
        bool IsCounted(int age) =>
            fleet.Measure is FleetMeasure.CatchWeight or FleetMeasure.FishableBiomass
                ? stock.ProcessAt(age).FState is not null
                : Share(fleet, year, column, age) > 0;

        int youngest = FleetShares.AgesOf(fleet, column, stock.Stock).FirstOrDefault(IsCounted, column);
        return youngest + (stock.Years.Last - year);
    }

    /// <summary>q·X^power. The year after the fit has the survivors, and the last year's F, M and biology.</summary>
    private double Expected(ObservedFleet fleet, int column, int year, NextYear next)
    {
        int fittedYear = Math.Min(year, stock.Years.Last);
        double Counted(int age)
        {
            double n = year == fittedYear ? estimate.N[year, age] : next.Numbers(age);
            return n * ShareMet(fleet, fittedYear, age) * Share(fleet, fittedYear, column, age);
        }

        double measured = FleetShares.AgesOf(fleet, column, stock.Stock).Sum(Counted);
        FleetColumn names = fleet.ColumnAt(column);
        double q = Math.Exp(history.EstimateOf(stock, names.Catchability));
        double power = Math.Exp(history.EstimateOf(stock, names.Power));
        return q * Math.Pow(measured, power);
    }

    /// <summary>The share of the fish of 1 January that a survey meets.</summary>
    private double ShareMet(ObservedFleet fleet, int year, int age)
    {
        double f = estimate.F[year, age];
        double m = estimate.M(year, age);
        return fleet.Measure switch
        {
            FleetMeasure.Ssb => StockMeasures.SurvivalToSpawning(
                f,
                m,
                stock.Measures.ShareOfFBeforeSpawning(year, age, timing: null),
                stock.Measures.ShareOfMBeforeSpawning(year, age, timing: null)
            ),
            FleetMeasure.CatchWeight => f * Exponential.Relative(-(f + m)),
            FleetMeasure.FishableBiomass => Math.Exp(-MidYear * (f + m))
                * f
                / stock.Ages.Sum(each => estimate.F[year, each]),
            _ => Math.Exp(-fleet.Timing * (f + m)),
        };
    }

    private double Share(ObservedFleet fleet, int year, int column, int age) =>
        FleetShares.Of(fleet, new BoundStock(stock.Stock, stock.Measures), year, column, age);
}

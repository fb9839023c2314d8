using Forage.Models.Numerics;
using static Forage.Models.Numerics.Formula;

namespace Forage.Models.StateSpace;

/// <summary>What the model expects a fleet to observe, and how closely.</summary>
internal sealed class FleetPredictions(StockEquations stock, ObservedFleet fleet, Unknowns unknowns)
{
    private const double MidYear = 0.5;

    /// <summary>
    /// μ, the expected log of an observation. It is ln C − ln s for a catch with the scale s, and ln q + e^ω·ln X for
    /// an index of X.
    /// </summary>
    public Formula LogPrediction(int year, int age)
    {
        if (fleet.Measure == FleetMeasure.CatchAtAge)
        {
            string? scale = fleet.IsObserved(year, age) ? stock.Input.CatchScales.GetValueOrDefault((year, age)) : null;
            return stock.LogCatch(year, age) - unknowns.Parameter(stock.Name, scale);
        }

        FleetColumn column = fleet.ColumnAt(age);
        Formula logCatchability = unknowns.Parameter(stock.Name, column.Catchability);
        return logCatchability + (unknowns.Exp(stock.Name, column.Power) * LogMeasured(year, age));
    }

    /// <summary>
    /// ln σ of an observation with a weight of 1. With a variance link, σ² = ln(1 + exp(κ + (e^η − 1)·μ)).
    /// </summary>
    public Formula LogSd(int age, Formula logPrediction)
    {
        FleetColumn column = fleet.ColumnAt(age);
        if (column.VarianceLink is null)
        {
            return unknowns.Parameter(stock.Name, column.Sd);
        }

        Formula kappa = unknowns.Parameter(stock.Name, column.Sd);
        Formula slope = unknowns.Exp(stock.Name, column.VarianceLink) - 1;
        Formula variance = LogOnePlusExp(kappa + (slope * logPrediction));
        return Log(variance) / 2;
    }

    /// <summary>The error of an observation with the weight w, whose variance is σ²/w.</summary>
    public NormalError Error(int year, int age, Formula logObserved, Formula logPrediction)
    {
        FleetColumn column = fleet.ColumnAt(age);
        Formula logSd = LogSd(age, logPrediction);
        Formula inverseSd = column.VarianceLink is null ? unknowns.InverseExp(stock.Name, column.Sd) : Exp(-logSd);
        double rootOfWeight = Math.Sqrt(fleet.WeightOf(year, age));
        Formula residual = logObserved - logPrediction;
        return new NormalError(rootOfWeight * residual * inverseSd, logSd - Math.Log(rootOfWeight));
    }

    /// <summary>ln X.</summary>
    private Formula LogMeasured(int year, int column) =>
        fleet.Measure switch
        {
            FleetMeasure.Ssb => stock.LogSsb(year),
            FleetMeasure.CatchWeight => Log(stock.Yield(year)),
            FleetMeasure.FishableBiomass => LogFishableBiomass(year),
            _ => LogAtSurvey(year, column),
        };

    /// <summary>
    /// X = Σ selectivity·N·e^(−τ·Z) over the ages of a column, with each fish's weight for a biomass. As in SAM,
    /// that is the stock weight of the year, whenever the survey is.
    /// </summary>
    private Formula LogAtSurvey(int year, int column)
    {
        InclusiveRange ages = fleet.AgesOf(column);
        double CountsAs(int age)
        {
            double weight = fleet.Measure == FleetMeasure.Biomass ? stock.Weight(year, age, time: 0) : 1;
            double selectivity = ages.Count > 1 ? fleet.Selectivity?[year, age] ?? 1 : 1;
            return selectivity * weight;
        }

        if (ages.Count == 1)
        {
            return Math.Log(CountsAs(column)) + stock.LogAlive(year, column, fleet.Timing);
        }

        return Log(Sum(ages.Select(age => CountsAs(age) * Exp(stock.LogAlive(year, age, fleet.Timing)))));
    }

    /// <summary>X = Σ catch weight·N·e^(−Z/2)·F ÷ Σ F, with both sums over ages.</summary>
    private Formula LogFishableBiomass(int year)
    {
        Formula WeightedByF(int age) =>
            stock.CatchWeight(year, age) * Exp(stock.LogAlive(year, age, MidYear) + stock.LogF(year, age));

        Formula summedF = Sum(stock.FishedAges.Select(age => stock.F(year, age)));
        return Log(Sum(stock.FishedAges.Select(WeightedByF))) - Log(summedF);
    }
}

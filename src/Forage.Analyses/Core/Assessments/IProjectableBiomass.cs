using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Core;

/// <summary>A model of one stock without ages, bound to its data. This is all that a forecast knows of it.</summary>
internal interface IProjectableBiomass
{
    string Species { get; }

    InclusiveRange Years { get; }

    /// <summary>The stock's table in the project.</summary>
    Section Table { get; }

    /// <summary>Reads the stock's quantities.</summary>
    QuantityReader Reader { get; }

    /// <summary>The names of the predators that eat it.</summary>
    IReadOnlyList<string> Predators { get; }

    /// <summary>Whether it has a loss besides the harvest and the predators.</summary>
    bool HasExtraLoss { get; }

    /// <summary>
    /// Whether the fit is given the biomass, and takes its residuals for chance in the stock's growth.
    /// </summary>
    bool HasProcessError { get; }

    /// <summary>Fits it, and builds on the fit's outcome and history unless it is no solution.</summary>
    Outcome Extend(RunControl control, Func<Outcome, IBiomassHistory, Outcome> analysis);

    /// <summary>The <c>summary</c> table of some projected years.</summary>
    ResultTable SummaryOf(InclusiveRange years, BiomassYear[] projected);
}

/// <summary>
/// The past of a stock without ages, and the equation that carries it on: the estimate, or another that the data allow.
/// Amounts are in tonnes, and NaN in a year that has none.
/// </summary>
internal interface IBiomassHistory
{
    /// <summary>The rest counts only if it converged.</summary>
    Convergence Convergence { get; }

    /// <summary>Its reference points without predation.</summary>
    MsyPoint Msy { get; }

    /// <summary>The standard deviation of a year's process error; 0 if the fit has none.</summary>
    double ProcessSd { get; }

    /// <summary>All its numbers that differ from one history to another. None is negative.</summary>
    double[] Estimates { get; }

    /// <summary>Whether <see cref="DrawFromCovariance"/> can be called.</summary>
    bool HasCovariance { get; }

    /// <summary>Whether it is a draw from the covariance that fits the data far worse than that implies.</summary>
    bool IsRuledOut { get; }

    /// <summary>In a year of the fit, or the one after.</summary>
    double Biomass(int year);

    double Harvest(int year);

    /// <summary>Harvest ÷ the mean of this and next year's biomass, per year.</summary>
    double F(int year);

    /// <summary>The abundance of one of <see cref="IProjectableBiomass.Predators"/>, in its own unit.</summary>
    double Predator(int predator, int year);

    /// <summary>Next year's biomass less what the model predicts from this year's.</summary>
    double ProcessError(int year);

    /// <summary>The gains and losses of a year.</summary>
    /// <param name="biomass">What it starts from.</param>
    /// <param name="predators">The abundance of each predator.</param>
    /// <param name="lossYears">The historical years whose mean extra loss it has.</param>
    BiomassBudget Budget(double biomass, double[] predators, InclusiveRange lossYears);

    /// <summary>The same history with other <see cref="Estimates"/>.</summary>
    IBiomassHistory With(double[] estimates);

    /// <summary>The refit of a bootstrap's replicate. Several threads call this at once.</summary>
    IBiomassHistory Refit(RandomStream random, CancellationToken cancellation);

    /// <summary>Parameters and biomass from the covariance of the fit. Several threads call this at once.</summary>
    IBiomassHistory DrawFromCovariance(RandomStream random);
}

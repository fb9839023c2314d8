using Forage.Models.Numerics;

namespace Forage.Models.Msvpa;

/// <summary>
/// A stock without ages whose production model is refitted inside the loop (2006 MSVPA-X assessment, section 5.1.1).
/// The other prey and the biomass predator of its name, whichever there are, take their biomass from the fit.
/// </summary>
/// <param name="Name">Its name in the food web.</param>
/// <param name="Model">Its production model and data.</param>
internal sealed record CoupledStock(string Name, ICoupledModel Model)
{
    /// <summary>The factor on the biomass that predators meet. What they eat comes off the stock in full.</summary>
    public double PreyScale { get; init; } = 1;

    /// <summary>The factor on the biomass that feeds.</summary>
    public double PredatorScale { get; init; } = 1;

    /// <summary>
    /// The mean of B(t) = B·e^(−Z·t) between two fractions of a year, in tonnes, where Z = ln(B ÷ next year's B). A
    /// biomass predator changes in the same way.
    /// </summary>
    public static double MeanBiomass(double january, double nextJanuary, double start, double end)
    {
        double z = Math.Log(january / nextJanuary);
        return january * Exponential.MeanSurvival(z, start, end);
    }
}

/// <summary>A production model as the MSVPA knows it.</summary>
internal interface ICoupledModel
{
    /// <summary>The years of its data, which may begin before those of the MSVPA.</summary>
    InclusiveRange Years { get; }

    /// <summary>A fit to much the same data, from which the loop may start; null to start from no predation.</summary>
    ICoupledFit? Start { get; }

    /// <summary>The same model without the data of later years.</summary>
    ICoupledModel Until(int lastYear);

    /// <summary>Fits B′ = B + growth − harvest − eaten − other losses, with the tonnes eaten taken as known.</summary>
    /// <param name="eaten">Tonnes in each of its years.</param>
    /// <param name="start">An earlier fit whose valley is searched; null for none.</param>
    /// <param name="searchesWidely">Whether descents from random starts are made as well.</param>
    /// <param name="cancellation">Stops the fit.</param>
    ICoupledFit Fit(double[] eaten, ICoupledFit? start, bool searchesWidely, CancellationToken cancellation);
}

/// <summary>A fitted <see cref="ICoupledModel"/>. Years are calendar years, and amounts are tonnes.</summary>
internal interface ICoupledFit
{
    InclusiveRange Years { get; }

    Convergence Convergence { get; }

    /// <summary>Whether the stock bears its losses up to the start of the last year.</summary>
    bool HasPath { get; }

    /// <summary>On 1 January, up to the year after the last. No index bears on that one, so it may be negative.</summary>
    double Biomass(int year);

    double Harvest(int year);

    /// <summary>The loss to the predators of the MSVPA with which it was fitted.</summary>
    double Eaten(int year);

    /// <summary>The production function at a biomass.</summary>
    double Growth(double biomass);

    /// <summary>
    /// What the model's own predators and extra loss take from a biomass. After the data end, they stay as they were.
    /// </summary>
    double OtherLosses(int year, double biomass);

    /// <summary>The model with the indices of one bootstrap replicate.</summary>
    ICoupledModel Resample(RandomStream random);
}

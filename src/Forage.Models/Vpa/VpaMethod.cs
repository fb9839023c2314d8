using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>A single-species method with its settings. Every method runs alone and inside the MSVPA loop.</summary>
public abstract record VpaMethod
{
    private protected VpaMethod() { }

    /// <summary>How the numbers in the plus group are found.</summary>
    public PlusGroupRule PlusGroup { get; init; }

    /// <summary>The parameter that a profile holds; null in any other run.</summary>
    internal HeldParameter? Held { get; init; }

    /// <summary>
    /// M2 per year, by year and age; null for none. A run alone adds it to M1. The MSVPA loop takes it as its first
    /// guess, and replaces it.
    /// </summary>
    internal YearAgeTable? StartingM2 { get; init; }

    /// <summary>Whether it takes weights on residuals, and indices that sum ages or measure biomass.</summary>
    internal bool FitsIndicesByLeastSquares => this is Adapt or Ica;

    /// <summary>Whether every setting lies in its range.</summary>
    internal abstract bool HasValidSettings(InclusiveRange trueAges);

    /// <summary>
    /// Arranges all that does not depend on M, adding errors and warnings to <paramref name="findings"/>.
    /// </summary>
    /// <returns>Null after an error.</returns>
    internal abstract IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings);
}

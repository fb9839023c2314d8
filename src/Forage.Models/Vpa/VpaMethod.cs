using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>How a cohort is stepped back one year.</summary>
public enum BackCalculation
{
    /// <summary>The Baranov catch equation, solved.</summary>
    Exact,

    /// <summary>Pope's approximation: the whole catch is taken at mid-year.</summary>
    Pope,
}

/// <summary>How the numbers in the plus group are found. Its F is that of the oldest true age.</summary>
public enum PlusGroupRule
{
    /// <summary>The catch equation on the plus group's own catch and M.</summary>
    Own,

    /// <summary>The same, but with the M of the oldest true age, as in FLXSA.</summary>
    Lowestoft,

    /// <summary>
    /// N = C·(Z/F)·e^Z with the oldest true age's C, F and Z: an error of MSVPA-X, kept for bridging.
    /// </summary>
    Legacy,
}

/// <summary>A single-species method with its settings. Every method runs alone and inside the MSVPA loop.</summary>
public abstract record VpaMethod
{
    private protected VpaMethod() { }

    /// <summary>How the numbers in the plus group are found.</summary>
    public PlusGroupRule PlusGroup { get; init; }

    /// <summary>Whether every setting lies in its range.</summary>
    internal abstract bool HasValidSettings(InclusiveRange trueAges);

    /// <summary>
    /// Arranges all that does not depend on M, adding errors and warnings to <paramref name="findings"/>.
    /// </summary>
    /// <returns>Null after an error.</returns>
    internal abstract IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings);
}

/// <summary>A method bound to one stock's data, ready to be solved for one M after another.</summary>
internal interface IVpaSolver
{
    /// <summary>
    /// Fills N and F of the true catch ages from the table's M, starting from the last solution if there is one.
    /// A cohort that was neither caught nor observed is left with N = 0.
    /// </summary>
    Convergence Solve(CancellationToken cancellation);

    /// <summary>What the last solution says about the data.</summary>
    VpaDiagnostics Diagnose();
}

/// <summary>A solver made of two functions, for methods that keep no state of their own.</summary>
internal sealed class DirectSolver(Func<Convergence> solve, Func<VpaDiagnostics>? diagnose = null) : IVpaSolver
{
    public Convergence Solve(CancellationToken cancellation) => solve();

    public VpaDiagnostics Diagnose() => diagnose?.Invoke() ?? new();
}

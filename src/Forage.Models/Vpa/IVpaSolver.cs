namespace Forage.Models.Vpa;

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

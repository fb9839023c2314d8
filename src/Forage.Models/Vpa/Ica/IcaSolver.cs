using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>Searches for ICA's least sum of squares by Levenberg-Marquardt, and hands N and F to the stock.</summary>
internal sealed class IcaSolver(Ica settings, CohortTable table, IcaFit fit) : IVpaSolver
{
    /// <summary>
    /// A later start wins only if its sum of squares is less by more than this share, which is rounding.
    /// </summary>
    private const double RoundingShare = 1e-8;

    /// <summary>
    /// Moderate, light and heavy fishing, per year. The sum of squares can have more than one minimum.
    /// </summary>
    private static readonly double[] StartingFs = [0.5, 0.15, 1.2];

    private readonly LeastSquares leastSquares = new(
        fit.Parameters.Count,
        fit.ResidualCount,
        fit.FillResiduals,
        LeastSquaresSettings.Precise
    )
    {
        Derivatives = fit.FillDerivatives,
    };

    private Search? last;

    /// <summary>Fits the parameters, starting from the last solution if there is one.</summary>
    public Convergence Solve(CancellationToken cancellation)
    {
        fit.Table.CopyMortalityOf(table);
        last = last is { Convergence.Converged: true }
            ? Descend(last.Values, cancellation)
            : BestOfStarts(cancellation);

        // The caller fills the edges itself, and must find the unseen year classes still empty.
        if (settings.ReproduceCatch)
        {
            fit.Cohorts.FillFromCatches(last.Values);
        }
        else
        {
            fit.Cohorts.Fill(last.Values);
        }

        fit.Table.N.CopyTo(table.N, 0);
        fit.Table.F.CopyTo(table.F, 0);
        return last.Convergence;
    }

    public VpaDiagnostics Diagnose()
    {
        leastSquares.Differentiate(last!.Values);
        return new IcaDiagnosis(settings, fit, leastSquares, last.Values, last.Convergence.Converged).Describe();
    }

    /// <summary>
    /// The search that ends lowest. If that one runs off to a limit, a higher minimum is not offered in its place.
    /// </summary>
    private Search BestOfStarts(CancellationToken cancellation)
    {
        Search best = Descend(fit.StartFrom(StartingFs[0]), cancellation);
        foreach (double f in StartingFs.Skip(1))
        {
            Search search = Descend(fit.StartFrom(f), cancellation);

            // A search that converged needs only to tie with one that did not.
            bool mendsFailure = search.Convergence.Converged && !best.Convergence.Converged;
            double rounding = RoundingShare * (1 + best.SumOfSquares);
            double toBeat = mendsFailure ? best.SumOfSquares + rounding : best.SumOfSquares - rounding;
            if (search.SumOfSquares < toBeat || !double.IsFinite(best.SumOfSquares))
            {
                best = search;
            }
        }

        return best;
    }

    private Search Descend(double[] values, CancellationToken cancellation)
    {
        var rule = new SmallStepRule(settings.MaxIterations);
        LeastSquaresResult result = leastSquares.Minimise(values, rule, cancellation);
        Convergence convergence = rule.Describe(result, "ICA", place => fit.Parameters.Names[place]);
        return new Search(values, leastSquares.SumOfSquares, convergence);
    }

    /// <summary>Where one search ended, and how.</summary>
    private sealed record Search(double[] Values, double SumOfSquares, Convergence Convergence);
}

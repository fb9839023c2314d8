using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>Single-species virtual population analysis.</summary>
public static class VpaModel
{
    /// <summary>Reconstructs a stock by its own method, with M = M1 and any starting M2 of its project.</summary>
    /// <exception cref="ModelInputException">The data or settings cannot give a result.</exception>
    public static StockEstimate Run(Stock stock, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stock);
        StockVpa vpa = StockVpa.Create(stock);
        vpa.Solve(vpa.StartingM2, cancellation);
        return vpa.Result(vpa.StartingM2);
    }

    /// <summary>The errors and warnings that can be known without solving.</summary>
    internal static IReadOnlyList<Finding> Check(Stock stock)
    {
        var findings = new List<Finding>();
        _ = StockVpa.TryCreate(stock, findings);
        return findings;
    }
}

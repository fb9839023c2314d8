using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>A stock's reconstructed history, over all its ages.</summary>
public sealed class StockEstimate
{
    internal StockEstimate(Stock stock, YearAgeTable n, YearAgeTable f, YearAgeTable m2, Convergence convergence, VpaDiagnostics diagnostics) =>
        (Stock, N, F, M2, Convergence, Diagnostics) = (stock, n, f, m2, convergence, diagnostics);

    /// <summary>The input.</summary>
    public Stock Stock { get; }

    /// <summary>Numbers on 1 January, in thousands.</summary>
    public YearAgeTable N { get; }

    /// <summary>Fishing mortality per year.</summary>
    public YearAgeTable F { get; }

    /// <summary>The predation mortality per year with which N and F were computed; zero in a single-species run.</summary>
    public YearAgeTable M2 { get; }

    /// <summary>How the stock's own VPA ended.</summary>
    public Convergence Convergence { get; }

    /// <summary>Data that were not used, and numbers that rest on an assumption.</summary>
    public IReadOnlyList<string> Warnings => [.. Diagnostics.Warnings.Select(warning => warning.ToString())];

    internal VpaDiagnostics Diagnostics { get; }

    /// <summary>The same numbers, for the stock with other sizes.</summary>
    internal StockEstimate Of(Stock stock) => new(stock, N, F, M2, Convergence, Diagnostics);

    internal double M(int year, int age) => Stock.M1[year, age] + M2[year, age];

    internal double Catch(int year, int age) => Stock.Catch.Ages.Contains(age) ? Stock.Catch[year, age] : 0;
}

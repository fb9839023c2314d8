using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>A stock's reconstructed history, over all its ages.</summary>
public sealed class StockEstimate
{
    internal StockEstimate(
        Stock stock,
        YearAgeTable n,
        YearAgeTable f,
        YearAgeTable m2,
        Convergence convergence,
        VpaDiagnostics diagnostics
    ) => (Stock, N, F, M2, Convergence, Diagnostics) = (stock, n, f, m2, convergence, diagnostics);

    /// <summary>The input.</summary>
    public Stock Stock { get; }

    /// <summary>Numbers on 1 January, in thousands.</summary>
    public YearAgeTable N { get; }

    /// <summary>Fishing mortality per year.</summary>
    public YearAgeTable F { get; }

    /// <summary>
    /// The predation mortality per year with which N and F were computed; zero in a single-species run.
    /// </summary>
    public YearAgeTable M2 { get; }

    /// <summary>How the stock's own VPA ended.</summary>
    public Convergence Convergence { get; }

    /// <summary>Data that were not used, and numbers that rest on an assumption.</summary>
    public IReadOnlyList<string> Warnings => [.. Diagnostics.Warnings.Select(warning => warning.ToString())];

    internal VpaDiagnostics Diagnostics { get; }

    /// <summary>Null if the VPA stepped by year.</summary>
    internal SeasonalSteps? Steps { get; init; }

    /// <summary>The same numbers, for the stock with other sizes.</summary>
    internal StockEstimate Of(Stock stock) => new(stock, N, F, M2, Convergence, Diagnostics) { Steps = Steps };

    /// <summary>The share of N that is alive, on average, in a part of the year or at one moment.</summary>
    internal double MeanSurvival(int year, int age, double start, double end) =>
        Steps?.MeanSurvival(Cell(year, age), start, end)
        ?? Numerics.Exponential.MeanSurvival(F[year, age] + M(year, age), start, end);

    /// <summary>M1 and F accumulated over a season: as stepped, or else in proportion to its length.</summary>
    internal (double M1, double F) In(Seasons seasons, int year, int season, int age) =>
        Steps?.In(Cell(year, age), season)
        ?? (Stock.M1[year, age] * seasons.Fraction(season), F[year, age] * seasons.Fraction(season));

    internal double M(int year, int age) => Stock.M1[year, age] + M2[year, age];

    internal double Catch(int year, int age) => Stock.Catch.Ages.Contains(age) ? Stock.Catch[year, age] : 0;

    private int Cell(int year, int age) => ((year - N.Years.First) * N.Ages.Count) + age - N.Ages.First;
}

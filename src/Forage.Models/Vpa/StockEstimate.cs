using Forage.Models.Numerics;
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
    )
    {
        Stock = stock;
        N = n;
        F = f;
        M2 = m2;
        Convergence = convergence;
        Diagnostics = diagnostics;
    }

    /// <summary>The input.</summary>
    public Stock Stock { get; }

    /// <summary>Numbers on 1 January, in thousands.</summary>
    public YearAgeTable N { get; }

    /// <summary>Fishing mortality per year.</summary>
    public YearAgeTable F { get; }

    /// <summary>
    /// The predation mortality per year with which N and F were computed. In a single-species run it is zero, or
    /// the starting M2 of the stock's project.
    /// </summary>
    public YearAgeTable M2 { get; }

    /// <summary>How the stock's own VPA ended.</summary>
    public Convergence Convergence { get; }

    /// <summary>Data that were not used, and numbers that rest on an assumption.</summary>
    public IReadOnlyList<string> Warnings => [.. Diagnostics.Warnings.Select(warning => warning.ToString())];

    /// <summary>
    /// How each index at each age relates to the stock, by index and then by age: the rows of <c>catchability.csv</c>.
    /// It is empty for a method that is not tuned, and <see cref="Warnings"/> names the ages that a method left out.
    /// </summary>
    public IReadOnlyList<Catchability> Catchabilities => Diagnostics.Catchabilities;

    internal VpaDiagnostics Diagnostics { get; }

    /// <summary>The mortality of each season; null if the VPA stepped by year.</summary>
    internal SeasonalSteps? Steps { get; init; }

    /// <summary>
    /// The spawning stock biomass of a year, in tonnes, as in <c>summary.csv</c>: the sum of
    /// <see cref="Ssb(Spawning, int, int)"/> over all the stock's ages.
    /// </summary>
    /// <param name="spawning">Maturity at all the stock's ages, and when and whom to count.</param>
    /// <param name="year">A year of the assessment.</param>
    /// <exception cref="ArgumentOutOfRangeException">The assessment has no such year.</exception>
    /// <exception cref="ArgumentException">
    /// <paramref name="spawning"/> lacks a value for that year, or has one outside its range.
    /// </exception>
    /// <exception cref="InvalidOperationException">The stock has no weights for that year.</exception>
    public double Ssb(Spawning spawning, int year) => N.Ages.Sum(age => Ssb(spawning, year, age));

    /// <summary>
    /// One age's part of the spawning stock biomass, in tonnes, as in <c>population.csv</c>:
    /// N · female fraction · maturity · W(t) · e^(−pF·F − pM·(M1 + M2)). W(t) is the stock's weight at spawning time,
    /// and pF and pM are the shares of F and M that act before it.
    /// </summary>
    /// <param name="spawning">Maturity, and when and whom to count.</param>
    /// <param name="year">A year of the assessment.</param>
    /// <param name="age">One of the stock's ages.</param>
    /// <exception cref="ArgumentOutOfRangeException">The assessment has no such year or age.</exception>
    /// <exception cref="ArgumentException">
    /// <paramref name="spawning"/> lacks a value for that year and age, or has one outside its range.
    /// </exception>
    /// <exception cref="InvalidOperationException">The stock has no weight for that year and age.</exception>
    public double Ssb(Spawning spawning, int year, int age)
    {
        ArgumentNullException.ThrowIfNull(spawning);
        RequireYearAndAge(year, age);
        RequireWeight(year, age);
        string? fault = spawning.Fault(year, age);
        if (fault is not null)
        {
            throw new ArgumentException(fault, nameof(spawning));
        }

        return Ssb(spawning.MeasuresOf(Stock), year, age);
    }

    /// <summary>SSB at an age, in tonnes; NaN without maturity or weight.</summary>
    internal double Ssb(StockMeasures measures, int year, int age) => N[year, age] * SsbPerFish(measures, year, age);

    /// <summary>SSB per fish of an age that is alive on 1 January, in kg.</summary>
    internal double SsbPerFish(StockMeasures measures, int year, int age)
    {
        SeasonalTiming? timing = Steps?.TimingOf(N.Cell(year, age));
        return measures.SpawningWeight(Stock, year, age, F[year, age], M(year, age), timing);
    }

    /// <summary>SSB of all ages, in tonnes.</summary>
    internal double TotalSsb(StockMeasures measures, int year) => Stock.Ages.Sum(age => Ssb(measures, year, age));

    /// <summary>The same numbers, for the stock with other sizes.</summary>
    internal StockEstimate WithStock(Stock stock) => new(stock, N, F, M2, Convergence, Diagnostics) { Steps = Steps };

    /// <summary>The share of N that is alive, on average, in a part of the year or at one moment.</summary>
    internal double MeanSurvival(int year, int age, double start, double end)
    {
        if (Steps is not null)
        {
            return Steps.MeanSurvival(N.Cell(year, age), start, end);
        }

        double z = F[year, age] + M(year, age);
        return Exponential.MeanSurvival(z, start, end);
    }

    /// <summary>M1 and F accumulated over a season: as stepped, or else in proportion to its length.</summary>
    internal SeasonalMortality MortalityInSeason(Seasons seasons, int year, int season, int age)
    {
        if (Steps is not null)
        {
            return Steps.In(N.Cell(year, age), season);
        }

        double fraction = seasons.Fraction(season);
        return new SeasonalMortality(M1: Stock.M1[year, age] * fraction, F: F[year, age] * fraction);
    }

    /// <summary>Natural mortality per year: M = M1 + M2.</summary>
    internal double M(int year, int age) => Stock.M1[year, age] + M2[year, age];

    /// <summary>The catch in thousands: as given, or as ICA fitted it. It is 0 at the back-filled ages.</summary>
    internal double Catch(int year, int age)
    {
        YearAgeTable catches = Diagnostics.ReportedCatch ?? Stock.Catch;
        return catches.Ages.Contains(age) ? catches[year, age] : 0;
    }

    private void RequireYearAndAge(int year, int age)
    {
        if (!N.Years.Contains(year))
        {
            throw new ArgumentOutOfRangeException(nameof(year), year, $"\"{Stock.Name}\" has the years {N.Years}.");
        }

        if (!N.Ages.Contains(age))
        {
            throw new ArgumentOutOfRangeException(nameof(age), age, $"\"{Stock.Name}\" has the ages {N.Ages}.");
        }
    }

    private void RequireWeight(int year, int age)
    {
        var thatYear = new InclusiveRange(year, year);
        var thatAge = new InclusiveRange(age, age);
        if (Stock.Weight is null || !Stock.Weight.Covers(thatYear, thatAge))
        {
            throw new InvalidOperationException(
                $"SSB needs a weight, and Stock.Weight of \"{Stock.Name}\" has none for age {age} in {year}."
            );
        }
    }
}

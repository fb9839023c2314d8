using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting;

/// <summary>How the stocks of one replicate die and grow within a year.</summary>
internal interface IDynamics
{
    /// <summary>Why the replicate has left what the model can describe; null if it has not.</summary>
    string? Fault => null;

    /// <summary>Sets all that is known on 1 January, before the fishery is decided.</summary>
    void Begin(int year, StockYear[] stocks);

    /// <summary>
    /// Sets M2, catch and survivors from N and F. It may be called again for the same year with another F.
    /// </summary>
    void Run(int year, StockYear[] stocks);
}

/// <summary>The Baranov equations with M1 alone.</summary>
internal sealed class NoPredation : IDynamics
{
    public void Begin(int year, StockYear[] stocks) => Array.ForEach(stocks, stock => Array.Clear(stock.M2));

    public void Run(int year, StockYear[] stocks) => Array.ForEach(stocks, stock => stock.DieEvenly());
}

/// <summary>One replicate of a projection, by year and stock.</summary>
internal sealed record Trajectory(StockYear[][] Years, Convergence Convergence)
{
    /// <summary>A stock's years in the form of a historical run.</summary>
    public StockEstimate Estimate(int index, Stock future, Convergence ofHistory)
    {
        YearAgeTable Table(InclusiveRange ages, Func<StockYear, double[]> values) =>
            new(future.Years, ages, (year, age) =>
                values(Years[year - future.Years.First][index])[age - future.Ages.First]
            );
        Stock stock = future with
        {
            Catch = Table(future.Catch.Ages, now => now.Catch),
            M1 = Table(future.Ages, now => now.Biology.M1),
        };
        return new(
            stock,
            Table(future.Ages, now => now.N),
            Table(future.Ages, now => now.F),
            Table(future.Ages, now => now.M2),
            ofHistory,
            new()
        );
    }
}

/// <summary>
/// The yearly cycle that all projections share: recruit, decide the fishery, live through the year, and age.
/// </summary>
internal sealed record Projection(InclusiveRange Years, ProjectedStock[] Stocks)
{
    private const int MostPasses = 200;

    /// <summary>The same projection with one stock's F at age fixed in every year.</summary>
    public Projection WithF(int stock, double[] f)
    {
        var removal = new GivenF(f);
        return this with
        {
            Stocks = [.. Stocks.Select((one, i) => i == stock ? one with { Removals = _ => removal } : one)],
        };
    }

    public Projection Unfished() =>
        Enumerable
            .Range(0, Stocks.Length)
            .Aggregate(this, (projection, i) => projection.WithF(i, new double[Stocks[i].Start.Length]));

    /// <summary>
    /// Runs one replicate, or without <paramref name="random"/> the central one. Every stock draws one number a year
    /// whatever its scenario, so scenarios with the same seed meet the same good and bad years.
    /// </summary>
    public Trajectory Run(IDynamics dynamics, RandomStream? random, CancellationToken cancellation)
    {
        var years = new StockYear[Years.Count][];
        var removals = new Removal[Stocks.Length];
        List<int> unsettled = [];
        for (int t = 0; t < years.Length; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            StockYear[] now = years[t] = new StockYear[Stocks.Length];
            for (int i = 0; i < now.Length; i++)
            {
                ProjectedStock stock = Stocks[i];
                StockYear? last = t == 0 ? null : years[t - 1][i];
                now[i] = new(
                    stock,
                    Years.First + t,
                    last is null ? Start(stock, random) : stock.Aged(last.Survivors),
                    [.. last?.F ?? stock.LastF],
                    [.. last?.M2 ?? stock.LastM2]
                );
                now[i].N[0] = Recruits(years, t, i, random?.Uniform());
            }

            dynamics.Begin(Years.First + t, now);
            for (int i = 0; i < now.Length; i++)
            {
                removals[i] = Stocks[i].Removals(Years.First + t).Decide(now[i], now);
            }

            if (!Fish(dynamics, Years.First + t, now, removals))
            {
                unsettled.Add(Years.First + t);
            }
        }

        string? fault =
            dynamics.Fault is { } own ? own
            : Array.Exists(years[^1], stock => !double.IsFinite(stock.Survivors.Sum()))
                ? "the numbers at age grew beyond any bound"
            : unsettled.Count > 0 ? $"no F was found that meets the removals of {Prose.Runs("year", unsettled)}"
            : null;
        return new(years, new(fault is null, years.Length, 0, fault ?? "projected"));
    }

    /// <summary>Normal deviates, cut off at two standard deviations and at zero.</summary>
    private static double[] Start(ProjectedStock stock, RandomStream? random) =>
        random is null || stock.StartSd is not { } sd
            ? [.. stock.Start]
            : [.. stock.Start.Select((n, age) => Math.Max(0, n + (sd[age] * random.TruncatedNormal())))];

    /// <summary>Lives through the year until the F that the removals need is the F that was used.</summary>
    private static bool Fish(IDynamics dynamics, int year, StockYear[] now, Removal[] removals)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            double[]?[] needed = new double[now.Length][];
            bool moved = pass == 0;
            for (int i = 0; i < now.Length; i++)
            {
                needed[i] = pass == 0 || removals[i].IsTarget ? removals[i].F(now[i]) : null;
                moved = moved || (needed[i] is { } f && FixedPointAccelerator.LargestDifference(f, now[i].F) > 1e-10);
            }

            if (!moved)
            {
                return true;
            }

            for (int i = 0; i < now.Length; i++)
            {
                needed[i]?.CopyTo(now[i].F, 0);
            }

            dynamics.Run(year, now);
        }

        return false;
    }

    private double Recruits(StockYear[][] years, int t, int i, double? uniform)
    {
        (ProjectedStock stock, int year) = (Stocks[i], Years.First + t);
        int lag = stock.Recruitment?.Lag ?? 1;
        double recruits =
            stock.GivenRecruits(year) is >= 0 and double given ? given
            : t == 0 && stock.StartsInHistory ? years[0][i].N[0]
            : stock.Recruitment?.Recruits(t >= lag ? years[t - lag][i].Ssb : stock.PastSsb(year - lag), uniform) ?? 0;
        return recruits * stock.RecruitMultiplier(year);
    }
}

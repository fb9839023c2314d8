using Forage.Models.Numerics;

namespace Forage.Models.Forecasting;

/// <summary>
/// The yearly cycle that all projections share: age and recruit, decide the fishery, and live through the year.
/// </summary>
internal sealed record Projection(InclusiveRange Years, ProjectedStock[] Stocks)
{
    /// <summary>How often a year is repeated in search of the F that meets its removals.</summary>
    private const int MostPasses = 200;

    /// <summary>A year has settled when no F at age moves by more than this.</summary>
    private const double FTolerance = 1e-10;

    /// <summary>The stocks without ages that go on beside them, fished and eaten.</summary>
    public CoupledProjection[] CoupledStocks { get; init; } = [];

    /// <summary>The names of the stocks with ages, and then of the coupled stocks.</summary>
    public string[] Names =>
        [.. Stocks.Select(stock => stock.Future.Name), .. CoupledStocks.Select(stock => stock.Name)];

    /// <summary>The same projection with one stock's F at age fixed in every year.</summary>
    public Projection WithF(int stock, double[] f)
    {
        var removal = new GivenF(f);
        ProjectedStock[] stocks = [.. Stocks];
        stocks[stock] = stocks[stock] with { Removals = _ => removal };
        return this with { Stocks = stocks };
    }

    /// <summary>The same projection with F = 0 for every stock.</summary>
    public Projection Unfished()
    {
        Projection unfished = this with { CoupledStocks = Array.ConvertAll(CoupledStocks, stock => stock.Unfished()) };
        for (int stock = 0; stock < Stocks.Length; stock++)
        {
            unfished = unfished.WithF(stock, new double[Stocks[stock].Start.Length]);
        }

        return unfished;
    }

    /// <summary>
    /// Runs one replicate, or without <paramref name="random"/> the central one. Every stock draws one number a year
    /// whatever its scenario, so scenarios with the same seed meet the same good and bad years.
    /// </summary>
    public Trajectory Run(IDynamics dynamics, RandomStream? random, CancellationToken cancellation)
    {
        CoupledDynamics? coupled = CoupledStocks.Length == 0 ? null : new(CoupledStocks, (IFeedsCoupledStocks)dynamics);
        dynamics = coupled ?? dynamics;
        var projected = new List<StockYear[]>(Years.Count);
        List<int> unsettledYears = [];
        List<OwnYearRecruits> ownYearRecruits = [];
        string? recruitmentFault = null;
        double[] walks = Array.ConvertAll(Stocks, stock => stock.Recruitment?.Fit.A ?? 0);
        for (int year = Years.First; year <= Years.Last; year++)
        {
            cancellation.ThrowIfCancellationRequested();
            ownYearRecruits.Clear();
            StockYear[] january = AgeAndRecruit(year, projected, random, ownYearRecruits, walks);
            LivedYear lived =
                ownYearRecruits.Count == 0
                    ? new LivedYear(january, RunYear(dynamics, year, january), RecruitsSettled: true)
                    : RunUntilRecruitsSettle(dynamics, year, january, ownYearRecruits);
            if (!lived.FSettled)
            {
                unsettledYears.Add(year);
            }

            if (!lived.RecruitsSettled)
            {
                recruitmentFault ??= $"no recruits were found for {year} that agree with the SSB of the same year";
            }

            projected.Add(lived.Stocks);
        }

        string? fault = dynamics.Fault ?? recruitmentFault ?? FaultOf(projected[^1], unsettledYears);
        var convergence = new Convergence(fault is null, projected.Count, change: 0, fault ?? "projected");
        return new Trajectory([.. projected], convergence) { CoupledYears = coupled?.Years ?? [] };
    }

    /// <summary>
    /// The numbers on the first 1 January. Where they are uncertain, each age adds its own normal deviate, cut off at
    /// two standard deviations and at no fish.
    /// </summary>
    private static double[] StartingNumbers(ProjectedStock stock, RandomStream? random)
    {
        double[] n = [.. stock.Start];
        if (random is not null && stock.StartSd is not null)
        {
            for (int age = 0; age < n.Length; age++)
            {
                double deviation = stock.StartSd[age] * random.TruncatedNormal();
                n[age] = Math.Max(0, n[age] + deviation);
            }
        }

        return n;
    }

    /// <summary>
    /// Lives through the year until the F that the removals need is the F that was used, and says whether it came to
    /// that. A year without targets is lived through once.
    /// </summary>
    private static bool LiveThroughYear(IDynamics dynamics, int year, StockYear[] stocks, Removal[] removals)
    {
        double[][] neededF = new double[stocks.Length][];
        for (int pass = 0; pass < MostPasses; pass++)
        {
            // One stock's F may depend on another's, so all are found before any is changed.
            for (int stock = 0; stock < stocks.Length; stock++)
            {
                bool mayChange = pass == 0 || removals[stock].IsTarget;
                neededF[stock] = mayChange ? removals[stock].F(stocks[stock]) : stocks[stock].F;
            }

            if (pass > 0 && !AnyTargetMoved(stocks, removals, neededF))
            {
                return true;
            }

            for (int stock = 0; stock < stocks.Length; stock++)
            {
                neededF[stock].CopyTo(stocks[stock].F, 0);
            }

            dynamics.Run(year, stocks);
        }

        return false;
    }

    private static bool AnyTargetMoved(StockYear[] stocks, Removal[] removals, double[][] neededF)
    {
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            if (!removals[stock].IsTarget)
            {
                continue;
            }

            double change = Vectors.LargestDifference(neededF[stock], stocks[stock].F);
            if (change > FTolerance)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Why a replicate is no valid projection; null if it is one.</summary>
    private static string? FaultOf(StockYear[] lastYear, List<int> unsettledYears)
    {
        if (Array.Exists(lastYear, stock => !double.IsFinite(stock.Survivors.Sum())))
        {
            return "the numbers at age grew beyond any bound";
        }

        if (unsettledYears.Count > 0)
        {
            return $"no F was found that meets the removals of {Prose.Runs("year", unsettledYears)}";
        }

        return null;
    }

    /// <summary>Takes the stocks from 1 January to the end of the year, and says whether their F settled.</summary>
    private bool RunYear(IDynamics dynamics, int year, StockYear[] stocks)
    {
        dynamics.Begin(year, stocks);
        Removal[] removals = DecideRemovals(year, stocks);
        return LiveThroughYear(dynamics, year, stocks, removals);
    }

    private LivedYear RunUntilRecruitsSettle(
        IDynamics dynamics,
        int year,
        StockYear[] january,
        List<OwnYearRecruits> recruits
    ) => OwnYearRecruits.Settle(january, recruits, stocks => RunYear(dynamics, year, stocks));

    /// <summary>
    /// The stocks on 1 January of a year, after the years already projected. A stock whose recruits come from this
    /// year's SSB has none yet, and is added to <paramref name="ownYearRecruits"/>. <paramref name="walks"/> holds
    /// the recruits that each stock's random walk has reached, if it has one. A scenario's recruits do not move it.
    /// </summary>
    private StockYear[] AgeAndRecruit(
        int year,
        List<StockYear[]> projected,
        RandomStream? random,
        List<OwnYearRecruits> ownYearRecruits,
        double[] walks
    )
    {
        var stocks = new StockYear[Stocks.Length];
        for (int index = 0; index < stocks.Length; index++)
        {
            ProjectedStock stock = Stocks[index];
            StockYear? lastYear = year == Years.First ? null : projected[^1][index];
            double[] n = lastYear is null ? StartingNumbers(stock, random) : stock.Aged(lastYear.Survivors);
            double? uniform = random?.Uniform();
            walks[index] *= stock.Recruitment?.StepOfWalk(year, uniform) ?? 1;
            double? recruits = Recruits(index, year, projected, historicalRecruits: n[0], walks[index], uniform);
            n[0] = (recruits ?? 0) * stock.RecruitMultiplier(year);
            if (recruits is null)
            {
                ownYearRecruits.Add(new OwnYearRecruits(index, uniform));
            }

            double[] lastF = lastYear?.F ?? stock.LastF;
            double[] lastM2 = lastYear?.M2 ?? stock.LastM2;
            stocks[index] = new StockYear(stock, year, n, [.. lastF], [.. lastM2]);
        }

        return stocks;
    }

    /// <summary>
    /// A year's recruits in thousands: those that the scenario gives, or else those of the history in a first year that
    /// it covers, or else those of a random walk or from the SSB of some years before. Null if they wait for this
    /// year's SSB.
    /// </summary>
    private double? Recruits(
        int index,
        int year,
        List<StockYear[]> projected,
        double historicalRecruits,
        double recruitsOfWalk,
        double? uniform
    )
    {
        ProjectedStock stock = Stocks[index];
        double given = stock.GivenRecruits(year);
        if (given >= 0)
        {
            return given;
        }

        if (year == Years.First && stock.StartsInHistory)
        {
            return historicalRecruits;
        }

        if (stock.Recruitment is null)
        {
            return 0;
        }

        if (stock.Recruitment.WalksAfter is not null)
        {
            return recruitsOfWalk;
        }

        if (stock.Recruitment.Lag == 0)
        {
            return stock.Recruitment.NeedsSpawners ? null : stock.Recruitment.Recruits(ssb: double.NaN, uniform);
        }

        int spawningYear = year - stock.Recruitment.Lag;
        bool spawnedInHistory = spawningYear < Years.First;
        double ssb = spawnedInHistory ? stock.PastSsb(spawningYear) : projected[spawningYear - Years.First][index].Ssb;
        return stock.Recruitment.Recruits(ssb, uniform);
    }

    private Removal[] DecideRemovals(int year, StockYear[] stocks)
    {
        var removals = new Removal[stocks.Length];
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            Removal planned = Stocks[stock].Removals(year);
            if (planned.Timing is not null)
            {
                stocks[stock].SetTiming(planned.Timing);
            }

            removals[stock] = planned.Decide(stocks[stock], stocks);
        }

        return removals;
    }
}

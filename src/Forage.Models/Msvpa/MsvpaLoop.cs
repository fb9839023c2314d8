using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

/// <summary>
/// The loop that joins the VPAs and the feeding model (Garrison and Link 2004). The VPAs turn an assumed M2 into
/// biomass, the feeding model turns that biomass into an implied M2, and the two alternate until they agree. The
/// intakes of predators that grow with their food are settled in the same way.
/// </summary>
internal sealed class MsvpaLoop
{
    /// <summary>
    /// An M2 beyond this leaves one fish in 10¹³ alive, and is taken to mean that there is no solution. So is an intake
    /// of this many times the average.
    /// </summary>
    private const double RunawayValue = 30;

    /// <summary>No unknown moves by more than this in one pass.</summary>
    private const double LargestStep = 1;

    /// <summary>
    /// Earlier passes are mixed into a step only this near to the solution, where the loop is almost linear.
    /// </summary>
    private const double MixingReach = 0.2;

    /// <summary>How often a step that breaks a VPA is halved before the loop gives up.</summary>
    private const int MostHalvings = 8;

    private readonly MsvpaInput input;
    private readonly CancellationToken cancellation;
    private readonly StockVpa[] vpas;
    private readonly FeedingHistory feeding;

    /// <summary>The M2 and intakes with which the stocks are reconstructed.</summary>
    private readonly MsvpaUnknowns assumed;

    /// <summary>The M2 and intakes that the feeding model gives for those stocks.</summary>
    private readonly MsvpaUnknowns implied;

    /// <summary>The largest change on each pass, over all the rounds of any <see cref="CoupledLoop"/>.</summary>
    private readonly List<double> allChanges = [];

    private MsvpaLoop(MsvpaInput input, CancellationToken cancellation)
    {
        this.input = input;
        this.cancellation = cancellation;
        vpas = [.. input.Stocks.Select(StockVpa.Create)];
        feeding = new FeedingHistory(input, cancellation);

        int[] m2Counts = [.. Enumerable.Range(0, vpas.Length).Select(M2CountOf)];
        int intakeCount = feeding.Growth?.IntakeCount ?? 0;
        assumed = new MsvpaUnknowns(m2Counts, intakeCount);
        implied = new MsvpaUnknowns(m2Counts, intakeCount);
    }

    private int SolvedVpaCount => vpas.Count(vpa => vpa.Convergence.Converged);

    private int[] StocksWithStartingM2 =>
        [
            .. Enumerable
                .Range(0, vpas.Length)
                .Where(stock => feeding.IsEaten(stock) && vpas[stock].StartingM2.Length > 0),
        ];

    /// <summary>
    /// A starting M2 is only a guess, so a run that fails from it is made afresh from M2 = 0. That is of no use if a
    /// VPA has no solution at M = M1.
    /// </summary>
    public static MsvpaResult Run(
        MsvpaInput input,
        IProgress<(int Pass, double Change)>? progress,
        CancellationToken cancellation
    )
    {
        var loop = new MsvpaLoop(input, cancellation);
        MsvpaResult result = loop.Run(progress, dropsStartingM2: false);
        bool canStartFromZero = result.SingleSpecies.All(estimate => estimate.Convergence.Converged);
        if (result.Convergence.Converged || loop.StocksWithStartingM2.Length == 0 || !canStartFromZero)
        {
            return result;
        }

        return new MsvpaLoop(input, cancellation).Run(progress, dropsStartingM2: true);
    }

    private MsvpaResult Run(IProgress<(int Pass, double Change)>? progress, bool dropsStartingM2)
    {
        Reconstruct(isFirstPass: true);
        StockEstimate[] singleSpecies = Estimates(input.Stocks);
        if (!dropsStartingM2)
        {
            StartFromGivenM2();
        }

        CoupledLoop? coupled = input.CoupledStocks.Count == 0 ? null : new CoupledLoop(input, feeding, cancellation);
        Convergence verdict = coupled is null ? Solve(progress) : coupled.Run(() => Solve(progress));
        return new MsvpaResult(Estimates(feeding.Stocks), singleSpecies, feeding, verdict, allChanges)
        {
            CoupledFits = coupled?.Fits ?? [],
            CoupledChanges = coupled?.Changes ?? [],
            DroppedStartingM2 = dropsStartingM2,
        };
    }

    /// <summary>A starting M2 is only the first guess. Each pass replaces it by the M2 that feeding implies.</summary>
    private void StartFromGivenM2()
    {
        int[] started = StocksWithStartingM2;
        foreach (int stock in started)
        {
            vpas[stock].StartingM2.CopyTo(assumed.M2(stock));
        }

        if (started.Length > 0)
        {
            Reconstruct(isFirstPass: false);
        }
    }

    /// <summary>Makes passes from the present M2 until it settles or the loop fails.</summary>
    private Convergence Solve(IProgress<(int Pass, double Change)>? progress)
    {
        var accelerator = new FixedPointAccelerator(assumed.Values.Length, LargestStep, MixingReach);
        List<double> changes = [];
        while (true)
        {
            Feed();
            double change = Vectors.LargestDifference(assumed.Values, implied.Values);
            changes.Add(change);
            allChanges.Add(change);
            progress?.Report((allChanges.Count, change));

            bool settled = change <= input.Tolerance;
            bool ranAway = !double.IsFinite(change) || Array.Exists(assumed.Values, value => value > RunawayValue);
            bool vpaFailed = SolvedVpaCount < vpas.Length;
            if (settled || ranAway || vpaFailed || changes.Count >= input.MaxIterations)
            {
                return new MsvpaVerdict(input, vpas, assumed, implied).After(changes, ranAway);
            }

            Step(accelerator);
        }
    }

    private int M2CountOf(int stock)
    {
        CohortTable table = vpas[stock].Table;
        return feeding.IsEaten(stock) ? table.N.Length * table.StepsInYear : 0;
    }

    /// <summary>
    /// Grows the predators with the assumed intakes, runs the VPAs with the assumed M2, and hands the biomass to the
    /// feeding model. A stock that nothing eats needs only its first VPA.
    /// </summary>
    private void Reconstruct(bool isFirstPass)
    {
        if (feeding.Growth is not null)
        {
            feeding.Grow(assumed.Intakes);
        }

        for (int stock = 0; stock < vpas.Length; stock++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool numbersChange = isFirstPass || feeding.IsEaten(stock);
            bool weightsChange = input.Stocks[stock].Growth is not null;
            if (numbersChange)
            {
                vpas[stock].Solve(assumed.M2(stock), cancellation);
            }

            if (numbersChange || weightsChange)
            {
                feeding.SetBiomass(stock, vpas[stock].Table);
            }
        }
    }

    /// <summary>Runs the feeding model, and takes from it the implied intakes and M2.</summary>
    private void Feed()
    {
        feeding.Feed();
        feeding.Growth?.Intakes(implied.Intakes);
        for (int stock = 0; stock < vpas.Length; stock++)
        {
            if (feeding.IsEaten(stock))
            {
                feeding.M2(stock, vpas[stock].Table.StepsInYear, implied.M2(stock));
            }
        }
    }

    /// <summary>
    /// Moves the assumed values towards the implied ones, and reconstructs the stocks. Early passes overshoot, and a
    /// tuned VPA can have no solution at too high an M, so a step that breaks a VPA is halved until it does not. The
    /// steps after that may double again.
    /// </summary>
    private void Step(FixedPointAccelerator accelerator)
    {
        double[] before = [.. assumed.Values];
        int solvedBefore = SolvedVpaCount;
        accelerator.Advance(assumed.Values, implied.Values);
        KeepWithinBounds();
        Reconstruct(isFirstPass: false);

        accelerator.LargestStep = Math.Min(LargestStep, 2 * accelerator.LargestStep);
        for (int halving = 0; halving < MostHalvings && SolvedVpaCount < solvedBefore; halving++)
        {
            GoHalfwayBackTo(before);
            accelerator.LargestStep = Vectors.LargestDifference(assumed.Values, before);
            Reconstruct(isFirstPass: false);
        }
    }

    /// <summary>No M2 or intake is negative, and where nothing is eaten it is exactly 0.</summary>
    private void KeepWithinBounds()
    {
        double[] values = assumed.Values;
        double[] impliedValues = implied.Values;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = impliedValues[i] == 0 ? 0 : Math.Max(0, values[i]);
        }
    }

    private void GoHalfwayBackTo(double[] before)
    {
        double[] values = assumed.Values;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] + before[i]) / 2;
        }
    }

    /// <summary>The present N, F and M2, for stocks with either their input sizes or their grown ones.</summary>
    private StockEstimate[] Estimates(IReadOnlyList<Stock> stocks)
    {
        var estimates = new StockEstimate[vpas.Length];
        for (int stock = 0; stock < vpas.Length; stock++)
        {
            StockEstimate estimate = vpas[stock].Result(assumed.M2(stock));
            estimates[stock] = estimate.WithStock(stocks[stock]);
        }

        return estimates;
    }
}

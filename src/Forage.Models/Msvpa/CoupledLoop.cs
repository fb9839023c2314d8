using Forage.Models.Numerics;

namespace Forage.Models.Msvpa;

/// <summary>
/// The rounds that join the coupled stocks to the MSVPA. In each, the MSVPA is solved at their present biomass and
/// gives the tonnes eaten of them, and their production models are refitted with that loss. The rounds end when the
/// loss that was fitted is the loss that the MSVPA gives.
/// </summary>
internal sealed class CoupledLoop
{
    private const int MostRounds = 100;

    /// <summary>The least tolerance on a loss, as a share of the biomass. A fit has no more digits than this.</summary>
    private const double FinestTolerance = 1e-6;

    /// <summary>A wide search that moves no loss by more than this share of the biomass found the same fit.</summary>
    private const double SameFit = 1e-4;

    /// <summary>No loss changes by more than this in one round, in natural logarithms.</summary>
    private const double LargestStep = 1;

    /// <summary>Earlier rounds are mixed into a step only this near to the solution.</summary>
    private const double MixingReach = 0.5;

    /// <summary>How often in all a step is halved because some stock cannot bear its loss.</summary>
    private const int MostHalvings = 12;

    /// <summary>These tonnes are added to a loss, so that a loss of 0 has a logarithm.</summary>
    private const double NegligibleTonnes = 1e-9;

    private readonly MsvpaInput input;
    private readonly FeedingHistory feeding;
    private readonly CancellationToken cancellation;
    private readonly CoupledStock[] stocks;

    /// <summary>Each stock's model, without any data from after the MSVPA's last year.</summary>
    private readonly ICoupledModel[] models;
    private readonly ICoupledFit[] fits;
    private readonly List<double> changes = [];
    private int halvings;

    /// <summary>Makes each stock's first fit, and hands its biomass to the feeding model.</summary>
    /// <exception cref="ModelInputException">Some stock cannot be fitted at all.</exception>
    public CoupledLoop(MsvpaInput input, FeedingHistory feeding, CancellationToken cancellation)
    {
        this.input = input;
        this.feeding = feeding;
        this.cancellation = cancellation;
        stocks = [.. input.CoupledStocks];
        models = Array.ConvertAll(stocks, stock => stock.Model.Until(input.Years.Last));
        fits = [.. stocks.Zip(models, FirstFit)];
        SetBiomass();
    }

    /// <summary>The latest fit of each stock, in the order of the input.</summary>
    public IReadOnlyList<ICoupledFit> Fits => fits;

    /// <summary>For each round, the greatest change in any year's loss, as a share of that year's biomass.</summary>
    public IReadOnlyList<double> Changes => changes;

    /// <summary>Goes through the rounds, and says how they ended.</summary>
    /// <param name="solveMsvpa">Solves the MSVPA at the biomass that the feeding model has been given.</param>
    public Convergence Run(Func<Convergence> solveMsvpa)
    {
        var accelerator = new FixedPointAccelerator(models.Sum(model => model.Years.Count), LargestStep, MixingReach);
        double tolerance = Math.Max(input.Tolerance, FinestTolerance);
        var verdict = new CoupledVerdict(stocks, fits, changes);
        bool searchedWidely = false;
        while (true)
        {
            Convergence msvpa = verdict.Count(solveMsvpa());
            if (!msvpa.Converged)
            {
                return verdict.MsvpaFailed(msvpa);
            }

            double[][] implied = Array.ConvertAll(stocks, feeding.Eaten);
            double change = verdict.LargestChange(implied).Share;
            changes.Add(change);

            // Where nothing is eaten, the first fit, which was a wide search, stands.
            bool isConfirmed = searchedWidely ? change <= Math.Max(tolerance, SameFit) : change == 0;
            if (isConfirmed)
            {
                return verdict.Settled();
            }

            // Refits stay in one valley, so a loss that has settled is fitted once more from random starts.
            searchedWidely = change <= tolerance;
            if (!searchedWidely && changes.Count >= Math.Min(MostRounds, input.MaxIterations))
            {
                return verdict.StillMoving(implied);
            }

            double[][] losses = searchedWidely ? FittedLosses() : NextLosses(accelerator, implied);
            if (Refit(losses, searchedWidely) is { } overwhelmed)
            {
                return verdict.CannotBear(overwhelmed, implied[overwhelmed]);
            }
        }
    }

    private static double[] Logarithms(double[][] losses) =>
        [.. losses.SelectMany(byYear => byYear).Select(tonnes => Math.Log(tonnes + NegligibleTonnes))];

    private static double[] FittedLoss(ICoupledFit fit) => [.. fit.Years.Select(fit.Eaten)];

    private double[][] FittedLosses() => Array.ConvertAll(fits, FittedLoss);

    private ICoupledFit FirstFit(CoupledStock stock, ICoupledModel model)
    {
        double[] eaten = model.Start is null ? new double[model.Years.Count] : FittedLoss(model.Start);
        ICoupledFit fit = model.Fit(eaten, model.Start, searchesWidely: true, cancellation);
        if (!fit.HasPath)
        {
            string message = $"its production model gives no biomass to start from. {fit.Convergence.Message}";
            throw new ModelInputException(Finding.Error(stock.Name, "biomass", message));
        }

        return fit;
    }

    /// <summary>
    /// The losses of the next round: at first those implied, and then a mix of the earlier rounds, since the plain
    /// steps are slow where predators take much more than the fishery.
    /// </summary>
    private double[][] NextLosses(FixedPointAccelerator accelerator, double[][] implied)
    {
        if (changes.Count == 1)
        {
            return implied;
        }

        double[] logLosses = Logarithms(FittedLosses());
        accelerator.Advance(logLosses, Logarithms(implied));
        var next = new Queue<double>(logLosses);
        double NextLoss(double impliedTonnes)
        {
            double tonnes = Math.Exp(next.Dequeue()) - NegligibleTonnes;
            return impliedTonnes == 0 ? 0 : Math.Max(0, tonnes);
        }

        return Array.ConvertAll(implied, byYear => Array.ConvertAll(byYear, NextLoss));
    }

    /// <summary>Refits every stock. Returns the place of one that cannot bear its loss, or null if all can.</summary>
    private int? Refit(double[][] losses, bool searchesWidely)
    {
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            ICoupledFit? refit = Refit(stock, losses[stock], searchesWidely);
            if (refit is null)
            {
                return stock;
            }

            fits[stock] = refit;
        }

        SetBiomass();
        return null;
    }

    /// <summary>
    /// One stock's fit with a new loss. If the stock dies out, other valleys are searched, and then the loss goes
    /// halfway back to the last one. Null if that has happened too often.
    /// </summary>
    private ICoupledFit? Refit(int stock, double[] loss, bool searchesWidely)
    {
        ICoupledFit last = fits[stock];
        double[] lastLoss = FittedLoss(last);
        if (!Array.Exists(loss, tonnes => tonnes > 0) && loss.SequenceEqual(lastLoss))
        {
            return last;
        }

        ICoupledFit refit = models[stock].Fit(loss, last, searchesWidely, cancellation);
        if (!refit.HasPath && !searchesWidely)
        {
            refit = models[stock].Fit(loss, last, searchesWidely: true, cancellation);
        }

        while (!refit.HasPath && halvings < MostHalvings)
        {
            halvings++;
            loss = [.. loss.Zip(lastLoss, (tried, borne) => (tried + borne) / 2)];
            refit = models[stock].Fit(loss, last, searchesWidely: false, cancellation);
        }

        return refit.HasPath ? refit : null;
    }

    private void SetBiomass()
    {
        foreach ((CoupledStock stock, ICoupledFit fit) in stocks.Zip(fits))
        {
            feeding.SetBiomass(stock, fit);
        }
    }
}

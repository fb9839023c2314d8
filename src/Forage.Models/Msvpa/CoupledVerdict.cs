namespace Forage.Models.Msvpa;

/// <summary>
/// Says how the rounds of a <see cref="CoupledLoop"/> ended and, if they failed, which stock was why.
/// </summary>
/// <param name="stocks">The coupled stocks.</param>
/// <param name="fits">Their latest fits, which the loop replaces.</param>
/// <param name="changes">The greatest change in each round so far.</param>
internal sealed class CoupledVerdict(CoupledStock[] stocks, ICoupledFit[] fits, IReadOnlyList<double> changes)
{
    private const int Digits = 3;

    private const string WhatToCheck =
        "Check the units of its harvest, its ranks and overlaps, the predators' rations and other food, "
        + "and any bounds on r, K and B0";

    private int passes;
    private double lastChangeInM2;

    private string Rounds => Prose.Count(changes.Count, "round");

    /// <summary>Adds the passes of one round's MSVPA to the count, and hands its verdict back.</summary>
    public Convergence Count(Convergence msvpa)
    {
        passes += msvpa.Iterations;
        lastChangeInM2 = msvpa.Change;
        return msvpa;
    }

    /// <summary>Where the loss that the MSVPA implies is furthest from the loss that was fitted.</summary>
    /// <param name="implied">Tonnes by stock and year of its fit.</param>
    public LossChange LargestChange(double[][] implied)
    {
        var largest = new LossChange(Stock: 0, fits[0].Years.First, Share: 0);
        foreach ((int stock, ICoupledFit fit) in fits.Index())
        {
            foreach ((int t, int year) in fit.Years.Index())
            {
                double share = Math.Abs(implied[stock][t] - fit.Eaten(year)) / fit.Biomass(year);
                if (share > largest.Share)
                {
                    largest = new LossChange(stock, year, share);
                }
            }
        }

        return largest;
    }

    /// <summary>The losses agree. That is a solution if every fit is one, and leaves some fish at its end.</summary>
    public Convergence Settled()
    {
        string[] faults = [.. stocks.Zip(fits, FaultOf).OfType<string>()];
        if (faults.Length > 0)
        {
            return Failure(string.Join(". ", faults));
        }

        string names = Prose.Some(stocks.Select(stock => stock.Name));
        string message =
            $"M2 and the biomass of {names} converged together in {Rounds} " + $"and {Prose.Count(passes, "pass")}";
        return new Convergence(converged: true, passes, lastChangeInM2, message);
    }

    /// <summary>The biomass of the coupled stocks is named, since one that has run away may be the cause.</summary>
    public Convergence MsvpaFailed(Convergence msvpa)
    {
        static string Level(CoupledStock stock, ICoupledFit fit) =>
            $"{stock.Name} at a mean of {Prose.Number(fit.Years.Average(fit.Biomass), Digits)} t";

        return Failure($"In round {changes.Count + 1}, with {Prose.Some(stocks.Zip(fits, Level))}: {msvpa.Message}");
    }

    public Convergence StillMoving(double[][] implied)
    {
        LossChange largest = LargestChange(implied);
        return Failure(
            $"The coupled stocks did not converge in {Rounds}: the tonnes eaten of {stocks[largest.Stock].Name} in "
                + $"{largest.Year} still move by {Prose.Number(100 * largest.Share, 2)}% of its biomass. "
                + "Unless max_iterations is too low, its data do not hold its scale: "
                + "bound r, K or B0 from other knowledge"
        );
    }

    /// <summary>No fit lets a stock bear the loss that the MSVPA implies, by year of its fit.</summary>
    public Convergence CannotBear(int stock, double[] implied)
    {
        ICoupledFit fit = fits[stock];
        int worstYear = fit.Years.MaxBy(year => implied[year - fit.Years.First] / fit.Biomass(year));
        double eaten = implied[worstYear - fit.Years.First];
        return Failure(
            $"{stocks[stock].Name}: the loss is greater than the stock can bear, "
                + "within the limits of its parameters. "
                + $"{Losses(fit, worstYear, eaten)}. {WhatToCheck}"
        );
    }

    private static string Losses(ICoupledFit fit, int year, double eaten) =>
        $"In {year} predators take {Prose.Number(eaten, Digits)} t and the fishery "
        + $"{Prose.Number(fit.Harvest(year), Digits)} t, of {Prose.Number(fit.Biomass(year), Digits)} t on 1 January";

    /// <summary>Null if the fit is a solution.</summary>
    private static string? FaultOf(CoupledStock stock, ICoupledFit fit)
    {
        if (!fit.Convergence.Converged)
        {
            return $"{stock.Name}: {fit.Convergence.Message}";
        }

        int lastYear = fit.Years.Last;
        if (fit.Biomass(lastYear + 1) > 0)
        {
            return null;
        }

        return $"{stock.Name}: the loss of the last year is greater than the stock. "
            + $"{Losses(fit, lastYear, fit.Eaten(lastYear))}. {WhatToCheck}";
    }

    private Convergence Failure(string message) => new(converged: false, passes, lastChangeInM2, message);

    /// <summary>How far one year's loss of the stock at a place moved, as a share of that year's biomass.</summary>
    internal sealed record LossChange(int Stock, int Year, double Share);
}

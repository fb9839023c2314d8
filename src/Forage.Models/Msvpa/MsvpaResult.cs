using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

/// <summary>The history of a multispecies system.</summary>
public sealed class MsvpaResult
{
    internal MsvpaResult(
        IReadOnlyList<StockEstimate> stocks,
        IReadOnlyList<StockEstimate> singleSpecies,
        FeedingHistory feeding,
        Convergence convergence,
        IReadOnlyList<double> changes
    )
    {
        Stocks = stocks;
        SingleSpecies = singleSpecies;
        Feeding = feeding;
        Convergence = convergence;
        Changes = changes;
    }

    /// <summary>Each stock with its predation mortality, in the order of the input.</summary>
    public IReadOnlyList<StockEstimate> Stocks { get; }

    /// <summary>Each stock by the same VPA without predation (M = M1).</summary>
    public IReadOnlyList<StockEstimate> SingleSpecies { get; }

    /// <summary>How the loop ended. It has converged only if every stock's VPA has too.</summary>
    public Convergence Convergence { get; }

    /// <summary>Data that were not used, and numbers that rest on an assumption.</summary>
    public IReadOnlyList<string> Warnings => [.. Findings.Select(finding => finding.ToString())];

    internal FeedingHistory Feeding { get; }

    /// <summary>The largest change in M2 on each pass.</summary>
    internal IReadOnlyList<double> Changes { get; }

    /// <summary>The fit of each coupled stock, in the order of the input.</summary>
    internal IReadOnlyList<ICoupledFit> CoupledFits { get; init; } = [];

    /// <inheritdoc cref="CoupledLoop.Changes"/>
    internal IReadOnlyList<double> CoupledChanges { get; init; } = [];

    /// <summary>Whether the loop failed from the stocks' starting M2, and began again from M2 = 0.</summary>
    internal bool DroppedStartingM2 { get; init; }

    /// <summary>The warnings of the VPAs, of any single-species run that failed, and of the feeding model.</summary>
    internal IEnumerable<Finding> Findings
    {
        get
        {
            List<Finding> findings = [.. Stocks.SelectMany(estimate => estimate.Diagnostics.Warnings)];
            foreach (StockEstimate failed in SingleSpecies.Where(estimate => !estimate.Convergence.Converged))
            {
                string message = $"in the single-species run, {failed.Convergence.Message}";
                findings.Add(Finding.Warning(failed.Stock.Name, "vpa", message));
            }

            findings.AddRange(UnusedStartingM2s());
            findings.AddRange(Feeding.Warnings());
            return findings;
        }
    }

    /// <summary>The tonnes of a prey that a predator ate in a year.</summary>
    /// <exception cref="ArgumentException">The system has no such predator, prey or year.</exception>
    public double Eaten(string predator, string prey, int year)
    {
        PredatorDiet diet = RequirePredator(predator);
        if (!IsStockOrOtherPrey(prey))
        {
            throw new ArgumentException($"The system has no prey \"{prey}\".", nameof(prey));
        }

        if (!Feeding.Years.Contains(year))
        {
            throw new ArgumentException($"The system has no year {year}, but only {Feeding.Years}.", nameof(year));
        }

        return diet.Eaten(prey, year);
    }

    /// <summary>
    /// The diet of a predator as a whole in a year. In each season a prey's share is the tonnes of it that all the
    /// predator's ages or size classes ate, divided by all that they ate. The year's share is the plain mean over the
    /// seasons in which they ate anything.
    /// </summary>
    /// <remarks>
    /// Every season counts alike, as in <c>diet_by_year.csv</c>. For shares of the year's tonnes, in which a season
    /// counts by how much was eaten in it, divide <see cref="Eaten"/> by its sum over the prey.
    /// </remarks>
    /// <param name="predator">The name of a stock that feeds, or of a biomass predator.</param>
    /// <param name="year">A year of the assessment.</param>
    /// <returns>
    /// The share by weight of each of the predator's prey, by name. The shares add up to 1. There are none if the
    /// predator ate nothing that year.
    /// </returns>
    /// <exception cref="ArgumentException">The system has no such predator.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The system has no such year.</exception>
    public IReadOnlyDictionary<string, double> Diet(string predator, int year)
    {
        PredatorDiet diet = RequirePredator(predator);
        RequireYear(year);
        return diet.OfAllClasses(year);
    }

    /// <summary>
    /// The diet of one age or size class of a predator in a year, as in <c>diet_by_year.csv</c>. In each season a
    /// prey's share is its part of the class's suitable biomass. The year's share is the plain mean over the seasons
    /// with any food.
    /// </summary>
    /// <param name="predator">The name of a stock that feeds, or of a biomass predator.</param>
    /// <param name="year">A year of the assessment.</param>
    /// <param name="ageOrSizeClass">
    /// An age of the stock, or a size class of the biomass predator counted from 1.
    /// </param>
    /// <returns>
    /// The share by weight of each of the predator's prey, by name, with 0 for one that only its other classes eat. The
    /// shares add up to 1. There are none if the class had no food that year.
    /// </returns>
    /// <exception cref="ArgumentException">The system has no such predator.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such year, age or size class.</exception>
    public IReadOnlyDictionary<string, double> Diet(string predator, int year, int ageOrSizeClass)
    {
        PredatorDiet diet = RequirePredator(predator);
        RequireYear(year);
        if (!diet.AgesOrSizeClasses.Contains(ageOrSizeClass))
        {
            string message = $"\"{predator}\" has the ages or size classes {diet.AgesOrSizeClasses}.";
            throw new ArgumentOutOfRangeException(nameof(ageOrSizeClass), ageOrSizeClass, message);
        }

        return diet.OfClass(year, ageOrSizeClass);
    }

    private IEnumerable<Finding> UnusedStartingM2s()
    {
        foreach ((int position, StockEstimate estimate) in Stocks.Index())
        {
            bool isEaten = Feeding.IsEaten(position);
            if (estimate.Stock.Vpa.StartingM2 is not null && (DroppedStartingM2 || !isEaten))
            {
                string reason = isEaten
                    ? "the loop did not converge from that first guess, so it began again from M2 = 0"
                    : "nothing in this analysis eats the stock, so its M2 is 0";
                yield return Finding.Warning(estimate.Stock.Name, "starting_m2", $"starting_m2 is not used: {reason}");
            }
        }
    }

    private bool IsStockOrOtherPrey(string name) =>
        Feeding.Input.Stocks.Any(stock => stock.Name == name) || Feeding.Input.OtherPrey.Any(prey => prey.Name == name);

    private PredatorDiet RequirePredator(string predator)
    {
        ArgumentNullException.ThrowIfNull(predator);
        var diet = new PredatorDiet(Feeding, predator);
        if (!diet.IsPredator)
        {
            string[] names = [.. Feeding.Web.Classes.Select(predatorClass => predatorClass.Predator).Distinct()];
            string known = names.Length == 0 ? "It has none." : $"Its predators are: {string.Join(", ", names)}.";
            throw new ArgumentException($"The system has no predator \"{predator}\". {known}", nameof(predator));
        }

        return diet;
    }

    private void RequireYear(int year)
    {
        if (!Feeding.Years.Contains(year))
        {
            throw new ArgumentOutOfRangeException(nameof(year), year, $"The system has the years {Feeding.Years}.");
        }
    }
}

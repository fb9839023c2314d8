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
    ) =>
        (Stocks, SingleSpecies, Feeding, Convergence, Changes) = (stocks, singleSpecies, feeding, convergence, changes);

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

    internal IEnumerable<Finding> Findings =>
        [
            .. Stocks.SelectMany(stock => stock.Diagnostics.Warnings),
            .. SingleSpecies
                .Where(stock => !stock.Convergence.Converged)
                .Select(stock =>
                    Finding.Warning(stock.Stock.Name, "vpa", $"in the single-species run, {stock.Convergence.Message}")
                ),
            .. Feeding.Warnings(),
        ];

    /// <summary>The tonnes of a prey that a predator ate in a year.</summary>
    /// <exception cref="ArgumentException">The system has no such predator, prey or year.</exception>
    public double Eaten(string predator, string prey, int year)
    {
        MsvpaInput input = Feeding.Input;
        if (
            !input.Years.Contains(year)
            || !Array.Exists(Feeding.Web.Classes, one => one.Predator == predator)
            || !input
                .Stocks.Select(stock => stock.Name)
                .Concat(input.OtherPrey.Select(other => other.Name))
                .Contains(prey)
        )
        {
            throw new ArgumentException(
                $"The system has no predator \"{predator}\", no prey \"{prey}\" or no year {year}."
            );
        }

        return Feeding
            .Web.Classes.SelectMany(
                (one, i) =>
                    one
                        .Links.Where(link => one.Predator == predator && link.Prey.Name == prey)
                        .Select(link => (Class: i, Link: link))
            )
            .Sum(pair =>
                Enumerable
                    .Range(0, input.Seasons.Count)
                    .Sum(season => Feeding.In(year, season).Eaten(pair.Class, pair.Link))
            );
    }
}

using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

/// <summary>Says how the MSVPA loop ended and, if it failed, which VPAs broke and which M2 were still moving.</summary>
internal sealed class MsvpaVerdict(MsvpaInput input, StockVpa[] vpas, MsvpaUnknowns assumed, MsvpaUnknowns implied)
{
    private const int MostCellsNamed = 10;
    private const int SignificantDigits = 2;

    /// <summary>The loop has converged if every VPA has, and the last change is within the tolerance.</summary>
    /// <param name="changes">The largest change on each pass.</param>
    /// <param name="ranAway">Whether some unknown grew beyond any likely value.</param>
    public Convergence After(IReadOnlyList<double> changes, bool ranAway)
    {
        double lastChange = changes[^1];
        string passes = Prose.Count(changes.Count, "pass");
        List<string> faults = VpaFaults();
        bool settled = lastChange <= input.Tolerance;

        // A VPA that breaks down ends the loop before M2 could settle, so M2 is then no cause.
        bool endedByVpa = faults.Count > 0 && changes.Count < input.MaxIterations && MovingM2s().Count == 0;
        if (!settled && !endedByVpa)
        {
            string cause = ranAway && faults.Count == 0 ? Runaway(passes) : $"M2 did not converge in {passes}";
            faults.Add($"{cause}. Still moving: {StillMoving()}");
        }

        bool converged = faults.Count == 0;
        string message = converged ? Success(passes, lastChange) : string.Join(". ", faults);
        return new Convergence(converged, changes.Count, lastChange, message);
    }

    private static string Success(string passes, double change) =>
        $"M2 converged in {passes}, with a largest change of {Prose.Number(change, SignificantDigits)} on the last";

    private static string Runaway(string passes) =>
        $"M2 grew without bound in {passes}: the predators need more of this prey than any stock could supply, "
        + "so check gut fullness, cannibalism and the other prey";

    private List<string> VpaFaults()
    {
        List<string> faults = [];
        for (int stock = 0; stock < vpas.Length; stock++)
        {
            Convergence convergence = vpas[stock].Convergence;
            if (!convergence.Converged)
            {
                faults.Add($"{input.Stocks[stock].Name}: {convergence.Message}");
            }
        }

        return faults;
    }

    /// <summary>The M2 that moved most. If none moved, it can only have been the intakes.</summary>
    private string StillMoving()
    {
        List<MovingM2> moving = MovingM2s();
        if (moving.Count == 0)
        {
            return "the predators' growth";
        }

        IEnumerable<MovingM2> largestFirst = moving.OrderByDescending(m2 => Math.Abs(m2.Change));
        return Prose.Some(largestFirst.Select(Describe), MostCellsNamed, "; ");
    }

    private List<MovingM2> MovingM2s()
    {
        List<MovingM2> moving = [];
        for (int stock = 0; stock < vpas.Length; stock++)
        {
            ReadOnlySpan<double> assumedM2 = assumed.M2(stock);
            ReadOnlySpan<double> impliedM2 = implied.M2(stock);
            for (int i = 0; i < assumedM2.Length; i++)
            {
                double change = impliedM2[i] - assumedM2[i];
                bool settled = Math.Abs(change) <= input.Tolerance;
                if (!settled)
                {
                    moving.Add(new MovingM2(stock, Cell: i / vpas[stock].Table.StepsInYear, change));
                }
            }
        }

        return moving;
    }

    private string Describe(MovingM2 m2)
    {
        Stock stock = input.Stocks[m2.Stock];
        CohortTable table = vpas[m2.Stock].Table;
        string place = $"{stock.Name} age {stock.AgeLabel(table.AgeOf(m2.Cell))} in {table.YearOf(m2.Cell)}";
        return double.IsFinite(m2.Change) ? $"{place} by {Prose.Number(m2.Change, SignificantDigits)}" : place;
    }

    /// <summary>An M2 that has not settled, at a cell (a year and age) of a stock's VPA.</summary>
    private sealed record MovingM2(int Stock, int Cell, double Change);
}

using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

/// <summary>
/// The loop that joins the VPAs and the feeding model. Its unknowns are the M2 of every stock that is eaten, and after
/// them the intakes of any that grow with their food.
/// </summary>
internal sealed class MsvpaLoop
{
    /// <summary>
    /// An M2 beyond this leaves one fish in 10¹³ alive, and is taken to mean that there is no solution.
    /// </summary>
    private const double RunawayM2 = 30;
    private const double LargestStep = 1;
    private const int MostRetreats = 8;

    private readonly MsvpaInput input;
    private readonly CancellationToken cancellation;
    private readonly StockVpa[] vpas;
    private readonly FeedingHistory feeding;
    private readonly Range[] cellsOfStock;
    private readonly Range intakes;
    private readonly double[] m2,
        impliedM2;

    public MsvpaLoop(MsvpaInput input, CancellationToken cancellation)
    {
        (this.input, this.cancellation) = (input, cancellation);
        vpas = [.. input.Stocks.Select(StockVpa.Create)];
        feeding = new(input, cancellation);
        cellsOfStock = new Range[vpas.Length];
        int cells = 0;
        for (int stock = 0; stock < vpas.Length; stock++)
        {
            int start = cells;
            cells += feeding.IsEaten(stock) ? vpas[stock].Table.N.Length * vpas[stock].Table.StepsInYear : 0;
            cellsOfStock[stock] = start..cells;
        }

        intakes = cells..;
        m2 = [.. new double[cells], .. Enumerable.Repeat(1.0, feeding.Growth?.Unknowns ?? 0)];
        impliedM2 = new double[m2.Length];
    }

    private int Solved => vpas.Count(vpa => vpa.Convergence.Converged);

    public MsvpaResult Run(IProgress<(int Pass, double Change)>? progress)
    {
        var accelerator = new FixedPointAccelerator(m2.Length, LargestStep, reach: 0.2);
        var changes = new List<double>();
        Reconstruct(all: true);
        StockEstimate[] singleSpecies = Estimates(input.Stocks);
        while (true)
        {
            Feed();
            double change = FixedPointAccelerator.LargestDifference(m2, impliedM2);
            changes.Add(change);
            progress?.Report((changes.Count, change));
            bool ranAway = !double.IsFinite(change) || Array.Exists(m2, value => value > RunawayM2);
            if (change <= input.Tolerance || ranAway || Solved < vpas.Length || changes.Count >= input.MaxIterations)
            {
                return new(
                    Estimates(feeding.Stocks),
                    singleSpecies,
                    feeding,
                    Verdict(changes.Count, change, ranAway),
                    changes
                );
            }

            Step(accelerator);
        }
    }

    /// <summary>
    /// Moves M2 towards what the feeding model implies. Early passes overshoot, and a tuned VPA can have no solution at
    /// too high an M, so a step that breaks a VPA is halved until it does not.
    /// </summary>
    private void Step(FixedPointAccelerator accelerator)
    {
        double[] before = [.. m2];
        int solved = Solved;
        accelerator.Advance(m2, impliedM2);
        for (int cell = 0; cell < m2.Length; cell++)
        {
            m2[cell] = impliedM2[cell] == 0 ? 0 : Math.Max(0, m2[cell]);
        }

        Reconstruct(all: false);
        accelerator.LargestStep = Math.Min(LargestStep, 2 * accelerator.LargestStep);
        for (int retreat = 0; retreat < MostRetreats && Solved < solved; retreat++)
        {
            for (int cell = 0; cell < m2.Length; cell++)
            {
                m2[cell] = (m2[cell] + before[cell]) / 2;
            }

            accelerator.LargestStep = FixedPointAccelerator.LargestDifference(m2, before);
            Reconstruct(all: false);
        }
    }

    /// <summary>Runs the VPAs with the current M2. A stock that nothing eats needs only its first.</summary>
    private void Reconstruct(bool all)
    {
        if (feeding.Growth is not null)
        {
            feeding.Grow(m2.AsSpan(intakes));
        }

        for (int stock = 0; stock < vpas.Length; stock++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (all || feeding.IsEaten(stock))
            {
                vpas[stock].Solve(m2.AsSpan(cellsOfStock[stock]), cancellation);
            }

            if (all || feeding.IsEaten(stock) || input.Stocks[stock].Growth is not null)
            {
                feeding.SetBiomass(stock, vpas[stock].Table);
            }
        }
    }

    private void Feed()
    {
        feeding.Feed();
        feeding.Growth?.Intakes(impliedM2.AsSpan(intakes));
        for (int stock = 0; stock < vpas.Length; stock++)
        {
            feeding.M2(stock, vpas[stock].Table.StepsInYear, impliedM2.AsSpan(cellsOfStock[stock]));
        }
    }

    private StockEstimate[] Estimates(IReadOnlyList<Stock> stocks) =>
        [.. vpas.Select((vpa, stock) => vpa.Result(m2.AsSpan(cellsOfStock[stock])).Of(stocks[stock]))];

    private Convergence Verdict(int passes, double change, bool ranAway)
    {
        List<string> faults =
        [
            .. vpas.Zip(input.Stocks)
                .Where(pair => !pair.First.Convergence.Converged)
                .Select(pair => $"{pair.Second.Name}: {pair.First.Convergence.Message}"),
        ];
        if (!(change <= input.Tolerance))
        {
            string cause =
                ranAway && faults.Count == 0
                    ? $"M2 grew without bound in {Prose.Count(passes, "pass")}: the predators need more of this prey than any stock could supply, so check gut fullness, cannibalism and the other prey"
                    : $"M2 did not converge in {Prose.Count(passes, "pass")}";
            faults.Add(
                $"{cause}. Still moving: {Prose.Some(MovingCells().DefaultIfEmpty("the predators' growth"), 10, "; ")}"
            );
        }

        return new(
            faults.Count == 0,
            passes,
            change,
            faults.Count > 0
                ? string.Join(". ", faults)
                : $"M2 converged in {Prose.Count(passes, "pass")}, with a largest change of {Prose.Number(change, 2)} on the last"
        );
    }

    private IEnumerable<string> MovingCells() =>
        from stock in Enumerable.Range(0, vpas.Length)
        let range = cellsOfStock[stock].GetOffsetAndLength(m2.Length)
        from cell in Enumerable.Range(0, range.Length)
        let change = impliedM2[range.Offset + cell] - m2[range.Offset + cell]
        where !(Math.Abs(change) <= input.Tolerance)
        orderby Math.Abs(change) descending
        select Describe(input.Stocks[stock], vpas[stock].Table, cell / vpas[stock].Table.StepsInYear, change);

    private static string Describe(Stock stock, CohortTable table, int cell, double change) =>
        $"{stock.Name} age {stock.AgeLabel(table.AgeOf(cell))} in {table.YearOf(cell)}"
        + (double.IsFinite(change) ? $" by {Prose.Number(change, 2)}" : "");
}

namespace Forage.Models.Msvpa;

/// <summary>
/// What the MSVPA loop solves for: the M2 of every stock that is eaten, and the relative intakes e/ē of every stock
/// that grows with its food. They lie in one vector, so that the loop can move them together.
/// </summary>
internal sealed class MsvpaUnknowns
{
    private readonly Range[] m2OfStock;
    private readonly int firstIntake;

    /// <summary>Starts from no predation and average growth: M2 = 0 and e/ē = 1.</summary>
    /// <param name="m2Counts">How many values of M2 each stock has; 0 for one that nothing eats.</param>
    /// <param name="intakeCount">How many intakes there are in all.</param>
    public MsvpaUnknowns(int[] m2Counts, int intakeCount)
    {
        m2OfStock = new Range[m2Counts.Length];
        int start = 0;
        for (int stock = 0; stock < m2Counts.Length; stock++)
        {
            int end = start + m2Counts[stock];
            m2OfStock[stock] = start..end;
            start = end;
        }

        firstIntake = start;
        Values = new double[firstIntake + intakeCount];
        Intakes.Fill(1);
    }

    /// <summary>Each stock's M2 in turn, and then the intakes.</summary>
    public double[] Values { get; }

    /// <summary>The intakes, in the order that <see cref="GrowthHistory"/> gives them.</summary>
    public Span<double> Intakes => Values.AsSpan(firstIntake);

    /// <summary>A stock's M2 by year, age and step of its VPA; empty if nothing eats it.</summary>
    public Span<double> M2(int stock) => Values.AsSpan(m2OfStock[stock]);
}

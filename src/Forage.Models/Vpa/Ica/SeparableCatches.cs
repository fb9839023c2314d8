namespace Forage.Models.Vpa;

/// <summary>
/// The catches of ICA's separable years at the true ages. One is an observation if it and its weight are above 0.
/// </summary>
internal sealed class SeparableCatches
{
    private readonly Ica settings;
    private readonly CohortTable table;

    public SeparableCatches(Ica settings, CohortTable table)
    {
        this.settings = settings;
        this.table = table;
        Years = table.LastYears(settings.SeparableYears);
        Cells = [.. Years.SelectMany(CellsInYear)];
        Observed = Array.FindAll(Cells, cell => table.Catch[cell] > 0 && GivenWeight(cell) > 0);
        Weights = Array.ConvertAll(Observed, GivenWeight);
    }

    /// <summary>The separable years.</summary>
    public InclusiveRange Years { get; }

    /// <summary>All their cells at the true ages.</summary>
    public int[] Cells { get; }

    /// <summary>The cells whose catch is fitted.</summary>
    public int[] Observed { get; }

    /// <summary>The weight of each of those.</summary>
    public double[] Weights { get; }

    /// <summary>The years whose catches are all 0 with the weight 0.</summary>
    public int[] UnknownYears =>
        [.. Years.Where(year => CellsInYear(year).All(cell => table.Catch[cell] == 0 && GivenWeight(cell) == 0))];

    /// <summary>Whether the fishery was closed in a year, so that its F is 0.</summary>
    public bool IsClosed(int year) => AreUnfished([.. CellsInYear(year)]);

    /// <summary>Whether an age was never fished in these years, so that its selectivity is 0.</summary>
    public bool IsUnfished(int age) => AreUnfished([.. Years.Select(year => table.Cell(year, age))]);

    /// <summary>The catch equation in a cell as the table stands: N·(F/Z)·(1 − e^(−Z)), in thousands.</summary>
    public double Fitted(int cell) => table.N[cell] * CatchEquation.Exploitation(table.F[cell], table.M[cell]);

    /// <summary>
    /// Adds errors for what the catches that are left out make impossible, and names the zeros that are left out.
    /// </summary>
    public void Check(string stock, List<Finding> findings)
    {
        if (!Array.Exists(Observed, cell => table.AgeOf(cell) == settings.ReferenceAge))
        {
            string message = $"the reference age {settings.ReferenceAge} has no catch to fit in the years {Years}";
            findings.Add(Finding.Error(stock, "vpa.reference_age", message));
        }

        RefuseUnmeasuredAges(stock, findings);
        if (settings.ReproduceCatch && UnknownYears is { Length: > 0 } unknown)
        {
            string message =
                $"the catch of {Prose.Runs("year", unknown)} is not known, and reproduce_catch would take it as 0; "
                + "leave reproduce_catch out";
            findings.Add(Finding.Error(stock, "vpa.reproduce_catch", message));
        }

        bool IsLeftOutZero(int cell) =>
            table.Catch[cell] == 0
            && GivenWeight(cell) > 0
            && !IsClosed(table.YearOf(cell))
            && (table.AgeOf(cell) == table.TrueAges.Last || !IsUnfished(table.AgeOf(cell)));

        string[] zeros =
        [
            .. Cells.Where(IsLeftOutZero).Select(cell => $"age {table.AgeOf(cell)} in {table.YearOf(cell)}"),
        ];
        if (zeros.Length > 0)
        {
            string message = $"a zero catch has no logarithm, so ICA takes it as missing at {Prose.Some(zeros)}";
            findings.Add(Finding.Warning(stock, "catch", message));
        }
    }

    /// <summary>Only its own catches measure the selectivity of an age. Two ages have theirs given.</summary>
    private void RefuseUnmeasuredAges(string stock, List<Finding> findings)
    {
        bool IsFree(int age) => age != settings.ReferenceAge && age != table.TrueAges.Last && !IsUnfished(age);

        int[] unmeasured = [.. table.TrueAges.Where(IsFree).Except(Observed.Select(table.AgeOf))];
        if (unmeasured.Length > 0)
        {
            string message =
                $"catch_residual_weights leaves out every catch of {Prose.Runs("age", unmeasured)} "
                + $"in the years {Years}, so nothing measures the selectivity there; "
                + "give those catches a small weight, such as 0.1";
            findings.Add(Finding.Error(stock, "vpa.catch_residual_weights", message));
        }
    }

    /// <summary>A zero with the weight 0 stands for a catch that is not known, and shows nothing.</summary>
    private bool AreUnfished(int[] cells) =>
        Array.TrueForAll(cells, cell => table.Catch[cell] == 0) && Array.Exists(cells, cell => GivenWeight(cell) > 0);

    private IEnumerable<int> CellsInYear(int year) => table.TrueAges.Select(age => table.Cell(year, age));

    private double GivenWeight(int cell) => settings.CatchWeights(table.YearOf(cell), table.AgeOf(cell));
}

using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// One column of an index, taken as q times the numbers or biomass of its ages in its sampling period.
/// </summary>
internal sealed class IndexSeries
{
    private readonly CohortTable table;
    private readonly double[] logObserved;

    /// <summary>By observation and age: what one fish adds to the index, apart from q.</summary>
    private readonly double[][] perFish;

    /// <summary>Keeps the observations in the years that <paramref name="keep"/> allows.</summary>
    public IndexSeries(Stock stock, AbundanceIndex index, int column, CohortTable table, Func<int, bool>? keep = null)
    {
        (Index, Age, Ages, this.table) = (index, column, index.AgesOf(column).Overlap(table.Ages), table);
        Years =
        [
            .. index
                .Values.Years.Overlap(table.Years)
                .Where(year => index.Values[year, column] > 0 && keep?.Invoke(year) != false),
        ];
        logObserved = [.. Years.Select(year => Math.Log(index.Values[year, column]))];
        double PerFish(int year, int age) =>
            (Ages.Count > 1 ? index.Selectivity?[year, age] ?? 1 : 1)
            * (index.IsBiomass ? stock.Weight!.At(year, age, (index.Timing.Start + index.Timing.End) / 2) : 1);
        perFish = [.. Years.Select(double[] (year) => [.. Ages.Select(age => PerFish(year, age))])];
    }

    public AbundanceIndex Index { get; }

    /// <summary>The column of the index.</summary>
    public int Age { get; }

    public InclusiveRange Ages { get; }

    /// <summary>The years of the observations.</summary>
    public int[] Years { get; }

    public double LogCatchability { get; private set; }

    /// <summary>The stock that observation <paramref name="i"/> measures, by the table's N and Z.</summary>
    public double Available(int i)
    {
        double sum = 0;
        for (int age = 0, cell = table.Cell(Years[i], Ages.First); age < perFish[i].Length; age++, cell++)
        {
            sum += perFish[i][age] * table.N[cell] * table.MeanSurvival(cell, Index.Timing.Start, Index.Timing.End);
        }

        return sum;
    }

    /// <summary>Sets ln q to the mean of ln(index ÷ stock), and fills the residuals about it.</summary>
    public void Fit(Span<double> residuals)
    {
        double sum = 0;
        for (int i = 0; i < Years.Length; i++)
        {
            sum += residuals[i] = logObserved[i] - Math.Log(Available(i));
        }

        LogCatchability = sum / Years.Length;
        for (int i = 0; i < Years.Length; i++)
        {
            residuals[i] -= LogCatchability;
        }
    }

    public double[] Residuals()
    {
        double[] residuals = new double[Years.Length];
        Fit(residuals);
        return residuals;
    }

    public double Variance() => Residuals().Sum(residual => residual * residual) / (Years.Length - 1);

    public Catchability Describe() =>
        new(Index.Name, Age, "proportional", Years.Length)
        {
            StandardError = Math.Sqrt(Variance()),
            Q = Math.Exp(LogCatchability),
        };

    public IEnumerable<IndexFit> Fits(double weight) =>
        Years.Zip(Residuals(), (year, residual) =>
            new IndexFit(
                Index.Name,
                year,
                Age,
                Index.Values[year, Age],
                Index.Values[year, Age] * Math.Exp(-residual),
                weight
            )
        );
}

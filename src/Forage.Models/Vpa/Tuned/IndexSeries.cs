using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// One column of an index, taken as q times the numbers or biomass of its ages in its sampling period.
/// </summary>
internal sealed class IndexSeries
{
    /// <summary>One observation would only set q, and could say nothing of the stock.</summary>
    private const int LeastObservations = 2;

    private readonly Stock stock;
    private readonly CohortTable table;
    private readonly double[] logObserved;

    /// <summary>By observation and age: what one fish adds to the index, apart from q.</summary>
    private readonly double[][] perFish;

    /// <summary>By observation: its weight in the mean that gives ln q.</summary>
    private readonly double[] weightsInCatchability;

    /// <summary>Takes all the column's observations in the years of the catch.</summary>
    public IndexSeries(Stock stock, AbundanceIndex index, int column, CohortTable table)
        : this(stock, index, column, table, [.. index.ObservedYears(column, table.Years)]) { }

    /// <summary>Takes its observations in some years, which may include the one after the last catch.</summary>
    public IndexSeries(Stock stock, AbundanceIndex index, int column, CohortTable table, int[] years)
    {
        this.stock = stock;
        this.table = table;
        Index = index;
        Age = column;
        Ages = index.AgesOf(column).Overlap(table.Ages);
        Years = years;
        logObserved = Array.ConvertAll(years, year => Math.Log(index.Values[year, column]));
        perFish = Array.ConvertAll(years, year => Ages.Select(age => PerFish(year, age)).ToArray());

        // Only ADAPT weights its residuals.
        var adapt = stock.Vpa as Adapt;
        Func<int, int, double>? given = adapt is null ? null : index.ResidualWeights;
        double[] ofYears = Array.ConvertAll(years, year => given?.Invoke(year, column) ?? 1);
        Weights = Array.ConvertAll(ofYears, weight => index.Weight * weight);
        weightsInCatchability = adapt?.WeightsCatchability == true ? ofYears : Array.ConvertAll(years, _ => 1.0);
    }

    public AbundanceIndex Index { get; }

    /// <summary>The column of the index.</summary>
    public int Age { get; }

    /// <summary>The ages that the column counts.</summary>
    public InclusiveRange Ages { get; }

    /// <summary>The years of the observations.</summary>
    public int[] Years { get; }

    /// <summary>By observation: the weight w of its squared residual in ADAPT.</summary>
    public double[] Weights { get; }

    /// <summary>
    /// The variance of ln q for a given stock, if a residual has the variance 1/w: Σ(v²/w) ÷ (Σv)², where v are the
    /// weights in the mean that gives ln q.
    /// </summary>
    public double UnitVarianceOfMean =>
        weightsInCatchability.Zip(Weights, (v, w) => v * v / w).Sum() / Math.Pow(weightsInCatchability.Sum(), 2);

    public bool HasEnoughObservations => Years.Length >= LeastObservations;

    /// <summary>ln q, as the last <see cref="Fit"/> set it.</summary>
    public double LogCatchability { get; private set; }

    /// <summary>The series without the years in which the table has none of the fish that it counts.</summary>
    public IndexSeries WithoutEmptyYears()
    {
        int[] years = [.. Years.Where((_, observation) => Available(observation) > 0)];
        return new IndexSeries(stock, Index, Age, table, years);
    }

    /// <summary>
    /// Sets ln q to the weighted mean of ln(index ÷ stock), and fills the residuals ln index − ln stock − ln q.
    /// </summary>
    public void Fit(Span<double> residuals)
    {
        double sum = 0;
        double totalWeight = 0;
        for (int i = 0; i < Years.Length; i++)
        {
            double logRatio = logObserved[i] - Math.Log(Available(i));
            residuals[i] = logRatio;
            sum += weightsInCatchability[i] * logRatio;
            totalWeight += weightsInCatchability[i];
        }

        LogCatchability = sum / totalWeight;
        for (int i = 0; i < Years.Length; i++)
        {
            residuals[i] -= LogCatchability;
        }
    }

    /// <summary>Fits the series to the table as it stands, and returns the log residuals.</summary>
    public double[] Residuals()
    {
        double[] residuals = new double[Years.Length];
        Fit(residuals);
        return residuals;
    }

    /// <summary>The variance of log residuals, of which one degree of freedom has gone into q.</summary>
    public static double Variance(double[] residuals) =>
        residuals.Sum(residual => residual * residual) / (residuals.Length - 1);

    /// <summary>Fits the series to the table as it stands, and returns its catchability.</summary>
    public Catchability Describe()
    {
        double[] residuals = Residuals();
        return new Catchability(Index.Name, Age, CatchabilityKind.Proportional, Years.Length)
        {
            Q = Math.Exp(LogCatchability),
            StandardDeviation = Math.Sqrt(Variance(residuals)),
        };
    }

    /// <summary>Fits the series to the table as it stands, and returns each observation beside its fit.</summary>
    /// <param name="weightOf">The weight of the observation at a position.</param>
    public IEnumerable<IndexFit> Fits(Func<int, double> weightOf)
    {
        double[] residuals = Residuals();
        var fits = new IndexFit[Years.Length];
        for (int i = 0; i < Years.Length; i++)
        {
            double observed = Index.Values[Years[i], Age];
            double fitted = observed * Math.Exp(-residuals[i]);
            fits[i] = new IndexFit(Index.Name, Years[i], Age, observed, fitted, weightOf(i));
        }

        return fits;
    }

    /// <summary>
    /// The stock that an observation measures, in thousands or tonnes: the sum over its ages of what one fish adds,
    /// times N, times the share of N that is alive in the sampling period.
    /// </summary>
    private double Available(int observation)
    {
        (double start, double end) = Index.Timing;
        double[] perFishByAge = perFish[observation];
        if (Years[observation] > table.Years.Last)
        {
            return Ages.Sum(age => perFishByAge[age - Ages.First] * table.NumbersAfter(table.Years.Last, age));
        }

        int firstCell = table.Cell(Years[observation], Ages.First);
        double available = 0;
        for (int i = 0; i < perFishByAge.Length; i++)
        {
            int cell = firstCell + i;
            available += perFishByAge[i] * table.N[cell] * table.MeanSurvival(cell, start, end);
        }

        return available;
    }

    /// <summary>
    /// The selectivity, if the column sums several ages, times the weight in the middle of the sampling period, if the
    /// index measures biomass. The year after the last catch takes both from the last.
    /// </summary>
    private double PerFish(int observedYear, int age)
    {
        int year = Math.Min(observedYear, table.Years.Last);
        double selectivity = 1;
        if (Ages.Count > 1 && Index.Selectivity is not null)
        {
            selectivity = Index.Selectivity[year, age];
        }

        if (!Index.IsBiomass)
        {
            return selectivity;
        }

        double samplingTime = (Index.Timing.Start + Index.Timing.End) / 2;
        return selectivity * stock.Weight!.At(year, age, samplingTime);
    }
}

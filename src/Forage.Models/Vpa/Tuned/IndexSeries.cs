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

        Func<int, int, double>? given = stock.Vpa.FitsIndicesByLeastSquares ? index.ResidualWeights : null;
        double[] ofYears = Array.ConvertAll(years, year => given?.Invoke(year, column) ?? 1);
        Weights = Array.ConvertAll(ofYears, weight => index.Weight * weight);
        bool weightsCatchability = stock.Vpa is not Adapt { WeightsCatchability: false };
        weightsInCatchability = weightsCatchability ? ofYears : Array.ConvertAll(years, _ => 1.0);
    }

    public AbundanceIndex Index { get; }

    /// <summary>The column of the index.</summary>
    public int Age { get; }

    /// <summary>The ages that the column counts.</summary>
    public InclusiveRange Ages { get; }

    /// <summary>The years of the observations.</summary>
    public int[] Years { get; }

    /// <summary>By observation: the weight w of its squared residual in ADAPT and ICA.</summary>
    public double[] Weights { get; }

    /// <summary>
    /// The variance of ln q for a given stock, if a residual has the variance 1/w: Σ(v²/w) ÷ (Σv)², where v are the
    /// weights in the mean that gives ln q.
    /// </summary>
    public double UnitVarianceOfMean =>
        weightsInCatchability.Zip(Weights, (v, w) => v * v / w).Sum() / Math.Pow(weightsInCatchability.Sum(), 2);

    public bool IsOfOneTrueAge => Ages.Count == 1 && table.TrueAges.Contains(Age);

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

    /// <summary>ln of the observation at a position.</summary>
    public double LogObserved(int observation) => logObserved[observation];

    /// <summary>The stock that an observation measures, in thousands or tonnes: the sum over its ages.</summary>
    public double Available(int observation)
    {
        double available = 0;
        for (int age = Ages.First; age <= Ages.Last; age++)
        {
            available += Available(observation, age);
        }

        return available;
    }

    /// <summary>
    /// One age's part of it: what one fish adds, times N, times the share of N that is alive in the sampling period.
    /// The year after the last catch has the last year's survivors, and is taken to have its F and M.
    /// </summary>
    public double Available(int observation, int age)
    {
        double ofOneFish = perFish[observation][age - Ages.First];
        if (ofOneFish == 0)
        {
            return 0;
        }

        int year = Math.Min(Years[observation], table.Years.Last);
        int cell = table.Cell(year, age);
        double numbers = Years[observation] > year ? table.NumbersAfter(year, age) : table.N[cell];
        return ofOneFish * numbers * ShareAlive(year, age, cell);
    }

    /// <summary>
    /// The share of N that is alive in the sampling period, or at spawning. For a fleet in Laurec-Shepherd it is
    /// C ÷ (F·N), which makes q the partial F per unit of effort under Pope's approximation and by season too.
    /// </summary>
    private double ShareAlive(int year, int age, int cell)
    {
        if (Index.Spawners is { } spawners)
        {
            SeasonalTiming? timing = table.Steps?.TimingOf(cell);
            double shareOfF = spawners.ShareOfFBeforeSpawning(year, age, timing);
            double shareOfM = spawners.ShareOfMBeforeSpawning(year, age, timing);
            return StockMeasures.SurvivalToSpawning(table.F[cell], table.M[cell], shareOfF, shareOfM);
        }

        if (Index.Fleet is not null && stock.Vpa is LaurecShepherd && table.F[cell] > 0)
        {
            return table.Catch[cell] / (table.F[cell] * table.N[cell]);
        }

        return table.MeanSurvival(cell, Index.Timing.Start, Index.Timing.End);
    }

    /// <summary>
    /// The selectivity, if the column sums several ages, times the weight in the middle of the sampling period, if the
    /// index measures biomass. An index of SSB has the stock's own SSB per fish. The year after the last catch takes
    /// these from the last.
    /// </summary>
    private double PerFish(int observedYear, int age)
    {
        int year = Math.Min(observedYear, table.Years.Last);
        if (Index.Spawners is { } spawners)
        {
            return spawners.SpawnerWeight(stock, year, age, table.Steps?.TimingOf(table.Cell(year, age)));
        }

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

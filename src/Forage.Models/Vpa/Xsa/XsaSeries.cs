using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The observations of one index at one age inside the taper, and the estimates of ln N that they give (Shepherd 1999).
/// Below, u is the log index moved to 1 January, t is an observation's taper weight, and W = Σ t.
/// </summary>
internal sealed class XsaSeries
{
    /// <summary>FLXSA fits the power model's regression to no fewer observations than this.</summary>
    private const int LeastForPowerModel = 5;

    // The parameters of each model. W must exceed their number for a variance to be estimated.
    private const int ProportionalParameters = 1;
    private const int PowerModelParameters = 2;

    /// <summary>The series whose catchability this one borrows; null if it has its own.</summary>
    private readonly XsaSeries? plateau;

    // By observation: t, the log index as observed, u, and the table's ln N.
    private readonly double[] taper;
    private readonly double[] logIndex;
    private readonly double[] logIndexOnFirstJanuary;
    private readonly double[] logN;
    private readonly double totalTaper;

    // Both models are a line ln N = intercept + slope·u, about which the estimates have this variance.
    private double intercept;
    private double slope = 1;
    private double variance;

    public XsaSeries(AbundanceIndex index, int age, XsaSeries? plateau, Xsa settings, CohortTable table)
    {
        Index = index;
        Age = age;
        this.plateau = plateau;

        double Taper(int year) => settings.Taper(yearsBack: table.Years.Last - year);
        int[] years = [.. index.ObservedYears(age, table.Years).Where(year => Taper(year) > 0)];
        Cells = Array.ConvertAll(years, year => table.Cell(year, age));
        Cohorts = Array.ConvertAll(years, year => table.CohortOf(year, age));
        taper = Array.ConvertAll(years, Taper);
        totalTaper = taper.Sum();
        logIndex = Array.ConvertAll(years, year => Math.Log(index.Values[year, age]));
        logIndexOnFirstJanuary = new double[years.Length];
        logN = new double[years.Length];
        Estimates = new double[years.Length];
        Precisions = new double[years.Length];

        bool isLongEnough = years.Length >= LeastForPowerModel && totalTaper > PowerModelParameters;
        HasPowerModel = age <= settings.PowerModelLastAge && isLongEnough;
    }

    public AbundanceIndex Index { get; }

    public int Age { get; }

    /// <summary>A standard error needs taper weights that add up to more than 1, here and at the plateau age.</summary>
    public bool IsUsed => totalTaper > ProportionalParameters && (plateau is null || plateau.IsUsed);

    public bool HasPowerModel { get; }

    /// <summary>The cell of each observation.</summary>
    public int[] Cells { get; }

    /// <summary>The cohort of each observation.</summary>
    public int[] Cohorts { get; }

    /// <summary>Each observation's estimate of ln N on 1 January.</summary>
    public double[] Estimates { get; }

    /// <summary>Each estimate's taper weight ÷ its variance.</summary>
    public double[] Precisions { get; }

    /// <summary>
    /// Fits the observations to the table's N, and sets the estimates and their precisions. The series of the plateau
    /// age must be fitted before those that borrow from it.
    /// </summary>
    public void Fit(CohortTable table, ReadOnlySpan<double> logNByCell, bool allowPowerModel, double minStandardError)
    {
        for (int i = 0; i < Cells.Length; i++)
        {
            logIndexOnFirstJanuary[i] = MoveToFirstJanuary(logIndex[i], table, Cells[i]);
            logN[i] = logNByCell[Cells[i]];
        }

        bool usePowerModel = HasPowerModel && allowPowerModel;
        double meanLogIndex = TaperedMean(logIndexOnFirstJanuary);
        FitLine(usePowerModel, meanLogIndex);
        EstimateLogN(usePowerModel);
        SetPrecisions(usePowerModel, meanLogIndex, minStandardError);
    }

    /// <summary>The line of the last fit. In the proportional model, ln q = −intercept.</summary>
    public Catchability Describe()
    {
        if (!IsUsed)
        {
            return new Catchability(Index.Name, Age, CatchabilityKind.Unused, Cells.Length);
        }

        if (HasPowerModel)
        {
            return new Catchability(Index.Name, Age, CatchabilityKind.Power, Cells.Length)
            {
                Intercept = intercept,
                Slope = slope,
                StandardDeviation = Math.Sqrt(variance),
            };
        }

        return new Catchability(Index.Name, Age, CatchabilityKind.Proportional, Cells.Length)
        {
            Q = Math.Exp(-intercept),
            StandardDeviation = Math.Sqrt(variance),
        };
    }

    /// <summary>Each observation beside the value at which it would have estimated the table's N exactly.</summary>
    public IEnumerable<IndexFit> Fits(CohortTable table)
    {
        for (int i = 0; i < Cells.Length; i++)
        {
            int year = table.YearOf(Cells[i]);
            double observed = Index.Values[year, Age];
            double fitted = observed * Math.Exp((logN[i] - Estimates[i]) / slope);
            yield return new IndexFit(Index.Name, year, Age, observed, fitted, taper[i]);
        }
    }

    /// <summary>
    /// u = ln index − ln T, where T is the share of 1 January's fish that is alive, on average, while the index samples
    /// from α to β: T = e^(−Z·α)·(1 − e^(−Z·(β − α))) ÷ (Z·(β − α)).
    /// </summary>
    private double MoveToFirstJanuary(double logObserved, CohortTable table, int cell)
    {
        (double start, double end) = Index.Timing;
        if (table.Steps is not null)
        {
            return logObserved - Math.Log(table.Steps.MeanSurvival(cell, start, end));
        }

        double z = table.F[cell] + table.M[cell];
        double logSurvivalWhileSampling = end > start ? Math.Log(Exponential.Relative(-z * (end - start))) : 0;
        return logObserved + (z * start) - logSurvivalWhileSampling;
    }

    /// <summary>
    /// The proportional model has a slope of 1. The power model regresses u on ln N, and inverts that line. Either
    /// passes through the tapered means, unless it borrows the intercept of the plateau age.
    /// </summary>
    private void FitLine(bool usePowerModel, double meanLogIndex)
    {
        double meanLogN = TaperedMean(logN);
        slope = 1;
        if (usePowerModel)
        {
            double squaresOfLogN = SumOfProducts(logN, meanLogN, logN, meanLogN);
            double crossProducts = SumOfProducts(logN, meanLogN, logIndexOnFirstJanuary, meanLogIndex);
            slope = squaresOfLogN / crossProducts;
        }

        intercept = plateau is null ? meanLogN - (slope * meanLogIndex) : plateau.intercept;
    }

    /// <summary>
    /// Each estimate is intercept + slope·u, and their variance is σ² = Σ t·(estimate − ln N)² ÷ (W − parameters).
    /// </summary>
    private void EstimateLogN(bool usePowerModel)
    {
        double sumOfSquares = 0;
        for (int i = 0; i < Cells.Length; i++)
        {
            Estimates[i] = intercept + (slope * logIndexOnFirstJanuary[i]);
            double residual = Estimates[i] - logN[i];
            sumOfSquares += taper[i] * residual * residual;
        }

        int parameters = usePowerModel ? PowerModelParameters : ProportionalParameters;
        variance = sumOfSquares / (totalTaper - parameters);
    }

    /// <summary>
    /// Precision = t ÷ s², with the variance of a prediction s² = σ²·(1 + 1/W + leverage), and s no less than the
    /// floor. Only the power model has a leverage, (u − ū)² ÷ Σ t·(u − ū)², since only it has an estimated slope.
    /// </summary>
    private void SetPrecisions(bool usePowerModel, double meanLogIndex, double minStandardError)
    {
        double leastVariance = Math.Max(minStandardError * minStandardError, Xsa.LeastVariance);
        double squaresOfLogIndex = usePowerModel
            ? SumOfProducts(logIndexOnFirstJanuary, meanLogIndex, logIndexOnFirstJanuary, meanLogIndex)
            : double.PositiveInfinity;
        for (int i = 0; i < Cells.Length; i++)
        {
            double deviation = logIndexOnFirstJanuary[i] - meanLogIndex;
            double leverage = deviation * deviation / squaresOfLogIndex;
            double predictionVariance = variance * (1 + (1 / totalTaper) + leverage);
            Precisions[i] = taper[i] / Math.Max(predictionVariance, leastVariance);
        }
    }

    /// <summary>Σ t·x ÷ W.</summary>
    private double TaperedMean(double[] values)
    {
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += taper[i] * values[i];
        }

        return sum / totalTaper;
    }

    /// <summary>Σ t·(x − mean x)·(y − mean y).</summary>
    private double SumOfProducts(double[] x, double meanX, double[] y, double meanY)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += taper[i] * (x[i] - meanX) * (y[i] - meanY);
        }

        return sum;
    }
}

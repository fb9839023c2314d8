using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The observations of one index at one age inside the taper, and the estimates of ln N that they give.
/// </summary>
internal sealed class XsaSeries
{
    private readonly double[] taper,
        logIndex,
        logOnFirstJanuary,
        logN;
    private readonly double totalTaper;
    private XsaSeries? plateau;
    private bool powerModel;
    private double intercept,
        slope = 1,
        deviation;

    private XsaSeries(AbundanceIndex index, int age, Xsa settings, CohortTable table)
    {
        (Index, Age) = (index, age);
        int[] years =
        [
            .. index
                .Values.Years.Overlap(table.Years)
                .Where(year => index.Values[year, age] > 0 && settings.Taper(table.Years.Last - year) > 0),
        ];
        Cells = [.. years.Select(year => table.Cell(year, age))];
        Cohorts = [.. years.Select(year => table.CohortOf(year, age))];
        taper = [.. years.Select(year => settings.Taper(table.Years.Last - year))];
        logIndex = [.. years.Select(year => Math.Log(index.Values[year, age]))];
        (logOnFirstJanuary, logN, Estimates, Precisions) = (
            new double[years.Length],
            new double[years.Length],
            new double[years.Length],
            new double[years.Length]
        );
        totalTaper = taper.Sum();
    }

    public AbundanceIndex Index { get; }

    public int Age { get; }

    /// <summary>A standard error needs taper weights that add up to more than 1, here and at the plateau age.</summary>
    public bool IsUsed => totalTaper > 1 && (plateau?.IsUsed ?? true);

    public int[] Cells { get; }

    public int[] Cohorts { get; }

    /// <summary>Each observation's estimate of ln N on 1 January.</summary>
    public double[] Estimates { get; }

    /// <summary>Each estimate's taper weight ÷ its variance.</summary>
    public double[] Precisions { get; }

    /// <summary>The series of all indices, each plateau age before the ages that borrow from it.</summary>
    public static XsaSeries[] Arrange(Stock stock, Xsa settings, CohortTable table, List<Finding> findings)
    {
        var all = new List<XsaSeries>();
        int plateauAge = settings.PlateauAge(table.TrueAges);
        foreach (AbundanceIndex index in stock.Indices)
        {
            void Warn(string message) => findings.Add(index.Warning(stock, message));
            XsaSeries[] byAge =
            [
                .. index
                    .SingleAges(stock, table.TrueAges, "XSA", findings)
                    .Select(age => new XsaSeries(index, age, settings, table)),
            ];
            foreach (XsaSeries series in byAge)
            {
                series.plateau = series.Age > plateauAge ? byAge[plateauAge - byAge[0].Age] : null;
                series.powerModel =
                    series.Age <= settings.PowerModelLastAge && series.Cells.Length >= 5 && series.totalTaper > 2;
            }

            int[] unused = [.. byAge.Where(series => !series.IsUsed).Select(series => series.Age)];
            int[] tooShort =
            [
                .. byAge
                    .Where(series => series.IsUsed && series.Age <= settings.PowerModelLastAge && !series.powerModel)
                    .Select(series => series.Age),
            ];
            if (unused.Length > 0)
            {
                var window = new InclusiveRange(table.Years.Last - settings.TaperYears + 1, table.Years.Last).Overlap(
                    table.Years
                );
                Warn(
                    $"is not used at {Prose.Runs("age", unused)}: it has too few observations inside the taper ({window})"
                );
            }

            if (tooShort.Length > 0)
            {
                Warn(
                    $"is too short for the power model at {Prose.Runs("age", tooShort)}, and is taken as proportional to N"
                );
            }

            all.AddRange(byAge);
        }

        if (!all.Exists(series => series.IsUsed))
        {
            findings.Add(
                Finding.Warning(
                    stock.Name,
                    "vpa",
                    "no index tunes XSA, so shrinkage alone sets the last year's F, and recent years are an assumption"
                )
            );
        }

        return [.. all];
    }

    /// <summary>Moves the observations to 1 January and fits them to the table's N.</summary>
    public void Fit(CohortTable table, ReadOnlySpan<double> logNumbers, bool allowPowerModel, double minStandardError)
    {
        (double start, double end) = Index.Timing;
        for (int i = 0; i < Cells.Length; i++)
        {
            double z = table.F[Cells[i]] + table.M[Cells[i]];
            logOnFirstJanuary[i] = table.Steps is { } steps
                ? logIndex[i] - Math.Log(steps.MeanSurvival(Cells[i], start, end))
                : logIndex[i] + (z * start) - (end > start ? Math.Log(Exponential.Relative(-z * (end - start))) : 0);
            logN[i] = logNumbers[Cells[i]];
        }

        // Both models are a line ln N = intercept + slope·ln index. The power model regresses the index on N and
        // inverts that.
        bool power = powerModel && allowPowerModel;
        double meanIndex = Mean(logOnFirstJanuary),
            meanN = Mean(logN);
        slope = power
            ? Covariance(logN, meanN, logN, meanN) / Covariance(logN, meanN, logOnFirstJanuary, meanIndex)
            : 1;
        intercept = plateau?.intercept ?? meanN - (slope * meanIndex);

        double squares = 0;
        for (int i = 0; i < Cells.Length; i++)
        {
            Estimates[i] = intercept + (slope * logOnFirstJanuary[i]);
            squares += taper[i] * (Estimates[i] - logN[i]) * (Estimates[i] - logN[i]);
        }

        double variance = squares / (totalTaper - (power ? 2 : 1));
        double spread = power
            ? Covariance(logOnFirstJanuary, meanIndex, logOnFirstJanuary, meanIndex)
            : double.PositiveInfinity;
        double floor = Math.Max(minStandardError * minStandardError, XsaSolver.LeastVariance);
        deviation = Math.Sqrt(variance);
        for (int i = 0; i < Cells.Length; i++)
        {
            double leverage = (logOnFirstJanuary[i] - meanIndex) * (logOnFirstJanuary[i] - meanIndex) / spread;
            Precisions[i] = taper[i] / Math.Max(variance * (1 + (1 / totalTaper) + leverage), floor);
        }
    }

    public Catchability Describe() =>
        !IsUsed ? new(Index.Name, Age, "unused", Cells.Length)
        : powerModel
            ? new(Index.Name, Age, "power", Cells.Length)
            {
                Intercept = intercept,
                Slope = slope,
                StandardError = deviation,
            }
        : new(Index.Name, Age, "proportional", Cells.Length) { Q = Math.Exp(-intercept), StandardError = deviation };

    public IEnumerable<IndexFit> Fits(CohortTable table) =>
        Cells.Select(
            (cell, i) =>
            {
                double observed = Index.Values[table.YearOf(cell), Age];
                return new IndexFit(
                    Index.Name,
                    table.YearOf(cell),
                    Age,
                    observed,
                    observed * Math.Exp((logN[i] - Estimates[i]) / slope),
                    taper[i]
                );
            }
        );

    private double Mean(double[] values)
    {
        double sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += taper[i] * values[i];
        }

        return sum / totalTaper;
    }

    private double Covariance(double[] a, double meanA, double[] b, double meanB)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += taper[i] * (a[i] - meanA) * (b[i] - meanB);
        }

        return sum;
    }
}

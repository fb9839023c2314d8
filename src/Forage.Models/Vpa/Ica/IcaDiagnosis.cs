using Forage.Models.Numerics;
using Forage.Models.Stocks;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.Vpa;

/// <summary>What a finished ICA says about its data and its parameters.</summary>
internal sealed class IcaDiagnosis
{
    /// <summary>A source with no more than this share of the information on an age says nothing of it.</summary>
    private const double NegligibleShare = 1e-9;

    private readonly Ica settings;
    private readonly IcaFit fit;
    private readonly LeastSquares leastSquares;
    private readonly double[] values;

    /// <summary>σ², the variance of a residual whose weight is 1.</summary>
    private readonly double meanSquare;

    /// <summary>
    /// (JᵀJ)⁻¹, which times σ² is the covariance of the parameters. It is NaN unless the fit converged.
    /// </summary>
    private readonly Matrix<double> unitCovariance;

    /// <summary>The positions of the residuals, by the name of their source.</summary>
    private readonly ILookup<string, int> rowsOfSource;

    /// <param name="settings">The method.</param>
    /// <param name="fit">The fit, as it stands at the solution.</param>
    /// <param name="leastSquares">Holds the residuals and their derivatives there.</param>
    /// <param name="values">The solution.</param>
    /// <param name="converged">Whether it is a minimum.</param>
    public IcaDiagnosis(Ica settings, IcaFit fit, LeastSquares leastSquares, double[] values, bool converged)
    {
        this.settings = settings;
        this.fit = fit;
        this.leastSquares = leastSquares;
        this.values = values;
        meanSquare = leastSquares.SumOfSquares / fit.DegreesOfFreedom;
        unitCovariance = converged
            ? leastSquares.UnitCovariance()
            : Matrix<double>.Build.Dense(values.Length, values.Length, double.NaN);

        List<string> sources = [.. fit.Catches.Observed.Select(_ => Ica.CatchSource)];
        foreach (IcaSeries series in fit.Series)
        {
            sources.AddRange(Enumerable.Repeat(series.Column.Index.Name, series.Count));
        }

        rowsOfSource = Enumerable.Range(0, sources.Count).ToLookup(row => sources[row]);
    }

    private CohortTable Table => fit.Table;

    public VpaDiagnostics Describe()
    {
        CatchFit[] catchFits = Array.ConvertAll(fit.Catches.Cells, FitOfCatch);
        IEnumerable<IcaSeries> withCatchability = fit.Series.Where(series => !series.IsAbsolute);
        return new VpaDiagnostics
        {
            Catchabilities = [.. fit.Series.Select(series => series.Describe())],
            IndexFits = [.. fit.Series.SelectMany(series => series.Fits())],
            CatchFits = catchFits,
            ReportedCatch = settings.ReproduceCatch ? null : FittedCatch(),
            Selectivities = [.. Table.TrueAges.Select(EstimateSelectivity)],
            Survivors = [.. Table.TrueAges.SelectMany(SurvivorsBySource)],
            Parameters =
            [
                .. values.Select((_, place) => Estimate(place)),
                .. withCatchability.Select(EstimateCatchability),
            ],
            Objective = [.. rowsOfSource.Select(rows => (rows.Key, SumOfSquares(rows)))],
            Statistics =
            [
                ("sum_of_squares", leastSquares.SumOfSquares),
                ("degrees_of_freedom", fit.DegreesOfFreedom),
                ("mean_square", meanSquare),
            ],
            TunedParameters = ParametersFittedToIndices(catchFits),
        };
    }

    private double SumOfSquares(IEnumerable<int> rows) =>
        rows.Sum(row => leastSquares.Residuals[row] * leastSquares.Residuals[row]);

    /// <summary>The leverage of a catch is j·(JᵀJ)⁻¹·jᵀ, where j is its row of the Jacobian J.</summary>
    private CatchFit FitOfCatch(int cell)
    {
        double fitted = fit.Catches.Fitted(cell);
        var leftOut = new CatchFit(Table.YearOf(cell), Table.AgeOf(cell), Table.Catch[cell], fitted, Weight: 0);
        int row = Array.IndexOf(fit.Catches.Observed, cell);
        if (row < 0)
        {
            return leftOut;
        }

        double[] slopes = Array.ConvertAll(leastSquares.Jacobian, byRow => byRow[row]);
        return leftOut with { Weight = fit.Catches.Weights[row], Leverage = UnitVariance(slopes) };
    }

    /// <summary>
    /// The leverages of all observations add up to the number of parameters, so the indices have what the catches
    /// leave. An absolute series has no catchability, which a bootstrap counts for every series.
    /// </summary>
    private int ParametersFittedToIndices(CatchFit[] catchFits)
    {
        double ofCatches = catchFits.Sum(caught => caught.Leverage);
        return (int)Math.Round(values.Length - ofCatches) - fit.Series.Count(series => series.IsAbsolute);
    }

    /// <summary>
    /// The given catch, with the fitted one at the true ages of the separable years.
    /// A plus group that is carried through a year of unknown catch has the catch of its N and F.
    /// </summary>
    private YearAgeTable FittedCatch()
    {
        YearAgeTable given = fit.Stock.Catch;
        double CatchAt(int year, int age)
        {
            bool isFitted = fit.Catches.Years.Contains(year) && (Table.TrueAges.Contains(age) || given[year, age] == 0);
            return isFitted ? fit.Catches.Fitted(Table.Cell(year, age)) : given[year, age];
        }

        return new YearAgeTable(given.Years, given.Ages, CatchAt);
    }

    /// <summary>A parameter on its natural scale. By the delta method, se(x) = x·se(ln x).</summary>
    private ParameterEstimate Estimate(int place)
    {
        string name = fit.Parameters.Names[place];
        double standardError = Math.Sqrt(meanSquare * unitCovariance[place, place]);
        if (IcaParameters.IsPower(name))
        {
            return new ParameterEstimate(name, values[place], standardError);
        }

        double value = Math.Exp(values[place]);
        return new ParameterEstimate(name, value, value * standardError);
    }

    private SelectivityEstimate EstimateSelectivity(int age)
    {
        int place = fit.Parameters.PlaceOfSelectivity(age);
        double standardError = place == IcaParameters.Fixed ? double.NaN : Estimate(place).StandardError;
        return new SelectivityEstimate(age, fit.Parameters.Selectivity(values, age), standardError);
    }

    /// <summary>
    /// var(ln q) = σ²/Σweight + gᵀCg. The first term is the variance of a mean over the years. The second is inherited
    /// from the parameters, whose covariance is C and in which ln q has the slopes g.
    /// </summary>
    private ParameterEstimate EstimateCatchability(IcaSeries series)
    {
        double variance = meanSquare * (series.UnitVarianceOfMean + UnitVariance(series.CatchabilitySlopes));
        double q = Math.Exp(series.LogCatchability);
        return new ParameterEstimate(series.CatchabilityName, q, q * Math.Sqrt(variance));
    }

    /// <summary>gᵀ·(JᵀJ)⁻¹·g, for a quantity with the slopes g.</summary>
    private double UnitVariance(double[] slopes)
    {
        Vector<double> g = Vector<double>.Build.Dense(slopes);
        return g * (unitCovariance * g);
    }

    /// <summary>
    /// What the catch and each index say of the survivors of an age in the last year, with the other parameters as
    /// fitted. A source's information is ΣJ² over its residuals r, and its estimate is ln N − ΣJ·r / ΣJ².
    /// </summary>
    private IEnumerable<SurvivorEstimate> SurvivorsBySource(int age)
    {
        int place = fit.Parameters.PlaceOfSurvivors(Table.CohortOf(Table.Years.Last, age));
        if (place == IcaParameters.Fixed)
        {
            yield break;
        }

        double[] slopes = leastSquares.Jacobian[place];
        double totalInformation = OrderedSums.SumOfSquares(slopes);
        foreach (IGrouping<string, int> rows in rowsOfSource)
        {
            double information = rows.Sum(row => slopes[row] * slopes[row]);
            if (information > NegligibleShare * totalInformation)
            {
                double gradient = rows.Sum(row => slopes[row] * leastSquares.Residuals[row]);
                double survivors = Math.Exp(values[place] - (gradient / information));
                yield return new SurvivorEstimate(age, rows.Key, survivors, Share: information / totalInformation);
            }
        }
    }
}

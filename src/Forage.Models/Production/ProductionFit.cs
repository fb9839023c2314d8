using Forage.Models.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.Production;

/// <summary>
/// A fitted production model: its parameters, their uncertainty, and the biomass and mortality that follow.
/// </summary>
internal sealed partial class ProductionFit
{
    /// <summary>The relative change in biomass by which <see cref="Magnification"/> is measured.</summary>
    private const double SlightChange = 1e-7;

    /// <summary>The positions of the free parameters that lie inside their bounds.</summary>
    private readonly int[] interiorParameters;

    /// <summary>Their <see cref="ProductionSearch.UnitCovarianceRoot"/>, which most refits never need.</summary>
    private readonly Lazy<Matrix<double>?> covarianceRoot;

    /// <summary>The covariance of their logarithms.</summary>
    private readonly Lazy<Matrix<double>?> logCovariance;

    public ProductionFit(ProductionInput input, ProductionObjective objective, Descent best, Convergence convergence)
    {
        Input = input;
        Dynamics = objective.Dynamics;
        Best = best;
        Convergence = convergence;
        Observations = objective.Observations;
        EstimatedParameters = objective.EstimatedParameters;
        Weights = objective.Weights;

        // This also sets the objective's residuals and catchabilities.
        double sumOfSquares = objective.SumOfSquares(Values);
        SumOfSquares = double.IsFinite(sumOfSquares) ? sumOfSquares : double.NaN;
        Residuals = [.. objective.Residuals];
        Catchabilities = Array.ConvertAll(objective.LogCatchabilities, Math.Exp);

        Biomass = BiomassByYear();
        interiorParameters = Enumerable.Range(0, Values.Length).Where(IsInterior).ToArray();
        covarianceRoot = new Lazy<Matrix<double>?>(() => CovarianceRoot(objective));
        logCovariance = new Lazy<Matrix<double>?>(LogCovariance);
    }

    public ProductionInput Input { get; }

    public ProductionDynamics Dynamics { get; }

    public Descent Best { get; }

    /// <summary>The estimates, in the order of <see cref="ProductionDynamics.Parameters"/>.</summary>
    public double[] Values => Best.Values;

    public Convergence Convergence { get; }

    public Observation[] Observations { get; }

    /// <summary>Observed less predicted: in tonnes one step ahead, and otherwise of logarithms.</summary>
    public double[] Residuals { get; }

    /// <summary>The weight of each observation, after any robust reweighting.</summary>
    public double[] Weights { get; }

    /// <summary>The q of each series, in its own unit per tonne.</summary>
    public double[] Catchabilities { get; }

    /// <summary>The number of free parameters and catchabilities.</summary>
    public int EstimatedParameters { get; }

    /// <summary>Σ weight·residual²; NaN if the stock dies out.</summary>
    public double SumOfSquares { get; }

    /// <summary>Tonnes by year, with the year after the last. One step ahead it is the given biomass.</summary>
    public double[] Biomass { get; }

    /// <summary>Where each descent ended, before any robust reweighting.</summary>
    public required Descent[] Searches { get; init; }

    /// <summary>Whether a second search found the same minimum.</summary>
    public required bool IsConfirmed { get; init; }

    /// <inheritdoc cref="SearchOutcome.RobustThreshold"/>
    public double? RobustThreshold { get; init; }

    /// <summary>AIC = n·ln(SS/n) + 2k, for n normal errors whose variance is one of the k parameters.</summary>
    public double Aic
    {
        get
        {
            int n = Observations.Length;
            int k = EstimatedParameters + 1;
            return (n * Math.Log(SumOfSquares / n)) + (2 * k);
        }
    }

    /// <summary>AICc = AIC + 2k·(k + 1)/(n − k − 1); NaN if there are too few observations for that.</summary>
    public double Aicc
    {
        get
        {
            int n = Observations.Length;
            int k = EstimatedParameters + 1;
            return n > k + 1 ? Aic + (2.0 * k * (k + 1) / (n - k - 1)) : double.NaN;
        }
    }

    /// <summary>The share of the weighted variance within the series that the fit explains.</summary>
    public double RSquared => 1 - (SumOfSquares / RowsBySeries().Sum(SumOfSquaresAboutMean));

    /// <summary>
    /// The greatest factor by which the model magnifies a slight relative change in one year's biomass in a later year.
    /// It is 1 for a fit one step ahead, which carries no change forward.
    /// </summary>
    public double Magnification
    {
        get
        {
            int steps = Input.IsOneStepAhead ? 0 : Observations.Max(observation => observation.Year);
            double greatest = 1;
            double greatestToThisYear = 1;
            for (int t = 0; t < steps; t++)
            {
                greatestToThisYear = Math.Max(1, greatestToThisYear * MagnificationOfStep(t));
                greatest = Math.Max(greatest, greatestToThisYear);
            }

            return greatest;
        }
    }

    /// <summary>Whether a free parameter ended at a limit of its search.</summary>
    public bool IsAtBound(int position) => Dynamics.Parameters[position].IsAtBound(Values[position]);

    /// <summary>
    /// An observation's part of what the fit minimised: weight·residual², or Tukey's loss if it is robust.
    /// </summary>
    public double Loss(int row)
    {
        double givenWeight = Input.Observed[Observations[row].Series].Weight;
        if (RobustThreshold is { } threshold)
        {
            return RobustReweighting.Loss(Residuals[row], givenWeight, threshold);
        }

        return givenWeight * Residuals[row] * Residuals[row];
    }

    /// <summary>The fitted value of an observation, in its own unit.</summary>
    public double Predicted(int row) => PredictedWithResidual(row, residual: 0);

    /// <summary>A removal as a rate per year: tonnes ÷ the mean of this and next year's biomass.</summary>
    public double Rate(int t, double tonnes) => ProductionDynamics.Rate(tonnes, Biomass[t], Biomass[t + 1]);

    /// <summary>The tonnes that all predators eat in a year.</summary>
    public double Eaten(int t) => Dynamics.EatenByAll(Values, t, Biomass[t]);

    /// <summary>
    /// The input of one bootstrap replicate. Each prediction gets a centred residual drawn from its own series,
    /// enlarged by √(n/(n − estimated)) because fitted residuals are smaller than the errors.
    /// </summary>
    public ProductionInput Resample(RandomStream random)
    {
        double inflation = Math.Sqrt((double)Observations.Length / (Observations.Length - EstimatedParameters));
        double[] resampled = new double[Observations.Length];
        foreach (int[] rows in RowsBySeries())
        {
            double[] pool = Array.ConvertAll(rows, row => Residuals[row]);
            double mean = pool.Average();
            foreach (int row in rows)
            {
                double drawn = pool[random.Index(pool.Length)];
                resampled[row] = PredictedWithResidual(row, inflation * (drawn - mean));
            }
        }

        return InputWith(resampled);
    }

    /// <summary>The input of one jackknife refit, in which a year's observations are missing.</summary>
    public ProductionInput WithoutYear(int t) =>
        InputWith(
            Array.ConvertAll(Observations, observation => observation.Year == t ? double.NaN : observation.Value)
        );

    private bool IsInterior(int position) => Dynamics.Parameters[position].IsFree && !IsAtBound(position);

    private double[] BiomassByYear()
    {
        if (Input.IsOneStepAhead)
        {
            return [.. Input.StepsFrom, double.NaN];
        }

        double[] path = new double[Input.Years.Count + 1];
        Dynamics.Predict(Values, path);
        return path;
    }

    /// <summary>The positions of the observations of each series.</summary>
    private IEnumerable<int[]> RowsBySeries() =>
        Enumerable
            .Range(0, Observations.Length)
            .GroupBy(row => Observations[row].Series)
            .Select(rows => rows.ToArray());

    /// <summary>Σ weight·(y − ȳ)² of some observations, on the scale of the residuals.</summary>
    private double SumOfSquaresAboutMean(int[] rows)
    {
        double Y(int row) => Input.OnFittedScale(Observations[row].Value);

        double mean = rows.Sum(row => Y(row) * Weights[row]) / rows.Sum(row => Weights[row]);
        return rows.Where(row => Weights[row] > 0).Sum(row => Weights[row] * Math.Pow(Y(row) - mean, 2));
    }

    /// <summary>|d ln B(t + 1) / d ln B(t)| along the fitted path.</summary>
    private double MagnificationOfStep(int t)
    {
        double changedNext = Dynamics.Step(Values, t, Biomass[t] * (1 + SlightChange));
        return Math.Abs((changedNext / Biomass[t + 1]) - 1) / SlightChange;
    }

    /// <summary>What would have been observed, had an observation had another residual.</summary>
    private double PredictedWithResidual(int row, double residual)
    {
        double observed = Observations[row].Value;
        if (Input.IsOneStepAhead)
        {
            return observed + residual - Residuals[row];
        }

        return observed * Math.Exp(residual - Residuals[row]);
    }

    /// <summary>The input with other values for the observations. The limits of the search stay as they are.</summary>
    private ProductionInput InputWith(double[] observedValues)
    {
        Series[] observed = Array.ConvertAll(Input.Observed, series => series with { Values = [.. series.Values] });
        for (int row = 0; row < Observations.Length; row++)
        {
            Observation observation = Observations[row];
            observed[observation.Series].Values[observation.Year] = observedValues[row];
        }

        return Input with
        {
            Observed = observed,
            Bounds = LimitsOfSearch(),
        };
    }

    private Dictionary<string, (double Lower, double Upper)> LimitsOfSearch() =>
        Dynamics.Parameters.ToDictionary(parameter => parameter.Name, parameter => (parameter.Lower, parameter.Upper));
}

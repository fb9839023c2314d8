namespace Forage.Models.Production;

/// <summary>One datum of a fit: its series, its year from 0, and its value.</summary>
internal readonly record struct Observation(int Series, int Year, double Value);

/// <summary>
/// The weighted sum of squares of a production model. One step ahead a residual is observed − predicted biomass, in
/// tonnes. By observation error it is ln index − ln q − ln B. One thread may use it at a time.
/// </summary>
internal sealed class ProductionObjective
{
    private readonly ProductionInput input;

    /// <summary>The observations on the scale of the residuals.</summary>
    private readonly double[] targets;

    // Working space: the predicted biomass by year, and two sums by series.
    private readonly double[] biomass;
    private readonly double[] weightedResidualSums;
    private readonly double[] weightSums;

    public ProductionObjective(ProductionInput input)
    {
        this.input = input;
        Dynamics = new ProductionDynamics(input);
        Observations = UsableObservations(input);
        targets = Array.ConvertAll(Observations, observation => input.OnFittedScale(observation.Value));
        Weights = Array.ConvertAll(Observations, observation => input.Observed[observation.Series].Weight);
        Residuals = new double[Observations.Length];
        LogCatchabilities = new double[input.Observed.Length];
        biomass = new double[ModelledYears(input)];
        weightedResidualSums = new double[input.Observed.Length];
        weightSums = new double[input.Observed.Length];
    }

    public ProductionDynamics Dynamics { get; }

    public Observation[] Observations { get; }

    /// <summary>Each observation's weight, which a robust fit lowers.</summary>
    public double[] Weights { get; }

    /// <summary>Observed less predicted, at the last parameters.</summary>
    public double[] Residuals { get; }

    /// <summary>The best ln q of each index at the last parameters.</summary>
    public double[] LogCatchabilities { get; }

    /// <summary>The number of free parameters and catchabilities.</summary>
    public int EstimatedParameters
    {
        get
        {
            int freeParameters = Dynamics.Parameters.Count(parameter => parameter.IsFree);
            IEnumerable<int> observedSeries = Observations.Select(observation => observation.Series).Distinct();
            int catchabilities = observedSeries.Count(series => input.Observed[series].HeldCatchability is null);
            return input.ObservesBiomass ? freeParameters : freeParameters + catchabilities;
        }
    }

    /// <summary>For how many years the stock must last.</summary>
    public int Years => biomass.Length;

    /// <summary>The sum of squares of the model at some parameters. It is infinite if the stock dies out.</summary>
    public double SumOfSquares(double[] values)
    {
        Dynamics.Predict(values, biomass);
        double sum = SumOfSquaresAlong(biomass);
        bool stockLasts = input.IsOneStepAhead || biomass[^1] > 0;
        return stockLasts && double.IsFinite(sum) ? sum : double.PositiveInfinity;
    }

    /// <summary>Σ weight·residual² for any path of biomass, with each catchability at its best.</summary>
    public double SumOfSquaresAlong(double[] path)
    {
        for (int i = 0; i < Observations.Length; i++)
        {
            Residuals[i] = targets[i] - input.OnFittedScale(path[Observations[i].Year]);
        }

        if (!input.ObservesBiomass)
        {
            FitCatchabilities();
        }

        double sum = 0;
        for (int i = 0; i < Observations.Length; i++)
        {
            Residuals[i] -= LogCatchabilities[Observations[i].Series];
            sum += Weights[i] * Residuals[i] * Residuals[i];
        }

        return sum;
    }

    /// <summary>
    /// The log biomass of each year as the nearest observations have it, for the start of a search. Indices give only
    /// its shape, about a mean of 0.
    /// </summary>
    public double[] ObservedLogBiomass()
    {
        int[] rows = Enumerable.Range(0, Observations.Length).ToArray();
        double[] seriesMeans = new double[input.Observed.Length];
        if (!input.ObservesBiomass)
        {
            foreach (IGrouping<int, int> seriesRows in rows.GroupBy(i => Observations[i].Series))
            {
                seriesMeans[seriesRows.Key] = seriesRows.Average(i => targets[i]);
            }
        }

        double MeanOfNearest(int t)
        {
            int YearsAway(int i) => Math.Abs(Observations[i].Year - t);

            int leastYearsAway = rows.Min(YearsAway);
            IEnumerable<int> nearest = rows.Where(i => YearsAway(i) == leastYearsAway);
            return nearest.Average(i => targets[i] - seriesMeans[Observations[i].Series]);
        }

        return Enumerable.Range(0, Years).Select(MeanOfNearest).ToArray();
    }

    /// <summary>The observations that have weight and can be compared with a prediction, series by series.</summary>
    private static Observation[] UsableObservations(ProductionInput input)
    {
        List<Observation> observations = [];
        for (int series = 0; series < input.Observed.Length; series++)
        {
            Series observed = input.Observed[series];
            for (int t = 0; t < observed.Values.Length; t++)
            {
                if (observed.Weight > 0 && IsComparable(input, t, observed.Values[t]))
                {
                    observations.Add(new Observation(series, t, observed.Values[t]));
                }
            }
        }

        return [.. observations];
    }

    /// <summary>A step needs the biomass of the year before, and a logarithm needs a positive value.</summary>
    private static bool IsComparable(ProductionInput input, int t, double value)
    {
        if (input.IsOneStepAhead)
        {
            return t > 0 && double.IsFinite(value + input.StepsFrom[t - 1]);
        }

        return value > 0;
    }

    /// <summary>The external curve ends with its last Z, which may be before the other data end.</summary>
    private static int ModelledYears(ProductionInput input) =>
        input.Curve == ProductionCurve.External ? Array.FindLastIndex(input.Z, double.IsFinite) + 1 : input.Years.Count;

    /// <summary>
    /// ln q = Σ weight·(ln index − ln B) ÷ Σ weight for each series. <see cref="Residuals"/> holds ln index − ln B.
    /// </summary>
    private void FitCatchabilities()
    {
        Array.Clear(weightedResidualSums);
        Array.Clear(weightSums);
        for (int i = 0; i < Observations.Length; i++)
        {
            int series = Observations[i].Series;
            weightedResidualSums[series] += Weights[i] * Residuals[i];
            weightSums[series] += Weights[i];
        }

        for (int series = 0; series < weightSums.Length; series++)
        {
            LogCatchabilities[series] = weightSums[series] == 0 ? 0 : weightedResidualSums[series] / weightSums[series];
            if (input.Observed[series].HeldCatchability is { } held)
            {
                LogCatchabilities[series] = Math.Log(held);
            }
        }
    }
}

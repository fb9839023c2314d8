namespace Forage.Models.Production;

/// <summary>One datum of a fit: its series, its year from 0, and its value.</summary>
internal readonly record struct Observation(int Series, int Year, double Value);

/// <summary>
/// The residuals of a production model: in tonnes one step ahead, and otherwise of logarithms. One thread may use it at
/// a time.
/// </summary>
internal sealed class ProductionObjective
{
    private readonly ProductionInput input;
    private readonly double[] biomass,
        targets,
        sums,
        totals;

    public ProductionObjective(ProductionInput input)
    {
        (this.input, Dynamics) = (input, new(input));
        Observations =
        [
            .. from series in input.Observed.Index()
            from datum in series.Item.Values.Index()
            where
                series.Item.Weight > 0
                && (
                    input.StepsFrom is { } before
                        ? datum.Index > 0 && double.IsFinite(datum.Item + before[datum.Index - 1])
                        : datum.Item > 0
                )
            select new Observation(series.Index, datum.Index, datum.Item),
        ];
        targets = Array.ConvertAll(Observations, one => input.StepsFrom is null ? Math.Log(one.Value) : one.Value);
        (Weights, Residuals) = (
            Array.ConvertAll(Observations, one => input.Observed[one.Series].Weight),
            new double[Observations.Length]
        );

        // The external curve's Z may end before the other data do.
        biomass = new double[
            input.Curve == ProductionCurve.External
                ? Array.FindLastIndex(input.Z, double.IsFinite) + 1
                : input.Years.Count
        ];
        (LogCatchabilities, sums, totals) = (
            new double[input.Observed.Length],
            new double[input.Observed.Length],
            new double[input.Observed.Length]
        );
    }

    public ProductionDynamics Dynamics { get; }

    public Observation[] Observations { get; }

    /// <summary>Each observation's weight, which a robust fit lowers.</summary>
    public double[] Weights { get; }

    /// <summary>Observed less predicted, at the last parameters.</summary>
    public double[] Residuals { get; }

    /// <summary>The best ln q of each index at the last parameters, which has a closed form.</summary>
    public double[] LogCatchabilities { get; }

    /// <summary>The free parameters, and the catchabilities.</summary>
    public int Estimated =>
        Dynamics.Parameters.Count(one => one.IsFree)
        + (input.ObservesBiomass ? 0 : Observations.DistinctBy(one => one.Series).Count());

    /// <summary>For how many years the stock must last.</summary>
    public int Years => biomass.Length;

    /// <summary>Infinite if the stock dies out.</summary>
    public double SumOfSquares(double[] p)
    {
        Dynamics.Predict(p, biomass);
        return Along(biomass) is var sum && double.IsFinite(sum) && (input.StepsFrom is not null || biomass[^1] > 0)
            ? sum
            : double.PositiveInfinity;
    }

    /// <summary>The log biomass of each year as the nearest data have it. Indices give it about a mean of 0.</summary>
    public double[] Shape()
    {
        double[] means =
        [
            .. input.Observed.Select(
                (_, series) =>
                    input.ObservesBiomass
                        ? 0
                        : targets.Where((_, i) => Observations[i].Series == series).DefaultIfEmpty(0).Average()
            ),
        ];
        return
        [
            .. biomass.Select(
                (_, t) =>
                    Observations
                        .Index()
                        .GroupBy(one => Math.Abs(one.Item.Year - t))
                        .MinBy(near => near.Key)!
                        .Average(one => targets[one.Index] - means[one.Item.Series])
            ),
        ];
    }

    /// <summary>The sum of squares of any path of biomass.</summary>
    public double Along(double[] path)
    {
        Array.Clear(sums);
        Array.Clear(totals);
        for (int i = 0; i < Observations.Length; i++)
        {
            (int series, int year, _) = Observations[i];
            Residuals[i] = targets[i] - (input.StepsFrom is null ? Math.Log(path[year]) : path[year]);
            (sums[series], totals[series]) = (sums[series] + (Weights[i] * Residuals[i]), totals[series] + Weights[i]);
        }

        for (int series = 0; series < sums.Length; series++)
        {
            LogCatchabilities[series] =
                input.ObservesBiomass || totals[series] == 0 ? 0 : sums[series] / totals[series];
        }

        double sum = 0;
        for (int i = 0; i < Observations.Length; i++)
        {
            Residuals[i] -= LogCatchabilities[Observations[i].Series];
            sum += Weights[i] * Residuals[i] * Residuals[i];
        }

        return sum;
    }
}

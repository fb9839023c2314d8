using Forage.Models.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Forage.Models.Production;

/// <summary>
/// A fitted production model: its parameters, their uncertainty, and the biomass and mortality that follow.
/// </summary>
internal sealed class ProductionFit
{
    private readonly int[] inner;

    /// <summary>Of the logarithms of the parameters that lie inside their bounds: σ²(JᵀWJ)⁻¹.</summary>
    private readonly Lazy<Matrix<double>?> covariance;

    public ProductionFit(ProductionInput input, ProductionObjective objective, Descent best, Convergence convergence)
    {
        double[] values = best.Values;
        (Input, Dynamics, Best, Convergence, Observations, Estimated) = (
            input,
            objective.Dynamics,
            best,
            convergence,
            objective.Observations,
            objective.Estimated
        );
        SumOfSquares = objective.SumOfSquares(values) is var sum && double.IsFinite(sum) ? sum : double.NaN;
        (Residuals, Weights, Catchabilities) = (
            [.. objective.Residuals],
            objective.Weights,
            Array.ConvertAll(objective.LogCatchabilities, Math.Exp)
        );
        double[] path = new double[input.Years.Count + 1];
        Dynamics.Predict(values, path);
        Biomass = input.StepsFrom is { } given ? [.. given, double.NaN] : path;
        inner = [.. Enumerable.Range(0, values.Length).Where(j => Dynamics.Parameters[j].IsFree && !IsAtBound(j))];
        covariance = new(() =>
            inner.Length > 0 && convergence.Converged
                ? new ProductionSearch(input, objective)
                    .UnitCovariance(best.Point, inner)
                    ?.Multiply(SumOfSquares / (Weights.Count(weight => weight > 0) - Estimated))
                : null
        );
    }

    public ProductionInput Input { get; }

    public ProductionDynamics Dynamics { get; }

    public Descent Best { get; }

    public double[] Values => Best.Values;

    public Convergence Convergence { get; }

    public Observation[] Observations { get; }

    public double[] Residuals { get; }

    public double[] Weights { get; }

    public double[] Catchabilities { get; }

    public int Estimated { get; }

    public double SumOfSquares { get; }

    /// <summary>By year, with the year after the last. One step ahead it is the given biomass.</summary>
    public double[] Biomass { get; }

    public required Descent[] Searches { get; init; }

    /// <summary>Whether a second search found the same minimum.</summary>
    public required bool IsConfirmed { get; init; }

    /// <summary>Of normal errors, whose variance counts as a parameter.</summary>
    public double Aic => (Observations.Length * Math.Log(SumOfSquares / Observations.Length)) + (2 * (Estimated + 1));

    public double Aicc =>
        Observations.Length > Estimated + 2
            ? Aic + (2.0 * (Estimated + 1) * (Estimated + 2) / (Observations.Length - Estimated - 2))
            : double.NaN;

    /// <summary>The share of the weighted variance of the observations that the fit explains.</summary>
    public double RSquared =>
        1
        - (
            SumOfSquares
            / Observations
                .Zip(Weights)
                .GroupBy(one => one.First.Series)
                .Sum(series =>
                {
                    (double Value, double Weight)[] own =
                    [
                        .. series.Select(one =>
                            (Input.StepsFrom is null ? Math.Log(one.First.Value) : one.First.Value, one.Second)
                        ),
                    ];
                    double mean = own.Sum(one => one.Value * one.Weight) / own.Sum(one => one.Weight);
                    return own.Where(one => one.Weight > 0).Sum(one => one.Weight * Math.Pow(one.Value - mean, 2));
                })
        );

    /// <summary>
    /// The greatest factor by which the model magnifies a slight relative change in one year's biomass in a later year.
    /// </summary>
    public double Magnification =>
        Enumerable
            .Range(0, Input.StepsFrom is null ? Observations.Max(one => one.Year) : 0)
            .Select(t => Math.Abs((Dynamics.Step(Values, t, Biomass[t] * (1 + 1e-7)) / Biomass[t + 1]) - 1) / 1e-7)
            .Aggregate((Run: 1.0, Most: 1.0), (so, factor) =>
                (Math.Max(1, so.Run * factor), Math.Max(so.Most, so.Run * factor))
            )
            .Most;

    public bool IsAtBound(int j) =>
        Dynamics.Parameters[j] is { IsFree: true } own && Math.Min(Values[j] / own.Lower, own.Upper / Values[j]) < 1.01;

    public double Predicted(int i) => WithResidual(i, 0);

    /// <summary>A removal in a year as a rate on that year's mean biomass.</summary>
    public double Rate(int t, double tonnes) => tonnes / ((Biomass[t] + Biomass[t + 1]) / 2);

    public double Eaten(int t) => Dynamics.EatenByAll(Values, t, Biomass[t]);

    /// <summary>
    /// By the delta method, with any parameter at a bound held there. NaN if the data do not determine the parameters.
    /// </summary>
    public double StandardError(Func<double[], double> quantity)
    {
        if (covariance.Value is not { } matrix)
        {
            return double.NaN;
        }

        var gradient = DenseVector.Create(inner.Length, k =>
            (quantity(Moved(inner[k], 1e-4)) - quantity(Moved(inner[k], -1e-4))) / 2e-4
        );
        return gradient.L1Norm() > 0 ? Math.Sqrt(gradient * matrix * gradient) : double.NaN;
    }

    /// <summary>
    /// The input with each prediction given a residual drawn from its own series, enlarged for the parameters fitted.
    /// </summary>
    public ProductionInput Resample(RandomStream random)
    {
        Dictionary<int, double[]> pools = Observations
            .Zip(Residuals)
            .GroupBy(one => one.First.Series, one => one.Second)
            .ToDictionary(pool => pool.Key, pool => pool.ToArray());
        double inflation = Math.Sqrt((double)Observations.Length / (Observations.Length - Estimated));
        double Draw(double[] pool) => inflation * (pool[random.Index(pool.Length)] - pool.Average());
        return WithObservations(i => WithResidual(i, Draw(pools[Observations[i].Series])));
    }

    public ProductionInput WithoutYear(int t) =>
        WithObservations(i => Observations[i].Year == t ? double.NaN : Observations[i].Value);

    private double WithResidual(int i, double residual) =>
        Input.StepsFrom is null
            ? Observations[i].Value * Math.Exp(residual - Residuals[i])
            : Observations[i].Value + residual - Residuals[i];

    /// <summary>The limits of the search stay those of this fit.</summary>
    private ProductionInput WithObservations(Func<int, double> value)
    {
        Series[] observed = Array.ConvertAll(Input.Observed, series => series with { Values = [.. series.Values] });
        for (int i = 0; i < Observations.Length; i++)
        {
            observed[Observations[i].Series].Values[Observations[i].Year] = value(i);
        }

        return Input with
        {
            Observed = observed,
            Bounds = Dynamics.Parameters.ToDictionary(one => one.Name, one => (one.Lower, one.Upper)),
        };
    }

    private double[] Moved(int j, double step) =>
        [.. Values.Select((value, k) => k == j ? value * Math.Exp(step) : value)];
}

using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Production;
using Forage.Models.Vpa;

namespace Forage.Analyses.Production;

/// <summary>The tables that every production fit leaves, whether or not it gave a solution.</summary>
internal static class ProductionFitTables
{
    public static ResultTable[] Of(ProductionFit fit)
    {
        ObservedSeries[] series = SeriesOf(fit);
        return
        [
            Parameters(fit, series),
            Objective(fit, series),
            ProductionFitTable.Of(fit),
            ProductionStatisticsTable.Of(fit),
            SearchesTable.Of(fit),
        ];
    }

    private static ObservedSeries[] SeriesOf(ProductionFit fit) =>
        Enumerable
            .Range(0, fit.Observations.Length)
            .GroupBy(i => fit.Input.Observed[fit.Observations[i].Series].Name)
            .Select(group => new ObservedSeries(group.Key, [.. group]))
            .ToArray();

    /// <summary>The parameters of the dynamics, and then the catchability of each index.</summary>
    private static ResultTable Parameters(ProductionFit fit, ObservedSeries[] allSeries)
    {
        List<ParameterEstimate> estimates = [];
        foreach ((int j, ProductionParameter parameter) in fit.Dynamics.Parameters.Index())
        {
            double standardError = fit.StandardError(values => values[j]);
            estimates.Add(new ParameterEstimate(parameter.Name, fit.Values[j], standardError));
        }

        if (!fit.Input.ObservesBiomass)
        {
            foreach (ObservedSeries series in allSeries)
            {
                Observation first = fit.Observations[series.Observations[0]];
                double catchability = fit.Catchabilities[first.Series];
                estimates.Add(new ParameterEstimate($"q.{series.Name}", catchability, double.NaN));
            }
        }

        return ParametersTable.Of(estimates);
    }

    /// <summary>Each series' part of the objective, Σ weight · residual².</summary>
    private static ResultTable Objective(ProductionFit fit, ObservedSeries[] allSeries)
    {
        List<(string Component, double Value)> parts = [];
        foreach (ObservedSeries series in allSeries)
        {
            double sumOfSquares = series.Observations.Sum(i => fit.Weights[i] * fit.Residuals[i] * fit.Residuals[i]);
            parts.Add(($"{fit.Input.Name}.{series.Name}", sumOfSquares));
        }

        return ObjectiveTable.Of(parts);
    }

    /// <summary>An index or a biomass series, with the positions of its observations among those of the fit.</summary>
    private sealed record ObservedSeries(string Name, int[] Observations);
}

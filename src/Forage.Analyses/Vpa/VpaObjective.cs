using Forage.Analyses.Core;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>The sum of squares of one or more VPAs, for a profile.</summary>
internal static class VpaObjective
{
    /// <summary>Whether a method fits indices or catch ratios. The others only back-calculate.</summary>
    public static bool Exists(VpaMethod method) => method is Adapt or Ica or SeparableVpa or Xsa or LaurecShepherd;

    /// <param name="stocks">The stocks that are counted.</param>
    /// <param name="withPredation">
    /// Whether they are solved together with their M2. Each VPA then takes M2 as given, so the solution is no minimum.
    /// </param>
    public static FitObjective Of(IEnumerable<StockEstimate> stocks, bool withPredation)
    {
        FitObjective[] objectives = [.. stocks.Where(stock => Exists(stock.Stock.Vpa)).Select(OfStock)];
        if (objectives.Length == 1 && !withPredation)
        {
            return objectives[0];
        }

        string name = withPredation
            ? "sum of squared residuals of all stocks, which the MSVPA does not minimise"
            : "sum of squared residuals of all stocks";
        return new FitObjective(name, [.. objectives.SelectMany(objective => objective.Parts)])
        {
            DegreesOfFreedom = objectives.Sum(objective => objective.DegreesOfFreedom),
            IsMinimised = false,
            IsLikelihood = false,
            TotalWeight = objectives.Sum(objective => objective.TotalWeight),
        };
    }

    private static FitObjective OfStock(StockEstimate stock) =>
        stock.Stock.Vpa is Adapt or Ica or SeparableVpa ? LeastSquares(stock) : IndexResiduals(stock);

    /// <summary>Each catch enters two of a separable fit's ratios, so its residuals are not independent.</summary>
    private static FitObjective LeastSquares(StockEstimate stock)
    {
        VpaDiagnostics diagnostics = stock.Diagnostics;
        string name = stock.Stock.Vpa switch
        {
            Adapt => "sum of squared log residuals of the indices",
            Ica => "sum of squared log residuals of the catches and indices",
            _ => "sum of squares of the log catch ratios",
        };
        double weightOfCatches = diagnostics.CatchFits.Sum(fit => fit.Weight) + diagnostics.CatchRatioResiduals.Count;
        var parts = diagnostics.Objective.Select(part => ($"{stock.Stock.Name}.{part.Component}", part.Value));
        return new FitObjective(name, [.. parts])
        {
            DegreesOfFreedom = diagnostics.Statistics.First(statistic => statistic.Name == "degrees_of_freedom").Value,
            IsMinimised = true,
            IsLikelihood = stock.Stock.Vpa is not SeparableVpa,
            TotalWeight = diagnostics.IndexFits.Sum(fit => fit.Weight) + weightOfCatches,
        };
    }

    /// <summary>
    /// Σ taper weight·(ln observed − ln fitted)² for each index. XSA and Laurec-Shepherd iterate to a fixed point and
    /// minimise nothing. The degrees of freedom are the weights, less the catchabilities and the tuned survivors.
    /// </summary>
    private static FitObjective IndexResiduals(StockEstimate stock)
    {
        IReadOnlyList<IndexFit> fits = stock.Diagnostics.IndexFits;
        List<(string Component, double Value)> parts = [];
        foreach (IGrouping<string, IndexFit> index in fits.GroupBy(fit => fit.Index))
        {
            double sumOfSquares = index.Sum(fit => fit.Weight * Math.Pow(VpaIndices.LogResidual(fit), 2));
            parts.Add(($"{stock.Stock.Name}.{index.Key}", sumOfSquares));
        }

        double totalWeight = fits.Sum(fit => fit.Weight);
        int catchabilities = fits.DistinctBy(fit => (fit.Index, fit.Age)).Count();
        int survivors = fits.DistinctBy(fit => fit.Age).Count();
        string method = stock.Stock.Vpa is Xsa ? "XSA" : "Laurec-Shepherd";
        return new FitObjective($"sum of squared log residuals of the indices, which {method} does not minimise", parts)
        {
            DegreesOfFreedom = totalWeight - catchabilities - survivors,
            IsMinimised = false,
            IsLikelihood = false,
            TotalWeight = totalWeight,
        };
    }
}

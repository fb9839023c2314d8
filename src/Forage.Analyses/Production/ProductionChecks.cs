using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The reasons to doubt a production fit that gave a solution, apart from its weak parameters.</summary>
internal static class ProductionChecks
{
    public static readonly CheckKind UnstablePath = new(
        "unstable-path",
        Value: "The greatest factor by which a production model magnifies a slight change in one year's biomass.",
        Threshold: "It warns above 10,000, at which the path is lost when its parameters are rounded.",
        Source: CheckKind.Judgement
    )
    {
        Setting = BiomassStockKeys.Harvest,
    };

    public static readonly CheckKind LowerMinimum = new(
        "lower-minimum",
        Value: "The least sum of squares that any search of a production model met.",
        Threshold: "It warns if only one search reached the minimum, or if a path that fits better is too unstable to "
            + "be computed.",
        Source: CheckKind.Judgement
    )
    {
        Setting = BiomassStockKeys.Harvest,
    };

    public static readonly CheckKind Collapse = new(
        "last-year-collapse",
        Value: "The biomass, in tonnes, that a production model fitted to indices leaves after its last year.",
        Threshold: "It warns at 0 or below.",
        Source: "No stock can lose more than it has."
    )
    {
        Setting = BiomassStockKeys.Harvest,
    };

    // The thresholds of CommonChecks.HighF, per year.
    private const double DoubtfulF = 3;
    private const double IncredibleF = 5;

    private const double HighestMagnification = 1e4;

    /// <summary>A sum of squares below this share of the best is truly lower, and not the same minimum.</summary>
    private const double ClearlyLower = 0.999;

    private static CheckKind HighF => CommonChecks.HighF with { Setting = BiomassStockKeys.Harvest };

    public static IEnumerable<Check> Of(ProductionFit fit, ProductionPath path) =>
        [.. OfF(fit.Input, path.F), .. OfInstability(fit), OfSearch(fit), .. OfLastYear(fit)];

    private static IEnumerable<Check> OfF(ProductionInput input, double[] f)
    {
        double highest = f.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max();
        if (double.IsNaN(highest))
        {
            return [];
        }

        string seen =
            $"The highest F is {Prose.Number(highest, 3)}, in {input.Years.First + Array.IndexOf(f, highest)}";
        if (highest <= DoubtfulF)
        {
            return [HighF.Pass(input.Name, highest, $"{seen}.")];
        }

        string message =
            $"{seen}: the harvest is that many times the mean biomass, which no stock bears. The biomass is then too "
            + "small, and so is all that follows from it. Check the units of the harvest and of any given biomass, "
            + "and bound K or B0 from other knowledge.";
        return
        [
            highest > IncredibleF ? HighF.Fail(input.Name, highest, message) : HighF.Warn(input.Name, highest, message),
        ];
    }

    /// <summary>A fit one step ahead carries no change forward.</summary>
    private static IEnumerable<Check> OfInstability(ProductionFit fit)
    {
        if (fit.Input.IsOneStepAhead)
        {
            return [];
        }

        double factor = fit.Magnification;
        string seen = $"model magnifies a change in biomass {Prose.Number(factor, 2)} times";
        if (!(factor > HighestMagnification))
        {
            return [UnstablePath.Pass(fit.Input.Name, factor, $"At most, the {seen}.")];
        }

        string message =
            $"The fitted path is balanced on an edge: the {seen}, so rounded parameters will not give it back. "
            + "Such a fit tends to improve for as long as r is let rise. "
            + "Bound r from other knowledge, or fit one step ahead.";
        return [UnstablePath.Warn(fit.Input.Name, factor, message)];
    }

    private static Check OfSearch(ProductionFit fit)
    {
        string stock = fit.Input.Name;
        double lowestUnreachable = fit.Searches.Min(descent => descent.UnreachableSumOfSquares);
        double lowestReached = fit.Searches.Min(descent => descent.SumOfSquares);
        if (lowestUnreachable < ClearlyLower * lowestReached)
        {
            string message =
                $"A path with a sum of squares of {Prose.Number(lowestUnreachable)} exists, but is too unstable to be "
                + "computed from its parameters, so this fit is not the best. Bound r, or fit one step ahead.";
            return LowerMinimum.Warn(stock, lowestUnreachable, message);
        }

        if (!fit.IsConfirmed)
        {
            const string Unconfirmed =
                "Only one search reached this minimum, so there may be a lower one. Raise searches.";
            return LowerMinimum.Warn(stock, lowestReached, Unconfirmed);
        }

        return LowerMinimum.Pass(stock, lowestReached, "Several searches reached this minimum, and none a lower one.");
    }

    /// <summary>No observation follows the last year, so nothing keeps a fitted path above 0 at its end.</summary>
    private static IEnumerable<Check> OfLastYear(ProductionFit fit)
    {
        ProductionInput input = fit.Input;
        if (input.IsOneStepAhead || input.Curve == ProductionCurve.External)
        {
            return [];
        }

        int last = input.Years.Count - 1;
        double biomassAfterwards = fit.Dynamics.Step(fit.Values, last, fit.Biomass[last]);
        if (!(biomassAfterwards <= 0))
        {
            return [Collapse.Pass(input.Name, biomassAfterwards, $"The stock bears the losses of {input.Years.Last}.")];
        }

        string message =
            $"The fitted stock cannot bear the losses of {input.Years.Last}, so that year has no F, and its biomass is "
            + "too small to be true. Check that year's harvest and index, or bound K or B0 from other knowledge.";
        return [Collapse.Warn(input.Name, biomassAfterwards, message)];
    }
}

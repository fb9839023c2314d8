using Forage.Analyses.Core;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// B/Bmsy or F/Fmsy of a Schaefer or Gompertz fit by year from 0, against one set of reference points.
/// </summary>
/// <param name="Basis">Which predators those allow for, as in <see cref="EquilibriumPoint.Basis"/>.</param>
/// <param name="Quantity">The ratio's name in the tables.</param>
/// <param name="Estimates">NaN where it is not known.</param>
/// <param name="Intervals">One for each year.</param>
internal sealed record ProductionStatus(string Basis, string Quantity, double[] Estimates, StatusInterval[] Intervals)
{
    public static readonly CheckKind OpenStatus = new(
        "open-status",
        Value: "How many of the last intervals of a production model's B/Bmsy and F/Fmsy are open at an end.",
        Threshold: "It warns of any.",
        Source: "A ratio that the data do not limit cannot show that a stock is safe."
    )
    {
        Setting = BiomassStockKeys.Harvest,
    };

    /// <summary>The last year that has the ratio, from 0; −1 if none has.</summary>
    private int LastKnown => Array.FindLastIndex(Estimates, double.IsFinite);

    private StatusInterval Last => LastKnown < 0 ? StatusInterval.None : Intervals[LastKnown];

    /// <summary>Both ratios without predation, and then with any predators.</summary>
    /// <param name="fit">A fit that gave a solution.</param>
    /// <param name="method">Null to choose for each interval.</param>
    /// <param name="cancellation">Stops the profiles.</param>
    public static List<ProductionStatus> All(ProductionFit fit, IntervalMethod? method, CancellationToken cancellation)
    {
        List<int?> predatorYears = [null];
        if (EquilibriumPoint.LastYearWithPredators(fit.Input) is { } lastYear)
        {
            predatorYears.Add(lastYear);
        }

        List<ProductionStatus> all = [];
        StatusIntervals? intervals = null;
        foreach (int? predatorYear in predatorYears)
        {
            if (fit.Dynamics.Parameters.Any(parameter => parameter.IsFree))
            {
                intervals = new StatusIntervals(fit, predatorYear, method, earlier: intervals, cancellation);
            }

            all.AddRange(BothRatios(fit, predatorYear, intervals));
        }

        return all;
    }

    /// <summary>There is no such check unless some last interval comes from a profile.</summary>
    public static IEnumerable<Check> Checks(ProductionInput input, IReadOnlyList<ProductionStatus> all)
    {
        ProductionStatus[] profiled = [.. all.Where(status => status.Last.Method == IntervalMethod.Profile)];
        if (profiled.Length == 0)
        {
            return [];
        }

        string[] open = [.. profiled.Select(status => status.OpenEnds(input)).OfType<string>()];
        if (open.Length == 0)
        {
            return [OpenStatus.Pass(input.Name, 0, "The profiles of the last B/Bmsy and F/Fmsy close at both ends.")];
        }

        string message =
            $"The data set {string.Join("; and ", open)}. The estimate then says little of the stock's status on "
            + "that side. Bound r, K or B0 from other knowledge, or add an index with more contrast.";
        return [OpenStatus.Warn(input.Name, open.Length, message)];
    }

    private static IEnumerable<ProductionStatus> BothRatios(
        ProductionFit fit,
        int? predatorYear,
        StatusIntervals? finder
    )
    {
        ProductionInput input = fit.Input;
        string basis = EquilibriumPoint.NoPredation;
        MsyPoint msy = SustainableYield.WithoutPredation(input.Curve, fit.Values).Peak;
        if (predatorYear is { } year)
        {
            basis = EquilibriumPoint.BasisOf(input, year);
            msy = SustainableYield.WithPredation(fit.Dynamics, fit.Values, year).Peak;
        }

        StatusRatio[] EachYear(StatusKind kind) => [.. input.Years.Select((_, t) => new StatusRatio(kind, t))];

        StatusKind[] kinds = Enum.GetValues<StatusKind>();
        Dictionary<StatusRatio, double> estimates = kinds
            .SelectMany(EachYear)
            .ToDictionary(ratio => ratio, ratio => ratio.Of(fit, msy));
        Dictionary<StatusRatio, StatusInterval> intervals = finder?.Of(estimates) ?? [];
        return kinds.Select(kind => new ProductionStatus(
            basis,
            Quantity: kind == StatusKind.Biomass ? RunFigure.BOverBmsy : RunFigure.FOverFmsy,
            Estimates: Array.ConvertAll(EachYear(kind), ratio => estimates[ratio]),
            Intervals: Array.ConvertAll(EachYear(kind), ratio =>
                intervals.GetValueOrDefault(ratio, StatusInterval.None)
            )
        ));
    }

    /// <summary>What the last interval lacks, in words; null if it is closed.</summary>
    private string? OpenEnds(ProductionInput input)
    {
        string? limit = (Last.IsOpenBelow, Last.IsOpenAbove) switch
        {
            (true, true) => "no limit",
            (true, false) => "no lower limit",
            (false, true) => "no upper limit",
            _ => null,
        };
        string basis = input.Predators.Length > 0 ? $", {Basis}" : "";
        string ratio = $"{StockStatus.TitleOf(Quantity)} in {input.Years.First + LastKnown}{basis}";
        return limit is null ? null : $"{limit} to {ratio}";
    }
}

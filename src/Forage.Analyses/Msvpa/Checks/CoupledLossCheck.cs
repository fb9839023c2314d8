using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>Whether the yearly steps of a production model can carry what predators take from a coupled stock.</summary>
internal static class CoupledLossCheck
{
    public static readonly CheckKind Kind = new(
        "coupled-loss",
        Value: "The greatest ratio of the tonnes eaten of a coupled stock in a year to its biomass on 1 January.",
        Threshold: "It warns above 1.",
        Source: "A production model takes a whole year's growth from the biomass on 1 January, which describes poorly "
            + "a stock that is eaten more than once over in that year."
    )
    {
        Setting = SystemKeys.Coupled,
    };

    public static Check Of(CoupledSeries stock)
    {
        CoupledYear worst = stock.Years.MaxBy(year => year.Eaten / year.Biomass)!;
        double ratio = worst.Eaten / worst.Biomass;
        if (ratio <= 1)
        {
            string seen = $"Predators take at most {Prose.Number(100 * ratio, 2)}% of the biomass on 1 January.";
            return Kind.Pass(stock.Name, ratio, seen);
        }

        string message =
            $"In {worst.Year} predators take {Prose.Number(worst.Eaten, 3)} t, which is more than the "
            + $"{Prose.Number(worst.Biomass, 3)} t of 1 January. Only a very high growth rate can supply that. Check "
            + "the stock's ranks and overlaps, and the predators' rations and other food.";
        return Kind.Warn(stock.Name, ratio, message);
    }
}

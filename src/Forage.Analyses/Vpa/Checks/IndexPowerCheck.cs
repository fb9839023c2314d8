using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>
/// ICA's power model can explain an index away, with a power at which it no longer follows the stock.
/// </summary>
internal static class IndexPowerCheck
{
    public static readonly CheckKind Kind = new(
        "index-power",
        Value: "How many of ICA's powers k, in index = q·stock^k, are not clearly above 0.",
        Threshold: "It warns of a power that is less than two standard errors above 0.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "vpa.power_indices",
    };

    private const double StandardErrors = 2;

    /// <summary>Null without a power index.</summary>
    public static Check? Of(StockResult result)
    {
        ParameterEstimate[] powers =
        [
            .. result.Estimate.Diagnostics.Parameters.Where(parameter => IcaParameters.IsPower(parameter.Name)),
        ];
        if (powers.Length == 0)
        {
            return null;
        }

        ParameterEstimate[] weak = Array.FindAll(powers, power =>
            !(power.Value > StandardErrors * power.StandardError)
        );
        if (weak.Length == 0)
        {
            return Kind.Pass(result.Stock.Name, 0, "Every power index rises with the stock.");
        }

        IEnumerable<string> values = weak.Select(power => $"{power.Name} is {Prose.Number(power.Value, 2)}");
        return Kind.Warn(
            result.Stock.Name,
            weak.Length,
            $"An index may not rise with the stock at all: {Prose.Some(values)}, "
                + "less than two standard errors above 0. "
                + "It then says little of the stock, or says the opposite of what it should. "
                + "Leave it out of power_indices, or out of the fit."
        );
    }
}

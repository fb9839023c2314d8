using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>Names the variances, correlations and curves of a stock that run to the end of their range.</summary>
internal static class VarianceLimitCheck
{
    public static readonly CheckKind Kind = new(
        "variance-limit",
        Value: "How many parameters of a stock in a state-space fit run to a limit.",
        Threshold: "It warns of a standard deviation below 0.005, of a correlation within 0.001 of the end of its "
            + "range, and of a stock-recruit curve that has become a straight or a level line.",
        Source: CheckKind.Judgement
    )
    {
        Setting = StateSpaceKeys.TableName,
    };

    public static Check Of(StateSpaceResult fit, string stock)
    {
        EstimatedParameter[] atLimit =
        [
            .. fit.Parameters.Where(each => each.Parameter.Owner == stock && each.Limit != ParameterLimit.None),
        ];
        if (atLimit.Length == 0)
        {
            return Kind.Pass(stock, 0, "No variance runs to zero, and no correlation to the end of its range.");
        }

        IEnumerable<string> seen = atLimit.Select(each => $"{StateSpaceWords.Of(each)} {each.Limit.Describe()}");
        IEnumerable<string> advice = atLimit.Select(Advice).Distinct();
        string message =
            $"In this fit {Prose.Some(seen, most: atLimit.Length, separator: "; ")}. The results are those of the "
            + $"simpler model, and their standard errors take that model as known. {string.Join(' ', advice)}";
        return Kind.Warn(stock, atLimit.Length, message);
    }

    private static string Advice(EstimatedParameter parameter) =>
        parameter.Kind switch
        {
            ParameterKind.ObservationSd =>
                "Data without error are fitted exactly, which makes the intervals too narrow: join those ages to "
                    + "others in sd_groups, or give the parameter a prior.",
            ParameterKind.NumbersSd =>
                "Without process error the numbers follow their expected values exactly, also in a forecast: "
                    + "give the parameter a prior if that is too certain.",
            ParameterKind.FStepSd => "F then never changes at those ages: try other f_step_groups.",
            ParameterKind.FCorrelation =>
                "With a full correlation all ages' F move as one, so the fishery's selectivity is all but fixed.",
            ParameterKind.Distance => "Try fewer correlation_groups, or correlation = \"independent\".",
            _ => "The data show no such curve: try recruitment = \"random-walk\" or \"constant\".",
        };
}

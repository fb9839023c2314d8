using System.Globalization;
using System.Text.Json.Nodes;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Tests.Analyses.Keys;

/// <summary>The values that a key is tried with, until one of them has an effect.</summary>
internal static class OtherValues
{
    /// <summary>
    /// By the end of a key, for those whose values cannot be guessed from their declaration. The longest end holds.
    /// </summary>
    private static readonly Dictionary<string, string[]> Given = new()
    {
        // A file that is read another way is refused, or gives other numbers.
        ["file"] = ["absent.csv"],
        ["sheet"] = ["absent"],
        ["range"] = ["absent"],
        ["column"] = ["absent"],
        ["analysis"] = ["absent"],
        ["by"] = ["year"],
        ["scale"] = ["0.9"],

        // The data.
        ["years"] = ["[2013, 2019]", "[2022, 2022]", "[2012]"],
        ["stomachs.years"] = ["[2012]"],
        ["days"] = ["[100, 265]"],
        ["max_factor"] = ["1"],
        ["min_factor"] = ["1"],
        ["first_age"] = ["0", "2"],
        ["plus_group_age"] = ["4"],
        ["whole_m"] = ["0.55"],
        ["starting_m2"] = ["0.05"],
        ["mean_f_ages"] = ["[2, 3]"],
        ["timing"] = ["[0.8, 0.9]"],
        ["ages"] = ["[2, 4]"],
        ["eating_ages"] = ["[2, 4]"],
        ["biomass_ages"] = ["[2, 4]"],
        ["lengths"] = ["[50, 90, 140]"],
        ["shares"] = ["[0.7, 0.3]"],
        ["shares.value"] = ["[0.7, 0.3]"],
        ["ranks.prey.*.scale"] = ["0.5", "2"],
        ["width"] = ["0.08"],
        ["catch_shares"] = ["[1, 3]"],
        ["selectivity"] = ["[1, 2, 3, 4, 5]", "[1, 2]"],
        ["last_year_selectivity"] = ["[1, 2, 3, 5]"],
        ["indices"] = ["['trawl']", "['survey']"],
        ["power_indices"] = ["['trawl']"],
        ["absolute_indices"] = ["['trawl']"],
        ["power_model_last_age"] = ["1", "2"],
        ["ranks.scale"] = ["0"],
        ["configuration"] = ["other"],
        ["estimated_ages"] = ["[2, 3]", "[1, 3]"],
        ["full_f_ages"] = ["[3, 3]"],
        ["max_iterations"] = ["1"],
        ["min_f"] = ["0.35", "0.1"],
        ["min_curve_ages"] = ["3"],
        ["taper_years"] = ["7"],
        ["min_standard_error"] = ["0.6"],
        ["prey_dependent_m.prey"] = ["cod"],
        ["biomass_threshold"] = ["90000"],
        ["recruit_threshold"] = ["0.001"],
        ["lower"] = ["6"],
        ["upper"] = ["2"],
        ["benchmarks.year"] = ["2015"],
        ["benchmarks.biomass"] = ["1e9"],
        ["converged_years"] = ["[2013, 2017]"],
        ["reference"] = ["seine"],
        ["f_groups"] = ["['1', '2+']"],
        ["unfished_ages"] = ["'1'"],
        ["f_step_groups"] = ["['1', '2+']"],
        ["process_groups"] = ["['1+']"],
        ["recruitment_breaks"] = ["[2015]"],
        ["catch_scales"] = ["['2015']"],
        ["sd_groups"] = ["['1', '2+']"],
        ["correlation_groups"] = ["['1', '2+']"],
        ["variance_link_groups"] = ["['1+']"],
        ["catchability_groups"] = ["['1+']"],
        ["absolute_ages"] = ["'2'"],
        ["power_groups"] = ["['1']"],

        // An analysis.
        ["analyses.*.species"] = ["['herring']", "['cod']"],
        ["exclude"] = ["['benthos']", "['cod']"],
        ["first_year"] = ["2019"],
        ["last_year"] = ["2024"],
        ["follow"] = ["['f']", "['recruits']"],
        ["plus_group_survives"] = ["false"],
        ["max_f"] = ["0.05"],
        ["advice_year"] = ["2022"],
        ["f_multipliers"] = ["[0.7]"],
        ["mean_fs"] = ["[0.2]"],
        ["quotas"] = ["[4000]"],
        ["rule.species"] = ["cod"],
        ["grid.*.f"] = ["[0.1, 0.7]"],
        ["reference_point.predator"] = ["herring"],
        ["percentages"] = ["[30]"],
        ["drop"] = ["['cod']"],
        ["values"] = ["[0.2, 0.25, 0.28]"],
        ["factors"] = ["[0.7, 0.8, 1.1]"],
        ["vary.*.range"] = ["[0.2, 0.25]"],
        ["analyses.*.range"] = ["[0.2, 0.25]"],
        ["over"] = ["species.herring.indices.survey.weight"],
        ["rho_range"] = ["[-0.001, 0.001]"],
        ["tolerance"] = ["1", "1e-10"],
        ["beside"] = ["['single-species']", "[]"],
        ["stock"] = ["pike"],
        ["significance"] = ["0.9"],
        ["analyses.*.predators"] = ["['tuna']"],
        ["extra_loss_from"] = ["2015"],
        ["fitted_until"] = ["2018"],
        ["cuts_from"] = ["2022"],
        ["f_cuts"] = ["[0.3]"],
        ["m_declines"] = ["[0.9]"],
        ["m_floor"] = ["0.28"],
        ["analyses.*.target"] = ["100"],
        ["robust_threshold"] = ["0.08"],
        ["between"] = ["[20000, 30000]"],
    };

    /// <summary>Empty if the key needs a line above.</summary>
    public static string[] Of(Slot slot)
    {
        Node current = slot.Written ?? slot.Key.Default;
        string end = Given.Keys.Where(slot.EndsWith).MaxBy(key => key.Length);
        return slot.Key switch
        {
            FlagKey when end is "plus_group_survives" => Given[end],
            FlagKey => [current is FlagNode { Value: true } ? "false" : "true"],
            _ when end is not null => Array.FindAll(Given[end], value => !IsSame(value, current)),
            ChoiceKey choice => [.. choice.Choices.Where(name => name != (current as TextNode)?.Value).Select(Quoted)],
            NumberKey number => Near((current as NumberNode)?.Value, number.Bounds, number.Whole),
            QuantityKey quantity => Near(current: null, quantity.Bounds, whole: false),
            _ => [],
        };
    }

    private static bool IsSame(string value, Node current) =>
        current is not null
        && JsonNode.DeepEquals(Override.ParseValue("", value, new ProblemList()).ToJson(), current.ToJson());

    private static string Quoted(string text) => $"'{text}'";

    private static string[] Near(double? current, Bounds bounds, bool whole)
    {
        double[] values = current switch
        {
            { } number when whole => [number - 1, number + 1, number - 3],
            { } number when number != 0 => [number * 0.7, number * 1.4],
            _ => whole ? [2, 3] : [0.4, 2],
        };
        return [.. values.Where(bounds.Contains).Select(value => value.ToString(CultureInfo.InvariantCulture))];
    }
}

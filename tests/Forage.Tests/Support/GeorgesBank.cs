using System.Globalization;

namespace Forage.Tests.Support;

/// <summary>
/// A project for Curti's nine species, with her weights, which reads the reference data where it lies.
/// </summary>
internal static class GeorgesBank
{
    public static string Project(string folder)
    {
        CsvRow[] Table(string name) => Csv.Read(Path.Combine(folder, $"{name}.csv"));
        string Source(string name, string more = "") => $"{{ file = '{Path.Combine(folder, name)}.csv'{more} }}";
        var text = $$"""
            format = 1
            [analyses.fit]
            model = "statistical"
            beside = []
            [statistical]
            ecosystem_biomass = { value = 15000, unit = "1000 t" }
            multinomial_constant = 1e-30
            parameter_tables.start = {{Source("start_values")}}

            """;
        foreach (var row in Table("species"))
        {
            var name = row.Text("species");
            var links = Table("predation").Where(link => link.Text("predator") == name).ToArray();
            string Free(string age) =>
                $"shape = 'free', reference_age = {row.Text(age)}, plateau_age = {row.Text(age)}";
            text += $$"""
                [species.{{name}}]
                catch = {{Source("at_age", ", column = 'catch_number', unit = 'millions'")}}
                plus_group_age = {{row.Text("ages")}}
                weight = {{Source("at_age", ", unit = 'kg'")}}
                catch_weight = {{Source("at_age", ", column = 'weight', unit = 'kg'")}}
                m1 = {{Source("m1")}}
                mean_f_ages = {{row.Text("fishery_full_age")}}
                [species.{{name}}.statistical]
                known = {{(row.Text("dynamics") == "fixed" ? "true" : "false")}}
                catch_total = {{Source("catch", ", column = 'catch', unit = '1000 t'")}}
                catch_lambda = {{row.Text("w_catch")}}
                catch_sample_size = {{row.Text("w_catch_age")}}
                fishery_selectivity = { {{Free("fishery_full_age")}}, first_age = {{row.Text("first_fished_age")}} }
                survey_selectivity = { {{Free("survey_full_age")}} }
                first_year_lambda = {{row.Text("w_year1")}}
                recruit_lambda = {{row.Text("w_recruit")}}
                recruit_threshold = {{row.Text("recruit_threshold")}}
                biomass_lambda = {{row.Text("w_biomass")}}
                biomass_threshold = {{(1000 * row["biomass_threshold"]).ToString(CultureInfo.InvariantCulture)}}

                """;
            text +=
                links.Length == 0
                    ? ""
                    : $"consumption_ratio = {Source("at_age")}\ndiet = {Source("diet", $", sample_size = {row.Text("w_diet")}")}\n";
            text += string.Concat(
                links.Select(link =>
                    $"prey.{link.Text("prey")} = {{ eta = {link.Text("eta")}, sigma_below = {link.Text("sigma_below")}, sigma_above = {link.Text("sigma_above")} }}\n"
                )
            );
            text += string.Concat(
                Table("surveys")
                    .Where(survey => survey.Text("species") == name && survey["w_survey"] > 0)
                    .Select(survey =>
                        $$"""
                            [species.{{name}}.indices.{{survey.Text("survey")}}]
                            file = '{{Path.Combine(folder, "survey_at_age.csv")}}'
                            timing = {{(survey["month"] / 12).ToString(CultureInfo.InvariantCulture)}}
                            statistical = { total = {{Source("survey_index")}}, lambda = {{survey.Text(
                                "w_survey"
                            )}}, sample_size = {{survey.Text("w_survey_age")}} }

                            """
                    )
            );
        }

        return text;
    }
}

using CsCheck;
using Forage.Analyses.StateSpace;
using Forage.Models;
using static Forage.Tests.Support.SpratProject;

namespace Forage.Tests.Analyses.StateSpace;

/// <summary>Two ways of writing the same model must give the same fit, and a faulty one a clear error.</summary>
public sealed class StateSpaceBindingTests : IDisposable
{
    private const string Stock = "species.sprat.state_space";
    private const string Spring = "species.sprat.indices.spring";
    private const string Autumn = "species.sprat.indices.autumn";

    private readonly Sandbox project = New();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Without_keys_the_model_is_the_default_of_SAM()
    {
        var byDefault = Parameters();
        var written = Parameters(
            $"{Stock}={{ f_groups = ['1', '2', '3', '4+'], f_step_groups = ['1+'], process_groups = ['1', '2-5'] }}",
            $"{Stock}.catch.sd_groups=['1-3, 4, 5']",
            $"{Spring}.state_space={{ catchability_groups = ['1', '2', '3-4'], sd_groups = ['1+'] }}",
            $"{Autumn}.state_space.catchability_groups=['1', '2, 3']"
        );

        Assert.Equal(12, byDefault.Count);
        Assert.Equal(byDefault, written);
        Assert.Equal(LastCatchYear + 1, project.Table("summary")[^1]["year"]);
    }

    [Fact]
    public void A_group_that_is_like_another_fleets_age_has_no_parameter_of_its_own()
    {
        var names = Parameters(
            $"{Spring}.state_space.sd_groups=['1', '2+ like autumn 3']",
            $"{Autumn}.state_space.sd_groups=['1+ like catch 4']",
            $"{Stock}.catch_scales=['2005-2006', '2010 at ages 2-3; 2012']"
        ).Keys;

        Assert.Equal(
            ["log_sd_obs.catch.1", "log_sd_obs.spring.1", "log_catch_scale.2005", "log_catch_scale.2010.2"],
            names
                .Select(name => name["sprat.".Length..])
                .Where(name => name.Split('.')[0] is "log_sd_obs" or "log_catch_scale")
        );
    }

    [Theory]
    [InlineData("sprat.log_sd_n.5", "sprat.log_sd_n.3")]
    [InlineData("*.log_sd_f.5", "sprat.log_sd_f.1")]
    [InlineData("sprat.log_q.spring.4", "sprat.log_q.spring.3")]
    [InlineData("sprat.log_sd_obs.autumn", "sprat.log_sd_obs.catch.1")]
    [InlineData("sprat.log_catch_scale.2006", "sprat.log_catch_scale.2005")]
    [InlineData("sprat.log_mean_recruits.2015", "sprat.log_mean_recruits.2011")]
    public void A_name_from_within_a_group_is_refused_with_the_name_of_the_group(string written, string shared) =>
        project
            .RunWith(
                $"{Stock}={{ process_groups = ['1-2, 4', '3, 5'], catch_scales = ['2005-2006'] }}",
                $"{Stock}.recruitment='constant'",
                $"{Stock}.recruitment_breaks=[2010]",
                $"{Autumn}.state_space.sd_groups=['1+ like catch 4']",
                $"state_space.parameters.'{written}'={{ start = 0, fixed = true }}"
            )
            .Refused($"no parameter \"{written}\"", $"shares \"{shared}\"");

    [Fact]
    public void A_weight_of_four_doubles_the_standard_deviation_and_changes_nothing_else()
    {
        var plain = Parameters();
        var weighted = Parameters($"{Spring}.weight=4");

        Assert.All(plain, each =>
            Near.Equal(
                each.Value + (each.Key == "sprat.log_sd_obs.spring.1" ? Math.Log(2) : 0),
                weighted[each.Key],
                0,
                1e-4
            )
        );
    }

    [Fact]
    public void Zero_negative_and_blank_cells_are_all_missing()
    {
        Dictionary<string, double> With(string cell)
        {
            project.DropLines("catch.csv", "2020").DropLines("autumn.csv", "2020");
            project.Write("catch.csv", $"{project.Read("catch.csv").TrimEnd()}\n2020,{cell},90000,50000,30000,20000\n");
            project.Write("autumn.csv", $"{project.Read("autumn.csv").TrimEnd()}\n2020,500,{cell},100\n");
            project.Check().Said("species.sprat.catch is zero, negative or blank at age 1", "2020");
            return Parameters();
        }

        var blank = With("");
        Assert.Equal(blank, With("0"));
        Assert.Equal(blank, With("-9"));
    }

    [Fact]
    public void Biology_that_ends_with_the_catch_takes_its_last_year_in_the_survey_year()
    {
        string[] m = [.. Enumerable.Range(0, 20).Select(t => Text(0.2 + (0.01 * t)))];
        string rows = string.Concat(m.Select((value, t) => $"{FirstYear + t},{value}\n"));
        project.Write("short.csv", $"year,m1\n{rows}").Write("full.csv", $"year,m1\n{rows}2021,{m[^1]}\n");

        project.RunWith("species.sprat.m1=short.csv").Said("m1 is not given for year 2021", "year 2020");
        var full = Parameters("species.sprat.m1=full.csv");
        Assert.Equal(full, Parameters("species.sprat.m1=short.csv"));
        Assert.Equal(full, Parameters($"species.sprat.m1={{ by = 'year', value = [{string.Join(", ", m)}] }}"));

        project.DropLines("short.csv", "2020");
        project.RunWith("species.sprat.m1=short.csv").Refused("m1 is missing for year 2020");
    }

    [Fact]
    public void Without_predation_the_whole_M_and_then_the_benchmark_take_the_place_of_M1()
    {
        var expected = Parameters("species.sprat.m1=0.5");

        Assert.Equal(expected, Parameters("species.sprat.whole_m=0.5"));
        Assert.Equal(
            expected,
            Parameters(
                "species.sprat.whole_m=0.7",
                "species.sprat.statistical.benchmark_m=0.5",
                "analyses.base.predation=false"
            )
        );
    }

    [Fact]
    public void Proportions_and_totals_give_the_fit_of_the_numbers_behind_them()
    {
        var expected = Parameters();
        var catches = Csv.Wide(project.PathOf("catch.csv")).GroupBy(cell => cell.Year, cell => cell.Value);
        var spring = Csv.Wide(project.PathOf("spring.csv")).GroupBy(cell => cell.Year, cell => cell.Value);
        string Totals(IEnumerable<IGrouping<int, double>> years, double factor) =>
            "year,value\n" + string.Concat(years.Select(year => $"{year.Key},{Text(factor * year.Sum())}\n"));

        project.Write("tonnes.csv", Totals(catches, factor: 0.02)).Write("index.csv", Totals(spring, factor: 1));
        project.Replace("forage.toml", "catch = { file = \"catch.csv\", unit = \"thousands\" }", "");
        var fromShares = Parameters(
            "species.sprat.catch_weight={ value = 0.02, unit = 'kg' }",
            "species.sprat.statistical.catch_proportions={ file = 'catch.csv', scale = 1e-6 }",
            "species.sprat.statistical.catch_total={ file = 'tonnes.csv', unit = 'tonnes' }",
            $"{Spring}.scale=0.001",
            $"{Spring}.statistical.total=index.csv"
        );

        Assert.All(expected, each => Near.Equal(each.Value, fromShares[each.Key], 0, 1e-4));
    }

    [Theory]
    [InlineData($"{Stock}.f_groups=['1-3', '3+']", "f_groups has age 3 in more than one group")]
    [InlineData($"{Stock}.f_groups=['2+']", "has no group for age 1; an age with an F of 0 belongs in unfished_ages")]
    [InlineData($"{Stock}.f_groups=['1-2000000000']", "names age 2000000000, but the stock has only ages 1-5")]
    [InlineData($"{Stock}.process_groups=['1', 'older']", "\"older\", which is not a list of ages")]
    [InlineData($"{Stock}.process_groups=['1+ like catch 1']", "only the catch and the indices can share")]
    [InlineData($"{Stock}={{ unfished_ages = '1', f_groups = ['1+'] }}", "and unfished_ages both name age 1")]
    [InlineData($"{Stock}.unfished_ages='1+'", "leaves no age with a catch")]
    [InlineData($"{Stock}.catch_scales=['2005', '2004-2006 at age 2']", "names age 2 in 2005, as an earlier scale")]
    [InlineData($"{Stock}.catch_scales=['2021']", "names year 2021, but the catch has only years 2001-2020")]
    [InlineData($"{Autumn}.state_space.sd_groups=['1+ like sprng 1']", "no such index", "spring")]
    [InlineData($"{Autumn}.state_space.sd_groups=['1+ like autumn 2']", "leads round in a circle")]
    [InlineData($"{Autumn}.state_space.catchability_groups=['1+ like catch 1']", "there is no such parameter")]
    [InlineData($"{Autumn}.state_space={{ correlation = 'neighbours', correlation_groups = ['1-3'] }}", "younger age")]
    [InlineData($"{Autumn}.state_space.follows='catch-weight'", "needs an index of one column")]
    [InlineData("species.sprat.indices.catch={ file = 'autumn.csv', timing = 0.5 }", "rename it")]
    [InlineData("species.sprat.indices={}", "needs a survey")]
    [InlineData("years=[2017, 2021]", "has only 4 years with a catch")]
    [InlineData("years=[2030, 2040]", "has only the years 2001-2020")]
    [InlineData("species.sprat.statistical.known=true", "estimates every stock")]
    [InlineData("state_space.parameters.'sprat.log_sd_x'.start=1", "there is no parameter")]
    public void What_cannot_be_fitted_is_refused_with_its_cause(string change, params string[] parts) =>
        project.RunWith(change).Refused(parts);

    [Fact]
    public void Any_set_of_ages_is_read_back_from_its_runs()
    {
        var allowed = AllowedLabels.Ages(new InclusiveRange(0, 30), "the stock");
        Gen.Int[0, 30]
            .Array[1, 6]
            .Sample(
                starts =>
                {
                    string text = string.Join(" , ", starts.Select(age => age > 27 ? $"{age}+" : $"{age}-{age + 2}"));
                    var ages = starts.SelectMany(age => new InclusiveRange(age, Math.Min(30, age + 2)));
                    Assert.Equal(ages.Distinct().Order(), LabelText.Parse(text, allowed, out _)!);
                },
                seed: "0N0XIzNsQ0O2",
                threads: 1
            );
    }

    private Dictionary<string, double> Parameters(params string[] sets)
    {
        project.RunWith(sets).Succeeded();
        return project.Table("parameters").ToDictionary(row => row.Text("parameter"), row => row["value"]);
    }
}

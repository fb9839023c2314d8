using CsCheck;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Projects.Import;
using Forage.Projects.Import.Lowestoft;

namespace Forage.Tests.Projects;

/// <summary>The forms that SAM's configuration and data take, on an invented stock.</summary>
public sealed class SamConfigurationTests : IDisposable
{
    private const string Configuration = "model.cfg";
    private const string Analysis = "state-space";

    private readonly ImportSandbox files = new("configured");

    private string Toml => files.Project.Read("forage.toml");

    public void Dispose() => files.Dispose();

    [Fact]
    public void Keys_are_shared_across_fleets_and_between_ages_that_are_not_neighbours()
    {
        const string Note = "The script that ran SAM can change the answer";
        Assert.Contains(Note, files.Import().Succeeded().Output, StringComparison.Ordinal);
        AssertHas(
            Note,
            "first_age = 0",
            "catchability_groups = [\"0, 2\", \"1, 3\"]",
            "absolute_ages = \"1\"",
            "sd_groups = [\"1-2 like Spring trawl 0\", \"3-4\"]",
            "sd_groups = [\"0 like catch 1\"]",
            "catch_scales = [\"2008-2009; 2012 at ages 1-2\", \"2012 at ages 3-4\"]"
        );
        string[] atTheirDefaults = ["f_groups", "f_correlation", "process_groups", "correlation_groups"];
        Assert.All(atTheirDefaults, key => Assert.DoesNotContain(key, Toml, StringComparison.Ordinal));

        // Four catchabilities, three errors of observation, two of N, one of F, two correlations and two scales.
        files.Project.Run().Succeeded();
        Assert.Equal(14, files.Project.Table("parameters", Analysis).Length);
    }

    [Fact]
    public void The_biology_of_a_survey_beyond_the_catch_is_kept()
    {
        files.Import().Succeeded();
        files.Project.Run(Analysis).Succeeded();
        Assert.Equal(0.024, files.Project.Table("population", Analysis).AtAge("s", "weight")[(2021, "0")]);
    }

    [Fact]
    public void The_lag_of_AR1_follows_the_order_of_the_keys()
    {
        double inOrder = Objective();
        Near.Equal(inOrder, Objective(("-1 0 1 2 3 3", "-1 3 2 1 0 0")), relative: 0, absolute: 1e-6);
        Assert.True(Math.Abs(inOrder - Objective(("-1 0 1 2 3 3", "-1 2 0 3 1 1"))) > 1e-3);
    }

    [Theory]
    [InlineData("1 0 1 0", "1 0 1 0")]
    [InlineData("1 0 1 0", "0")]
    [InlineData("-1 -1 -1 5", "-1 -1 -1 6")]
    [InlineData("\n1 299.8 ", "\n-1 -1 ")]
    public void The_VPA_is_the_same_with_and_without_a_configuration(string from, string to)
    {
        using var plain = new ImportSandbox("configured");
        bool isOfSurvey = from.Contains('\n', StringComparison.Ordinal);
        files.Source.Replace(isOfSurvey ? "survey.dat" : Configuration, from, to);
        plain.Source.Write("survey.dat", files.Source.Read("survey.dat"));
        File.Delete(plain.Source.PathOf(Configuration));

        files.Import().Succeeded();
        plain.Import().Succeeded();
        files.Project.Run("vpa").Succeeded();
        plain.Project.Run("vpa").Succeeded();
        Near.SameTable(
            plain.Project.Table("summary", "vpa"),
            files.Project.Table("summary", "vpa"),
            ["species", "year"]
        );
    }

    [Fact]
    public void A_single_plus_group_flag_sets_only_the_catch()
    {
        files.Source.Replace(Configuration, "1 0 1 0", "0");
        files.Import().Succeeded();
        Assert.DoesNotContain('+', files.Project.Read("data/s-catch.csv"));
        Assert.DoesNotContain('+', files.Project.Read("data/s-index-acoustic-q3.csv"));
    }

    [Fact]
    public void A_negative_effort_turns_missing_values_into_observations_as_in_SAM()
    {
        files.SetLine("survey.dat", 7, "-1 -1 -1 -1 -1");
        files.SetLine("survey.dat", 2, "no count");
        files.Import().Succeeded().Said("survey.dat:7:", "year 2003", "SAM's values");
        Assert.Contains("2003,1,1,1,1", files.Project.Read("data/s-index-spring-trawl.csv"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("$fbarRange\n2 4", "$fbarRange\n2 4\n$fbarRange\n2 4", "model.cfg:45:", "given twice")]
    [InlineData("$fbarRange", "$fBarRange", "model.cfg:43:", "did you mean $fbarRange")]
    [InlineData("-1 0 0 0 -1", "-1 NA NA NA -1", "model.cfg:27:", "independent")]
    [InlineData("1 0 1 0 -1 -1", "1 0 1 0 0 -1", "model.cfg:17:", "at age 4")]
    [InlineData("$keyXtraSd", "$constRecBreaks\n2010", "model.cfg:49:", "is not used unless")]
    public void What_has_no_effect_in_SAM_is_named(string from, string to, string line, string cause)
    {
        files.Source.Replace(Configuration, from, to);
        files.Import().Succeeded().Said(line, cause);
    }

    [Fact]
    public void A_file_without_a_comment_gives_the_default_model_as_in_SAM()
    {
        files.Source.DropLines(Configuration, "#");
        files.Import().Succeeded().Said("without a comment line");
        Assert.DoesNotContain("state_space", Toml, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("obsLikelihoodFlag", "\"LN\" \"ALN\"")]
    [InlineData("fracMixF", "0.1")]
    [InlineData("fracMixN", "0 0.1")]
    [InlineData("fracMixObs", "0 0 1 0")]
    [InlineData("stockWeightModel", "1")]
    [InlineData("catchWeightModel", "1")]
    [InlineData("matureModel", "1")]
    [InlineData("mortalityModel", "1")]
    [InlineData("keyXtraSd", "1 2010 2 0")]
    [InlineData("keyVarLogP", "0")]
    [InlineData("logNMeanAssumption", "0 1")]
    [InlineData("initState", "1")]
    [InlineData("corFlag", "3")]
    [InlineData("corFlag", "4")]
    [InlineData("stockRecruitmentModelCode", "61")]
    [InlineData("keyBiomassTreat", "-1 -1 -1 3")]
    [InlineData("keyBiomassTreat", "-1 -1 -1 10")]
    public void What_Forage_lacks_is_refused_by_name(string key, string values)
    {
        files.Source.Write("other.cfg", $"# Only this\n${key}\n{values}\n");
        files.Import("--config", "other.cfg").Refused("other.cfg:2:", key);
        Assert.Empty(files.Project.Snapshot());
    }

    [Theory]
    [InlineData("3 3\n-1 -1", "3 3\n-1 4", "model.cfg:10:", "several catch fleets")]
    [InlineData("3 3\n", "3 3\n-1 -1 -1 -1 -1 -1\n", "model.cfg:8:", "tags")]
    [InlineData("-1 0 1 2 3 3", "-1 0 1 2 4 4", "model.cfg:9:", "no 3")]
    [InlineData("-1 0 1 2 3 3", "0 1 2 3 3", "model.cfg:9:", "needs 6")]
    [InlineData("-1 0 1 2 3 3", "-1 0 1 2 3 3.5", "model.cfg:9:", "\"3.5\"")]
    [InlineData("$minAge\n0", "$minAge\n1", "model.cfg:2:", "neither trims")]
    [InlineData("$minAge\n0", "$minAge 0", "model.cfg:2:", "alone on its line")]
    [InlineData("-1 0 0 0 -1", "-1 0 NA 0 -1", "model.cfg:33:", "only some of the gaps")]
    [InlineData("1 1 1 1 -1 -1", "1 1 1 -1 -1 -1", "model.cfg:24:", "age 3 of \"Spring trawl\"")]
    [InlineData("2008 2009 2012", "2008 2009", "model.cfg:35:", "lists 2 years")]
    public void A_configuration_that_does_not_fit_is_refused_with_its_line(
        string from,
        string to,
        string line,
        string cause
    )
    {
        files.Source.Replace(Configuration, from, to);
        files.Import().Refused(line, cause);
    }

    [Fact]
    public void The_ADMB_form_R_code_and_a_huge_file_are_refused()
    {
        files.Source.Write("admb.cfg", "# Min age\n1\n# Max age\n5\n").Write("huge.cfg", new string('#', 1_100_000));
        files.Import("--config", "admb.cfg").Refused("admb.cfg:2:", "ADMB");
        files.Import("--config", "huge.cfg").Refused("huge.cfg", "1 MB");
        files.Source.Write("survey.dat", files.Source.Read("survey.dat") + "#' weight <- 2\n");
        files.Import().Refused("survey.dat:69:", "R code");
    }

    [Fact]
    public void Names_may_have_a_prefix()
    {
        foreach (string file in Directory.GetFiles(files.Source.Folder, "*.dat").Select(Path.GetFileName))
        {
            files.Rename(file, $"cod{file}");
        }

        files.SetLine("codpm.dat", 2, "1 7");
        files.Import().Succeeded();
        AssertHas("m_before_spawning", "Logbooks");
    }

    [Fact]
    public void A_catch_that_no_VPA_can_take_gives_the_state_space_model_alone()
    {
        files.EditRows("cn.dat", (words, row) => row % 2 == 0 ? ["NA", .. words[1..]] : words);
        files.Import().Succeeded().Said("has no VPA");
        files.Project.Run("--all").Succeeded();
        Assert.Equal(21, files.Project.Table("summary", Analysis).Length);
    }

    [Fact]
    public void Old_ages_that_the_first_year_lacks_are_gathered_unless_a_configuration_fixes_them()
    {
        files.EditRows("cn.dat", (words, row) => row == 0 ? [.. words[..^1], "0"] : words);
        files.Import().Succeeded().Said("in 2001, the first year", "years = [2002, 2021]");

        using var plain = new Sandbox();
        File.Delete(files.Source.PathOf(Configuration));
        Sandbox.Forage("import", files.Source.Folder, "--out", plain.Folder).Succeeded().Said("gathers age 4");
        plain.Run(Analysis).Succeeded();
    }

    [Fact]
    public void A_survey_that_starts_before_the_catch_does_not_stop_the_default_model()
    {
        File.Delete(files.Source.PathOf(Configuration));
        StartCatchIn2004();
        files.Import().Succeeded().Said("starts with the catch, in 2004", "year 2003 of \"Spring trawl\"", "2001-2003");
        AssertHas("\nyears = [2004, 2021]");
        files.Project.Run(Analysis).Succeeded();
    }

    [Theory]
    [InlineData("1 0 1 0", "age 4 or the plus group has no")]
    [InlineData("0", "the first year, age 5 has no")]
    public void A_configured_model_keeps_an_early_survey_and_is_told_the_remedy(string plusGroups, string fault)
    {
        files.Source.Replace(Configuration, "1 0 1 0", plusGroups);
        StartCatchIn2004();
        files.Import().Succeeded().Said(fault, "write years = [2004, 2021]", "year 2003 of \"Spring trawl\"");
        Assert.DoesNotContain("\nyears =", Toml, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_default_import_writes_no_key_that_is_warned_of_as_unused(bool hasVpa)
    {
        File.Delete(files.Source.PathOf(Configuration));
        files.EditRows("cn.dat", (words, row) => hasVpa || row % 2 == 0 ? words : ["NA", .. words[1..]]);
        files.Import().Succeeded();
        AssertHas("measure = \"ssb\"");
        var project = Forage.Projects.Project.Open(files.Project.Folder);
        Assert.DoesNotContain(project.Prepare(Analysis, TestContext.Current.CancellationToken).Problems, problem =>
            problem.Source.Code == ProblemCode.UnusedKey
        );
    }

    [Theory]
    [InlineData("1 0 1 0", false)]
    [InlineData("0", true)]
    public void A_plus_group_that_the_configuration_lacks_is_assumed_for_the_VPA_alone(string flags, bool isAssumed)
    {
        files.Source.Replace(Configuration, "1 0 1 0", flags);
        files.Import().Succeeded();
        Assert.Equal(isAssumed, Toml.Contains("for the VPA alone: its oldest age", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("keyXtraSd", "1 2000 3 0", "has \"1\" in the line \"1 2000 3 0\"")]
    [InlineData("logNMeanAssumption", "0 1", "has \"1\" in the line \"0 1\"")]
    [InlineData("initState", "1", "has \"1\", and")]
    [InlineData("obsCorStruct", "\"ID\" \"X\" \"ID\" \"ID\"", "has \"X\" in the line \"ID X ID ID\"")]
    [InlineData("fbarRange", "2 x", "has \"x\" in the line \"2 x\"")]
    public void A_refusal_quotes_a_value_with_its_line(string key, string values, string quoted)
    {
        files.Source.Write("other.cfg", $"# Only this\n${key}\n{values}\n");
        files.Import("--config", "other.cfg").Refused(quoted);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_configuration_among_the_files_chosen_in_the_workbench_may_have_any_name(bool joinsProject)
    {
        files.Rename(Configuration, "run7.cfg");
        var request = new ImportRequest(files.Source.Folder, "s", Run: null)
        {
            IsUpload = true,
            DropsAnalyses = joinsProject,
        };
        ProjectDraft draft = Importer.Import(request, new ProblemList());
        Assert.Contains("mean_f_ages = [2, 4]", draft.Body, StringComparison.Ordinal);
        Assert.DoesNotContain(draft.Open().Check(TestContext.Current.CancellationToken), problem => problem.IsError);
    }

    [Fact]
    public void A_stock_without_a_survey_has_only_the_VPA_and_is_told_why()
    {
        File.Delete(files.Source.PathOf(Configuration));
        File.Delete(files.Source.PathOf("survey.dat"));
        files.Import().Succeeded().Said("no analysis state-space", "needs a survey");
        files.Project.Run("--all").Succeeded();
    }

    [Fact]
    public void It_joins_a_project_with_years_of_its_own()
    {
        using var host = Sandbox.Starter();
        host.Write("forage.toml", "years = [2012, 2020]\n" + host.Read("forage.toml"));
        files.ImportInto(host).Succeeded();
        host.Run(Analysis).Succeeded();
        Near.Equal(Objective(), host.Table("objective", Analysis).Sum(row => row["value"]));
    }

    [Fact]
    public void Ages_are_in_one_group_exactly_if_they_have_one_key() =>
        Gen.Int[-1, 3]
            .Array[1, 12]
            .Sample(
                keys =>
                {
                    var ages = new InclusiveRange(2, keys.Length + 1);
                    var row = new KeyRow(new Place(""), ages, [.. keys.Select(key => key < 0 ? null : (int?)key)]);
                    int[][] groups = row.Groups(ages);
                    Assert.Equal(ages.Where(age => keys[age - 2] >= 0), groups.SelectMany(group => group).Order());
                    Assert.Equal(keys.Where(key => key >= 0).Distinct().Count(), groups.Length);
                    Assert.All(groups, group => Assert.Single(group.Select(age => keys[age - 2]).Distinct()));
                },
                seed: "0002tXP34JM1",
                threads: 1
            );

    private static double Objective(params (string From, string To)[] changes)
    {
        using var changed = new ImportSandbox("configured");
        Array.ForEach(changes, change => changed.Source.Replace(Configuration, change.From, change.To));
        changed.Import().Succeeded();
        changed.Project.Run(Analysis).Succeeded();
        return changed.Project.Table("objective", Analysis).Sum(row => row["value"]);
    }

    private void StartCatchIn2004()
    {
        string[] lines = files.Source.Read("cn.dat").Split('\n');
        files.Source.Write("cn.dat", string.Join('\n', [.. lines[..2], "2004 2020", .. lines[3..5], .. lines[8..]]));
    }

    private void AssertHas(params string[] texts) =>
        Assert.All(texts, text => Assert.Contains(text, Toml, StringComparison.Ordinal));
}

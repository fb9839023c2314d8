using System.IO.Compression;
using CsCheck;
using Forage.Projects;
using Forage.Projects.Saving;

namespace Forage.Tests.Projects;

/// <summary>Forage deletes or replaces only what it wrote.</summary>
public sealed class UsersFilesTests : IDisposable
{
    private readonly Sandbox project = Sandbox.Starter();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => project.Dispose();

    [Fact]
    public void Scripts_and_folders_among_the_results_survive_a_run_without_a_word()
    {
        project.Run("--xlsx").Succeeded();
        project
            .Write("results/base/mine.R", "plot(1)")
            .Write("results/base/plots/fig.png", "x")
            .Write("results/base/.Rhistory", "q()");
        Directory.CreateDirectory(project.PathOf("results/base/empty"));

        Assert.Equal("", project.RunWith("species.herring.m1=0.4").Succeeded().Errors);
        Assert.Equal(["plot(1)", "x", "q()"], Read("mine.R", "plots/fig.png", ".Rhistory"));
        Assert.True(Directory.Exists(project.PathOf("results/base/empty")));
        Assert.Equal(0.4, project.Table("population")[0]["m1"]);

        // The workbook was Forage's, and would now be stale.
        Assert.False(File.Exists(project.PathOf("results/base/results.xlsx")));
        Assert.Equal(["base"], Entries("results"));
    }

    [Fact]
    public void A_result_that_the_user_edited_is_kept_under_another_name()
    {
        project.Run().Succeeded();
        var written = project.Read("results/base/summary.csv");
        var edited = written.Replace("2024", "2025", StringComparison.Ordinal);
        project.Write("results/base/summary.csv", edited).Write("results/base/summary.yours-1.csv", "earlier");

        project.Run().Succeeded().Said("summary.csv", "warning", "kept as summary.yours-2.csv");
        Assert.Equal([written, "earlier", edited], Read("summary.csv", "summary.yours-1.csv", "summary.yours-2.csv"));
    }

    [Fact]
    public void A_link_among_the_results_is_kept_and_not_followed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there.");
        project.Run().Succeeded();
        var data = project.Snapshot("data");
        Directory.CreateSymbolicLink(project.PathOf("results/base/data"), project.PathOf("data"));
        File.CreateSymbolicLink(project.PathOf("results/base/nowhere"), project.PathOf("gone"));

        Assert.Equal("", project.Run().Succeeded().Errors);
        Assert.Equal(project.PathOf("data"), new DirectoryInfo(project.PathOf("results/base/data")).LinkTarget);
        Assert.Equal(project.PathOf("gone"), new FileInfo(project.PathOf("results/base/nowhere")).LinkTarget);
        Assert.Equal(data, project.Snapshot("data"));
    }

    [Fact]
    public void Results_behind_a_link_are_replaced_where_they_are()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege there.");
        project.Run("--out", project.PathOf("disk")).Succeeded();
        project.Write("disk/base/mine.R", "mine");
        Directory.CreateDirectory(project.PathOf("results"));
        Directory.CreateSymbolicLink(project.PathOf("results/base"), project.PathOf("disk/base"));

        project.RunWith("species.herring.m1=0.4").Succeeded();
        Assert.Equal(0.4, Csv.Read(project.PathOf("disk/base/population.csv"))[0]["m1"]);
        Assert.Equal(["mine"], Read("mine.R"));
    }

    [Fact]
    public void A_folder_of_the_first_release_is_replaced_but_for_the_users_files()
    {
        foreach (var file in Directory.GetFiles(Repository.Reference("format-1/results/base")))
        {
            project.Write($"results/base/{Path.GetFileName(file)}", File.ReadAllText(file));
        }

        project.Write("results/base/report.html", "the old report").Write("results/base/notes.csv", "mine");
        project
            .Write("results/base/m-herring-old.dat", project.Read("results/base/m-herring.dat"))
            .Write("results/base/results.xlsx", "mine too");

        // A VPA writes none of the tables of feeding, and no exports.
        Assert.DoesNotContain(
            "results",
            project.RunWith("analyses.base.model=vpa").Succeeded().Errors,
            StringComparison.Ordinal
        );
        project.Run("--set", "analyses.base.model=vpa", "--out", project.PathOf("clean")).Succeeded();
        Assert.Equal(
            ["m-herring-old.dat", "notes.csv", "results.xlsx"],
            Entries("results/base").Except(Entries("clean/base"))
        );
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("<fileVersion appName=\"xl\"/>", true)]
    public void A_workbook_of_the_first_release_is_kept_if_a_spreadsheet_saved_it(string added, bool isKept)
    {
        project.Run("--xlsx").Succeeded();
        project.Replace("results/base/run.json", "\"files\"", "\"unknown\"");
        using (var archive = ZipFile.Open(project.PathOf("results/base/results.xlsx"), ZipArchiveMode.Update))
        {
            using var stream = archive.GetEntry("xl/workbook.xml").Open();
            stream.Seek(0, SeekOrigin.End);
            stream.Write(System.Text.Encoding.UTF8.GetBytes(added));
        }

        project.Run().Succeeded();
        Assert.Equal(isKept, File.Exists(project.PathOf("results/base/results.xlsx")));
    }

    [Theory]
    [InlineData("{ \"written\": \"by another program\" }")]
    [InlineData("[1, 2]")]
    [InlineData("{ \"tables\": [], \"convergence\": {}, \"files\": [3] }")]
    [InlineData("not JSON")]
    public void Another_programs_record_does_not_make_a_folder_Forages(string record)
    {
        project.Write("results/base/run.json", record).Write("results/base/summary.csv", "mine");
        project.Run().Refused("not Forage's to replace");
        Assert.Equal([record, "mine"], Read("run.json", "summary.csv"));
    }

    [Fact]
    public void An_input_among_the_results_is_refused_in_any_letter_case()
    {
        project.Run().Succeeded();
        project.Write("results/base/mysurvey.csv", project.Read("data/herring-survey.csv"));

        // Where letter case counts, a link stands in for a file system in which it does not.
        if (!Directory.Exists(project.PathOf("Results")))
        {
            Directory.CreateSymbolicLink(project.PathOf("Results"), project.PathOf("results"));
        }

        project
            .RunWith("species.herring.indices.survey.file=Results/base/mysurvey.csv")
            .Refused("mysurvey.csv", "would be lost");
        Assert.Equal([project.Read("data/herring-survey.csv")], Read("mysurvey.csv"));
    }

    [Fact]
    public void A_target_that_cannot_be_written_is_refused_before_the_run()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs a folder in which even root cannot write.");
        var refused = project.Run("--out", "/sys/forage-results").Refused("cannot write results here", "--out");
        Assert.Contains("Nothing was written", refused.Errors, StringComparison.Ordinal);
        project.Run("--out", project.PathOf("forage.toml/deeper/still")).Refused("forage.toml is a file, not a folder");
    }

    [Fact]
    public void If_the_swap_fails_the_finished_run_is_kept_and_its_place_is_named()
    {
        var result = Project.Open(project.Folder).Prepare("base", Cancellation).Run(null, Cancellation);
        var target = new ResultFolder(project.PathOf("results"), "base")
        {
            Swap = (_, _, _) => throw new IOException("It is used by another process."),
        };
        var failure = Assert.ThrowsAny<IOException>(() => target.Save(result.Finished, [], new(null, Cancellation)));

        var kept = project.PathOf("results/base.unsaved-1");
        Assert.Equal($"It is used by another process. The finished run is kept in {kept}", failure.Message);
        Assert.True(SavedResult.Read(kept).Converged);
        result.Save(null, Cancellation);
        Assert.Equal(["base", "base.unsaved-1"], Entries("results"));
    }

    [Fact]
    public void Leftovers_of_killed_runs_are_cleared_and_the_users_files_in_them_come_back()
    {
        project.Run("base", "vpa").Succeeded();
        project.Write("results/.base~0123abcd.new/half.csv", "1,2").Write("results/.base~0123abcd.lock", "");

        // Killed after the swap, on Linux and elsewhere, and before the user's files were moved over.
        foreach (var left in new[] { "new", "old" })
        {
            project.Run("vpa", "--out", project.PathOf(left)).Succeeded();
            project.Write($"{left}/vpa/{left}.R", left);
            Directory.Move(project.PathOf($"{left}/vpa"), project.PathOf($"results/.vpa~4567abc{left.Length}.{left}"));
        }

        project.Run("base").Succeeded();
        Assert.Equal(["base", "vpa"], Entries("results"));
        Assert.Equal(("new", "old"), (project.Read("results/vpa/new.R"), project.Read("results/vpa/old.R")));
    }

    [Fact]
    public void The_work_of_a_live_run_is_left_alone()
    {
        using var live = new WorkFolders(Directory.CreateDirectory(project.PathOf("results")).FullName, "base");
        Directory.CreateDirectory(live.Fresh);
        project.Run().Succeeded();
        Assert.True(Directory.Exists(live.Fresh));
    }

    [Fact]
    public void Results_are_read_while_another_program_has_them_open_for_writing()
    {
        project.Run().Succeeded();
        using var excel = new FileStream(
            project.PathOf("results/base/summary.csv"),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Read
        );
        Assert.Equal(
            15,
            SavedResult
                .Read(project.PathOf("results/base"))
                .Tables.Single(table => table.Name == "summary")
                .Rows.Count()
        );
    }

    [Fact]
    public void Whatever_a_user_writes_among_the_results_can_be_found_after_any_runs()
    {
        string[] names =
        [
            "mine.R",
            "summary.csv",
            "diet.csv",
            "m-herring.csv",
            "results.xlsx",
            "summary.yours-1.csv",
            "plots/a.png",
            ".hidden",
        ];
        var opened = Project.Open(project.Folder);
        AnalysisResult[] results =
        [
            opened.Prepare("base", Cancellation).Run(null, Cancellation),
            opened.With("analyses.base.model", "vpa").Prepare("base", Cancellation).Run(null, Cancellation),
        ];
        var steps = Gen.Select(
            Gen.Int[0, names.Length - 1].Select(i => names[i]).ArrayUnique[0, 4],
            Gen.Int[0, 1].Select(i => results[i])
        ).Array[1, 3];
        steps.ForAll(
            sequence =>
            {
                using var disk = new Sandbox();
                results[0].Save(disk.Folder, Cancellation);
                foreach (var (step, (files, result)) in sequence.Index())
                {
                    Array.ForEach(files, name => disk.Write($"base/{name}", $"user's {name} at step {step}"));
                    var usersTexts = disk.Snapshot()
                        .Values.Where(text => text.StartsWith("user's", StringComparison.Ordinal))
                        .Order()
                        .ToArray();
                    result.Save(disk.Folder, Cancellation);
                    Assert.Equal(
                        usersTexts,
                        disk.Snapshot()
                            .Values.Where(text => text.StartsWith("user's", StringComparison.Ordinal))
                            .Order()
                    );
                    Assert.StartsWith("species,", disk.Read("base/summary.csv"), StringComparison.Ordinal);
                }
            },
            12
        );
    }

    private string[] Read(params string[] files) => [.. files.Select(file => project.Read($"results/base/{file}"))];

    private string[] Entries(string folder) =>
        [
            .. Directory
                .GetFileSystemEntries(project.PathOf(folder))
                .Select(Path.GetFileName)
                .Order(StringComparer.Ordinal),
        ];
}

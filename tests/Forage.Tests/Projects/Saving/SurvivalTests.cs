using System.Diagnostics;
using Forage.Projects.Opening;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Tests.Projects;

public sealed class SurvivalTests : IDisposable
{
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_kill_while_results_are_written_leaves_one_whole_run()
    {
        using var atlantic = Sandbox.Atlantic();
        string[] other = ["--set", "species.menhaden.m1=0.5"];
        atlantic.Run().Succeeded();
        atlantic.Run([.. other, "--out", atlantic.PathOf("other")]).Succeeded();
        var (earlier, later, caught) = (atlantic.Snapshot("results/base"), atlantic.Snapshot("other/base"), 0);
        for (var attempt = 0; attempt < 10 && caught < 2; attempt++)
        {
            using var run = Installed.Start(Installed.Program, ["run", atlantic.Folder, .. other]);
            string[] Unfinished() => Directory.GetDirectories(atlantic.PathOf("results"), "*.new");
            var left = Unfinished();
            SpinWait.SpinUntil(() => run.HasExited || Unfinished().Except(left).Any());
            Thread.Sleep(40 * caught);
            run.Kill();
            run.WaitForExit();
            var now = atlantic.Snapshot("results/base");
            Assert.Equal(now["run.json"] == earlier["run.json"] ? earlier : later, now);
            caught += Unfinished().Except(left).Count();
        }

        Assert.NotEqual(0, caught);
        atlantic.Run().Succeeded();
        Assert.Equal(earlier, atlantic.Snapshot("results/base"));
        Assert.Equal([atlantic.PathOf("results/base")], Directory.GetDirectories(atlantic.PathOf("results")));
    }

    [Fact]
    public void Results_that_a_kill_left_aside_come_back_even_if_the_next_run_fails()
    {
        project.Run().Succeeded();
        var earlier = project.Snapshot("results/base");
        Directory.Move(project.PathOf("results/base"), project.PathOf("results/.base~0123abcd.old"));
        var result = PreparedAnalysis
            .Prepare(ProjectReader.Open(project.Folder, [], new()), "base", new())
            .Run(new(null, default));
        Assert.Throws<IOException>(() =>
            new ResultFolder(project.PathOf("results"), "base").Save(
                result,
                [new("x", _ => throw new IOException())],
                new(null, default)
            )
        );
        Assert.Equal(earlier, project.Snapshot("results/base"));
    }

    [Fact]
    public async Task A_kill_or_a_full_disk_during_a_save_leaves_the_project_whole()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs a limit on the size of files.");
        var before = project.Snapshot();
        var hash = Convert.ToHexStringLower(
            System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(project.PathOf("forage.toml")))
        );
        var request = System.Text.Json.JsonSerializer.Serialize(
            new { draft = new { toml = before["forage.toml"] + new string('#', 1 << 20), hash } }
        );

        // A file beyond the limit kills the process in mid-write; with that signal ignored, the write fails.
        foreach (var (signal, survives) in ((string, bool)[])[("trap '' XFSZ;", true), ("", false)])
        {
            using var server = Installed.Start(
                "sh",
                [
                    "-c",
                    $"{signal} ulimit -c 0; ulimit -f 200; exec \"$0\" open \"$1\" --no-browser",
                    Installed.Program,
                    project.Folder,
                ],
                ("DOTNET_EnableWriteXorExecute", "0")
            );
            try
            {
                var address = new Uri(
                    (await server.StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken))
                        .Split(' ')
                        .Single(word => word.StartsWith("http", StringComparison.Ordinal))
                );
                using var client = new HttpClient(new HttpClientHandler { UseProxy = false });
                var reply = client.PostAsync(
                    new Uri(address, $"/api/save{address.Query}"),
                    new StringContent(request),
                    TestContext.Current.CancellationToken
                );
                if (survives)
                {
                    Assert.False((await reply).IsSuccessStatusCode);
                    Assert.Equal(before, project.Snapshot());
                }
                else
                {
                    await Assert.ThrowsAsync<HttpRequestException>(() => reply);
                    Assert.Equal(before, project.Snapshot().Where(file => !file.Key.StartsWith('.')).ToDictionary());
                }
            }
            finally
            {
                server.Kill();
            }
        }
    }

    [Fact]
    public void A_full_disk_leaves_the_earlier_results()
    {
        // A small disk in a mount namespace that ends with the script, where this system allows one; else a limit on
        // the size of files.
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs a small disk.");
        var disk = Directory.CreateDirectory(project.PathOf("disk")).FullName;
        var mounts =
            Installed.IsOnPath("unshare")
            && Installed.Run("unshare", ["--mount", "mount", "-t", "tmpfs", "none", disk]).Status == 0;
        project.Run().Succeeded();
        var script = $"""
            {(mounts ? "mount -t tmpfs -o size=2m none \"$1/disk\"" : "")}
            cp -r "$1/results/base" "$1/disk" || exit 9
            ({(
                mounts ? "" : "trap '' XFSZ; ulimit -f 200;"
            )} exec "$0" run "$1" --out "$1/disk" --set species.herring.m1=0.5); status=$?
            cp -r "$1/disk" "$1/after"; exit $status
            """;
        string[] shell = ["sh", "-c", script, Installed.Program, project.Folder];
        Installed
            .Run(
                mounts ? "unshare" : "env",
                mounts ? ["--mount", .. shell] : shell,
                ("DOTNET_EnableWriteXorExecute", "0")
            )
            .Refused("cannot write results", "Earlier results are as they were");
        Assert.Equal(project.Snapshot("results"), project.Snapshot("after"));
    }

    [Fact]
    public void Runs_at_once_do_not_mix_their_files()
    {
        string[] Arguments(int k) => ["--set", $"species.herring.m1=0.{k + 2}"];
        Process[] runs =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(k => Installed.Start(Installed.Program, ["run", project.Folder, .. Arguments(k)])),
        ];
        Assert.All(runs, run =>
            Assert.True(run.WaitForExit(120_000) && run.ExitCode == 0, run.StandardError.ReadToEnd())
        );
        Array.ForEach(runs, run => run.Dispose());
        var found = project.Snapshot("results");
        project.Run(Arguments((int)Math.Round(10 * project.Table("population")[0]["m1"]) - 2)).Succeeded();
        Assert.Equal(project.Snapshot("results"), found);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Racing_swaps_all_succeed_and_leave_one_folder_whole(bool mayExchange)
    {
        Parallel.For(0, 200, new ParallelOptions { MaxDegreeOfParallelism = 4 }, k =>
            FolderSwap.Replace(
                project.Write($"new{k}/a", $"{k}").Write($"new{k}/b", $"{k}").PathOf($"new{k}"),
                project.PathOf("place"),
                () => project.PathOf($"old{k}-{Guid.NewGuid():N}"),
                mayExchange
            )
        );
        Assert.Equal(project.Read("place/a"), project.Read("place/b"));
    }
}

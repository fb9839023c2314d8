using System.ComponentModel;
using System.Diagnostics;
using Forage.Models;

namespace Forage.Cli;

/// <summary>The work of one submission.</summary>
/// <param name="Folder">Where its scripts, logs and shards go.</param>
/// <param name="Analysis">The analysis's name.</param>
/// <param name="Count">How many shards there are.</param>
/// <param name="Open">The numbers of those that are still to be run.</param>
/// <param name="Arguments">What names the project, the analysis and the results from any folder.</param>
/// <param name="Workbook">Whether the merge also writes a workbook.</param>
internal sealed record Submission(
    string Folder,
    string Analysis,
    int Count,
    int[] Open,
    string[] Arguments,
    bool Workbook
);

/// <summary>Writes a job array and its merge job as scripts, and hands them to <c>sbatch</c>.</summary>
/// <param name="Options">Further arguments of <c>sbatch</c>, for both jobs.</param>
/// <param name="Threads">The cores of each shard.</param>
/// <param name="Wait">Whether to return only when the merge has ended.</param>
/// <param name="DryRun">Whether only to write the scripts.</param>
internal sealed record Slurm(string[] Options, int Threads, bool Wait, bool DryRun)
{
    /// <summary>This program, as the nodes are to start it.</summary>
    private static string[] Program =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "forage.dll")]
            : [Environment.ProcessPath!];

    public ExitStatus Submit(Submission work, Terminal terminal, CancellationToken cancellation)
    {
        string folder = Directory.CreateDirectory(work.Folder).FullName;
        string Command(string verb) =>
            $"exec {string.Join(' ', Program.Append(verb).Concat(work.Arguments).Select(Quote))} --threads {Threads}";
        string[] common = ["#!/bin/sh", $"#SBATCH --cpus-per-task={Threads}"];
        string ranges = Prose.Runs("", work.Open).Split(' ', 2)[1].Replace(" ", "", StringComparison.Ordinal);
        Write(
            folder,
            "merge.sh",
            [
                .. common,
                "#SBATCH --job-name=forage-merge",
                "#SBATCH --output=merge.log",
                $"{Command("merge")} --shards {work.Count}{(work.Workbook ? " --xlsx" : "")}",
            ]
        );
        Write(
            folder,
            "shards.sh",
            work.Open is []
                ? null
                :
                [
                    .. common,
                    "#SBATCH --job-name=forage-shards",
                    "#SBATCH --output=shard-%a.log",
                    $"#SBATCH --array={ranges}",
                    $"{Command("run")} --shard \"$SLURM_ARRAY_TASK_ID/{work.Count}\"",
                ]
        );
        terminal.Output.WriteLine(
            $"{work.Analysis}: {work.Count - work.Open.Length} of {Prose.Count(work.Count, "shard")} finished already. Scripts and logs are in {folder}"
        );
        if (DryRun)
        {
            return ExitStatus.Done;
        }

        // The merge starts however the shards end, so that its log names any that failed.
        (int status, string array) = work.Open is [] ? (0, "") : Sbatch(folder, ["shards.sh"], terminal, cancellation);
        if (status != 0)
        {
            return ExitStatus.BadInput;
        }

        if (array.Length > 0)
        {
            terminal.Output.WriteLine($"Submitted shards {ranges} as job {array}.");
        }

        (status, string merge) = Sbatch(
            folder,
            [
                .. array.Length > 0 ? [$"--dependency=afterany:{array}"] : (string[])[],
                .. Wait ? ["--wait"] : (string[])[],
                "merge.sh",
            ],
            terminal,
            cancellation
        );
        string log = Path.Combine(folder, "merge.log");
        if (merge.Length > 0)
        {
            (status == 0 ? terminal.Output : terminal.Errors).WriteLine(
                !Wait ? $"Submitted the merge as job {merge}."
                : File.Exists(log) ? File.ReadAllText(log).TrimEnd()
                : $"The merge, job {merge}, left no log."
            );
        }

        return status == 0 ? ExitStatus.Done
            : status == (int)ExitStatus.NotConverged ? ExitStatus.NotConverged
            : ExitStatus.BadInput;
    }

    /// <summary>Nothing inside single quotes is expanded by a shell.</summary>
    private static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static void Write(string folder, string name, string[]? lines)
    {
        File.Delete(Path.Combine(folder, name));
        if (lines is not null)
        {
            File.WriteAllText(Path.Combine(folder, name), string.Join('\n', lines) + "\n");
        }
    }

    /// <summary>Its exit status, and the job's number if it was accepted.</summary>
    private (int Status, string Job) Sbatch(
        string folder,
        string[] arguments,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        try
        {
            using Process sbatch = Process.Start(
                new ProcessStartInfo("sbatch", ["--parsable", .. Options, .. arguments])
                {
                    WorkingDirectory = folder,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            using CancellationTokenRegistration stop = cancellation.Register(sbatch.Kill);
            Task<string> errors = sbatch.StandardError.ReadToEndAsync(cancellation);
            string job = sbatch.StandardOutput.ReadToEnd().Trim().Split('\n')[^1].Split(';')[0];
            sbatch.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            terminal.Errors.Write(errors.Result);
            return (sbatch.ExitCode, job);
        }
        catch (Win32Exception)
        {
            terminal.Errors.WriteLine(
                "error: cannot start sbatch. Submit from a login node of the cluster, or give --dry-run to write the scripts alone."
            );
            return (1, "");
        }
    }
}

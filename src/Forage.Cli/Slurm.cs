using System.ComponentModel;
using System.Diagnostics;
using Forage.Models;

namespace Forage.Cli;

/// <summary>Hands a job array and its merge job to <c>sbatch</c>.</summary>
/// <param name="Options">Further arguments of <c>sbatch</c>, for both jobs.</param>
/// <param name="Threads">The cores of each shard.</param>
/// <param name="Wait">Whether to return only when the merge has ended.</param>
/// <param name="DryRun">Whether only to write the scripts.</param>
internal sealed record Slurm(string[] Options, int Threads, bool Wait, bool DryRun)
{
    public ExitStatus Submit(Submission work, Terminal terminal, CancellationToken cancellation)
    {
        string folder = Directory.CreateDirectory(work.Folder).FullName;
        new SlurmScripts(work, Threads).WriteTo(folder);
        int finished = work.Count - work.Unfinished.Length;
        terminal.Output.WriteLine(
            $"{work.Analysis}: {finished} of {Prose.Count(work.Count, "shard")} finished already. "
                + $"Scripts and logs are in {folder}"
        );
        if (DryRun)
        {
            return ExitStatus.Done;
        }

        List<string> mergeArguments = [];
        if (work.Unfinished.Length > 0)
        {
            Job array = Sbatch(folder, [SlurmScripts.Shards], terminal, cancellation);
            if (array.Status != 0)
            {
                return ExitStatus.BadInput;
            }

            if (array.WasAccepted)
            {
                terminal.Output.WriteLine($"Submitted shards {work.ArrayRanges} as job {array.Number}.");

                // The merge starts however the shards end, so that its log names any that failed.
                mergeArguments.Add($"--dependency=afterany:{array.Number}");
            }
        }

        if (Wait)
        {
            mergeArguments.Add("--wait");
        }

        Job merge = Sbatch(folder, [.. mergeArguments, SlurmScripts.Merge], terminal, cancellation);
        if (merge.WasAccepted)
        {
            TextWriter stream = merge.Status == 0 ? terminal.Output : terminal.Errors;
            stream.WriteLine(Describe(merge, folder));
        }

        return (ExitStatus)merge.Status is ExitStatus.Done or ExitStatus.NotConverged
            ? (ExitStatus)merge.Status
            : ExitStatus.BadInput;
    }

    private string Describe(Job merge, string folder)
    {
        if (!Wait)
        {
            return $"Submitted the merge as job {merge.Number}.";
        }

        string log = Path.Combine(folder, SlurmScripts.MergeLog);
        return File.Exists(log) ? File.ReadAllText(log).TrimEnd() : $"The merge, job {merge.Number}, left no log.";
    }

    private Job Sbatch(string folder, string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo("sbatch", ["--parsable", .. Options, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process sbatch = Process.Start(start)!;
            using CancellationTokenRegistration stop = cancellation.Register(sbatch.Kill);
            Task<string> errors = sbatch.StandardError.ReadToEndAsync(cancellation);
            string output = sbatch.StandardOutput.ReadToEnd();
            sbatch.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            terminal.Errors.Write(errors.Result);

            // Its last line is the job's number, and after a semicolon the name of the cluster.
            string lastLine = output.Trim().Split('\n')[^1];
            return new Job(sbatch.ExitCode, Number: lastLine.Split(';')[0]);
        }
        catch (Win32Exception)
        {
            terminal.Errors.WriteLine(
                "error: cannot start sbatch. "
                    + "Submit from a login node of the cluster, or give --dry-run to write the scripts alone."
            );
            return new Job(Status: 1, Number: "");
        }
    }

    /// <summary>The exit status of <c>sbatch</c>, and the job's number, which is empty if it was refused.</summary>
    private sealed record Job(int Status, string Number)
    {
        public bool WasAccepted => Number.Length > 0;
    }
}

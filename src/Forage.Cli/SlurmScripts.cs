namespace Forage.Cli;

/// <summary>The two job scripts of a submission: the array of shards, and their merge.</summary>
internal sealed class SlurmScripts(Submission work, int threads)
{
    public const string Shards = "shards.sh";
    public const string Merge = "merge.sh";
    public const string MergeLog = "merge.log";

    /// <summary>Replaces the scripts in a folder. With no shard left to run there is only that of the merge.</summary>
    public void WriteTo(string folder)
    {
        string workbook = work.Workbook ? " --xlsx" : "";
        File.Delete(Path.Combine(folder, Merge));
        File.Delete(Path.Combine(folder, Shards));
        Write(
            Path.Combine(folder, Merge),
            ["--job-name=forage-merge", $"--output={MergeLog}"],
            $"{Command("merge")} --shards {work.Count}{workbook}"
        );
        if (work.Unfinished.Length > 0)
        {
            Write(
                Path.Combine(folder, Shards),
                ["--job-name=forage-shards", "--output=shard-%a.log", $"--array={work.ArrayRanges}"],
                $"{Command("run")} --shard \"$SLURM_ARRAY_TASK_ID/{work.Count}\""
            );
        }
    }

    /// <summary>This program, as the nodes are to start it.</summary>
    private static string[] Program()
    {
        string process = Environment.ProcessPath!;
        bool runsInHost = Path.GetFileNameWithoutExtension(process) == "dotnet";
        return runsInHost ? [process, Path.Combine(AppContext.BaseDirectory, "forage.dll")] : [process];
    }

    /// <summary>Nothing inside single quotes is expanded by a shell.</summary>
    private static string Quote(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private string Command(string verb)
    {
        string[] words = [.. Program(), verb, .. work.Arguments];
        return $"exec {string.Join(' ', words.Select(Quote))} --threads {threads}";
    }

    private void Write(string path, string[] options, string command)
    {
        string[] lines =
        [
            "#!/bin/sh",
            $"#SBATCH --cpus-per-task={threads}",
            .. options.Select(option => $"#SBATCH {option}"),
            command,
        ];
        File.WriteAllText(path, string.Join('\n', lines) + "\n");
    }
}

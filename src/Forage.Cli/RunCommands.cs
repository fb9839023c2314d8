using System.CommandLine;
using Forage.Projects.Shards;

namespace Forage.Cli;

/// <summary>
/// The arguments of the commands that run analyses, most of which they share: <c>run</c>, <c>merge</c> and
/// <c>submit</c>.
/// </summary>
internal sealed class RunCommands(Terminal terminal, CancellationToken cancellation)
{
    private const int MostThreads = 4096;

    private readonly Argument<string> project = SharedArguments.ProjectArgument();
    private readonly Argument<string> analysis = new("ANALYSIS")
    {
        Description = "An analysis that is made of replicates or other variants.",
    };
    private readonly Option<string[]> set = SharedArguments.SetOption();
    private readonly Option<string> output = SharedArguments.OutputOption(
        "The folder for results, in place of PROJECT/results."
    );
    private readonly Option<bool> workbook = new("--xlsx")
    {
        Description = "Also write all tables as one workbook, results.xlsx.",
    };
    private readonly Option<int?> threads = SharedArguments.CountOption(
        "--threads",
        "How many cores to use; without it, all, or on a cluster one for each shard.",
        MostThreads
    );

    public Command Run()
    {
        var analyses = new Argument<string[]>("ANALYSIS")
        {
            Description = "The analyses to run; without any, those in the project's 'default'.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var all = new Option<bool>("--all") { Description = "Run every analysis." };
        var shard = new Option<string>("--shard")
        {
            Description = "Run only this part of one analysis's variants, for 'forage merge'.",
            HelpName = "I/N",
        };
        var command = new Command("run", "Run analyses, and write their tables and reports.")
        {
            project,
            analyses,
            all,
            set,
            output,
            workbook,
            threads,
            shard,
        };
        command.Validators.Add(result =>
        {
            int named = result.GetValue(analyses)?.Length ?? 0;
            if (result.GetResult(all) is { Implicit: false } && named > 0)
            {
                result.AddError("Name analyses or give --all, not both.");
            }

            if (result.GetResult(shard)?.Tokens is [var part] && (Shard.Parse(part.Value) is null || named != 1))
            {
                result.AddError(
                    $"--shard takes one named analysis, and a part such as 3/8 of at most {Shard.MostShards}."
                );
            }
        });
        command.SetAction(parsed =>
        {
            string[] names = parsed.GetValue(analyses) ?? [];
            if (parsed.GetValue(shard) is { } part)
            {
                return (int)Shards(parsed, names[0]).Run(Shard.Parse(part)!);
            }

            return (int)Project(parsed).Run(names, parsed.GetValue(all), Request(parsed));
        });
        return command;
    }

    public Command Merge()
    {
        Option<int?> shards = SharedArguments.CountOption(
            "--shards",
            "How many shards there are; without it, as the files say.",
            Shard.MostShards
        );
        var command = new Command("merge", "Gather an analysis's shards, and write its tables and report.")
        {
            project,
            analysis,
            shards,
            set,
            output,
            workbook,
            threads,
        };
        command.SetAction(parsed =>
            (int)Shards(parsed, parsed.GetRequiredValue(analysis)).Merge(parsed.GetValue(shards))
        );
        return command;
    }

    public Command Submit()
    {
        Option<int?> shards = SharedArguments.CountOption(
            "--shards",
            "Into how many parts to split the analysis.",
            Shard.MostShards
        );
        shards.Required = true;
        var sbatch = new Option<string[]>("--slurm")
        {
            Description = "An option of sbatch without its dashes, such as time=2:00:00. May be repeated.",
            HelpName = "NAME=VALUE",
        };
        var wait = new Option<bool>("--wait")
        {
            Description = "Return only when the merge has ended, and with its status.",
        };
        var dryRun = new Option<bool>("--dry-run") { Description = "Write the job scripts, but submit nothing." };
        var command = new Command(
            "submit",
            "Run an analysis's unfinished shards as a Slurm job array, and then merge them."
        )
        {
            project,
            analysis,
            shards,
            sbatch,
            wait,
            dryRun,
            set,
            output,
            workbook,
            threads,
        };
        command.SetAction(parsed =>
        {
            string[] options = [.. (parsed.GetValue(sbatch) ?? []).Select(option => $"--{option.TrimStart('-')}")];
            var slurm = new Slurm(
                options,
                Threads: parsed.GetValue(threads) ?? 1,
                Wait: parsed.GetValue(wait),
                DryRun: parsed.GetValue(dryRun)
            );
            return (int)Shards(parsed, parsed.GetRequiredValue(analysis)).Submit(parsed.GetValue(shards)!.Value, slurm);
        });
        return command;
    }

    private ProjectCommands Project(ParseResult parsed) =>
        new(parsed.GetRequiredValue(project), parsed.GetValue(set) ?? [], terminal);

    private RunRequest Request(ParseResult parsed) =>
        new(
            parsed.GetValue(output),
            parsed.GetValue(workbook),
            parsed.GetValue(threads) ?? Environment.ProcessorCount,
            cancellation
        );

    private ShardCommands Shards(ParseResult parsed, string name) =>
        new(Project(parsed), name, Request(parsed), terminal);
}

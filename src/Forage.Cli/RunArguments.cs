using System.CommandLine;
using System.CommandLine.Parsing;
using Forage.Projects.Shards;

namespace Forage.Cli;

/// <summary>Where results go, and how the run is made.</summary>
internal sealed record RunRequest(string? Output, bool Workbook, int Threads, CancellationToken Cancellation);

/// <summary>
/// The commands that run analyses, which share their options: <c>run</c>, <c>merge</c> and <c>submit</c>.
/// </summary>
internal sealed class RunArguments
{
    private readonly Terminal terminal;
    private readonly CancellationToken cancellation;
    private readonly Argument<string> project = CommandLine.ProjectArgument(),
        analysis = new("ANALYSIS") { Description = "An analysis that is made of replicates or other variants." };
    private readonly Option<string[]> set = CommandLine.SetOption();
    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for results, in place of PROJECT/results.",
        HelpName = "DIR",
    };
    private readonly Option<bool> workbook = new("--xlsx")
    {
        Description = "Also write all tables as one workbook, results.xlsx.",
    };
    private readonly Option<int?> threads = Count(
        "--threads",
        "How many cores to use; without it, all, or on a cluster one for each shard.",
        4096
    );

    public RunArguments(Terminal terminal, CancellationToken cancellation)
    {
        (this.terminal, this.cancellation) = (terminal, cancellation);
        output.Validators.Add(CommandLine.RefuseEmpty);
    }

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
            if (result.GetResult(all) is { Implicit: false } && result.GetValue(analyses) is [_, ..])
            {
                result.AddError("Name analyses or give --all, not both.");
            }

            if (
                result.GetResult(shard)?.Tokens is [var part]
                && (Shard.Parse(part.Value) is null || result.GetValue(analyses) is not [_])
            )
            {
                result.AddError(
                    $"--shard takes one named analysis, and a part such as 3/8 of at most {Shard.MostShards}."
                );
            }
        });
        command.SetAction(parsed =>
            (int)(
                parsed.GetValue(shard) is { } part
                    ? Shards(parsed, parsed.GetValue(analyses)![0]).Run(Shard.Parse(part)!)
                    : Project(parsed).Run(parsed.GetValue(analyses) ?? [], parsed.GetValue(all), Request(parsed))
            )
        );
        return command;
    }

    public Command Merge()
    {
        Option<int?> shards = Count(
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
        Option<int?> shards = Count("--shards", "Into how many parts to split the analysis.", Shard.MostShards);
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
        var dry = new Option<bool>("--dry-run") { Description = "Write the job scripts, but submit nothing." };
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
            dry,
            set,
            output,
            workbook,
            threads,
        };
        command.SetAction(parsed =>
            (int)
                Shards(parsed, parsed.GetRequiredValue(analysis))
                    .Submit(
                        parsed.GetValue(shards)!.Value,
                        new(
                            [.. (parsed.GetValue(sbatch) ?? []).Select(option => $"--{option.TrimStart('-')}")],
                            parsed.GetValue(threads) ?? 1,
                            parsed.GetValue(wait),
                            parsed.GetValue(dry)
                        )
                    )
        );
        return command;
    }

    private static Option<int?> Count(string name, string description, int most)
    {
        var option = new Option<int?>(name) { Description = description, HelpName = "N" };
        option.Validators.Add(
            (OptionResult result) =>
            {
                if (
                    result.Tokens is [var count]
                    && int.TryParse(count.Value, out int number)
                    && (number < 1 || number > most)
                )
                {
                    result.AddError($"{name} must be at least 1 and at most {most}.");
                }
            }
        );
        return option;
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

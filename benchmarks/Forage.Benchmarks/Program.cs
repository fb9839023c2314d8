using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Forage.Benchmarks;

// "coverage [SCALE [CASE]]" measures intervals and not speed, on SCALE times the usual number of simulated stocks.
if (args is ["coverage", ..])
{
    double scale = args.Length > 1 ? double.Parse(args[1], CultureInfo.InvariantCulture) : 1;
    Coverage.Run(scale, only: args.ElementAtOrDefault(2));
    return;
}

// Without arguments every benchmark runs. "processes [PROGRAM]" runs the whole processes alone, and all else goes
// to BenchmarkDotNet.
if (args is not ["processes", ..])
{
    // In one process, so that paths from the repository's root hold and nothing is rebuilt.
    IConfig config = DefaultConfig.Instance.AddJob(
        Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithMaxIterationCount(20)
    );
    Type[] timed =
    [
        .. BenchmarkSwitcher
            .FromAssembly(typeof(Atlantic).Assembly)
            .Run(args.Length == 0 ? ["--filter", "*"] : args, config)
            .SelectMany(summary => summary.BenchmarksCases, (_, benchmark) => benchmark.Descriptor.Type),
    ];
    if (timed.Contains(typeof(Statistical)))
    {
        Tmb.RunStatistical();
    }

    if (timed.Contains(typeof(StateSpace)))
    {
        Tmb.RunStateSpace();
    }
}

if (args is [] or ["processes", ..])
{
    using var processes = new Processes();
    processes.Run(args.ElementAtOrDefault(1));
}

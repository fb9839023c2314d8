using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Forage.Benchmarks;

// In one process, so that paths from the repository's root hold and nothing is rebuilt.
IConfig config = DefaultConfig.Instance.AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithMaxIterationCount(20));
if (BenchmarkSwitcher.FromAssembly(typeof(Atlantic).Assembly).Run(args.Length == 0 ? ["--filter", "*"] : args, config).SelectMany(summary => summary.BenchmarksCases).Any(one => one.Descriptor.Type == typeof(Statistical)))
{
    Tmb.Run();
}

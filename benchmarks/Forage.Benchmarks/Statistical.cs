using BenchmarkDotNet.Attributes;
using Forage.Models.Numerics;
using Forage.Models.Statistical;
using Forage.Projects;

namespace Forage.Benchmarks;

/// <summary>
/// The simulated Mid-Atlantic system of 355 parameters. Each fit records its tape afresh and starts cold.
/// </summary>
public class Statistical
{
    private const string Folder = "examples/mid-atlantic-simulated";

    private readonly Analysis grid = Prepared.Analysis(Folder, "trade-off");
    private readonly StatisticalInput input = Prepared.StatisticalInput(Folder, "fit");
    private readonly Differentiable objective;
    private readonly double[] start,
        gradient;

    public Statistical()
    {
        var model = new Objective(input);
        (objective, start, gradient) = (
            model.Function(),
            [.. model.Parameters.Select(one => one.Start)],
            new double[model.Parameters.Count]
        );
    }

    [Benchmark]
    public double Gradient() => objective(start, gradient);

    [Benchmark]
    [Arguments(1)]
    [Arguments(2)]
    public object FitWithStandardErrors(int threads) =>
        StatisticalModel.Run(input, new(threads, WithErrors: true, CancellationToken.None));

    /// <summary>41 × 41 projections of 30 years, with the fit before them and 42 reference points.</summary>
    [Benchmark]
    public object Grid() => grid.Run();
}

using BenchmarkDotNet.Attributes;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;
using Forage.Tests.Support;

namespace Forage.Benchmarks;

/// <summary>
/// The state-space cases of the reference data, each fitted with its standard errors. Every fit records its equations
/// afresh, starts cold, and has one thread, as TMB's does.
/// </summary>
public class StateSpace
{
    private StateSpaceInput? input;

    [Params("north-sea-cod", "greenland-cod", "three-stocks", "three-stocks-pooled", "five-stocks")]
    public string Case { get; set; } = "";

    internal static FitOptions OneThread { get; } = new(Threads: 1, WithErrors: true, CancellationToken.None);

    [GlobalSetup]
    public void Read() =>
        input = new TmbStateSpaceCase(Path.Combine(Prepared.ReferenceData, "baselines", "state-space"), Case).Input();

    [Benchmark]
    public object FitWithStandardErrors() => StateSpaceResult.Fit(input!, OneThread);
}

/// <summary>
/// How the time of a fit with its standard errors and residuals grows with the years of a simulated stock.
/// </summary>
public class StateSpaceYears
{
    private StateSpaceInput? input;

    [Params(50, 100, 200, 400)]
    public int Years { get; set; }

    [GlobalSetup]
    public void Simulate() => input = new StateSpaceInput([new WanderingStock(Years, seed: 1).Observe()], []);

    [Benchmark]
    public object FitWithStandardErrorsAndResiduals() =>
        LinearResiduals.Of(StateSpaceResult.Fit(input!, StateSpace.OneThread), stock: 0);
}

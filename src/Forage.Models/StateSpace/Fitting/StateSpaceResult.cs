using Forage.Models.Numerics;
using Forage.Models.Statistical;
using Forage.Models.Vpa;

namespace Forage.Models.StateSpace;

/// <summary>A fit of the state-space model. A stock is named by its index in the input.</summary>
/// <param name="Input">What was fitted.</param>
/// <param name="Systems">One fit of all the stocks if there are predators, and otherwise one for each stock.</param>
internal sealed record StateSpaceResult(StateSpaceInput Input, SystemFit[] Systems) : IMinimised
{
    /// <summary>The name of the part of the objective that integrating the states out adds.</summary>
    public const string LaplacePart = "laplace";

    /// <summary>L, the Laplace objective.</summary>
    public double Value => Systems.Sum(system => system.Value);

    public IEnumerable<EstimatedParameter> Parameters => Systems.SelectMany(system => system.Parameters);

    /// <summary>
    /// Its change is the largest derivative. Of stocks that are fitted apart, it names any that failed.
    /// </summary>
    public Convergence Convergence => Systems.Length == 1 ? Systems[0].Convergence : ConvergenceOfAll();

    public static StateSpaceResult Fit(StateSpaceInput input, FitOptions options) =>
        new(input, Array.ConvertAll(input.Systems(), system => SystemFitter.Fit(system, options)));

    /// <summary>The fit that holds a stock, and the stock's index in that fit.</summary>
    public (SystemFit System, int Position) Locate(int stock) =>
        Systems.Length == 1 ? (Systems[0], stock) : (Systems[stock], 0);

    /// <summary>The parts of the objective, which add up to <see cref="Value"/>.</summary>
    public IEnumerable<(string Name, double Value)> Components()
    {
        foreach (SystemFit system in Systems)
        {
            foreach ((string Name, double Value) component in system.Components())
            {
                yield return component;
            }

            StateSpaceStock[] stocks = system.Input.Stocks;
            yield return (
                stocks.Length == 1 ? $"{stocks[0].Name}.{LaplacePart}" : LaplacePart,
                system.LaplaceCorrection
            );
        }
    }

    public IEnumerable<ReportedEstimate> Estimates() => Systems.SelectMany(system => system.Estimates());

    /// <inheritdoc cref="SystemFit.Estimate"/>
    public StockEstimate Estimate(int stock)
    {
        (SystemFit system, int position) = Locate(stock);
        return system.Estimate(position);
    }

    /// <inheritdoc cref="SystemFit.FittedObservations"/>
    public IEnumerable<FittedObservation> FittedObservations(int stock)
    {
        (SystemFit system, int position) = Locate(stock);
        return system.FittedObservations(position);
    }

    /// <summary>
    /// The input, set to start from this fit's states and parameters. A parameter at a limit starts afresh, since the
    /// objective is too flat there for other data to draw it back.
    /// </summary>
    public StateSpaceInput Continued()
    {
        Dictionary<string, ParameterSetting> settings = new(Input.Parameters);
        foreach (EstimatedParameter parameter in Parameters.Where(each => each.Limit == ParameterLimit.None))
        {
            string name = parameter.Parameter.Name;
            settings[name] = (settings.GetValueOrDefault(name) ?? new ParameterSetting()) with
            {
                Start = parameter.Estimate,
            };
        }

        StateSpaceStock Started(StateSpaceStock stock, int index)
        {
            (SystemFit system, int position) = Locate(index);
            return stock with { Start = system.StatesOf(position) };
        }

        return Input with
        {
            Stocks = [.. Input.Stocks.Select(Started)],
            Parameters = settings,
        };
    }

    /// <inheritdoc cref="SystemFit.Draw"/>
    public StateSpaceResult Draw(RandomStream random) =>
        this with
        {
            Systems = Array.ConvertAll(Systems, system => system.Draw(random)),
        };

    private Convergence ConvergenceOfAll()
    {
        int steps = Systems.Max(system => system.Convergence.Iterations);
        double gradient = Systems.Max(system => system.Convergence.Change);
        SystemFit[] failed = Array.FindAll(Systems, system => !system.Convergence.Converged);
        if (failed.Length > 0)
        {
            IEnumerable<string> causes = failed.Select(fit => $"{fit.Input.Stocks[0].Name}: {fit.Convergence.Message}");
            return new Convergence(converged: false, steps, gradient, Prose.Some(causes, separator: "; "));
        }

        string message = Input.Fits
            ? $"the stocks were fitted one by one, and their objectives reached {Prose.Number(Value, 9)} in all, "
                + $"with a largest gradient of {Prose.Number(gradient, 2)}"
            : $"the objective is {Prose.Number(Value, 12)} at the start values, which were not fitted";
        return new Convergence(converged: true, steps, gradient, message);
    }
}

using Forage.Models.Statistical;

namespace Forage.Models.StateSpace;

/// <summary>
/// The data and settings of the state-space model (Nielsen and Berg 2014), with the predation of McNamee (2018).
/// Numbers are thousands and weights kg. A stock is named by its index in <paramref name="Stocks"/>.
/// </summary>
/// <param name="Stocks">With predators they all have the same years. Without, each is fitted alone.</param>
/// <param name="Predators">Those that are no stocks have their biomass in thousand tonnes.</param>
internal sealed record StateSpaceInput(StateSpaceStock[] Stocks, Predator[] Predators)
{
    /// <summary>The stocks and all other food together, in thousand tonnes.</summary>
    public double EcosystemBiomass { get; init; }

    /// <summary>c, which is added to the proportions of a diet.</summary>
    public double DietConstant { get; init; } = 1e-3;

    /// <summary>Start values, bounds and priors, by the full name of the parameter.</summary>
    public IReadOnlyDictionary<string, ParameterSetting> Parameters { get; init; } =
        new Dictionary<string, ParameterSetting>();

    /// <summary>False finds the states at the start values of the parameters, and leaves those as they are.</summary>
    public bool Fits { get; init; } = true;

    /// <summary>The fit has converged if no derivative is larger.</summary>
    public double Tolerance { get; init; } = 1e-4;

    /// <summary>The years of stocks that are fitted together.</summary>
    public InclusiveRange Years => Stocks[0].Years;

    public bool IsEaten(int stock) => Array.Exists(Predators, predator => predator.LinkTo(stock) is not null);

    /// <summary>The parts that are fitted apart: the whole if there are predators, and otherwise each stock.</summary>
    public StateSpaceInput[] Systems() =>
        Predators.Length > 0 ? [this] : Array.ConvertAll(Stocks, stock => this with { Stocks = [stock] });

    /// <summary>
    /// The data as they were some years earlier. A diet sample that reaches further is compared with the years that
    /// are left.
    /// </summary>
    public StateSpaceInput WithoutLastYears(int years) =>
        this with
        {
            Stocks = Array.ConvertAll(Stocks, stock => stock.WithoutLastYears(years)),
        };
}

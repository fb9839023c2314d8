using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>The parameters of a fit, in order, with what the input says of them.</summary>
internal sealed class ParameterSet
{
    // These bounds on a logarithm are far beyond any real value, and only keep the arithmetic finite.
    private const double LeastLog = -20;
    private const double MostLog = 25;

    /// <summary>An F of 20 a year leaves no fish alive.</summary>
    private const double MostLogF = 3;

    private readonly StatisticalInput input;
    private readonly StartValues startValues;
    private readonly List<Parameter> all = [];
    private readonly Dictionary<string, int> positions = [];

    public ParameterSet(StatisticalInput input)
    {
        this.input = input;
        startValues = new StartValues(input);
        AddFirstYearNumbers();
        AddRecruits();
        AddFishingMortalities();
        AddSelectivities();
        AddVulnerabilities();
    }

    public IReadOnlyList<Parameter> All => all;

    /// <summary>A parameter's place in <see cref="All"/>; <see cref="Variable.Nowhere"/> if there is none.</summary>
    public int PositionOf(string owner, string name) =>
        positions.GetValueOrDefault(FullName(owner, name), Variable.Nowhere);

    private static string FullName(string owner, string name) => $"{owner}.{name}";

    private void AddFirstYearNumbers()
    {
        foreach (int stock in input.StockIndices)
        {
            foreach (int age in input.AgesOf(stock))
            {
                double start = Math.Log(startValues.Numbers(stock, age));
                Add(stock, new ParameterDefault(ParameterNames.LogFirstYearNumbers(age), start, LeastLog, MostLog));
            }
        }
    }

    /// <summary>The recruits of the first year are among its numbers at age.</summary>
    private void AddRecruits()
    {
        foreach (int stock in input.StockIndices)
        {
            double start = Math.Log(startValues.Numbers(stock, input.AgesOf(stock).First));
            foreach (int year in input.Years.Skip(1))
            {
                Add(stock, new ParameterDefault(ParameterNames.LogRecruits(year), start, LeastLog, MostLog));
            }
        }
    }

    /// <summary>A year of zero catch has F = 0 and no parameter. A year of unknown catch has one.</summary>
    private void AddFishingMortalities()
    {
        foreach (int stock in input.StockIndices)
        {
            Observations catches = input.Stocks[stock].Catch;
            foreach (int year in input.Years.Where(year => catches.Total(year) != 0))
            {
                double start = Math.Log(startValues.F(stock, year));
                Add(stock, new ParameterDefault(ParameterNames.LogF(year), start, LeastLog, MostLogF));
            }
        }
    }

    private void AddSelectivities()
    {
        foreach ((int stock, Selectivity curve) in SelectivityParameters.Curves(input))
        {
            foreach (ParameterDefault parameter in SelectivityParameters.Of(curve))
            {
                Add(stock, parameter);
            }
        }
    }

    /// <summary>Vulnerabilities are fitted even where the predator is a known stock.</summary>
    private void AddVulnerabilities()
    {
        foreach (Predator predator in input.Predators)
        {
            foreach (PreySizePreference link in predator.Links)
            {
                string name = ParameterNames.LogVulnerability(input.NameOf(link.Prey));
                double start = Math.Log(startValues.Vulnerability(predator, link));
                Add(predator.Name, new ParameterDefault(name, start, LeastLog, MostLog), isKnown: false);
            }
        }
    }

    private void Add(int stock, ParameterDefault defaults) =>
        Add(input.NameOf(stock), defaults, input.Stocks[stock].IsKnown);

    private void Add(string owner, ParameterDefault defaults, bool isKnown)
    {
        string name = FullName(owner, defaults.Name);
        ParameterSetting given = input.Parameters.GetValueOrDefault(name) ?? new ParameterSetting();
        positions[name] = all.Count;
        all.Add(Parameter.Of(owner, defaults, isKnown ? given with { IsFixed = true } : given));
    }
}

using Forage.Models.Statistical;

namespace Forage.Models.StateSpace;

/// <summary>A state-space input as the predation of a projection sees it.</summary>
internal sealed class StateSpaceFoodWeb(StateSpaceInput input) : IFoodWeb
{
    public InclusiveRange Years => input.Years;

    public IEnumerable<int> StockIndices => Enumerable.Range(0, input.Stocks.Length);

    public Predator[] Predators => input.Predators;

    public double EcosystemBiomass => input.EcosystemBiomass;

    /// <summary>The predation of a fit that has predators.</summary>
    public static FittedPredation PredationOf(StateSpaceResult fit)
    {
        var web = new StateSpaceFoodWeb(fit.Input);
        var cells = new Cells(web);
        var equations = new Predation(web, cells);
        double[] vulnerability = new double[equations.Pairs.Length];
        foreach ((int classIndex, ClassOfPredator eater) in equations.Pairs.Classes.Index())
        {
            foreach (PreySizePreference link in eater.Predator.Links)
            {
                string name = ParameterNames.LogVulnerability(web.NameOf(link.Prey));
                double logVulnerability = FittedProcesses.Parameter(fit, eater.Predator.Name, name);
                vulnerability[equations.Pairs.Of(link.Prey, classIndex)] = Math.Exp(logVulnerability);
            }
        }

        double GivenM1(int stock, int year, int age) => fit.Input.Stocks[stock].Stock.M1[year, age];

        return new FittedPredation(cells, equations, vulnerability, GivenM1);
    }

    public string NameOf(int stock) => input.Stocks[stock].Name;

    public InclusiveRange AgesOf(int stock) => input.Stocks[stock].Ages;

    public double WeightOf(int stock, int year, int age) => input.Stocks[stock].Stock.Weight!.At(year, age, time: 0);
}

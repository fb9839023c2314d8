using Forage.Models.Numerics;
using Forage.Models.Statistical;

namespace Forage.Models.StateSpace;

/// <summary>The states and parameters that a fit starts from, where the input gives none.</summary>
internal sealed class ColdStart
{
    /// <summary>The F of every age and year.</summary>
    private const double F = 0.3;

    private readonly StateSpaceEquations equations;
    private readonly StateSpaceParameters names;

    /// <summary>The starts that come from the data, by the position of their parameter.</summary>
    private readonly Dictionary<int, double> fromData = [];

    /// <summary>The model at <see cref="States"/>, with each parameter that comes from the data at 0.</summary>
    private readonly NodeValues values;

    /// <param name="equations">The model.</param>
    /// <param name="graph">All of its nodes, with each year's SSB among them.</param>
    public ColdStart(StateSpaceEquations equations, NodeGraph graph)
    {
        this.equations = equations;
        names = equations.Unknowns.Parameters;
        States = StatesOf(equations);

        values = new NodeValues(graph);
        values.Forward([.. States, .. Parameters().Select(parameter => parameter.Start)]);
        SetCatchabilities();
        SetVulnerabilities();
        foreach (StockEquations stock in equations.Stocks)
        {
            SetRecruitment(stock);
        }
    }

    public double[] States { get; }

    /// <summary>The states that the input gives, or else ones that are the same in every year.</summary>
    public static double[] StatesOf(StateSpaceEquations equations)
    {
        double[] states = new double[equations.Unknowns.Layout.Count];
        foreach (StockEquations stock in equations.Stocks)
        {
            SetStates(stock.Position, stock.Input, equations.Unknowns.Layout, states);
        }

        return states;
    }

    /// <summary>With the starts, bounds and priors that the input gives.</summary>
    public Parameter[] Parameters() => [.. names.All.Select(Settle)];

    /// <summary>
    /// ln N of each age solves the catch equation for its mean log catch. An age without a catch is taken from its
    /// neighbour, through Z.
    /// </summary>
    private static double[] LogNumbersFromCatches(StateSpaceStock stock)
    {
        double[] z = [.. stock.Ages.Select(age => stock.Years.Average(year => stock.Stock.M1[year, age]))];
        double[] logN = [.. stock.Ages.Select(_ => double.NaN)];
        foreach (int age in stock.ObservedAges(stock.Catch))
        {
            int i = age - stock.Ages.First;
            z[i] += F;
            IEnumerable<int> years = stock.Years.Where(year => stock.Catch.IsObserved(year, age));
            double meanLogCatch = years.Average(year => Math.Log(stock.Catch.Values[year, age]));
            logN[i] = meanLogCatch - Math.Log(F * Exponential.Relative(-z[i]));
        }

        for (int i = logN.Length - 2; i >= 0; i--)
        {
            logN[i] = double.IsNaN(logN[i]) ? logN[i + 1] + z[i] : logN[i];
        }

        for (int i = 1; i < logN.Length; i++)
        {
            logN[i] = double.IsNaN(logN[i]) ? logN[i - 1] - z[i - 1] : logN[i];
        }

        return logN;
    }

    private Parameter Settle(StateSpaceParameter parameter, int position)
    {
        ParameterDefault defaults = parameter.Kind.DefaultFor(parameter.ShortName);
        ParameterSetting given = equations.Input.Parameters.GetValueOrDefault(parameter.Name) ?? new ParameterSetting();
        double start = fromData.GetValueOrDefault(position, defaults.Start);
        return Parameter.Of(parameter.Owner, defaults with { Start = start }, given);
    }

    private static void SetStates(int position, StateSpaceStock stock, StateLayout layout, double[] states)
    {
        double[] logN = stock.Start is null ? LogNumbersFromCatches(stock) : [];
        int[] fStates = stock.FStates();
        foreach (int year in stock.Years)
        {
            foreach (int age in stock.Ages)
            {
                states[layout.OfNumbers(position, year, age)] = stock.Start?.LogN[year, age]
                    ?? logN[age - stock.Ages.First];
            }

            foreach (int age in fStates)
            {
                states[layout.OfFishing(position, year, age)] = stock.Start?.LogF[year, age] ?? Math.Log(F);
            }
        }
    }

    /// <summary>Each ln q is the mean residual of its observations.</summary>
    private void SetCatchabilities()
    {
        var residuals =
            from sample in equations.FleetYears
            from observation in sample.Observations
            let name = sample.Fleet.ColumnAt(observation.Age).Catchability
            where name is not null
            let logObserved = Math.Log(sample.Fleet.Values[sample.Year, observation.Age])
            group logObserved - values[observation.LogPrediction] by (equations.Stocks[sample.Stock].Name, name);
        foreach (var ofParameter in residuals)
        {
            Set(ofParameter.Key.Name, ofParameter.Key.name, ofParameter.Average());
        }
    }

    /// <summary>Each ρ is the ratio of its prey's observed shares to those that a ρ of 1 gives.</summary>
    private void SetVulnerabilities()
    {
        IEnumerable<ModelledShare> ofPrey = equations.DietShares.Where(share =>
            share.Link < share.Predator.Links.Length
        );
        foreach (var ofLink in ofPrey.GroupBy(share => (share.Predator.Name, share.Predator.Links[share.Link].Prey)))
        {
            double observed = ofLink.Sum(share => share.Sample.Proportions[share.Link]);
            double predicted = ofLink.Sum(share => values[share.Predicted]);
            string name = ParameterNames.LogVulnerability(equations.Stocks[ofLink.Key.Prey].Name);
            Set(ofLink.Key.Name, name, Math.Log(observed / predicted));
        }
    }

    /// <summary>A curve passes through the mean recruits at the mean SSB, where e^β·S is 1.</summary>
    private void SetRecruitment(StockEquations stock)
    {
        StateSpaceStock input = stock.Input;
        double logRecruits = input.Years.Average(year => values[stock.LogN(year, input.Ages.First)]);
        if (input.Recruitment == RecruitmentMean.Constant)
        {
            foreach (int year in input.Years.Skip(1))
            {
                Set(stock.Name, StateSpaceNames.MeanRecruits(input.RecruitmentPeriodOf(year)), logRecruits);
            }
        }
        else if (input.Recruitment != RecruitmentMean.RandomWalk)
        {
            double logSsb = input.Years.Average(year => values[stock.LogSsb(year)]);
            double densityDependence = input.Recruitment == RecruitmentMean.Ricker ? 1 : Math.Log(2);
            Set(stock.Name, StateSpaceNames.RecruitBeta, -logSsb);
            Set(stock.Name, StateSpaceNames.RecruitAlpha, logRecruits - logSsb + densityDependence);
        }
    }

    private void Set(string owner, string name, double start)
    {
        if (double.IsFinite(start))
        {
            fromData[names.PositionOf(owner, name)] = start;
        }
    }
}

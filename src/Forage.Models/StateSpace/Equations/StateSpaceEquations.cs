using Forage.Models.Numerics;
using Forage.Models.Statistical;

namespace Forage.Models.StateSpace;

/// <summary>One named part of the joint objective.</summary>
/// <param name="Owner">The stock or predator.</param>
/// <param name="Name">The process, or the source of data.</param>
/// <param name="Value">The sum of its terms.</param>
internal sealed record ObjectivePart(string Owner, string Name, Formula Value);

/// <summary>
/// The whole model of stocks that are fitted together. Its joint objective J(u, θ) is the sum of the parts below, and
/// all its derivatives follow from what is recorded here.
/// </summary>
internal sealed class StateSpaceEquations
{
    private readonly List<ObjectivePart> processes = [];
    private readonly List<FleetYear> fleetYears = [];
    private readonly List<Formula> innerOnly = [];
    private readonly Dictionary<int, PredationEquations> predation = [];

    public StateSpaceEquations(StateSpaceInput input)
        : this(input, new Unknowns(input, furtherInputs: 0), (fleet, year, age) => Math.Log(fleet.Values[year, age]))
    { }

    /// <param name="input">The stocks, which have the same years.</param>
    /// <param name="unknowns">Their states and parameters.</param>
    /// <param name="logObserved">The catches and surveys.</param>
    public StateSpaceEquations(StateSpaceInput input, Unknowns unknowns, LogObservation logObserved)
    {
        Input = input;
        Unknowns = unknowns;
        Stocks = [.. input.Stocks.Select((stock, position) => new StockEquations(stock, position, unknowns))];
        if (input.Predators.Length > 0)
        {
            RecordPredation();
        }

        foreach (StockEquations stock in Stocks)
        {
            RecordProcesses(stock);
            RecordFleets(stock, logObserved);
        }

        DietShares = [.. input.Predators.SelectMany(new DietTerms(input, predation).Compare)];
    }

    public StateSpaceInput Input { get; }

    public Unknowns Unknowns { get; }

    public StockEquations[] Stocks { get; }

    /// <summary>By year; empty without predators.</summary>
    public IReadOnlyDictionary<int, PredationEquations> Predation => predation;

    /// <summary>Recruitment, survival and fishing, stock by stock.</summary>
    public IReadOnlyList<ObjectivePart> Processes => processes;

    /// <summary>By stock, then by fleet, and then by year.</summary>
    public IReadOnlyList<FleetYear> FleetYears => fleetYears;

    public ModelledShare[] DietShares { get; }

    /// <summary>The terms that shape the mode of the states and its Hessian, but are no part of J.</summary>
    public IReadOnlyList<Formula> InnerOnly => innerOnly;

    /// <summary>The parts of J that come from data: each fleet of each stock, and each predator's diets.</summary>
    public IEnumerable<ObjectivePart> DataParts()
    {
        foreach (var ofFleet in fleetYears.GroupBy(each => (each.Stock, each.Fleet)))
        {
            ObservedFleet fleet = ofFleet.Key.Fleet;
            string name = fleet.Measure == FleetMeasure.CatchAtAge ? fleet.Name : $"survey.{fleet.Name}";
            IEnumerable<Formula> terms = ofFleet.SelectMany(year => year.Observations, (_, each) => each.Term);
            yield return new ObjectivePart(Stocks[ofFleet.Key.Stock].Name, name, Formula.Sum(terms));
        }

        foreach (var ofPredator in DietShares.GroupBy(share => share.Predator.Name))
        {
            yield return new ObjectivePart(ofPredator.Key, "diet", Formula.Sum(ofPredator.Select(share => share.Term)));
        }
    }

    /// <summary>Records ½·((θ − mean) ÷ sd)² for each parameter with a prior, as one part for each owner.</summary>
    public IEnumerable<ObjectivePart> RecordPriors(Parameter[] parameters)
    {
        Formula TermOf(Parameter prior) =>
            Formula.HalfSquare((Unknowns.Parameter(prior.Owner, prior.ShortName) - prior.Mean) / prior.Sd);

        foreach (var ofOwner in parameters.Where(parameter => parameter.HasPrior).GroupBy(prior => prior.Owner))
        {
            yield return new ObjectivePart(ofOwner.Key, "prior", Formula.Sum(ofOwner.Select(TermOf)));
        }
    }

    /// <summary>The objective that is the sum of some terms. It is not finite where no other food is left.</summary>
    public JointObjective Objective(IEnumerable<Formula> terms)
    {
        Formula[] guards = [.. predation.Values.Select(year => year.LogOtherFood)];
        return JointObjective.Of(Unknowns.Recorder, [.. terms], [.. innerOnly], guards, Unknowns.Layout.EndsOfYears());
    }

    private void RecordPredation()
    {
        StockEquations[] prey = Array.FindAll(Stocks, stock => Input.IsEaten(stock.Position));
        foreach (int year in Input.Years)
        {
            predation.Add(year, new PredationEquations(Input, Stocks, Unknowns, year));
            foreach (StockEquations stock in prey)
            {
                foreach (int age in stock.Input.Ages)
                {
                    stock.SetM2(year, age, predation[year].M2(stock.Position, age));
                }
            }
        }
    }

    private void RecordProcesses(StockEquations stock)
    {
        var terms = new ProcessTerms(stock, Unknowns);
        processes.Add(new ObjectivePart(stock.Name, "recruitment", Formula.Sum(terms.Recruitment())));
        processes.Add(new ObjectivePart(stock.Name, "survival", Formula.Sum(terms.Survival())));
        processes.Add(new ObjectivePart(stock.Name, "fishing", Formula.Sum(terms.Fishing())));
    }

    private void RecordFleets(StockEquations stock, LogObservation logObserved)
    {
        foreach (ObservedFleet fleet in stock.Input.Fleets)
        {
            var terms = new FleetTerms(stock, fleet, Unknowns);
            fleetYears.AddRange(terms.Compare(logObserved));
            innerOnly.AddRange(terms.LogSdsOfMissing());
        }
    }
}

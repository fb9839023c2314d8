using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>
/// The stocks' dynamics, recorded on a tape whose input is the parameters. This class sets the order of the processes.
/// Vectors run by year and cell unless they say otherwise. Numbers are millions, and rates are per year.
/// </summary>
internal sealed class Population
{
    public Population(StatisticalInput input)
    {
        Input = input;
        Parameters = new ParameterVariables(new ParameterSet(input));
        Cells = new Cells(input);
        Predation = new Predation(input, Cells);
        PreyDependentMortality = new PreyDependentMortality(input, Cells, Predation.Pairs);
        var fishery = new FisheryProcess(input, Cells);

        Weight = Tape.Constant(Cells.Fill(input.WeightOf));
        Curves = new SelectivityCurves(input, Parameters);
        F = fishery.Mortality(Parameters, Curves);
        Vulnerability = Predation.Vulnerability(Parameters);

        List<YearOfStocks> years = RecordYears();
        N = Tape.Stack(years.Select(year => year.N));
        Z = Tape.Stack(years.Select(year => year.Z));
        M1 = Tape.Stack(years.Select(year => year.M1));
        M2 = HasPredators ? Tape.Stack(Feeding.Select(year => year.M2)) : 0 * N;
        Variable survivors = Tape.Stack(years.Select(year => year.Survivors));

        Catch = FisheryProcess.Catch(F, Z, N, survivors);
        Yield = fishery.Yield(Catch);
    }

    public StatisticalInput Input { get; }

    public ParameterVariables Parameters { get; }

    public Tape Tape => Parameters.Values.Tape;

    public Cells Cells { get; }

    public Predation Predation { get; }

    public PreyDependentMortality PreyDependentMortality { get; }

    public SelectivityCurves Curves { get; }

    public bool HasPredators => Input.Predators.Length > 0;

    /// <summary>ρ, by pair of prey and predator class.</summary>
    public Variable Vulnerability { get; }

    /// <summary>On 1 January, in kg.</summary>
    public Variable Weight { get; }

    /// <summary>Numbers on 1 January.</summary>
    public Variable N { get; }

    /// <summary>Fishing mortality.</summary>
    public Variable F { get; }

    /// <summary>Natural mortality other than M2, after any dependence on prey.</summary>
    public Variable M1 { get; }

    /// <summary>Mortality from the predators of the model.</summary>
    public Variable M2 { get; }

    /// <summary>F + M1 + M2.</summary>
    public Variable Z { get; }

    /// <summary>Numbers caught.</summary>
    public Variable Catch { get; }

    /// <summary>Thousand tonnes caught, by stock and year.</summary>
    public Variable Yield { get; }

    /// <summary>By year; empty without predators.</summary>
    public List<PredationYear> Feeding { get; } = [];

    /// <summary>Each year's prey eaten per predator biomass, for the predators whose mortality depends on it.</summary>
    public Dictionary<string, List<Variable>> PreyPerBiomass { get; } = [];

    /// <summary>The cohort recursion: a year's numbers are its entrants and the last year's survivors, aged.</summary>
    private List<YearOfStocks> RecordYears()
    {
        var ageing = new AgeingProcess(Input, Cells);
        Variable entrants = RecruitmentProcess.Entrants(Input, Cells, Parameters);
        Variable givenM1 = Tape.Constant(Cells.Fill((stock, year, age) => Input.Stocks[stock].Stock.M1[year, age]));
        List<YearOfStocks> years = [];
        foreach (int year in Input.Years)
        {
            Variable n = Cells.Year(entrants, year);
            if (year > Input.Years.First)
            {
                n += ageing.OneYearOlder(years[^1].Survivors);
            }

            years.Add(RecordMortality(year, n, Cells.Year(givenM1, year)));
        }

        return years;
    }

    /// <summary>Z = F + M2 + M1, and survivors = N·e^(−Z) (McNamee 2018, manuscript I).</summary>
    private YearOfStocks RecordMortality(int year, Variable n, Variable m1)
    {
        Variable z = Cells.Year(F, year);
        if (HasPredators)
        {
            Variable biomass = n * Cells.Year(Weight, year);
            PredationYear feeding = Predation.Record(year, biomass, GivenPredatorBiomass(year), Vulnerability);
            m1 = PreyDependentMortality.AddChange(m1, year, feeding, biomass);
            z += feeding.M2;
            KeepForResults(feeding, biomass);
        }

        z += m1;
        Variable survivors = n * Exp(-z);
        return new YearOfStocks(n, m1, z, survivors);
    }

    /// <summary>Thousand tonnes by predator class, with 0 for the stocks; null if all predators are stocks.</summary>
    private Variable? GivenPredatorBiomass(int year)
    {
        if (Array.TrueForAll(Input.Predators, predator => predator.IsStock))
        {
            return null;
        }

        double BiomassOf(ClassOfPredator eater) =>
            eater.Predator.IsStock ? 0 : eater.Predator.Biomass!(year, eater.Class);
        return Tape.Constant(Array.ConvertAll(Predation.Pairs.Classes, BiomassOf));
    }

    private void KeepForResults(PredationYear feeding, Variable biomass)
    {
        Feeding.Add(feeding);
        foreach (Predator predator in Input.Predators.Where(predator => predator.PreyDependence is not null))
        {
            PreyPerBiomass.TryAdd(predator.Name, []);
            PreyPerBiomass[predator.Name].Add(PreyDependentMortality.PreyPerBiomass(predator, feeding, biomass));
        }
    }

    /// <summary>One year of all the stocks, by cell.</summary>
    private sealed record YearOfStocks(Variable N, Variable M1, Variable Z, Variable Survivors);
}

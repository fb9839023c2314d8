using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>
/// The stocks' dynamics, recorded on a tape whose input is the parameters. Vectors run over all years and cells;
/// numbers are millions and biomass thousand tonnes.
/// </summary>
internal sealed class Population
{
    private readonly Dictionary<(string Stock, Selectivity Curve), int> curveStarts = [];

    public Population(StatisticalInput input)
    {
        (Input, Parameters, Cells) = (input, new(input), new(input));
        (Tape, Predation) = (new(Parameters.All.Count), new(input, Cells));
        Selectivities = RecordSelectivities();
        Variable natural = Tape.Input.Exp();
        Variable ByCell(Func<Stock, int, int, string?> name) =>
            natural.Pick(
                Cells.Fill(
                    (stock, year, age) =>
                        name(Stock(stock), year, age) is { } own ? Parameters.PositionOf(Stock(stock).Name, own) : -1,
                    -1
                )
            );
        F =
            ByCell((_, year, _) => $"log_f.{year}")
            * Selectivities.Pick(
                Cells.Fill((stock, _, age) => SelectivityAt(stock, input.Stocks[stock].Fishery, age), -1)
            );
        Vulnerability = natural.Pick(
            Predation.ByPair(
                (predator, link) => Parameters.PositionOf(predator.Name, $"log_rho.{Stock(link.Prey).Name}")
            )
        );
        Variable entering = ByCell(
            (stock, year, age) =>
                year == input.Years.First ? $"log_n1.{age}"
                : age == stock.Ages.First ? $"log_recruits.{year}"
                : null
        );
        Weight = Tape.Constant(Cells.Fill((stock, year, age) => Stock(stock).Weight!.At(year, age, 0), 0));
        (Variable N, Variable M1, Variable Z, Variable Survivors)[] years = [.. RecordYears(entering)];
        (N, Z) = (Tape.Stack([.. years.Select(year => year.N)]), Tape.Stack([.. years.Select(year => year.Z)]));
        (M1, M2) = (
            Tape.Stack([.. years.Select(year => year.M1)]),
            Feeding.Count == 0 ? 0 * N : Tape.Stack([.. Feeding.Select(year => year.M2)])
        );

        // Where nothing dies, nothing is caught: the addition only keeps 0 from being divided by 0.
        Catch = F / (Z + 1e-150) * (N - Tape.Stack([.. years.Select(year => year.Survivors)]));
        Yield = Cells.SumAges(Catch, (stock, year, age) =>
            input.Stocks[stock].Measures.WeightInCatch(Stock(stock), year, age)
        );
    }

    public StatisticalInput Input { get; }

    public ParameterSet Parameters { get; }

    public Cells Cells { get; }

    public Tape Tape { get; }

    public Predation Predation { get; }

    /// <summary>All curves, one after another.</summary>
    public Variable Selectivities { get; }

    /// <summary>By pair of predator class and prey.</summary>
    public Variable Vulnerability { get; }

    public Variable Weight { get; }

    public Variable N { get; }

    public Variable F { get; }

    public Variable M1 { get; }

    public Variable M2 { get; }

    public Variable Z { get; }

    public Variable Catch { get; }

    /// <summary>By stock and year.</summary>
    public Variable Yield { get; }

    /// <summary>By year; empty without predators.</summary>
    public List<PredationYear> Feeding { get; } = [];

    /// <summary>Each year's prey eaten per predator biomass, for the predators whose mortality depends on it.</summary>
    public Dictionary<string, List<Variable>> ConsumptionRatios { get; } = [];

    public Stock Stock(int index) => Input.Stocks[index].Stock;

    /// <summary>The position of an age in <see cref="Selectivities"/>; −1 outside the curve's ages.</summary>
    public int SelectivityAt(int stock, Selectivity curve, int age) =>
        curve.Ages.Contains(age) ? curveStarts[(Stock(stock).Name, curve)] + age - curve.Ages.First : -1;

    private Variable RecordSelectivities()
    {
        List<Variable> curves = [];
        foreach ((StatisticalStock one, Selectivity curve) in ParameterSet.Curves(Input))
        {
            curveStarts[(one.Stock.Name, curve)] = curves.Sum(before => Tape.Padded(before.Length));
            curves.Add(SelectivityCurve.Record(curve, Tape.Input, name => Parameters.PositionOf(one.Stock.Name, name)));
        }

        return Tape.Stack(curves);
    }

    private IEnumerable<(Variable N, Variable M1, Variable Z, Variable Survivors)> RecordYears(Variable entering)
    {
        var ageing = new LinearMap(
            Cells.PerYear,
            Cells.PerYear,
            from cell in Cells.All
            where cell.Age < Stock(cell.Stock).Ages.Last || Stock(cell.Stock).HasPlusGroup
            select new Term(
                Cells.Of(cell.Stock, Math.Min(cell.Age + 1, Stock(cell.Stock).Ages.Last)),
                Cells.Of(cell.Stock, cell.Age)
            )
        );
        Variable givenM1 = Tape.Constant(Cells.Fill((stock, year, age) => Stock(stock).M1[year, age], 1));
        Variable? survivors = null;
        foreach (int year in Input.Years)
        {
            Variable n = survivors is { } last
                    ? Cells.Year(entering, year) + ageing.Of(last)
                    : Cells.Year(entering, year),
                m1 = Cells.Year(givenM1, year),
                z = Cells.Year(F, year);
            if (Input.Predators.Length > 0)
            {
                Variable biomass = n * Cells.Year(Weight, year);
                Variable? given = Array.Exists(Input.Predators, predator => predator.Stock < 0)
                    ? Tape.Constant(Predation.GivenBiomass((predator, one) => predator.Biomass!(year, one)))
                    : null;
                Feeding.Add(Predation.Record(year, biomass, given, Vulnerability));
                m1 = Predation.ResidualMortality(m1, (stock, age) => Stock(stock).M1[year, age], Feeding[^1], biomass);
                z += Feeding[^1].M2;
                foreach (Predator predator in Input.Predators.Where(one => one.PreyDependence is not null))
                {
                    ConsumptionRatios[predator.Name] =
                    [
                        .. ConsumptionRatios.GetValueOrDefault(predator.Name) ?? [],
                        Predation.ConsumptionRatio(predator, Feeding[^1], biomass),
                    ];
                }
            }

            z += m1;
            survivors = n * z.Exp(-1);
            yield return (n, m1, z, survivors.Value);
        }
    }
}

using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>
/// A result whose standard error is wanted. The age is NaN for a total; for what is eaten, the predator is named too.
/// </summary>
internal sealed record DerivedQuantity(string Name, int Stock, int Year, double Age, string Predator, int Position);

/// <summary>
/// The statistical model as one finished tape: its objective, and the results that follow from the same parameters.
/// </summary>
internal sealed class Objective
{
    private readonly Instruction[] toValue,
        toDerived,
        everything;

    public Objective(StatisticalInput input)
    {
        Population = new(input);
        Likelihood = new(Population);
        Derived = RecordDerived();
        Tape tape = Population.Tape;
        (toValue, toDerived) = (tape.Needed(Likelihood.Values), tape.Needed(Derived.Values));
        everything = tape.Needed(new Variable(tape, 0, Tape.Padded(1) * tape.VariableBlocks));
    }

    public Population Population { get; }

    public Likelihood Likelihood { get; }

    /// <summary>In millions, thousand tonnes and per year.</summary>
    public Predicted<DerivedQuantity> Derived { get; }

    public IReadOnlyList<Parameter> Parameters => Population.Parameters.All;

    /// <summary>The objective with its gradient, for one thread.</summary>
    public Differentiable Function()
    {
        var playback = new Playback(Population.Tape);
        return (x, gradient) =>
        {
            playback.Forward(toValue, x);
            playback.Backward(toValue, Likelihood.Values, gradient);
            double sum = 0;
            foreach (double part in playback[Likelihood.Values])
            {
                sum += part;
            }

            return sum;
        };
    }

    /// <summary>Every variable at some parameters.</summary>
    public Playback At(double[] x)
    {
        var playback = new Playback(Population.Tape);
        playback.Forward(everything, x);
        return playback;
    }

    /// <summary>
    /// The delta method: a result's variance is the sum of its squared changes along independent departures of the
    /// parameters.
    /// </summary>
    public (double[] OfParameters, double[] OfDerived) StandardErrors(double[] x, Curvature curvature, int threads)
    {
        const double Step = 1e-6;

        // The sums are split in a fixed way, so that the threads change no digit.
        const int Shares = 4;
        double[] centre = At(x)[Derived.Values].ToArray();
        (double[] Parameters, double[] Derived)[] variances = new (double[], double[])[Shares];
        Parallel.For(
            0,
            Shares,
            new ParallelOptions { MaxDegreeOfParallelism = threads },
            () => new Playback(Population.Tape),
            (share, _, playback) =>
            {
                (double[] ofParameters, double[] ofDerived) = variances[share] = (
                    new double[x.Length],
                    new double[centre.Length]
                );
                for (int i = share; i < x.Length; i += Shares)
                {
                    if (curvature.Departure(i) is { } departure)
                    {
                        double[] moved = [.. x];
                        Vectors.AddScaled(moved, Step, departure);
                        playback.Forward(toDerived, moved);
                        Vectors.AddScaled(playback[Derived.Values], -1, centre);
                        AddSquares(ofDerived, playback[Derived.Values], 1 / (Step * Step));
                        AddSquares(ofParameters, departure, 1);
                    }
                }

                return playback;
            },
            _ => { }
        );
        return (
            [.. x.Select((_, i) => Math.Sqrt(variances.Sum(share => share.Parameters[i])))],
            [.. centre.Select((_, i) => Math.Sqrt(variances.Sum(share => share.Derived[i])))]
        );
    }

    private static void AddSquares(double[] sums, ReadOnlySpan<double> values, double factor)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += factor * values[i] * values[i];
        }
    }

    private Predicted<DerivedQuantity> RecordDerived()
    {
        (StatisticalInput input, Cells cells, Predation predation) = (
            Population.Input,
            Population.Cells,
            Population.Predation
        );
        YearBiology[][] biology =
        [
            .. input.Stocks.Select(one =>
                input.Years.Select(year => YearBiology.Of(one.Stock, one.Measures, year)).ToArray()
            ),
        ];
        Func<int, int, int, double> Of(Func<YearBiology, double[]> values) =>
            (stock, year, age) =>
                values(biology[stock][year - input.Years.First])[age - Population.Stock(stock).Ages.First]
                    is >= 0
                        and double value
                    ? value
                    : 0;
        Variable spawners =
            Population.N
            * (
                (Population.F * cells.Fill(Of(one => one.FBeforeSpawning), 0))
                + ((Population.M1 + Population.M2) * cells.Fill(Of(one => one.MBeforeSpawning), 0))
            ).Exp(-1);
        double[] Where(MeanFWeighting weighting) =>
            cells.Fill(
                (stock, _, age) =>
                    input.Stocks[stock].Measures is var own
                    && own.MeanFWeighting == weighting
                    && own.MeanFAges.Contains(age)
                        ? 1.0
                        : 0,
                0
            );
        Variable weights =
            (Population.Catch * Where(MeanFWeighting.Catch))
            + (Population.N * Where(MeanFWeighting.Numbers))
            + Where(MeanFWeighting.None);

        List<Variable> parts = [];
        List<DerivedQuantity> labels = [];
        void Add(Variable values, IEnumerable<DerivedQuantity> own)
        {
            int start = parts.Sum(part => Tape.Padded(part.Length));
            labels.AddRange(own.Select(one => one with { Position = start + one.Position }));
            parts.Add(values);
        }

        IEnumerable<int> stocks = Enumerable.Range(0, input.Stocks.Length);
        void Total(string name, Variable values) =>
            Add(
                values,
                from stock in stocks
                from year in input.Years
                select new DerivedQuantity(name, stock, year, double.NaN, "", cells.Sum(stock, year))
            );
        void AtAge(string name, Variable values, IEnumerable<int> which) =>
            Add(
                values,
                from stock in which
                from year in input.Years
                from age in Population.Stock(stock).Ages
                select new DerivedQuantity(name, stock, year, age, "", cells.Of(stock, year, age))
            );
        Total(
            "recruits",
            cells.SumAges(Population.N, (stock, _, age) => age == Population.Stock(stock).Ages.First ? 1 : 0)
        );
        Total("biomass", cells.SumAges(Population.N, Of(one => one.Weight)));
        Total("ssb", cells.SumAges(spawners, Of(one => one.SpawnerWeight)));
        Total(
            "mean_f",
            cells.SumAges(weights * Population.F, (_, _, _) => 1) / (cells.SumAges(weights, (_, _, _) => 1) + 1e-150)
        );
        AtAge("n", Population.N, stocks);
        AtAge("f", Population.F, stocks);
        AtAge("m2", Population.M2, predation.Prey);
        if (input.Predators.Length > 0)
        {
            (Predator Predator, int Prey, int Year)[] meals =
            [
                .. from predator in input.Predators
                from link in predator.Links
                from year in input.Years
                select (predator, link.Prey, year),
            ];
            Variable eaten = Population
                .Tape.Stack([.. Population.Feeding.Select(year => year.Food * year.Demand)])
                .Map(
                    meals.Length,
                    from meal in meals.Index()
                    let first = ((meal.Item.Year - input.Years.First) * predation.Pairs)
                        + predation.Pair(
                            meal.Item.Prey,
                            predation.ClassIndex(meal.Item.Predator, meal.Item.Predator.Classes.First)
                        )
                    from one in Enumerable.Range(0, meal.Item.Predator.Classes.Count)
                    select new Term(meal.Index, first + one)
                );
            Add(
                eaten,
                meals.Select(
                    (meal, i) => new DerivedQuantity("eaten", meal.Prey, meal.Year, double.NaN, meal.Predator.Name, i)
                )
            );
        }

        return new([.. labels], Population.Tape.Stack(parts));
    }
}

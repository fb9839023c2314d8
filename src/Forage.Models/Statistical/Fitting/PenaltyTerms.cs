using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>The penalties of the objective (McNamee 2018, manuscript I). Known stocks have none.</summary>
internal sealed class PenaltyTerms(Population population)
{
    /// <summary>The published objective has this factor in its two threshold penalties, beside their weights.</summary>
    private const double ThresholdFactor = 0.01;

    /// <summary>Gives the square root a derivative where all the recruits are equal.</summary>
    private const double Tiny = 1e-12;

    private readonly StatisticalInput input = population.Input;
    private readonly Cells cells = population.Cells;

    /// <summary>Records every penalty that the input asks for.</summary>
    public List<ObjectiveTerm> Record()
    {
        List<ObjectiveTerm> terms = [];
        foreach (int stock in StocksWith(penalties => penalties.FirstYearLambda is not null))
        {
            terms.Add(FirstYear(stock));
        }

        // A CV takes at least two recruitments after the first year.
        if (input.Years.Count > 2)
        {
            foreach (int stock in StocksWith(penalties => penalties.RecruitCv.Lambda > 0))
            {
                terms.Add(RecruitCv(stock));
            }
        }

        int[] stocksWithFloor = StocksWith(penalties => penalties.LowBiomass.Lambda > 0);
        if (stocksWithFloor.Length > 0)
        {
            terms.Add(LowBiomass(stocksWithFloor));
        }

        return terms;
    }

    private Penalties PenaltiesOf(int stock) => input.Stocks[stock].Penalties;

    private int[] StocksWith(Func<Penalties, bool> hasPenalty) =>
        [.. input.FittedStocks.Where(stock => hasPenalty(PenaltiesOf(stock)))];

    /// <summary>Σ λ·(N − target)² over the ages of the first year, with N in millions.</summary>
    private ObjectiveTerm FirstYear(int stock)
    {
        Penalties penalties = PenaltiesOf(stock);
        double[]? given = penalties.FirstYearNumbers;
        Variable target = given is null ? SteadyNumbers(stock) : population.Tape.Constant(given);
        Variable numbers = population.N.Pick(
            input.AgesOf(stock).Select(age => cells.Of(stock, input.Years.First, age))
        );

        string component = $"{input.NameOf(stock)}.year1";
        TermWeight[] weights =
        [
            .. penalties.FirstYearLambda!.Select((lambda, i) => new TermWeight(component, i, lambda)),
        ];
        return new ObjectiveTerm(Square(numbers - target), weights);
    }

    /// <summary>
    /// The first year's recruits, thinned at each younger age's mean Z: N(age) = R·e^(−Σ Z). A plus group holds all
    /// that would live on, which is the numbers that enter it ÷ (1 − e^(−Z)).
    /// </summary>
    private Variable SteadyNumbers(int stock)
    {
        InclusiveRange ages = input.AgesOf(stock);
        double[] isPlusGroup = [.. ages.Select(age => input.Stocks[stock].IsPlusGroup(age) ? 1.0 : 0)];

        Variable recruits = population.N.Repeat(cells.Of(stock, input.Years.First, ages.First), ages.Count);
        Variable zOfYoungerAges = SumOfMeanZ(stock, age => new InclusiveRange(ages.First, age - 1));
        Variable entering = recruits * Exp(-zOfYoungerAges);
        Variable zAtAge = SumOfMeanZ(stock, age => new InclusiveRange(age, age));
        Variable shareStaying = Exp(-zAtAge) * isPlusGroup;
        return entering / (1 - shareStaying);
    }

    /// <summary>For each age of a stock: the mean of Z over the years, summed over some ages.</summary>
    private Variable SumOfMeanZ(int stock, Func<int, InclusiveRange> summedAges)
    {
        InclusiveRange ages = input.AgesOf(stock);
        List<Term> terms = [];
        foreach (int age in ages)
        {
            foreach (int summedAge in summedAges(age))
            {
                foreach (int year in input.Years)
                {
                    terms.Add(new Term(age - ages.First, cells.Of(stock, year, summedAge), 1.0 / input.Years.Count));
                }
            }
        }

        return population.Z.Map(ages.Count, terms);
    }

    /// <summary>λ·0.01·max(0, CV − threshold)², where the CV is of the log recruits after the first year.</summary>
    /// <remarks>
    /// Recruits are in millions, so for a stock of fewer than a million the mean and the CV are negative.
    /// </remarks>
    private ObjectiveTerm RecruitCv(int stock)
    {
        string name = input.NameOf(stock);
        ThresholdPenalty penalty = PenaltiesOf(stock).RecruitCv;
        ParameterVariables parameters = population.Parameters;
        int[] years = [.. input.Years.Skip(1)];
        IEnumerable<int> positions = years.Select(year =>
            parameters.PositionOf(name, ParameterNames.LogRecruits(year))
        );
        var average = new LinearMap(1, years.Length, years.Select((_, i) => new Term(0, i, 1.0 / years.Length)));

        Variable logRecruits = parameters.Values.Pick(positions);
        Variable mean = average.Of(logRecruits);
        Variable deviations = logRecruits - mean.Repeat(position: 0, years.Length);
        Variable variance = average.Of(Square(deviations));
        Variable cv = Sqrt(variance + Tiny) / mean;
        Variable excess = PositivePart(cv - penalty.Threshold);

        var weight = new TermWeight($"{name}.recruit", Position: 0, ThresholdFactor * penalty.Lambda);
        return new ObjectiveTerm(Square(excess), [weight]);
    }

    /// <summary>λ·0.01·Σ max(0, threshold − B)² over the years and ages, with B in thousand tonnes.</summary>
    private ObjectiveTerm LowBiomass(int[] stocks)
    {
        double[] threshold = cells.Fill((stock, _, _) => PenaltiesOf(stock).LowBiomass.Threshold);
        Variable biomass = population.N * population.Weight;
        Variable shortfall = PositivePart(threshold - biomass);

        List<TermWeight> weights = [];
        foreach (int stock in stocks)
        {
            string component = $"{input.NameOf(stock)}.biomass";
            double weight = ThresholdFactor * PenaltiesOf(stock).LowBiomass.Lambda;
            foreach (int year in input.Years)
            {
                foreach (int age in input.AgesOf(stock))
                {
                    weights.Add(new TermWeight(component, cells.Of(stock, year, age), weight));
                }
            }
        }

        return new ObjectiveTerm(Square(shortfall), weights);
    }
}

namespace Forage.Models.Statistical;

/// <summary>
/// One parameter of a fit. It belongs to a stock or predator, and has a normal prior unless <paramref name="Sd"/> is
/// NaN.
/// </summary>
internal sealed record Parameter(
    string Name,
    string Owner,
    double Start,
    double Lower,
    double Upper,
    double Mean,
    double Sd
)
{
    public bool IsFixed => Lower == Upper;
}

/// <summary>
/// The parameters of a fit, in order, with what the input says of them. Numbers at age are in millions.
/// </summary>
internal sealed class ParameterSet
{
    private const double FarBelow = -20,
        FarAbove = 25;

    private readonly StatisticalInput input;
    private readonly List<Parameter> all = [];
    private readonly Dictionary<string, int> positions = [];

    public ParameterSet(StatisticalInput input)
    {
        this.input = input;
        var guess = new StartValues(input);
        (int Index, StatisticalStock Item)[] stocks = [.. input.Stocks.Index()];
        foreach (
            (int stock, StatisticalStock one, int age) in stocks.SelectMany(one =>
                one.Item.Stock.Ages.Select(age => (one.Index, one.Item, age))
            )
        )
        {
            Add(one, $"log_n1.{age}", Math.Log(guess.Numbers(stock, age)), FarBelow, FarAbove);
        }

        foreach (
            (int stock, StatisticalStock one, int year) in stocks.SelectMany(one =>
                input.Years.Skip(1).Select(year => (one.Index, one.Item, year))
            )
        )
        {
            Add(one, $"log_recruits.{year}", Math.Log(guess.Numbers(stock, one.Stock.Ages.First)), FarBelow, FarAbove);
        }

        foreach (
            (int stock, StatisticalStock one, int year) in stocks.SelectMany(one =>
                input.Years.Where(year => one.Item.Catch.Total(year) != 0).Select(year => (one.Index, one.Item, year))
            )
        )
        {
            Add(one, $"log_f.{year}", Math.Log(guess.F(stock, year)), FarBelow, 3);
        }

        foreach ((StatisticalStock one, Selectivity curve) in Curves(input))
        {
            foreach ((string name, double start, double lower, double upper) in SelectivityCurve.Parameters(curve))
            {
                Add(one, name, start, lower, upper);
            }
        }

        foreach (
            (Predator predator, SizeLink link) in input.Predators.SelectMany(predator =>
                predator.Links.Select(link => (predator, link))
            )
        )
        {
            Add(
                predator.Name,
                $"log_rho.{input.Stocks[link.Prey].Stock.Name}",
                Math.Log(guess.Vulnerability(predator, link)),
                FarBelow,
                FarAbove,
                isKnown: false
            );
        }
    }

    public IReadOnlyList<Parameter> All => all;

    /// <summary>Every fishery's selectivity, and then every survey's.</summary>
    public static IEnumerable<(StatisticalStock Stock, Selectivity Curve)> Curves(StatisticalInput input) =>
        [
            .. input.Stocks.Select(one => (one, one.Fishery)),
            .. input.Stocks.SelectMany(one =>
                one.Surveys.Select(survey => survey.Selectivity)
                    .OfType<Selectivity>()
                    .Distinct()
                    .Select(curve => (one, curve))
            ),
        ];

    /// <summary>−1 if there is no such parameter.</summary>
    public int PositionOf(string owner, string name) => positions.GetValueOrDefault($"{owner}.{name}", -1);

    private void Add(StatisticalStock stock, string name, double start, double lower, double upper) =>
        Add(stock.Stock.Name, name, start, lower, upper, stock.IsKnown);

    private void Add(string owner, string name, double guess, double lower, double upper, bool isKnown)
    {
        name = $"{owner}.{name}";
        ParameterSetting given = input.Parameters.GetValueOrDefault(name) ?? new();
        double start = given.Start ?? given.Mean ?? Math.Clamp(guess, lower, upper);

        // The model's own bounds give way to a start or a bound that the input puts beyond them.
        (lower, upper) = (
            given.Lower ?? Math.Min(lower, Math.Min(start, given.Upper ?? lower)),
            given.Upper ?? Math.Max(upper, Math.Max(start, given.Lower ?? upper))
        );
        start = Math.Max(lower, Math.Min(upper, start));
        positions[name] = all.Count;
        all.Add(
            isKnown || given.IsFixed
                ? new(name, owner, start, start, start, double.NaN, double.NaN)
                : new(name, owner, start, lower, upper, given.Mean ?? double.NaN, given.Sd ?? double.NaN)
        );
    }
}

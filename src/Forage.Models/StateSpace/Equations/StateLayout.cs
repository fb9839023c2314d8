namespace Forage.Models.StateSpace;

/// <summary>
/// The order of the states u: year by year, and within a year ln N of every stock and age, and then every ln F. A term
/// of the objective joins only years that are near each other, so this order makes its Hessian banded.
/// </summary>
internal sealed class StateLayout
{
    private readonly StateSpaceInput input;
    private readonly int[] firstNumbers;
    private readonly int[] firstFishing;
    private readonly int[][] fStates;
    private readonly int perYear;

    public StateLayout(StateSpaceInput input)
    {
        this.input = input;
        fStates = Array.ConvertAll(input.Stocks, stock => stock.FStates());
        firstNumbers = new int[input.Stocks.Length];
        firstFishing = new int[input.Stocks.Length];
        for (int stock = 0; stock < input.Stocks.Length; stock++)
        {
            firstNumbers[stock] = perYear;
            perYear += input.Stocks[stock].Ages.Count;
        }

        for (int stock = 0; stock < input.Stocks.Length; stock++)
        {
            firstFishing[stock] = perYear;
            perYear += fStates[stock].Length;
        }
    }

    public int Count => perYear * input.Years.Count;

    /// <summary>The states of the first year.</summary>
    public IEnumerable<int> FirstYear => Enumerable.Range(0, perYear);

    public int OfNumbers(int stock, int year, int age) =>
        FirstOf(year) + firstNumbers[stock] + age - input.Stocks[stock].Ages.First;

    /// <summary>The position of the F state that is named after an age.</summary>
    public int OfFishing(int stock, int year, int fState) =>
        FirstOf(year) + firstFishing[stock] + Array.IndexOf(fStates[stock], fState);

    public int YearOf(int state) => input.Years.First + (state / perYear);

    /// <summary>A state in words.</summary>
    public string Describe(int state)
    {
        int inYear = state % perYear;
        bool isOfFishing = inYear >= firstFishing[0];
        int[] firsts = isOfFishing ? firstFishing : firstNumbers;
        int stock = Array.FindLastIndex(firsts, first => first <= inYear);
        int offset = inYear - firsts[stock];
        int age = isOfFishing ? fStates[stock][offset] : input.Stocks[stock].Ages.First + offset;
        return $"the {(isOfFishing ? "F" : "numbers")} of {input.Stocks[stock].Name} at age {age} in {YearOf(state)}";
    }

    /// <summary>For each state, the last state of its year.</summary>
    public int[] EndsOfYears() => [.. Enumerable.Range(0, Count).Select(i => i - (i % perYear) + perYear - 1)];

    private int FirstOf(int year) => (year - input.Years.First) * perYear;
}

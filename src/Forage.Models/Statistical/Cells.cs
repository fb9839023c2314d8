using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>Numbers the ages of all stocks, and lays their years end to end. A cell is one age of one stock.</summary>
internal sealed class Cells
{
    private readonly StatisticalInput input;
    private readonly int[] origins;

    public Cells(StatisticalInput input)
    {
        this.input = input;
        All = [.. input.Stocks.SelectMany((one, stock) => one.Stock.Ages.Select(age => (stock, age)))];
        origins =
        [
            .. input.Stocks.Select(
                (one, stock) => Array.IndexOf(All, (stock, one.Stock.Ages.First)) - one.Stock.Ages.First
            ),
        ];
        PerYear = Tape.Padded(All.Length);
    }

    public (int Stock, int Age)[] All { get; }

    /// <summary>The length of one year, padding included.</summary>
    public int PerYear { get; }

    public int Total => PerYear * input.Years.Count;

    public int Of(int stock, int age) => origins[stock] + age;

    public int Of(int stock, int year, int age) => ((year - input.Years.First) * PerYear) + origins[stock] + age;

    public Variable Year(Variable allYears, int year) => allYears.Part((year - input.Years.First) * PerYear, PerYear);

    /// <summary>A value for every stock, year and age.</summary>
    public T[] Fill<T>(Func<int, int, int, T> value, T padding)
    {
        var values = new T[Total];
        Array.Fill(values, padding);
        foreach (int year in input.Years)
        {
            foreach ((int stock, int age) in All)
            {
                values[Of(stock, year, age)] = value(stock, year, age);
            }
        }

        return values;
    }

    /// <summary>Weighted sums over the ages of each stock and year, with the stock running slowest.</summary>
    public Variable SumAges(Variable allYears, Func<int, int, int, double> weight) =>
        allYears.Map(
            input.Stocks.Length * input.Years.Count,
            from year in input.Years
            from cell in All
            select new Term(Sum(cell.Stock, year), Of(cell.Stock, year, cell.Age), weight(cell.Stock, year, cell.Age))
        );

    /// <summary>The position of a stock and year among such sums.</summary>
    public int Sum(int stock, int year) => (stock * input.Years.Count) + year - input.Years.First;
}

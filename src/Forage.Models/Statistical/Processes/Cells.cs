using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>A cell: one age of one stock.</summary>
internal readonly record struct StockAge(int Stock, int Age);

/// <summary>Gives something for each stock, year and age.</summary>
internal delegate T ByStockYearAge<out T>(int stock, int year, int age);

/// <summary>
/// Tells where a stock, year and age stand in the model's vectors. There are three kinds: by cell, for one year; by
/// year and cell; and by stock and year, for sums over the ages.
/// </summary>
internal sealed class Cells
{
    private readonly InclusiveRange years;
    private readonly Layout byYear;

    /// <summary>For each stock, the cell that its age 0 would have.</summary>
    private readonly int[] origins;

    public Cells(IFoodWeb input)
    {
        years = input.Years;
        origins = new int[input.StockIndices.Count()];
        List<StockAge> cells = [];
        foreach (int stock in input.StockIndices)
        {
            InclusiveRange ages = input.AgesOf(stock);
            origins[stock] = cells.Count - ages.First;
            cells.AddRange(ages.Select(age => new StockAge(stock, age)));
        }

        All = [.. cells];
        byYear = new Layout(years.Count, All.Length);
    }

    /// <summary>The cells of one year: stock by stock, from the youngest age to the oldest.</summary>
    public StockAge[] All { get; }

    /// <summary>The length of a vector by cell.</summary>
    public int Count => All.Length;

    /// <summary>The length of a vector by year and cell.</summary>
    public int LengthOfAllYears => byYear.Length;

    /// <summary>A position in a vector by cell.</summary>
    public int Of(int stock, int age) => origins[stock] + age;

    /// <summary>A position in a vector by year and cell.</summary>
    public int Of(int stock, int year, int age) => byYear.Position(year - years.First, Of(stock, age));

    /// <summary>A position in a vector by stock and year.</summary>
    public int OfTotal(int stock, int year) => (stock * years.Count) + year - years.First;

    /// <summary>One year of a vector by year and cell.</summary>
    public Variable Year(Variable allYears, int year) => byYear.Row(allYears, year - years.First);

    /// <summary>Constants by year and cell.</summary>
    public double[] Fill(ByStockYearAge<double> value) =>
        byYear.Fill((row, cell) => value(All[cell].Stock, years.First + row, All[cell].Age));

    /// <summary>Elements of a variable by year and cell, given the position of each in it.</summary>
    public Variable Pick(Variable source, ByStockYearAge<int> position) =>
        byYear.Pick(source, (row, cell) => position(All[cell].Stock, years.First + row, All[cell].Age));

    /// <summary>Sums over the ages, by stock and year.</summary>
    public Variable SumAges(Variable allYears) => SumAges(allYears, (_, _, _) => 1);

    /// <summary>Weighted sums over the ages, by stock and year.</summary>
    public Variable SumAges(Variable allYears, ByStockYearAge<double> weight)
    {
        List<Term> terms = [];
        foreach (int year in years)
        {
            foreach ((int stock, int age) in All)
            {
                terms.Add(new Term(OfTotal(stock, year), Of(stock, year, age), weight(stock, year, age)));
            }
        }

        return allYears.Map(origins.Length * years.Count, terms);
    }
}

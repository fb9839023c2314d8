namespace Forage.Models.Stocks;

/// <summary>An immutable table of numbers, indexed by calendar year and age.</summary>
public sealed class YearAgeTable
{
    private readonly double[] values;

    /// <summary>Fills a table from a function of year and age.</summary>
    public YearAgeTable(InclusiveRange years, InclusiveRange ages, Func<int, int, double> value)
        : this(years, ages, new double[years.Count * ages.Count])
    {
        ArgumentNullException.ThrowIfNull(value);
        int cell = 0;
        for (int year = years.First; year <= years.Last; year++)
        {
            for (int age = ages.First; age <= ages.Last; age++)
            {
                values[cell] = value(year, age);
                cell++;
            }
        }
    }

    /// <summary>Takes over an array laid out year by year; the caller must not change it afterwards.</summary>
    internal YearAgeTable(InclusiveRange years, InclusiveRange ages, double[] values)
    {
        Years = years;
        Ages = ages;
        this.values = values;
    }

    /// <summary>The years of the rows.</summary>
    public InclusiveRange Years { get; }

    /// <summary>The ages of the columns.</summary>
    public InclusiveRange Ages { get; }

    /// <summary>All the ages of the first year, then those of the second, and so on.</summary>
    internal ReadOnlySpan<double> Values => values;

    /// <summary>The value for a year and age inside the table.</summary>
    public double this[int year, int age]
    {
        get
        {
            if (!Contains(year, age))
            {
                throw OutsideTheTable(year, age);
            }

            return values[Cell(year, age)];
        }
    }

    /// <summary>The place of a year and age in <see cref="Values"/>.</summary>
    internal int Cell(int year, int age) => ((year - Years.First) * Ages.Count) + (age - Ages.First);

    internal bool Contains(int year, int age) => Years.Contains(year) && Ages.Contains(age);

    internal bool Covers(InclusiveRange years, InclusiveRange ages) => Years.Covers(years) && Ages.Covers(ages);

    /// <summary>A copy of some of the years and ages.</summary>
    internal YearAgeTable Slice(InclusiveRange years, InclusiveRange ages) =>
        new(years, ages, (year, age) => this[year, age]);

    /// <summary>A copy that ends with an earlier year.</summary>
    internal YearAgeTable Until(int lastYear) => Slice(Years with { Last = lastYear }, Ages);

    private ArgumentOutOfRangeException OutsideTheTable(int year, int age) =>
        new(nameof(year), $"Year {year}, age {age} lies outside years {Years}, ages {Ages}.");
}

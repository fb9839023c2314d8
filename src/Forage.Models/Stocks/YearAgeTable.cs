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
        for (int year = years.First, cell = 0; year <= years.Last; year++)
        {
            for (int age = ages.First; age <= ages.Last; age++)
            {
                values[cell++] = value(year, age);
            }
        }
    }

    /// <summary>Takes over an array laid out year by year; the caller must not change it afterwards.</summary>
    internal YearAgeTable(InclusiveRange years, InclusiveRange ages, double[] values) =>
        (Years, Ages, this.values) = (years, ages, values);

    /// <summary>The years of the rows.</summary>
    public InclusiveRange Years { get; }

    /// <summary>The ages of the columns.</summary>
    public InclusiveRange Ages { get; }

    internal ReadOnlySpan<double> Values => values;

    /// <summary>The value for a year and age inside the table.</summary>
    public double this[int year, int age] =>
        Years.Contains(year) && Ages.Contains(age)
            ? values[((year - Years.First) * Ages.Count) + age - Ages.First]
            : throw new ArgumentOutOfRangeException(
                nameof(year),
                $"Year {year}, age {age} lies outside years {Years}, ages {Ages}."
            );

    internal bool Covers(InclusiveRange years, InclusiveRange ages) => Years.Covers(years) && Ages.Covers(ages);

    internal YearAgeTable Slice(InclusiveRange years, InclusiveRange ages) =>
        new(years, ages, (year, age) => this[year, age]);
}

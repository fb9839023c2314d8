namespace Forage.Reports;

/// <summary>A unit chosen to suit the size of some numbers, and what they are divided by to be in it.</summary>
internal readonly record struct DisplayUnit(string Name, double Divisor)
{
    /// <summary>The next larger unit is taken once the largest number would be this great.</summary>
    private const double LargestShown = 5_000;

    /// <summary>The unit of mortality rates, which are never rescaled.</summary>
    public static readonly DisplayUnit PerYear = new("per year", Divisor: 1);

    /// <summary>The unit for weights that are given in tonnes.</summary>
    public static DisplayUnit OfTonnes(IEnumerable<double> tonnes)
    {
        if (Largest(tonnes) >= LargestShown)
        {
            return new DisplayUnit("1000 t", Divisor: 1e3);
        }

        return new DisplayUnit("t", Divisor: 1);
    }

    /// <summary>The unit for numbers of fish that are given in thousands.</summary>
    public static DisplayUnit OfThousands(IEnumerable<double> thousands) =>
        Largest(thousands) switch
        {
            >= LargestShown * 1e3 => new DisplayUnit("billions", Divisor: 1e6),
            >= LargestShown => new DisplayUnit("millions", Divisor: 1e3),
            _ => new DisplayUnit("thousands", Divisor: 1),
        };

    private static double Largest(IEnumerable<double> values) => values.Where(double.IsFinite).DefaultIfEmpty(0).Max();
}

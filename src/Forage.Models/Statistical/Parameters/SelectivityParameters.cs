namespace Forage.Models.Statistical;

/// <summary>A selectivity curve, with the index of the stock that it belongs to.</summary>
internal sealed record StockSelectivity(int Stock, Selectivity Curve);

/// <summary>Which parameters the selectivity curves have, with their start values and bounds.</summary>
internal static class SelectivityParameters
{
    /// <summary>The width β, in years, at which a rising limb starts.</summary>
    private const double StartWidth = 0.5;

    /// <summary>No age starts with a lower selectivity, so that the data can still move it.</summary>
    private const double LeastStartSelectivity = 0.01;

    // A midpoint may lie this many years outside the curve's ages, where its limb has next to no effect.
    private const int YearsBelowFirstAge = 5;
    private const int YearsAboveLastAge = 10;

    // These bounds take a limb from a knife edge, 0.08 years wide, to a nearly flat one of 20 years.
    private const double LeastLogWidth = -2.5;
    private const double MostLogWidth = 3;

    private const double LeastLogSelectivity = -20;
    private const double MostLogSelectivity = 10;

    /// <summary>Every fishery's selectivity, and then every survey's. A shared one is listed once.</summary>
    public static List<StockSelectivity> Curves(StatisticalInput input)
    {
        List<StockSelectivity> curves = [];
        foreach (int stock in input.StockIndices)
        {
            curves.Add(new StockSelectivity(stock, input.Stocks[stock].Fishery));
        }

        foreach (int stock in input.StockIndices)
        {
            IEnumerable<Selectivity?> ofSurveys = input.Stocks[stock].Surveys.Select(survey => survey.Selectivity);
            foreach (Selectivity curve in ofSurveys.OfType<Selectivity>().Distinct())
            {
                curves.Add(new StockSelectivity(stock, curve));
            }
        }

        return curves;
    }

    public static List<ParameterDefault> Of(Selectivity curve)
    {
        if (curve.Shape == SelectivityShape.Free)
        {
            return OfFreeCurve(curve);
        }

        List<ParameterDefault> parameters = OfLimb(curve, SelectivityLimb.Rising, StartMidpoint(curve), StartWidth);
        if (curve.Shape == SelectivityShape.DoubleLogistic)
        {
            parameters.AddRange(OfLimb(curve, SelectivityLimb.Falling, midpoint: curve.Ages.Last + 1, width: 1));
        }

        return parameters;
    }

    /// <summary>A rough selectivity to start from: a logistic curve that is near 1 at the reference age.</summary>
    public static double Guess(Selectivity curve, int age)
    {
        double logistic = 1 / (1 + Math.Exp((StartMidpoint(curve) - age) / StartWidth));
        return Math.Max(LeastStartSelectivity, logistic);
    }

    /// <summary>The age whose parameter an age of a free curve takes; null where the selectivity is 1.</summary>
    public static int? FreeParameterAge(Selectivity curve, int age)
    {
        int parameterAge = Math.Min(age, curve.PlateauAge);
        return parameterAge == curve.ReferenceAge ? null : parameterAge;
    }

    private static List<ParameterDefault> OfFreeCurve(Selectivity curve)
    {
        List<ParameterDefault> parameters = [];
        IEnumerable<int> ages = curve.Ages.Select(age => FreeParameterAge(curve, age)).OfType<int>();
        foreach (int age in ages.Distinct())
        {
            string name = ParameterNames.LogFreeSelectivity(curve, age);
            double start = Math.Log(Guess(curve, age));
            parameters.Add(new ParameterDefault(name, start, LeastLogSelectivity, MostLogSelectivity));
        }

        return parameters;
    }

    private static List<ParameterDefault> OfLimb(Selectivity curve, SelectivityLimb limb, double midpoint, double width)
    {
        double earliest = curve.Ages.First - YearsBelowFirstAge;
        double latest = curve.Ages.Last + YearsAboveLastAge;
        return
        [
            new ParameterDefault(ParameterNames.Midpoint(curve, limb), midpoint, earliest, latest),
            new ParameterDefault(ParameterNames.LogWidth(curve, limb), Math.Log(width), LeastLogWidth, MostLogWidth),
        ];
    }

    /// <summary>
    /// Half a width before the age halfway to the reference age, and at most a width before the first.
    /// </summary>
    private static double StartMidpoint(Selectivity curve)
    {
        double halfway = (curve.Ages.First + curve.ReferenceAge) / 2.0;
        return Math.Max(curve.Ages.First - StartWidth, halfway - (StartWidth / 2));
    }
}

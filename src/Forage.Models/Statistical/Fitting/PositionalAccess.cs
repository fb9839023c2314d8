using Forage.Models.Numerics.Derivatives;
using CurveTuple = (string Predator, string Group, int Year, double Ratio, double M);

namespace Forage.Models.Statistical;

/// <summary>
/// Reads a fit by positions in its vectors. Prefer the members of <see cref="StatisticalResult"/> that take a stock,
/// year and age.
/// </summary>
internal static class PositionalAccess
{
    extension(Population population)
    {
        public Variable Selectivities => population.Curves.Values;

        public Dictionary<string, List<Variable>> ConsumptionRatios => population.PreyPerBiomass;

        public int SelectivityAt(int stock, Selectivity curve, int age) =>
            population.Curves.PositionOf(stock, curve, age);
    }

    extension(Likelihood likelihood)
    {
        public List<Predicted<Survey?>> Catchabilities => likelihood.LogCatchabilities;
    }

    extension(Predation predation)
    {
        public ClassOfPredator[] Classes => predation.Pairs.Classes;

        public int[] Prey => predation.Pairs.Prey;

        public int PerPrey => Blocks.Padded(predation.Pairs.Classes.Length);
    }
}

internal sealed partial record StatisticalResult
{
    public string[] Statuses => Array.ConvertAll(ParameterStatuses, status => status.Describe());

    public CurveTuple[] CurveData
    {
        get => Array.ConvertAll(CurvePoints, point => (point.Predator, point.Group, point.Year, point.Ratio, point.M));
        init => CurvePoints = Array.ConvertAll(value, ToPoint);
    }

    public IEnumerable<(T Datum, double Fitted)> Fits<T>(IEnumerable<Predicted<T>> groups, Func<T, int> position) =>
        groups.SelectMany(group => group.Data.Select(datum => (datum, ValueAt(group.Values, position(datum)))));

    private static MortalityCurvePoint ToPoint(CurveTuple point) =>
        new(point.Predator, point.Group, point.Year, point.Ratio, point.M);
}

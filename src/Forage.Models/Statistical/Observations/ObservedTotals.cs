using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>An observed total of a stock's fishery (<paramref name="Survey"/> is null) or survey.</summary>
internal sealed record TotalDatum(int Stock, Survey? Survey, int Year, double Observed, int Position) : IPredicted
{
    public FleetKey Fleet => new(Stock, Survey);
}

/// <summary>Total catches and survey indices, with lognormal errors (McNamee 2018, manuscript I).</summary>
internal static class ObservedTotals
{
    /// <summary>The yield of each fitted stock, in thousand tonnes, in the years whose catch is above 0.</summary>
    public static DataTerm<TotalDatum> OfCatches(Population population)
    {
        StatisticalInput input = population.Input;
        List<TotalDatum> data = [];
        foreach (int stock in input.FittedStocks)
        {
            foreach (int year in input.Years)
            {
                double observed = input.Stocks[stock].Catch.Total(year);
                if (observed > 0)
                {
                    data.Add(
                        new TotalDatum(stock, Survey: null, year, observed, population.Cells.OfTotal(stock, year))
                    );
                }
            }
        }

        return Compare(input, [.. data], population.Yield);
    }

    /// <summary>λ·Σ (ln(observed + c) − ln(predicted + c))², with one component for each fleet.</summary>
    public static DataTerm<TotalDatum> Compare(StatisticalInput input, TotalDatum[] data, Variable predicted)
    {
        double[] observed = new double[predicted.Length];
        Array.Fill(observed, double.NaN);
        List<TermWeight> weights = [];
        foreach (TotalDatum datum in data)
        {
            observed[datum.Position] = datum.Observed;
            double lambda = input.ObservationsOf(datum.Fleet).Lambda;
            weights.Add(new TermWeight(ComponentName(input, datum.Fleet), datum.Position, lambda));
        }

        Variable squaredResiduals = LognormalErrors.SquaredResiduals(observed, predicted, input.Constant);
        var term = new ObjectiveTerm(squaredResiduals, weights);
        return new DataTerm<TotalDatum>(new Predicted<TotalDatum>(data, predicted), term);
    }

    private static string ComponentName(StatisticalInput input, FleetKey fleet)
    {
        string stock = input.NameOf(fleet.Stock);
        return fleet.Survey is null ? $"{stock}.catch" : $"{stock}.survey.{fleet.Name}";
    }
}

using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>The tables that only a forecast's central run has.</summary>
internal static class ForecastTables
{
    public static ResultTable Deaths(Trajectory run) =>
        new(
            "deaths",
            "What becomes of the fish alive on 1 January in the central run. The last four add up to n.",
            [
                Column.Species,
                Column.Year,
                Column.Age,
                new("n", "thousands", "Numbers on 1 January."),
                new("caught", "thousands", "The catch."),
                new("eaten", "thousands", "Deaths by the modelled predators."),
                new("other", "thousands", "Deaths by M1."),
                new("survivors", "thousands", "Numbers at the end of the year."),
            ],
            from stock in Enumerable.Range(0, run.Years[0].Length)
            from year in run.Years
            let now = year[stock]
            from age in now.Stock.Future.Ages.Index()
            let i = age.Index
            select (Cell[])
                [
                    now.Stock.Future.Name,
                    now.Year,
                    age.Item,
                    now.N[i],
                    now.Catch[i],
                    now.EatenAtAge[i],
                    now.Biology.M1[i] * now.MeanAlive[i],
                    now.Survivors[i],
                ]
        );

    /// <summary>One table if the forecast starts within the history, else none.</summary>
    public static IEnumerable<ResultTable> Hindcast(StockResult[] history, StockResult[] forecast) =>
        (
            (ResultTable[])
                [
                    new(
                        "hindcast",
                        "The central run beside the historical run, in the years that both cover.",
                        [
                            Column.Species,
                            Column.Year,
                            new("quantity", "", "recruits, biomass, ssb, mean_f or recruit_m2."),
                            new("historical", "as the quantity", "From the historical run."),
                            new("forecast", "as the quantity", "From the forecast."),
                            new("difference", "%", "The forecast's, relative to the historical."),
                        ],
                        from pair in history.Zip(forecast)
                        from indicator in Indicator.All
                        from year in pair.First.Stock.Years.Overlap(pair.Second.Stock.Years)
                        let past = indicator.InYear(pair.First, year)
                        let projected = indicator.InYear(pair.Second, year)
                        select (Cell[])
                            [
                                pair.First.Stock.Name,
                                year,
                                indicator.Name,
                                past,
                                projected,
                                100 * ((projected / past) - 1),
                            ]
                    ),
                ]
        ).Where(table => table.Rows.Any());
}

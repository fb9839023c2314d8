using Forage.Models.Stocks;

namespace Forage.Models.Forecasting;

/// <summary>The years of a projection, and which historical years stand for each of them.</summary>
/// <param name="History">The years of the historical run.</param>
/// <param name="Years">The years to project. The first is a historical year, or the one after the last.</param>
/// <param name="StatusQuoYears">How many years are averaged for the status quo.</param>
/// <param name="Follows">Whether a year that the history covers takes its own values.</param>
internal sealed record Outlook(InclusiveRange History, InclusiveRange Years, int StatusQuoYears, bool Follows)
{
    /// <summary>Whether the status quo ends with the history even for a projection that starts within it.</summary>
    public bool AveragesAllYears { get; init; }

    /// <summary>
    /// It ends in the year that the projection starts from, or in the last of the history if that is followed.
    /// </summary>
    public InclusiveRange StatusQuo =>
        (Follows || AveragesAllYears ? History.Last : Math.Min(History.Last, Years.First)) is var last
            ? History.Overlap(new(last - StatusQuoYears + 1, last))
            : default;

    public InclusiveRange SourceOf(int year) => Follows && History.Contains(year) ? new(year, year) : StatusQuo;

    public double Value(int year, Func<int, double> historical) => SourceOf(year).Average(historical);

    public YearAgeTable? Table(YearAgeTable? historical) =>
        historical is null
            ? null
            : new(Years, historical.Ages, (year, age) => Value(year, past => historical[past, age]));

    public SizeAtAge? Size(SizeAtAge? historical, InclusiveRange ages) =>
        historical?.Typical(StatusQuo, ages) is not { } typical
            ? null
            : SizeAtAge.Of(
                (year, age, time) => (Follows && History.Contains(year) ? historical : typical).At(year, age, time)
            );

    /// <summary>A stock over the years of the projection, without a catch as yet.</summary>
    public Stock Stock(Stock stock) =>
        stock with
        {
            Catch = new(Years, stock.Catch.Ages, (_, _) => 0),
            Seasonal = null,
            M1 = Table(stock.M1)!,
            Weight = Size(stock.Weight, stock.Ages),
            Length = Size(stock.Length, stock.Ages),
            Indices = [],
        };

    public StockMeasures Measures(StockMeasures measures) =>
        measures with
        {
            Maturity = Table(measures.Maturity),
            FBeforeSpawning = Table(measures.FBeforeSpawning),
            MBeforeSpawning = Table(measures.MBeforeSpawning),
            CatchWeight = Table(measures.CatchWeight),
        };
}

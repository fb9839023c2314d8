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

    /// <summary>The last year that may count in the status quo, such as the last with a catch.</summary>
    public int LatestStatusQuoYear { get; init; } = int.MaxValue;

    /// <summary>
    /// The years of the status quo. They end in the year that the projection starts from, or in the last of the history
    /// if that is followed.
    /// </summary>
    public InclusiveRange StatusQuo
    {
        get
        {
            bool endsWithHistory = Follows || AveragesAllYears;
            int last = endsWithHistory ? History.Last : Math.Min(History.Last, Years.First);
            last = Math.Min(last, LatestStatusQuoYear);
            return History.Overlap(new InclusiveRange(last - StatusQuoYears + 1, last));
        }
    }

    /// <summary>The historical years whose mean stands for a projected year.</summary>
    public InclusiveRange SourceOf(int year) => TakesOwnValues(year) ? new InclusiveRange(year, year) : StatusQuo;

    /// <summary>
    /// Whether a projected year is a historical one that stands for itself alone. Its fish then grow as they did, and
    /// not towards the sizes of the status quo.
    /// </summary>
    public bool RepeatsItself(int year) => SourceOf(year) == new InclusiveRange(year, year);

    /// <summary>A quantity in a projected year, from its value by historical year.</summary>
    public double Value(int year, Func<int, double> historical) => SourceOf(year).Average(historical);

    /// <summary>A historical table carried over the years of the projection; null if there is none.</summary>
    public YearAgeTable? Table(YearAgeTable? historical)
    {
        if (historical is null)
        {
            return null;
        }

        double Projected(int year, int age) => Value(year, pastYear => historical[pastYear, age]);

        return new YearAgeTable(Years, historical.Ages, Projected);
    }

    /// <summary>
    /// Historical weights or lengths carried over the years of the projection; null if there are none.
    /// </summary>
    public SizeAtAge? Size(SizeAtAge? historical, InclusiveRange ages)
    {
        if (historical is null)
        {
            return null;
        }

        SizeAtAge statusQuo = historical.Typical(StatusQuo, ages);

        double Projected(int year, int age, double time)
        {
            SizeAtAge source = RepeatsItself(year) ? historical : statusQuo;
            return source.At(year, age, time);
        }

        return SizeAtAge.FromFunction(Projected);
    }

    /// <summary>A stock over the years of the projection, without a catch as yet.</summary>
    public Stock Stock(Stock stock) =>
        stock with
        {
            Catch = new YearAgeTable(Years, stock.Catch.Ages, (_, _) => 0),
            Seasonal = null,
            M1 = Table(stock.M1)!,
            Weight = Size(stock.Weight, stock.Ages),
            Length = Size(stock.Length, stock.Ages),
            Indices = [],
        };

    /// <summary>A stock's maturity, timing of spawning and catch weights over the years of the projection.</summary>
    public StockMeasures Measures(StockMeasures measures) =>
        measures with
        {
            Maturity = Table(measures.Maturity),
            FBeforeSpawning = Table(measures.FBeforeSpawning),
            MBeforeSpawning = Table(measures.MBeforeSpawning),
            CatchWeight = Table(measures.CatchWeight),
        };

    private bool TakesOwnValues(int year) => Follows && History.Contains(year);
}

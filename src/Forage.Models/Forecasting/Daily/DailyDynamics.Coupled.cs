using Forage.Models.Msvpa;

namespace Forage.Models.Forecasting.Daily;

// How the coupled stocks eat and are eaten from day to day.
internal sealed partial class DailyDynamics : IFeedsCoupledStocks
{
    private CoupledDays[] Coupled =>
        field ??= [.. conditions.Future.CoupledStocks.Select(stock => new CoupledDays(new CoupledPlaces(stock, web)))];

    public void SetCoupledBiomass(int stock, double january, double nextJanuary)
    {
        Coupled[stock].January = january;
        Coupled[stock].NextJanuary = nextJanuary;
        Coupled[stock].Eaten = 0;
    }

    public double EatenOfCoupled(int stock) => Coupled[stock].Eaten;

    private void SetCoupledBiomassOfDay(int year, Day day)
    {
        foreach (CoupledDays stock in Coupled)
        {
            double mean = CoupledStock.MeanBiomass(stock.January, stock.NextJanuary, day.Start, day.End);
            stock.Places.SetBiomass(today, year, mean);
        }
    }

    private void AddEatenOfCoupled()
    {
        foreach (CoupledDays stock in Coupled)
        {
            stock.Eaten += stock.Places.Eaten(today);
        }
    }

    /// <summary>One coupled stock's tonnes in the year that is being run.</summary>
    private sealed class CoupledDays(CoupledPlaces places)
    {
        public CoupledPlaces Places => places;

        public double January { get; set; }

        public double NextJanuary { get; set; }

        /// <summary>The sum over the days so far.</summary>
        public double Eaten { get; set; }
    }
}

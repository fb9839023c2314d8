using Forage.Analyses.Core;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>The central run of a forecast, for an analysis that builds on it.</summary>
/// <param name="Outcome">Its tables and warnings.</param>
/// <param name="Stocks">The projected years, in the form of a historical run.</param>
/// <param name="Scenarios">Each stock as it was set up for the projection.</param>
internal sealed record CentralForecast(Outcome Outcome, StockResult[] Stocks, ProjectedStock[] Scenarios);

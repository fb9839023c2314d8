using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>One option's run from the estimate, with median recruitment.</summary>
/// <param name="Option">The option.</param>
/// <param name="Forecaster">Its projection.</param>
/// <param name="Trajectory">Each stock in each year.</param>
/// <param name="Predation">What each predator eats of each prey by year; empty if the model does not say.</param>
internal sealed record CentralOption(Option Option, Forecaster Forecaster, Trajectory Trajectory, ResultRow[] Predation)
{
    public static CentralOption Of(Option option, Forecaster forecaster, CancellationToken cancellation)
    {
        CentralRun run = forecaster.Dynamics.RunCentral(forecaster.Projection, cancellation);
        ResultTable? predation = CentralOutcome
            .Of(forecaster, run)
            .Tables.FirstOrDefault(OptionPredationTable.IsSource);
        return new CentralOption(option, forecaster, run.Trajectory, [.. predation?.Read() ?? []]);
    }
}

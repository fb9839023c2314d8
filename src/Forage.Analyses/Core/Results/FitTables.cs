using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>The tables that every fitted model shares.</summary>
internal static class FitTables
{
    public static ResultTable Parameters(IEnumerable<Estimate> estimates) => ParametersTable.Of(estimates);

    public static ResultTable Objective(IEnumerable<(string Component, double Value)> parts) =>
        ObjectiveTable.Of(parts);
}

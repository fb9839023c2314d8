using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;

namespace Forage.Analyses.StateSpace;

/// <summary>The keys of the state-space model as a whole, and of a fit.</summary>
internal static class StateSpaceKeys
{
    /// <summary>The name of the model's table in the project, in a stock and in an index.</summary>
    public const string TableName = "state_space";

    /// <summary>The largest derivative of a fit that has converged, where none is given.</summary>
    public const double UsualTolerance = 1e-4;

    public static readonly SectionKey OfProject = new(
        TableName,
        [ParameterKeys.ParameterTables, ParameterKeys.Parameters],
        "The state-space model as a whole. It reads its predation from the tables statistical."
    )
    {
        Label = "State-space model",
        IsAlwaysInForce = true,
    };

    public static readonly ChoiceKey Residuals = new(
        "residuals",
        ["linear", "laplace"],
        "How one-step-ahead residuals are found: from the model made linear about the fit, or, more slowly, "
            + "by a Laplace approximation for each observation."
    )
    {
        Default = Key.Of("linear"),
        Label = "One-step residuals",
        ChoiceLabels = [("linear", "From the linear model"), ("laplace", "By Laplace approximations")],
    };

    public static readonly FlagKey LeaveOut = new("leave_out", "Refit without each survey in turn.")
    {
        Default = Key.Of(false),
        Label = "Leave out each survey",
        IsEssential = true,
    };

    public static readonly NumberKey Simulations = new(
        "simulations",
        new Bounds(0, 10_000),
        "How many sets of data to simulate from the fit, and to refit."
    )
    {
        Whole = true,
        Default = Key.Of(0),
        Label = "Refits to simulated data",
        IsEssential = true,
    };

    public static readonly Key[] OfFit =
    [
        StatisticalKeys.Predation,
        StatisticalKeys.Fit,
        StatisticalKeys.Jitter,
        StatisticalKeys.JitterSd,
        StatisticalKeys.GradientTolerance,
        StatisticalKeys.Beside,
        Residuals,
        LeaveOut,
        Simulations,
        AnalysisKeys.Seed,
    ];
}

using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Statistical;

/// <summary>The keys of the start values, bounds and priors of the statistical model's parameters.</summary>
internal static class ParameterKeys
{
    public static readonly NumberKey Start = new(
        "start",
        StatisticalBounds.Parameter,
        "The start value. Without it, the prior's mean, or else a guess from the data."
    )
    {
        Label = "Start value",
        IsEssential = true,
    };

    public static readonly NumberKey Lower = new("lower", StatisticalBounds.Parameter, "The lower bound.")
    {
        Label = "Lower bound",
    };

    public static readonly NumberKey Upper = new("upper", StatisticalBounds.Parameter, "The upper bound.")
    {
        Label = "Upper bound",
    };

    public static readonly NumberKey Mean = new("mean", StatisticalBounds.Parameter, "The mean of a normal prior.")
    {
        Label = "Mean of the prior",
    };

    public static readonly NumberKey Sd = new("sd", new Bounds(1e-6, 1e6), "Its standard deviation.")
    {
        Label = "SD of the prior",
    };

    public static readonly FlagKey Fixed = new("fixed", "Hold it at its start value.")
    {
        IsEssential = true,
        Otherwise = "no",
    };

    public static readonly NamedKey Parameters = new(
        "parameters",
        new SectionKey("", [Start, Lower, Upper, Mean, Sd, Fixed], ""),
        "Settings by parameter name in quotes, or by its beginning; * stands for any part: \"*.log_rho\"."
    )
    {
        IsEssential = true,
        Picks = NameLists.Parameters,
    };

    public static readonly NamedKey ParameterTables = new(
        "parameter_tables",
        new SectionKey("", SourceKeys.OfFile, ""),
        "Files of such settings, each under a name, with a column parameter. A run's parameters.csv is one."
    )
    {
        Label = "Tables of parameters",
    };
}

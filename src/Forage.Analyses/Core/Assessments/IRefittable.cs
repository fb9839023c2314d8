using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>
/// A model with or without ages, bound to its data and ready to be fitted. This is all that retrospectives and profiles
/// know of it.
/// </summary>
internal interface IRefittable
{
    PeelLimit PeelLimit { get; }

    /// <summary>The parameters that a profile can hold.</summary>
    IReadOnlyList<ProfiledParameter> Parameters();

    /// <summary>Why it has no objective to profile, in words that can follow "but"; null if it has one.</summary>
    /// <param name="stock">The stock that the profile is about; null for all.</param>
    string? WhyNoObjective(string? stock);

    IFit Fit(RunControl control);
}

/// <summary>The most years that a retrospective can take off.</summary>
/// <param name="Most">How many.</param>
/// <param name="Reason">Why no more, as a clause that can follow that number.</param>
internal sealed record PeelLimit(int Most, string Reason)
{
    /// <summary>The shortest peel must keep this many years of every stock.</summary>
    private const int FewestYears = 2;

    /// <summary>The limit that the length of the data sets.</summary>
    public static PeelLimit OfYears(int years) => new(years - FewestYears, "which leaves two years");
}

/// <summary>A finished run of an <see cref="IRefittable"/>, from which its refits are made.</summary>
internal interface IFit
{
    Convergence Convergence { get; }

    IEnumerable<Finding> Warnings { get; }

    /// <summary>The checks of its production models, if it is a solution. They take refits of their own.</summary>
    IReadOnlyList<Check> ProductionChecks { get; }

    IReadOnlyList<StockFit> Stocks { get; }

    /// <summary>Its tables, warnings and checks.</summary>
    Outcome ToOutcome();

    /// <summary>The run as it would have been some years earlier.</summary>
    IRefittable WithoutLastYears(int years);

    /// <param name="stock">
    /// The stock that a profile is about; null for all. Stocks that interact are all counted.
    /// </param>
    FitObjective Objective(string? stock);

    FittedParameter Parameter(ProfiledParameter parameter);

    /// <summary>The same model with one parameter held, and with the weights that this run ended with.</summary>
    IRefittable Holding(ProfiledParameter parameter, double value);

    /// <summary>The same model under other settings, with the weights that this run ended with.</summary>
    IRefittable WithSameWeights(IRefittable changed);
}

internal static class RefittableExtensions
{
    /// <summary>
    /// Fits a model and builds an analysis on the fit, unless that is no solution. The model's own variants, such as
    /// jittered starts, are never dealt into shards.
    /// </summary>
    public static Outcome Extend(this IRefittable model, RunControl control, Func<IFit, Outcome> analysis)
    {
        IFit basis = model.Fit(control with { Variants = null });
        return basis.Convergence.Converged ? analysis(basis) : basis.ToOutcome();
    }
}

using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Lays out one replicate of all the options as a variant. Each option in turn has the values of a forecast's
/// replicate. One that failed has NaN, and a warning under its name that says why.
/// </summary>
internal sealed class OptionsLayout(Option[] options, Projection projection)
{
    private static readonly Convergence Projected = new(converged: true, iterations: 0, change: 0, "projected");

    /// <summary>The layout of one option's values.</summary>
    public ReplicateLayout OfOption { get; } = new(projection, withUnfished: false);

    public int Width => options.Length * OfOption.Width;

    /// <param name="runs">The run of each option, in their order.</param>
    public VariantOutcome OutcomeOf(Trajectory[] runs)
    {
        double[] values = new double[Width];
        Array.Fill(values, double.NaN);
        List<Finding> failures = [];
        foreach ((int option, Trajectory run) in runs.Index())
        {
            if (run.Convergence.Converged)
            {
                OfOption.ValuesOf([run]).CopyTo(values, option * OfOption.Width);
            }
            else
            {
                failures.Add(Finding.Warning(options[option].Name, "", run.Convergence.Message));
            }
        }

        return new VariantOutcome(values, Projected) { Warnings = failures };
    }

    /// <summary>One option's part of a variant's values.</summary>
    public double[] ValuesOf(int option, double[] variant) =>
        variant[(option * OfOption.Width)..((option + 1) * OfOption.Width)];

    /// <summary>Why an option failed in a variant; null if it did not.</summary>
    public string? FailureOf(int option, VariantResults results, int variant) =>
        results.Warnings(variant).FirstOrDefault(failure => failure.Subject == options[option].Name)?.Message;
}

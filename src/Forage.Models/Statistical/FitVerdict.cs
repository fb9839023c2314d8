using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>Judges where a search ended, and names the parameters at fault.</summary>
internal static class FitVerdict
{
    public const string Estimated = "estimated",
        Fixed = "fixed",
        OnBound = "on a bound",
        NotIdentified = "not identified",
        Weak = "weakly identified";

    /// <summary>A standard error of 3 on the log scale spans a factor of 400 each way.</summary>
    private const double LargeError = 3;

    /// <param name="objective">The model.</param>
    /// <param name="search">The search, at its end.</param>
    /// <param name="hessian">Null if nothing was fitted.</param>
    /// <param name="options">Whether to compute standard errors.</param>
    public static StatisticalResult Of(Objective objective, Minimiser search, double[][]? hessian, FitOptions options)
    {
        IReadOnlyList<Parameter> parameters = objective.Parameters;
        bool[] free = [.. parameters.Select((_, i) => search.IsFree(i))];
        Curvature? curvature = hessian is null ? null : Curvature.Of(hessian, free);
        var fit = new StatisticalResult(objective, search.X, search.Gradient, new(false, 0, 0, ""));
        string? fault = Fault(fit, search, curvature);
        string message = fault
            ?? (
                hessian is null
                    ? $"the objective is {Prose.Number(search.Value, 12)} at the start values, which were not fitted"
                    : $"the objective reached {Prose.Number(search.Value, 9)} in {Prose.Count(search.Iterations, "step")}, with a largest gradient of {Prose.Number(search.LargestGradient, 2)}"
            );

        (double[] OfParameters, double[] OfDerived)? errors =
            fault is null && curvature is not null && options.WithErrors
                ? objective.StandardErrors(search.X, curvature, options.Threads)
                : null;
        HashSet<int> flat = [.. (curvature?.FlatDirections ?? []).SelectMany(direction => direction)];
        string[] statuses =
        [
            .. parameters.Select(
                (one, i) =>
                    one.IsFixed ? Fixed
                    : hessian is null ? "not fitted"
                    : !free[i] ? OnBound
                    : flat.Contains(i) ? NotIdentified
                    : errors?.OfParameters[i] > LargeError ? Weak
                    : Estimated
            ),
        ];
        for (int i = 0; errors is { OfParameters: var ofParameters } && i < ofParameters.Length; i++)
        {
            ofParameters[i] = statuses[i] is Estimated or Weak ? ofParameters[i] : double.NaN;
        }

        return fit with
        {
            Convergence = new(fault is null, search.Iterations, search.LargestGradient, message),
            Statuses = statuses,
            StandardErrors = errors,
            Warnings = fault is null ? [.. Warnings(parameters, statuses)] : [],
        };
    }

    private static string? Fault(StatisticalResult fit, Minimiser search, Curvature? curvature)
    {
        IReadOnlyList<Parameter> parameters = fit.Objective.Parameters;
        int[] crowded =
        [
            .. fit
                .Input.Years.Zip(fit.Objective.Population.Feeding)
                .Where(year => fit[year.Second.Other][0] <= 0)
                .Select(year => year.First),
        ];
        if (crowded.Length > 0)
        {
            return $"the stocks outweigh ecosystem_biomass in {Prose.Runs("year", crowded)}, which leaves no other food";
        }

        if (!double.IsFinite(search.Value + search.Gradient.Sum()))
        {
            return "the objective is not finite at the start values";
        }

        IEnumerable<string> steepest = Enumerable
            .Range(0, parameters.Count)
            .Where(i => search.IsFree(i) && Math.Abs(search.Gradient[i]) > fit.Input.Tolerance)
            .OrderByDescending(i => Math.Abs(search.Gradient[i]))
            .Select(i => $"{parameters[i].Name} ({Prose.Number(search.Gradient[i], 2)})");
        return curvature is null ? null
            : search.LargestGradient > fit.Input.Tolerance
                ? $"after {Prose.Count(search.Iterations, "step")} the gradient is still large for {Prose.Some(steepest)}"
            : curvature.IsSaddle
                ? $"the search ended at no minimum: the objective still falls along {Prose.Some(curvature.FlatDirections.SelectMany(direction => direction).Distinct().Select(i => parameters[i].Name))}"
            : null;
    }

    private static IEnumerable<Finding> Warnings(IReadOnlyList<Parameter> parameters, string[] statuses) =>
        from same in parameters
            .Zip(statuses)
            .GroupBy(
                one => (one.First.Owner, Status: one.Second),
                one => one.First.Name[(one.First.Owner.Length + 1)..]
            )
        let message = same.Key.Status switch
        {
            OnBound => $"the fit lies on a bound of {Prose.Some(same)}",
            NotIdentified =>
                $"the data do not identify {Prose.Some(same)}, and the standard errors take that as known; fix it or give it a prior",
            Weak => $"the data hardly identify {Prose.Some(same)}: the standard error is above {LargeError}",
            _ => null,
        }
        where message is not null
        select Finding.Warning(same.Key.Owner, "statistical", message);
}

using System.Diagnostics;
using Forage.Models.Numerics;

namespace Forage.Models.Statistical;

/// <summary>Judges where a search ended, names the parameters at fault, and makes the result.</summary>
internal sealed class FitReview
{
    /// <summary>A standard error of 3 on the log scale spans a factor of 400 each way.</summary>
    private const double LargeError = 3;

    private readonly Minimiser search;
    private readonly IReadOnlyList<Parameter> parameters;

    /// <summary>The model's values at the end of the search, as yet without a verdict.</summary>
    private readonly StatisticalResult fit;

    /// <summary>Null if nothing was fitted.</summary>
    private readonly Curvature? curvature;

    /// <summary>The parameters that are part of any direction in which the objective does not curve upwards.</summary>
    private readonly int[] flatParameters = [];

    /// <param name="objective">The model.</param>
    /// <param name="search">The search, at its end.</param>
    /// <param name="hessian">Null if nothing was fitted.</param>
    public FitReview(Objective objective, Minimiser search, double[][]? hessian)
    {
        this.search = search;
        parameters = objective.Parameters;
        var unjudged = new Convergence(converged: false, iterations: 0, change: 0, message: "");
        fit = new StatisticalResult(objective, search.X, search.Gradient, unjudged);
        if (hessian is not null)
        {
            curvature = Curvature.Of(hessian, search.FreeParameters());
            flatParameters = [.. curvature.FlatDirections.SelectMany(direction => direction).Distinct()];
        }
    }

    public StatisticalResult Result(FitOptions options)
    {
        FitVerdict verdict = Verdict();
        bool succeeded = verdict is FitVerdict.Minimum or FitVerdict.NotFitted;
        FitStandardErrors? errors = null;
        if (verdict == FitVerdict.Minimum && options.WithErrors)
        {
            errors = new DeltaMethod(fit.Objective, search.X, curvature!).StandardErrors(options.Threads);
        }

        FitParameterStatus[] statuses = [.. parameters.Select((_, i) => StatusOf(i, errors))];
        if (errors is not null)
        {
            BlankUnlessEstimated(errors.OfParameters, statuses);
        }

        return fit with
        {
            Convergence = new Convergence(succeeded, search.Iterations, search.LargestGradient, Message(verdict)),
            ParameterStatuses = statuses,
            StandardErrors = errors,
            Warnings = succeeded ? Warnings(statuses) : [],
        };
    }

    private static void BlankUnlessEstimated(double[] standardErrors, FitParameterStatus[] statuses)
    {
        for (int i = 0; i < standardErrors.Length; i++)
        {
            if (statuses[i] is not (FitParameterStatus.Estimated or FitParameterStatus.WeaklyIdentified))
            {
                standardErrors[i] = double.NaN;
            }
        }
    }

    /// <summary>Null for a status that needs no warning.</summary>
    private static string? WarningText(FitParameterStatus status, IEnumerable<string> names) =>
        status switch
        {
            FitParameterStatus.OnBound => $"the fit lies on a bound of {Prose.Some(names)}",
            FitParameterStatus.NotIdentified =>
                $"the data do not identify {Prose.Some(names)}, and the standard errors take that as known; "
                    + "fix it or give it a prior",
            FitParameterStatus.WeaklyIdentified =>
                $"the data hardly identify {Prose.Some(names)}: the standard error is above {LargeError}",
            _ => null,
        };

    private FitVerdict Verdict()
    {
        if (fit.YearsWithoutOtherFood().Length > 0)
        {
            return FitVerdict.NoOtherFood;
        }

        if (!search.IsFinite)
        {
            return FitVerdict.NotFinite;
        }

        if (curvature is null)
        {
            return FitVerdict.NotFitted;
        }

        if (search.LargestGradient > fit.Input.Tolerance)
        {
            return FitVerdict.LargeGradient;
        }

        return curvature.IsSaddle ? FitVerdict.Saddle : FitVerdict.Minimum;
    }

    private string Message(FitVerdict verdict)
    {
        string steps = Prose.Count(search.Iterations, "step");
        switch (verdict)
        {
            case FitVerdict.Minimum:
                string value = Prose.Number(search.Value, 9);
                string gradient = Prose.Number(search.LargestGradient, 2);
                return $"the objective reached {value} in {steps}, with a largest gradient of {gradient}";
            case FitVerdict.NotFitted:
                return $"the objective is {Prose.Number(search.Value, 12)} at the start values, which were not fitted";
            case FitVerdict.NoOtherFood:
                string years = Prose.Runs("year", fit.YearsWithoutOtherFood());
                return $"the stocks outweigh ecosystem_biomass in {years}, which leaves no other food";
            case FitVerdict.NotFinite:
                return "the objective is not finite at the start values";
            case FitVerdict.LargeGradient:
                return $"after {steps} the gradient is still large for {Prose.Some(SteepParameters())}";
            case FitVerdict.Saddle:
                string names = Prose.Some(flatParameters.Select(i => parameters[i].Name));
                return $"the search ended at no minimum: the objective still falls along {names}";
            default:
                throw new UnreachableException();
        }
    }

    /// <summary>The free parameters whose derivative is above the tolerance, with it, from the steepest on.</summary>
    private IEnumerable<string> SteepParameters()
    {
        double Steepness(int i) => Math.Abs(search.Gradient[i]);

        IEnumerable<int> free = Enumerable.Range(0, parameters.Count).Where(search.IsFree);
        IEnumerable<int> steep = free.Where(i => Steepness(i) > fit.Input.Tolerance).OrderByDescending(Steepness);
        return steep.Select(i => $"{parameters[i].Name} ({Prose.Number(search.Gradient[i], 2)})");
    }

    private FitParameterStatus StatusOf(int parameter, FitStandardErrors? errors)
    {
        if (parameters[parameter].IsFixed)
        {
            return FitParameterStatus.Fixed;
        }

        if (curvature is null)
        {
            return FitParameterStatus.NotFitted;
        }

        if (!search.IsFree(parameter))
        {
            return FitParameterStatus.OnBound;
        }

        if (flatParameters.Contains(parameter))
        {
            return FitParameterStatus.NotIdentified;
        }

        bool hasLargeError = errors is not null && errors.OfParameters[parameter] > LargeError;
        return hasLargeError ? FitParameterStatus.WeaklyIdentified : FitParameterStatus.Estimated;
    }

    /// <summary>One warning for each stock or predator and each doubtful status among its parameters.</summary>
    private Finding[] Warnings(FitParameterStatus[] statuses)
    {
        List<Finding> warnings = [];
        IEnumerable<int> positions = Enumerable.Range(0, parameters.Count);
        foreach (var group in positions.GroupBy(i => (parameters[i].Owner, Status: statuses[i])))
        {
            string? text = WarningText(group.Key.Status, group.Select(i => parameters[i].ShortName));
            if (text is not null)
            {
                warnings.Add(Finding.Warning(group.Key.Owner, "statistical", text) with { IsAlsoChecked = true });
            }
        }

        return [.. warnings];
    }
}

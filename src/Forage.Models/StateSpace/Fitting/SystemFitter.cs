using Forage.Models.Numerics;
using Forage.Models.Statistical;

namespace Forage.Models.StateSpace;

/// <summary>Fits stocks that belong together, and judges where the search ended.</summary>
internal sealed class SystemFitter
{
    /// <summary>A standard error of 3 on the log scale spans a factor of 400 each way.</summary>
    private const double LargeError = 3;

    /// <summary>
    /// Sparse data may leave the states without a mode under the usual, loose processes. These starts are then tried.
    /// </summary>
    private static readonly (double LogSd, double FCorrelation)[] OtherProcessStarts =
    [
        (-1.5, 0),
        (-3, 1.5),
        (-0.7, 0),
    ];

    private readonly SystemModel model;
    private readonly FitOptions options;
    private readonly LaplaceObjective laplace;
    private readonly LaplaceSearch search;

    private SystemFitter(StateSpaceInput input, FitOptions options)
    {
        this.options = options;
        model = new SystemModel(input);
        laplace = new LaplaceObjective(model.Joint, model.StartStates);
        bool[] isOfVariance = [.. model.Parameters.Select((_, j) => model.KindOf(j).IsOfVariance())];
        double[] start = Array.ConvertAll(model.Parameters, StartOf);
        search = new LaplaceSearch(laplace, start, model.Bounds, isOfVariance);
        for (int attempt = 0; attempt < OtherProcessStarts.Length && input.Fits && !search.IsFinite; attempt++)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            double[] other = WithProcesses(start, OtherProcessStarts[attempt]);
            search = new LaplaceSearch(laplace, other, model.Bounds, isOfVariance);
        }
    }

    private bool IsAtRest => search.LargestGradient <= model.Input.Tolerance;

    public static SystemFit Fit(StateSpaceInput input, FitOptions options) => new SystemFitter(input, options).Fit();

    private double StartOf(Parameter parameter)
    {
        double jitter = options.Jitter?.Invoke() ?? 0;
        return Math.Clamp(parameter.Start + jitter, parameter.Lower, parameter.Upper);
    }

    private double[] WithProcesses(double[] start, (double LogSd, double FCorrelation) processes)
    {
        double Changed(double value, int j) =>
            model.KindOf(j) switch
            {
                ParameterKind.FStepSd or ParameterKind.NumbersSd => processes.LogSd,
                ParameterKind.FCorrelation => processes.FCorrelation,
                _ => value,
            };

        return [.. start.Select(Changed).Select((x, j) => Math.Clamp(x, model.Bounds.Lower[j], model.Bounds.Upper[j]))];
    }

    private SystemFit Fit()
    {
        if (!search.IsFinite)
        {
            return WithoutMode();
        }

        if (model.Input.Fits)
        {
            search.Minimise(options.Progress, options.Cancellation);
        }

        var fit = new SystemFit(model, [.. laplace.Inputs], Ended(converged: true, "")) { Value = search.Value };
        EstimatedParameter[] parameters = [.. model.Parameters.Select((_, j) => Estimated(j, fit))];
        fit = fit with { Parameters = parameters };
        if (!model.Input.Fits)
        {
            string message =
                $"the objective is {Prose.Number(search.Value, 12)} at the start values, which were not fitted";
            return fit with { Convergence = Ended(converged: true, message) };
        }

        if (!IsAtRest)
        {
            return fit with { Convergence = Ended(converged: false, StillSteep(parameters)) };
        }

        fit = fit with { Convergence = Ended(converged: true, Reached()) };
        return options.WithErrors ? WithErrors(fit) : fit;
    }

    /// <summary>The results are the start values, which are no solution.</summary>
    private SystemFit WithoutMode()
    {
        var fit = new SystemFit(model, [.. model.StartStates, .. search.X], Ended(converged: false, ""));
        return fit with
        {
            Convergence = Ended(converged: false, MissingMode.Explain(fit, laplace.Inputs)),
            Parameters = [.. model.Parameters.Select((_, j) => Estimated(j, fit))],
        };
    }

    /// <summary>A parameter at a limit is held there, so the other errors are those of the simpler model.</summary>
    private SystemFit WithErrors(SystemFit fit)
    {
        bool[] free = [.. fit.Parameters.Select(parameter => parameter.Status == FitParameterStatus.Estimated)];
        var errors = new LaplaceErrors(laplace, search.Gradient, free, options.Threads, options.Cancellation);
        int[] flat = [.. errors.Curvature.FlatDirections.SelectMany(direction => direction).Distinct()];
        if (errors.Curvature.IsSaddle)
        {
            string names = Prose.Some(flat.Select(j => model.Parameters[j].Name));
            string message = $"the search ended at no minimum: the objective still falls along {names}";
            return fit with { Convergence = Ended(converged: false, message) };
        }

        EstimatedParameter WithError(EstimatedParameter parameter, int j)
        {
            if (!free[j])
            {
                return parameter;
            }

            double error = errors.OfParameter(j);
            if (flat.Contains(j) || double.IsNaN(error))
            {
                return parameter with { Status = FitParameterStatus.NotIdentified };
            }

            FitParameterStatus status = error > LargeError ? FitParameterStatus.WeaklyIdentified : parameter.Status;
            return parameter with { StandardError = error, Status = status };
        }

        Formula[] reported = [.. model.Reported.Select(quantity => quantity.Value)];
        return fit with
        {
            Errors = errors,
            Parameters = [.. fit.Parameters.Select(WithError)],
            ReportedErrors = errors.Of(model.Equations.Unknowns.Recorder, reported),
        };
    }

    private EstimatedParameter Estimated(int j, SystemFit fit)
    {
        Parameter parameter = model.Parameters[j];
        var estimated = new EstimatedParameter(parameter, model.KindOf(j), search.X[j], search.Gradient[j]);
        if (parameter.IsFixed || !model.Input.Fits || !search.IsFinite)
        {
            return estimated with
            {
                Status = parameter.IsFixed ? FitParameterStatus.Fixed : FitParameterStatus.NotFitted,
            };
        }

        double MeanLogSsb()
        {
            StockEquations stock = model.Equations.Stocks.Single(each => each.Name == parameter.Owner);
            return stock.Input.Years.Average(year => fit.Values[stock.LogSsb(year)]);
        }

        ParameterLimit limit = ParameterLimits.Reached(estimated.Kind, estimated.Estimate, MeanLogSsb);
        bool isInside = limit == ParameterLimit.None && search.IsFree(j);
        return estimated with
        {
            Limit = limit,
            Status = isInside ? FitParameterStatus.Estimated : FitParameterStatus.OnBound,
        };
    }

    private Convergence Ended(bool converged, string message) =>
        new(converged, search.Steps, search.LargestGradient, message);

    private string Reached() =>
        $"the objective reached {Prose.Number(search.Value, 9)} in {Prose.Count(search.Steps, "step")}, "
        + $"with a largest gradient of {Prose.Number(search.LargestGradient, 2)}";

    /// <summary>Names the free parameters whose derivative is above the tolerance, from the steepest on.</summary>
    private string StillSteep(EstimatedParameter[] parameters)
    {
        IEnumerable<string> steep = parameters
            .Where((parameter, j) => search.IsFree(j) && Math.Abs(parameter.Gradient) > model.Input.Tolerance)
            .OrderByDescending(parameter => Math.Abs(parameter.Gradient))
            .Select(parameter => $"{parameter.Parameter.Name} ({Prose.Number(parameter.Gradient, 2)})");
        return $"after {Prose.Count(search.Steps, "step")} the gradient is still large for {Prose.Some(steep)}";
    }
}

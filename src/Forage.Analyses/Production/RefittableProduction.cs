using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>A production model as retrospectives and profiles know it.</summary>
/// <param name="Run">The analysis that it comes from.</param>
/// <param name="Input">That analysis's input, or the changed input of a refit.</param>
/// <param name="Start">An earlier fit whose valley is searched as well; null for none.</param>
internal sealed record RefittableProduction(ProductionRun Run, ProductionInput Input, Descent? Start = null)
    : IRefittable
{
    /// <summary>Relative F takes its scale from the converged years, so a peel must keep them all.</summary>
    public PeelLimit PeelLimit
    {
        get
        {
            if (Input.Given?.Origin is not { } relativeF)
            {
                return PeelLimit.OfYears(Input.Years.Count);
            }

            int lastConverged = Input.Years.First + relativeF.Converged.Last;
            string reason = $"since relative F needs all of converged_years, which end in {lastConverged}";
            return new PeelLimit(Input.Years.Last - lastConverged, reason);
        }
    }

    /// <summary>Each series' part of what a fit minimised.</summary>
    public static FitObjective ObjectiveOf(ProductionFit fit)
    {
        ProductionInput input = fit.Input;
        IEnumerable<int> rows = Enumerable.Range(0, fit.Observations.Length);
        Series SeriesOf(int row) => input.Observed[fit.Observations[row].Series];
        var parts = rows.GroupBy(row => SeriesOf(row).Name)
            .Select(series => ($"{input.Name}.{series.Key}", series.Sum(fit.Loss)));

        // Residuals in tonnes grow with the biomass that is given, so its size counts as their weight.
        double Weight(int row) => SeriesOf(row).Weight * (input.IsOneStepAhead ? fit.Observations[row].Value : 1);

        string squares = input.IsOneStepAhead ? "sum of squared residuals in tonnes" : "sum of squared log residuals";
        return new FitObjective(
            input.IsRobust ? $"{squares}, with outliers cut by Tukey's biweight" : squares,
            [.. parts]
        )
        {
            DegreesOfFreedom = fit.Observations.Length - fit.EstimatedParameters,
            IsMinimised = true,
            IsLikelihood = !input.IsRobust,
            TotalWeight = rows.Sum(Weight) + (fit.RobustThreshold ?? 0),
        };
    }

    /// <summary>The parameters of the dynamics, and then the catchability of each index that is fitted.</summary>
    public IReadOnlyList<ProfiledParameter> Parameters()
    {
        var objective = new ProductionObjective(Input);
        List<string> names = [.. objective.Dynamics.Parameters.Select(parameter => parameter.Name)];
        if (!Input.ObservesBiomass)
        {
            IEnumerable<int> fitted = objective.Observations.Select(observation => observation.Series).Distinct();
            names.AddRange(fitted.Select(series => CatchabilityName(Input.Observed[series])));
        }

        return names.ConvertAll(name => new ProfiledParameter(name, Input.Name, IsPositive: true));
    }

    public string? WhyNoObjective(string? stock) => null;

    public IFit Fit(RunControl control)
    {
        control.Progress?.Invoke("searching");
        return new Fitted(Run, ProductionModel.Fit(Input, Start, control.Cancellation), control);
    }

    private static string CatchabilityName(Series index) => $"q.{index.Name}";

    private sealed class Fitted(ProductionRun run, ProductionFit fit, RunControl control) : IFit
    {
        public Convergence Convergence => fit.Convergence;

        public IEnumerable<Finding> Warnings =>
            fit
                .Values.Select((_, j) => WeakProductionParameters.AtLimit(fit, j))
                .OfType<string>()
                .Select(message => Finding.Warning(fit.Input.Name, BiomassStockKeys.Harvest, message));

        public IReadOnlyList<Check> ProductionChecks => field ??= run.ChecksOf(fit, control.Cancellation);

        public IReadOnlyList<StockFit> Stocks => field ??= [ProductionStockFit.Of(fit, run.PathOf(fit))];

        public Outcome ToOutcome() => run.OutcomeOf(fit, control);

        public IRefittable WithoutLastYears(int years) => new RefittableProduction(run, fit.WithoutLastYears(years));

        public FitObjective Objective(string? stock) => ObjectiveOf(fit);

        public FittedParameter Parameter(ProfiledParameter parameter)
        {
            int j = PositionOf(parameter);
            if (j < 0)
            {
                return new FittedParameter(parameter.Name, fit.Catchabilities[IndexOf(parameter)], double.NaN);
            }

            ProductionParameter limits = fit.Dynamics.Parameters[j];
            return new FittedParameter(parameter.Name, fit.Values[j], fit.StandardError(values => values[j]))
            {
                Lower = limits.Lower,
                Upper = limits.Upper,
            };
        }

        public IRefittable Holding(ProfiledParameter parameter, double value)
        {
            int j = PositionOf(parameter);
            if (j >= 0)
            {
                return new RefittableProduction(run, fit.Holding(j, value), fit.StartWithout(j));
            }

            Series[] indices = [.. fit.Input.Observed];
            int held = IndexOf(parameter);
            indices[held] = indices[held] with { HeldCatchability = value };
            ProductionInput input = fit.Input with { Observed = indices, RobustThreshold = fit.RobustThreshold };
            return new RefittableProduction(run, input, fit.Best);
        }

        public IRefittable WithSameWeights(IRefittable changed)
        {
            var other = (RefittableProduction)changed;
            double? threshold = other.Input.RobustThreshold ?? fit.RobustThreshold;
            return other with { Input = other.Input with { RobustThreshold = threshold } };
        }

        /// <summary>The position of a parameter among those of the dynamics; −1 for a catchability.</summary>
        private int PositionOf(ProfiledParameter parameter) =>
            Array.FindIndex(fit.Dynamics.Parameters, known => known.Name == parameter.Name);

        private int IndexOf(ProfiledParameter catchability) =>
            Array.FindIndex(fit.Input.Observed, index => CatchabilityName(index) == catchability.Name);
    }
}

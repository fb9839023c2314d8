using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>Reads what a profile is over, and checks every one of its refits.</summary>
/// <param name="context">The profile's analysis.</param>
/// <param name="bindChanged">Gives the model with one key changed; null if that has errors.</param>
internal sealed class ProfileBinder(AnalysisContext context, Func<Override, IRefittable?> bindChanged)
{
    // Unless its points are given, a key is followed between these multiples of its value.
    private const double LeastFactor = 0.5;
    private const double GreatestFactor = 1.5;

    /// <summary>The numbers in the analysis's own table that can be profiled too.</summary>
    public NumberKey[] KeysOfModel { get; init; } = [];

    private Section Analysis => context.Analysis;

    private Place Place => Analysis.PlaceOf(ProfileKeys.Over);

    /// <summary>Null if there are errors.</summary>
    /// <param name="model">The model as the project gives it; null if it has errors.</param>
    public ModelRun? Bind(IRefittable? model)
    {
        string? over = Analysis.Text(ProfileKeys.Over);
        ProfileGrid? grid = ProfileGrid.Read(Analysis);
        if (model is null || over is null || grid is null || context.Problems.HasErrors)
        {
            return null;
        }

        IReadOnlyList<ProfiledParameter> parameters = model.Parameters();
        ProfiledParameter? parameter = parameters.FirstOrDefault(known => known.Name == over);
        string[] path = Override.SplitKey(over) ?? [];
        if (parameter is null && !IsKey(path))
        {
            RefuseUnknown(over, [.. parameters.Select(known => known.Name)]);
            return null;
        }

        string? stock = parameter?.Owner ?? StockOf(path);
        Func<IFit, ProfilePlan>? plan = parameter is null ? OverKey(over, path, grid) : OverParameter(parameter, grid);
        if (plan is not null && model.WhyNoObjective(stock) is { } reason)
        {
            Analysis.Error(ProblemCode.Unsupported, AnalysisKeys.Model, $"is a profile, but {reason}");
            return null;
        }

        return plan is null
            ? null
            : control => model.Extend(control, fit => new ProfileRun(fit, plan(fit)).Run(control));
    }

    private static string? StockOf(string[] path) => path.Length > 1 && path[0] == SpeciesKeys.Species ? path[1] : null;

    private bool IsKey(string[] path)
    {
        if (path.Length == 0)
        {
            return false;
        }

        bool isOfProject = context.Source.Catalogue.Keys.FindChild(path[0]) is not null;
        return isOfProject ? AnalysisSettings.IsData(path[0]) : KeyOfModel(path) is not null;
    }

    private NumberKey? KeyOfModel(string[] path) => Array.Find(KeysOfModel, key => path.SequenceEqual([key.Name]));

    private void RefuseUnknown(string over, string[] parameters)
    {
        string known =
            parameters.Length == 0
                ? "This model has no parameters that can be held"
                : $"The parameters are {Prose.Some(parameters)}";
        string nearest = Names.Nearest(over, parameters) is { } name ? $"; did you mean {Names.Quote(name)}?" : ".";
        Analysis.Error(
            ProblemCode.UnknownName,
            ProfileKeys.Over,
            $"is {Names.Quote(over)}, which is neither a dotted key of the project's data nor a parameter that the "
                + $"model estimates{nearest} {known}"
        );
    }

    private Func<IFit, ProfilePlan>? OverParameter(ProfiledParameter parameter, ProfileGrid grid)
    {
        if (parameter.IsPositive && grid.Points?[0] <= 0)
        {
            string message = $"is {parameter.Name}, which can be held only at values above 0";
            Analysis.Error(ProblemCode.OutOfRange, ProfileKeys.Over, message);
            return null;
        }

        return fit =>
        {
            FittedParameter fitted = fit.Parameter(parameter);
            double[] points = grid.Around(fitted, parameter.IsPositive);
            return new ProfilePlan(parameter.Name, parameter.Owner, points, k => fit.Holding(parameter, points[k]))
            {
                PointOfFit = fitted.Estimate,
                Estimated = fitted.IsEstimated ? fitted : null,
            };
        };
    }

    /// <summary>
    /// Without given points, a key that holds one number is followed by its values, and any other by factors.
    /// </summary>
    private Func<IFit, ProfilePlan>? OverKey(string over, string[] path, ProfileGrid grid)
    {
        double number = NumberUnder(path);
        bool areFactors = grid.Points is null ? !(Math.Abs(number) > 0) : grid.AreFactors;
        double unit = areFactors ? 1 : number;
        double[] points = grid.Points
            ?? [.. EvenSpacing.Between(LeastFactor * unit, GreatestFactor * unit, grid.Steps).Order()];

        List<IRefittable> refits = [];
        foreach (double point in points)
        {
            Override? change = areFactors ? Multiplied(path, point) : new Override(path, new NumberNode(Place, point));
            IRefittable? refit = change is null ? null : bindChanged(change);
            if (refit is null || context.Problems.HasErrors)
            {
                return null;
            }

            refits.Add(refit);
        }

        return fit => new ProfilePlan(over, StockOf(path), points, k => fit.WithSameWeights(refits[k]))
        {
            AreFactors = areFactors,
            PointOfFit = unit,
        };
    }

    /// <summary>The one number that is written under a key, or is its default; NaN if it holds anything else.</summary>
    private double NumberUnder(string[] path)
    {
        if (KeyOfModel(path) is { } key)
        {
            return ((Analysis[key] ?? key.Default) as NumberNode)?.Value ?? double.NaN;
        }

        if (context.Project.Table.Find(path) is { } written)
        {
            return (written as NumberNode)?.Value ?? double.NaN;
        }

        Override? ofDefault = Scaling.Of(context.Source.Catalogue.Keys, context.Project.Table, path, factor: 1, Place);
        return (ofDefault?.Value as NumberNode)?.Value ?? double.NaN;
    }

    /// <summary>Null, with an error, if there is nothing to multiply.</summary>
    private Override? Multiplied(string[] path, double factor)
    {
        double number = NumberUnder(path);
        Override? change = double.IsNaN(number)
            ? Scaling.Of(context.Source.Catalogue.Keys, context.Project.Table, path, factor, Place)
            : new Override(path, new NumberNode(Place, number * factor));
        if (change is null || number == 0)
        {
            Analysis.Error(
                ProblemCode.InvalidValue,
                ProfileKeys.Over,
                $"has nothing to multiply: the project has no number but 0 under the key {string.Join('.', path)}. "
                    + "Check its spelling, or give values or a range"
            );
            return null;
        }

        return change;
    }
}

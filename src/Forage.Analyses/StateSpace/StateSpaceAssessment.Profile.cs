using Forage.Analyses.Core;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;

namespace Forage.Analyses.StateSpace;

// What a profile needs of the state-space model.
internal sealed partial record StateSpaceAssessment : IProfiledAssessment
{
    public IReadOnlyList<ProfiledParameter> ProfiledParameters() =>
        [
            .. new StateSpaceParameters(Input).All.Select(parameter => new ProfiledParameter(
                parameter.Name,
                parameter.Owner,
                IsPositive: false
            )),
        ];

    public string? WhyNoObjective(string? stock) => Input.Fits ? null : "with fit = false nothing is fitted";

    /// <summary>Of stocks that are fitted apart, only the one that the profile is about is counted.</summary>
    public FitObjective ObjectiveOf(AssessmentResult run, string? stock)
    {
        StateSpaceResult fit = StateSpaceHistory.FitOf(run);
        int position = Array.FindIndex(fit.Input.Stocks, known => known.Name == stock);
        if (position >= 0)
        {
            SystemFit system = fit.Locate(position).System;
            fit = new StateSpaceResult(system.Input, [system]);
        }

        return new FitObjective("negative log-likelihood", [.. fit.Components()])
        {
            IsMinimised = true,
            IsLikelihood = true,
            TotalWeight = WeightOfTerms(fit),
        };
    }

    public FittedParameter ParameterOf(AssessmentResult run, ProfiledParameter parameter)
    {
        EstimatedParameter fitted = StateSpaceHistory
            .FitOf(run)
            .Parameters.First(known => known.Parameter.Name == parameter.Name);
        return new FittedParameter(parameter.Name, fitted.Estimate, fitted.StandardError)
        {
            Lower = fitted.Parameter.Lower,
            Upper = fitted.Parameter.Upper,
        };
    }

    /// <summary>
    /// It starts from the fit. Equal bounds hold the parameter, and leave its prior in the objective.
    /// </summary>
    public IAssessment Holding(AssessmentResult run, ProfiledParameter parameter, double value)
    {
        StateSpaceInput input = StateSpaceHistory.FitOf(run).Continued();
        Dictionary<string, ParameterSetting> settings = new(input.Parameters);
        ParameterSetting given = settings.GetValueOrDefault(parameter.Name) ?? new ParameterSetting();
        settings[parameter.Name] = given with { Start = value, Lower = value, Upper = value };
        return this with { Input = input with { Parameters = settings } };
    }

    /// <summary>The variances are parameters, so there are no weights to keep.</summary>
    public IAssessment WithWeightsOf(AssessmentResult run) => this;

    /// <summary>
    /// The catches and indices keep their constants, so only their number counts. The diets and priors do not.
    /// </summary>
    private static double WeightOfTerms(StateSpaceResult fit)
    {
        double observations = fit.Input.Stocks.Select((_, stock) => fit.FittedObservations(stock).Count()).Sum();
        double diets = fit
            .Systems.SelectMany(system => system.FittedDiets())
            .Sum(share => share.Datum.Predator.DietSampleSize * (1 + fit.Input.DietConstant));
        double priors = fit.Parameters.Where(each => each.Parameter.HasPrior).Sum(each => 1 / each.Parameter.Sd);
        return observations + diets + priors;
    }
}

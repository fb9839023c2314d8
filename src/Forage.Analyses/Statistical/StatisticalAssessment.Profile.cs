using Forage.Analyses.Core;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

// What a profile needs of the statistical model. Each refit starts from the fit, and keeps its sample sizes.
internal sealed partial record StatisticalAssessment : IProfiledAssessment
{
    public IReadOnlyList<ProfiledParameter> ProfiledParameters() =>
        [
            .. new ParameterSet(Input).All.Select(parameter => new ProfiledParameter(
                parameter.Name,
                parameter.Owner,
                IsPositive: false
            )),
        ];

    public string? WhyNoObjective(string? stock) => Input.Fits ? null : "with fit = false nothing is fitted";

    /// <summary>All stocks are fitted at once, so all are counted.</summary>
    public FitObjective ObjectiveOf(AssessmentResult run, string? stock)
    {
        StatisticalResult fit = StatisticalHistory.FitOf(run);
        return new FitObjective("negative log-likelihood", [.. fit.Components()])
        {
            IsMinimised = true,
            IsLikelihood = true,
            TotalWeight = WeightOfData(fit) + WeightOfPenalties(fit),
        };
    }

    public FittedParameter ParameterOf(AssessmentResult run, ProfiledParameter parameter)
    {
        StatisticalResult fit = StatisticalHistory.FitOf(run);
        (int i, Parameter fitted) = fit.Objective.Parameters.Index().First(known => known.Item.Name == parameter.Name);
        double standardError = fit.StandardErrors?.OfParameters[i] ?? double.NaN;
        return new FittedParameter(parameter.Name, fit.X[i], standardError)
        {
            Lower = fitted.Lower,
            Upper = fitted.Upper,
        };
    }

    /// <summary>Equal bounds hold the parameter, and leave any prior of its own in the objective.</summary>
    public IAssessment Holding(AssessmentResult run, ProfiledParameter parameter, double value)
    {
        StatisticalInput input = StatisticalHistory.FitOf(run).Continued();
        Dictionary<string, ParameterSetting> settings = new(input.Parameters);
        settings[parameter.Name] = settings[parameter.Name] with { Start = value, Lower = value, Upper = value };
        return this with { Input = input with { Parameters = settings, Reweighting = Reweighting.None } };
    }

    public IAssessment WithWeightsOf(AssessmentResult run)
    {
        StatisticalResult fit = StatisticalHistory.FitOf(run);
        StatisticalInput input = Input;
        if (input.Reweighting != Reweighting.None)
        {
            input = input.WithObservations(fleet =>
                Input.ObservationsOf(fleet) with
                {
                    SampleSize = SampleSizeIn(fit, fleet),
                }
            );
        }

        return this with
        {
            Input = input with { Parameters = StartingFrom(fit), Reweighting = Reweighting.None },
        };
    }

    /// <summary>The weights of the totals, age compositions and diets, and the constants in their logarithms.</summary>
    private static double WeightOfData(StatisticalResult fit)
    {
        StatisticalInput input = fit.Input;
        double totals = fit.FittedTotals().Sum(total => input.ObservationsOf(total.Datum.Fleet).Lambda);
        double ages = fit.FittedAges().Sum(share => input.ObservationsOf(share.Datum.Fleet).SampleSize);
        double diets = fit.FittedDiets().Sum(share => share.Datum.Predator.DietSampleSize);

        // The constants are small beside the weights, so their logarithms stand for them.
        double constants =
            Math.Log(double.Epsilon + input.Constant) + Math.Log(double.Epsilon + input.MultinomialConstant);
        return totals + ages + diets + constants;
    }

    private static double WeightOfPenalties(StatisticalResult fit)
    {
        static double Weight(Penalties penalties) =>
            (penalties.FirstYearLambda?.Sum() ?? 0) + penalties.RecruitCv.Lambda + penalties.LowBiomass.Lambda;

        double priors = fit.Objective.Parameters.Where(parameter => parameter.HasPrior).Sum(prior => 1 / prior.Sd);
        return priors + fit.Input.Stocks.Sum(stock => Weight(stock.Penalties));
    }

    /// <summary>Surveys that were merged into one all take its sample size.</summary>
    private double SampleSizeIn(StatisticalResult fit, FleetKey fleet)
    {
        StatisticalStock fitted = fit.Input.Stocks[fleet.Stock];
        if (fleet.Survey is null)
        {
            return fitted.Catch.SampleSize;
        }

        bool wasMerged = Input.Stocks[fleet.Stock].CombinesSurveys;
        Survey? survey = Array.Find(fitted.Surveys, known => wasMerged || known.Index.Name == fleet.Name);
        return (survey ?? fleet.Survey).Data.SampleSize;
    }

    /// <summary>
    /// This assessment's settings of the parameters, with each free one starting at a fit's estimate.
    /// </summary>
    private Dictionary<string, ParameterSetting> StartingFrom(StatisticalResult fit)
    {
        IReadOnlyDictionary<string, ParameterSetting> estimates = fit.Continued().Parameters;
        Dictionary<string, ParameterSetting> settings = new(Input.Parameters);
        foreach (Parameter parameter in new ParameterSet(Input).All.Where(parameter => !parameter.IsFixed))
        {
            if (estimates.GetValueOrDefault(parameter.Name)?.Start is { } estimate)
            {
                ParameterSetting given = settings.GetValueOrDefault(parameter.Name) ?? new ParameterSetting();
                settings[parameter.Name] = given with
                {
                    Start = Math.Clamp(estimate, parameter.Lower, parameter.Upper),
                };
            }
        }

        return settings;
    }
}

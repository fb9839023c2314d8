using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>A parameter in words, with what a fit made of it.</summary>
internal sealed record JudgedParameter(string Words, FitParameterStatus Status)
{
    /// <summary>Its standard error if it is a logarithm, and otherwise NaN.</summary>
    public required double LogError { get; init; }
}

/// <summary>The CV of a stock's biomass in its last year.</summary>
internal sealed record LastBiomass(int Year, double Cv);

/// <summary>Names, for each stock and predator of a statistical fit, the estimates that the data barely hold.</summary>
internal static class WeakParameterCheck
{
    /// <summary>With this standard error on the log scale, the 95% interval spans a factor of 19 each way.</summary>
    private const double LargeLogError = 1.5;

    private const double HighestBiomassCv = 0.5;
    private const int MostNamed = 6;
    private const string Advice = "fix them, give them a prior, choose another shape for a selectivity, or add data";

    public static IEnumerable<Check> Of(StatisticalResult fit)
    {
        IReadOnlyList<Parameter> parameters = fit.Objective.Parameters;
        IEnumerable<int> free = Enumerable.Range(0, parameters.Count).Where(i => !parameters[i].IsFixed);
        Dictionary<string, double> biomassCvs = LastBiomassCvs(fit);
        foreach (IGrouping<string, int> ofOwner in free.GroupBy(i => parameters[i].Owner))
        {
            JudgedParameter[] judged = [.. ofOwner.Select(i => Judged(fit, i))];
            var biomass = new LastBiomass(fit.Input.Years.Last, biomassCvs.GetValueOrDefault(ofOwner.Key));
            yield return Judge(ofOwner.Key, judged, biomass, Advice);
        }
    }

    /// <param name="owner">A stock or predator.</param>
    /// <param name="parameters">Its parameters that are not fixed.</param>
    /// <param name="biomass">How well its size is known.</param>
    /// <param name="advice">What to do about weak parameters in this model, in words that follow "If it does,".</param>
    public static Check Judge(string owner, JudgedParameter[] parameters, LastBiomass biomass, string advice)
    {
        JudgedParameter[] WithStatus(FitParameterStatus status) =>
            Array.FindAll(parameters, parameter => parameter.Status == status);

        static string Named(JudgedParameter[] some) =>
            Prose.Some(some.Select(parameter => parameter.Words), MostNamed, separator: "; ");

        static bool HasLargeError(JudgedParameter parameter) =>
            parameter.Status == FitParameterStatus.WeaklyIdentified || parameter.LogError > LargeLogError;

        JudgedParameter[] onBound = WithStatus(FitParameterStatus.OnBound);
        JudgedParameter[] unidentified = WithStatus(FitParameterStatus.NotIdentified);
        JudgedParameter[] uncertain = Array.FindAll(parameters, HasLargeError);
        bool isScaleLoose = biomass.Cv > HighestBiomassCv;

        List<string> seen = [];
        if (isScaleLoose)
        {
            string cv = Prose.Number(biomass.Cv, 2);
            seen.Add($"The data barely hold the size of the stock: its biomass in {biomass.Year} has a CV of {cv}.");
        }

        if (onBound.Length > 0)
        {
            seen.Add($"The fit lies on a bound of {Named(onBound)}.");
        }

        if (unidentified.Length > 0)
        {
            seen.Add($"The data do not identify {Named(unidentified)}.");
        }

        if (uncertain.Length > 0)
        {
            seen.Add($"The data hardly identify {Named(uncertain)}.");
        }

        if (seen.Count == 0)
        {
            string passed = $"The data hold each of its {Prose.Count(parameters.Length, "parameter")}.";
            return CommonChecks.WeakParameter.Pass(owner, 0, passed);
        }

        seen.Add("Quite other values would fit about as well.");
        if (onBound.Length + unidentified.Length > 0)
        {
            seen.Add("The standard errors take a parameter on a bound, or one that is not identified, as known.");
        }

        seen.Add("A profile shows whether the result depends on them.");
        seen.Add($"If it does, {advice}.");
        int count = onBound.Length + unidentified.Length + uncertain.Length + (isScaleLoose ? 1 : 0);
        return CommonChecks.WeakParameter.Warn(owner, count, string.Join(' ', seen));
    }

    private static JudgedParameter Judged(StatisticalResult fit, int position)
    {
        Parameter parameter = fit.Objective.Parameters[position];
        bool isLogarithm = parameter.ShortName.Contains("log_", StringComparison.Ordinal);
        double error = fit.StandardErrors?.OfParameters[position] ?? double.NaN;
        return new JudgedParameter(ParameterWords.Of(parameter), fit.ParameterStatuses[position])
        {
            LogError = isLogarithm ? error : double.NaN,
        };
    }

    /// <summary>By stock, the standard error of the last year's biomass ÷ that biomass.</summary>
    private static Dictionary<string, double> LastBiomassCvs(StatisticalResult fit) =>
        fit.DerivedEstimates()
            .Where(estimate => estimate.Quantity.Name == Indicator.Biomass.Name)
            .Where(estimate => estimate.Quantity.Year == fit.Input.Years.Last)
            .ToDictionary(
                estimate => fit.Input.NameOf(estimate.Quantity.Stock),
                estimate => estimate.StandardError / estimate.Value
            );
}

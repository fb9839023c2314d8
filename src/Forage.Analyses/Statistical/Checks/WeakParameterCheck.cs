using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>Names, for each stock and predator of a statistical fit, the estimates that the data barely hold.</summary>
internal static class WeakParameterCheck
{
    /// <summary>With this standard error on the log scale, the 95% interval spans a factor of 19 each way.</summary>
    private const double LargeLogError = 1.5;

    private const double HighestBiomassCv = 0.5;
    private const int MostNamed = 6;

    public static IEnumerable<Check> Of(StatisticalResult fit)
    {
        IReadOnlyList<Parameter> parameters = fit.Objective.Parameters;
        IEnumerable<int> free = Enumerable.Range(0, parameters.Count).Where(i => !parameters[i].IsFixed);
        Dictionary<string, double> biomassCvs = LastBiomassCvs(fit);
        foreach (IGrouping<string, int> ofOwner in free.GroupBy(i => parameters[i].Owner))
        {
            yield return Judge(fit, ofOwner.Key, [.. ofOwner], biomassCvs.GetValueOrDefault(ofOwner.Key));
        }
    }

    private static Check Judge(StatisticalResult fit, string owner, int[] parameters, double biomassCv)
    {
        int[] WithStatus(FitParameterStatus status) =>
            Array.FindAll(parameters, i => fit.ParameterStatuses[i] == status);
        string Named(int[] some) =>
            Prose.Some(some.Select(i => ParameterWords.Of(fit.Objective.Parameters[i])), MostNamed, separator: "; ");

        int[] onBound = WithStatus(FitParameterStatus.OnBound);
        int[] unidentified = WithStatus(FitParameterStatus.NotIdentified);
        int[] uncertain = Array.FindAll(parameters, i => HasLargeError(fit, i));
        bool isScaleLoose = biomassCv > HighestBiomassCv;

        List<string> seen = [];
        if (isScaleLoose)
        {
            string cv = Prose.Number(biomassCv, 2);
            seen.Add(
                $"The data barely hold the size of the stock: its biomass in {fit.Input.Years.Last} has a CV of {cv}."
            );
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
        seen.Add("If it does, fix them, give them a prior, choose another shape for a selectivity, or add data.");
        int count = onBound.Length + unidentified.Length + uncertain.Length + (isScaleLoose ? 1 : 0);
        return CommonChecks.WeakParameter.Warn(owner, count, string.Join(' ', seen));
    }

    private static bool HasLargeError(StatisticalResult fit, int parameter)
    {
        if (fit.ParameterStatuses[parameter] == FitParameterStatus.WeaklyIdentified)
        {
            return true;
        }

        bool isLogarithm = fit.Objective.Parameters[parameter].ShortName.Contains("log_", StringComparison.Ordinal);
        return isLogarithm && fit.StandardErrors?.OfParameters[parameter] > LargeLogError;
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

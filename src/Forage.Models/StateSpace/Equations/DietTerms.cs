using Forage.Models.Numerics;
using Forage.Models.Statistical;
using static Forage.Models.Numerics.Formula;

namespace Forage.Models.StateSpace;

/// <summary>One prey's share in one diet sample. The link after a predator's last stands for other food.</summary>
internal sealed record ModelledShare(Predator Predator, DietSample Sample, int Link, Formula Predicted, Formula Term);

/// <summary>Diets by weight, with multinomial errors (McNamee 2018, manuscript I).</summary>
internal sealed class DietTerms(StateSpaceInput input, IReadOnlyDictionary<int, PredationEquations> predation)
{
    /// <summary>The shares in the samples that reach into the years of the model.</summary>
    public IEnumerable<ModelledShare> Compare(Predator predator)
    {
        if (predator.DietSampleSize == 0)
        {
            yield break;
        }

        foreach (DietSample sample in predator.Diets.Where(sample => sample.Years.Overlap(input.Years).Count > 0))
        {
            for (int link = 0; link <= predator.Links.Length; link++)
            {
                yield return Compare(predator, sample, link);
            }
        }
    }

    /// <summary>The term is −D·(p + c)·ln(p̂ + c), where p̂ is the plain mean share over the sample's years.</summary>
    private ModelledShare Compare(Predator predator, DietSample sample, int link)
    {
        double c = input.DietConstant;
        InclusiveRange years = sample.Years.Overlap(input.Years);
        Formula[] logShares =
        [
            .. years.Select(year => predation[year].LogShare(predator, sample.Class, link)).OfType<Formula>(),
        ];
        Formula predicted = Sum(logShares.Select(Exp)) / years.Count;

        // For one year, ln(p̂ + c) comes straight from ln p̂, which halves the work on its Hessian.
        bool isOfOneYear = years.Count == 1 && logShares.Length == 1 && c > 0;
        Formula logWithConstant = isOfOneYear ? LogOfSum(Math.Log(c), logShares[0]) : Log(predicted + c);
        double weight = MultinomialErrors.Weight(sample.Proportions[link], predator.DietSampleSize, c);
        return new ModelledShare(predator, sample, link, predicted, weight * logWithConstant);
    }
}

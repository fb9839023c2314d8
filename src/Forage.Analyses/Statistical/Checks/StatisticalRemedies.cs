using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>What may mend a statistical fit that did not converge.</summary>
/// <param name="analysis">Where the analysis stands in the project.</param>
/// <param name="input">The model as the project gives it.</param>
/// <param name="failed">Where its search ended.</param>
internal sealed class StatisticalRemedies(KeyPath analysis, StatisticalInput input, StatisticalResult failed)
{
    private const double LargerEcosystem = 10;

    private const double UsualTolerance = StatisticalKeys.UsualTolerance;

    /// <summary>Those that change only the search come first, and those that change the model last.</summary>
    public IEnumerable<Remedy> All()
    {
        if (input.Tolerance < UsualTolerance)
        {
            Override usual = Remedy.Set(AnalysisKey(StatisticalKeys.GradientTolerance), UsualTolerance);
            yield return new Remedy("", "asks only for the usual gradient", usual);
        }

        if (input.Reweighting == Reweighting.Arithmetic)
        {
            Override harmonic = Remedy.Set(AnalysisKey(StatisticalKeys.Reweight), "harmonic");
            yield return new Remedy("", "is swayed less by years that fit well by chance", harmonic);
        }

        if (input.Reweighting != Reweighting.None)
        {
            Override none = Remedy.Set(AnalysisKey(StatisticalKeys.Reweight), "none");
            yield return new Remedy("", "keeps the sample sizes as they are given", none);
        }

        if (failed.YearsWithoutOtherFood().Length > 0)
        {
            yield return WithLargerEcosystem(stocks: input.EcosystemBiomass - input.Years.Min(failed.OtherFood));
        }

        foreach (Remedy remedy in OtherSelectivities())
        {
            yield return remedy;
        }

        if (input.Predators.Length > 0)
        {
            Override alone = Remedy.Set(AnalysisKey(StatisticalKeys.Predation), false);
            yield return new Remedy(
                "",
                "fits each stock alone, so look at the diets, rations and size preferences",
                alone
            );
        }
    }

    /// <summary>Ten times the greatest biomass that the stocks reached, in thousand tonnes.</summary>
    public static Remedy WithLargerEcosystem(double stocks)
    {
        double rounded = Math.Pow(10, Math.Ceiling(Math.Log10(LargerEcosystem * stocks)));
        var quantity = new TableNode(
            Place.CommandLine,
            [("value", new NumberNode(Place.CommandLine, rounded)), ("unit", new TextNode(Place.CommandLine, "1000 t"))]
        );
        var change = new Override([StatisticalKeys.OfProject, StatisticalKeys.Ecosystem], quantity);
        return new Remedy("", "leaves room for other food, so check the value and unit that you gave", change);
    }

    /// <summary>A curve with fewer parameters is better held, and a free one cannot become a knife edge.</summary>
    private IEnumerable<Remedy> OtherSelectivities()
    {
        Override[] simpler = Reshaped(shape => shape != SelectivityShape.Logistic, "logistic");
        if (simpler.Length > 0)
        {
            yield return new Remedy("", "gives the selectivities fewer parameters", simpler);
        }

        Override[] freer = Reshaped(shape => shape != SelectivityShape.Free, "free");
        if (freer.Length > 0)
        {
            yield return new Remedy("", "lets each age have its own selectivity", freer);
        }
    }

    private Override[] Reshaped(Func<SelectivityShape, bool> isChanged, string shape)
    {
        List<Override> changes = [];
        foreach (StatisticalStock stock in input.Stocks.Where(stock => !stock.IsKnown))
        {
            IEnumerable<Selectivity> ofSurveys = stock
                .Surveys.Select(survey => survey.Selectivity)
                .OfType<Selectivity>();
            foreach (Selectivity curve in ofSurveys.Prepend(stock.Fishery).Distinct())
            {
                if (isChanged(curve.Shape))
                {
                    changes.Add(Remedy.Set([.. KeyOf(curve, stock), SelectivityKeys.Shape], shape));
                }
            }
        }

        return [.. changes];
    }

    /// <summary>The table of a curve: the fishery's, that of all surveys, or one index's own.</summary>
    private static string[] KeyOf(Selectivity curve, StatisticalStock stock)
    {
        string[] species = [SpeciesKeys.Species, stock.Stock.Name];
        if (curve.Name == SelectivityKeys.OfFishery || curve.Name == SelectivityKeys.OfAllSurveys)
        {
            return [.. species, StatisticalStockKeys.OfStock, curve.Name];
        }

        string index = stock.Surveys.First(survey => survey.Selectivity == curve).Index.Name;
        return [.. species, SpeciesKeys.Indices, index, SurveyKeys.OfIndex, SelectivityKeys.OfSurvey];
    }

    private string[] AnalysisKey(Key key) => [.. analysis.Names, key];
}

using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>Sets aside the keys of the statistical model that its other settings leave nothing to do.</summary>
/// <param name="context">The analysis.</param>
/// <param name="input">The model's input, which was bound without errors.</param>
internal sealed class UnusedStatisticalKeys(AnalysisContext context, StatisticalInput input)
{
    private Section Analysis => context.Analysis;

    private bool HasPredation => Analysis.Flag(StatisticalKeys.Predation) == true;

    public void Note()
    {
        if (!input.Fits)
        {
            Key[] ofFitting = [StatisticalKeys.Jitter, StatisticalKeys.Reweight, StatisticalKeys.GradientTolerance];
            Analysis.NoteUnused(ofFitting, "with fit = false");
        }

        if (input.Predators.Length == 0)
        {
            Section settings = context.Project.ChildOrEmpty(StatisticalKeys.OfProject);
            settings.NoteUnused([StatisticalKeys.Ecosystem], "without predation");
        }

        foreach ((StockBinder binder, StatisticalStock stock) in context.Community.Stocks.Zip(input.Stocks))
        {
            Section settings = binder.Section.ChildOrEmpty(StatisticalStockKeys.OfStock);
            binder.NoteLengthUnused("by the statistical model, which takes sizes from weights");
            NoteNaturalMortality(binder.Section, settings);
            NoteWholeM(binder.WholeM!);
            WarnOfHalfPenalties(settings, stock.Penalties);
            if (stock.IsKnown)
            {
                NoteKnownStock(binder.Section, settings);
            }
            else
            {
                NoteSurveys(binder.Section, stock);
            }
        }
    }

    /// <summary>A penalty needs a weight, and that on low biomass a threshold too.</summary>
    private static void WarnOfHalfPenalties(Section settings, Penalties penalties)
    {
        if (penalties.RecruitCv.Lambda == 0)
        {
            settings.WarnOfUnused([StatisticalStockKeys.RecruitThreshold], "without a recruit_lambda above 0");
        }

        if (penalties.LowBiomass.Lambda == 0)
        {
            settings.WarnOfUnused([StatisticalStockKeys.BiomassThreshold], "without a biomass_lambda above 0");
        }
        else if (penalties.LowBiomass.Threshold == 0)
        {
            settings.WarnOfUnused([StatisticalStockKeys.BiomassLambda], "without a biomass_threshold above 0");
        }
    }

    private static void NoteKnownStock(Section species, Section settings)
    {
        const string Reason = "for a stock with known = true";
        species.NoteUnused([SpeciesKeys.Indices], Reason);
        Key[] ofFitting =
        [
            StatisticalStockKeys.CatchCv,
            StatisticalStockKeys.CatchLambda,
            StatisticalStockKeys.CatchSampleSize,
            StatisticalStockKeys.Combine,
            StatisticalStockKeys.FirstYearLambda,
            StatisticalStockKeys.FirstYearNumbers,
            StatisticalStockKeys.RecruitLambda,
            StatisticalStockKeys.RecruitThreshold,
            StatisticalStockKeys.BiomassLambda,
            StatisticalStockKeys.BiomassThreshold,
        ];
        settings.NoteUnused(ofFitting, Reason);
    }

    private static void NoteSurveys(Section species, StatisticalStock stock)
    {
        foreach ((string name, Section index) in species.Named(SpeciesKeys.Indices))
        {
            index.NoteUnused([SpeciesKeys.IndexWeight, SpeciesKeys.ResidualWeights], IndexBinder.WeightIsForAdapt);
            Survey? survey = Array.Find(stock.Surveys, survey => survey.Index.Name == name);
            if (survey is null)
            {
                // A warning of its own says that the index is left out.
                index.NoteTableSpare("unless it has some of the stock's ages");
                continue;
            }

            Section settings = index.ChildOrEmpty(SurveyKeys.OfIndex);
            if (!stock.CombinesSurveys)
            {
                settings.WarnOfUnused([SurveyKeys.SamplingCv], "without combine_surveys");
            }
            else if (survey != stock.Surveys[0])
            {
                Key[] ofFirst = [SurveyKeys.Cv, SurveyKeys.Lambda, SurveyKeys.SampleSize, SelectivityKeys.OfSurvey];
                settings.WarnOfUnused(ofFirst, "with combine_surveys, which takes that of the first index");
            }

            if (survey.Data.ByAge.Ages.Count == 1)
            {
                settings.WarnOfUnused([SurveyKeys.SampleSize], "by an index of one column, which has no composition");
            }
        }
    }

    /// <summary>The benchmark M takes the place of M1 in a fit without predation, and in some projections.</summary>
    private void NoteNaturalMortality(Section species, Section settings)
    {
        if (!settings.Has(StatisticalStockKeys.BenchmarkM))
        {
            return;
        }

        if (!HasPredation)
        {
            species.NoteSpare([SpeciesKeys.M1], "without predation, where benchmark_m takes its place");
        }
        else if (!ShowsSingleSpeciesFit() && !ProjectsWithBenchmark())
        {
            const string Reason = "except by a fit without predation, and by natural_mortality = \"benchmark\"";
            settings.NoteUnused([StatisticalStockKeys.BenchmarkM], Reason);
        }
    }

    /// <summary>The whole M of a prey serves only where a benchmark M would.</summary>
    private void NoteWholeM(WholeMortality wholeM)
    {
        if (wholeM.Table is not null && !wholeM.IsInUse && !ShowsSingleSpeciesFit() && !ProjectsWithBenchmark())
        {
            wholeM.NoteSpare("where the stock is eaten");
        }
    }

    // These two look at keys without reading them, since an analysis of another model must not record them.
    private bool ShowsSingleSpeciesFit() =>
        ModelComparison.ShowsSingleSpecies(context, fitsPredation: input.Fits && input.Predators.Length > 0);

    private bool ProjectsWithBenchmark() =>
        Analysis[StatisticalKeys.Mortality] is TextNode choice
        && choice.Value.Equals(nameof(ProjectedMortality.Benchmark), StringComparison.OrdinalIgnoreCase);
}

using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>Turns one stock into its part of the statistical model, apart from what it eats.</summary>
internal sealed class StatisticalStockBinder(StockBinder binder, BoundStock bound, InclusiveRange years)
{
    private const int LeastYears = 3;
    private const int LeastAges = 2;

    private readonly Section species = binder.Section;

    /// <summary>The stock's table <c>statistical</c>.</summary>
    private readonly Section settings = binder.Section.ChildOrEmpty(StatisticalStockKeys.OfStock);
    private readonly Stock stock = bound.Stock;

    /// <summary>Null if it lacks what any fit needs.</summary>
    public StatisticalStock? Bind()
    {
        if (stock.Weight is null)
        {
            species.Error(ProblemCode.MissingKey, SpeciesKeys.Weight, "is missing, and the statistical model needs it");
            return null;
        }

        if (years.Count < LeastYears || stock.Ages.Count < LeastAges)
        {
            species.Error(ProblemCode.MissingData, SpeciesKeys.Catch, "needs at least three years and two ages");
            return null;
        }

        bool isKnown = settings.Flag(StatisticalStockKeys.Known) == true;
        Observations catches = ReadCatch();
        Selectivity fishery = ReadFishery();
        Survey[] surveys = isKnown ? [] : new SurveyBinder(binder, stock, settings, years).Bind();
        bool combinesSurveys = settings.Flag(StatisticalStockKeys.Combine) == true && !isKnown;
        if (combinesSurveys)
        {
            RequireAlike(surveys);
        }

        if (!isKnown)
        {
            CheckDataForFit(catches);
        }

        return new StatisticalStock(stock, bound.Measures, catches, fishery)
        {
            Surveys = surveys,
            CombinesSurveys = combinesSurveys,
            IsKnown = isKnown,
            BenchmarkM = ReadBenchmarkM(),
            Penalties = ReadPenalties(),
        };
    }

    private Observations ReadCatch()
    {
        var key = new KeyWithUnit(settings, StatisticalStockKeys.CatchTotal);
        Quantity? givenTonnes = ObservationReader.Totals(
            settings,
            key.Key,
            binder.Reader,
            years,
            binder.YearsAreChosen
        );
        TonnageCheck.WarnOfGiven(key, givenTonnes, years, TonnageCheck.Catch);
        CheckCatchProportions();
        double[] totals = [.. years.Select(year => ModelUnits.ToModel(givenTonnes?[year] ?? SumOfProducts(year)))];
        int firstYear = years.First;
        double Total(int year) => totals[year - firstYear];

        int[] yearsWithoutTotal = [.. years.Where(year => double.IsNaN(Total(year)))];
        if (yearsWithoutTotal.Length > 0)
        {
            species.Warning(
                ProblemCode.MissingData,
                SpeciesKeys.Catch,
                $"has no total in {Prose.Runs("year", yearsWithoutTotal)}, so F there rests on the other data "
                    + "and on the F of the neighbouring years"
            );
        }

        double lambda = ObservationReader.Lambda(
            settings,
            StatisticalStockKeys.CatchLambda,
            StatisticalStockKeys.CatchCv
        );
        double sampleSize = settings.Number(StatisticalStockKeys.CatchSampleSize) ?? 0;
        return new Observations(Total, stock.Catch, lambda, sampleSize);
    }

    /// <summary>Σ catch·(weight in the catch) over the ages, in tonnes; NaN in a year with a missing age.</summary>
    private double SumOfProducts(int year) =>
        stock.Catch.Ages.Sum(age => stock.Catch[year, age] * bound.Measures.WeightInCatch(stock, year, age));

    private void CheckCatchProportions()
    {
        if (!settings.Has(StatisticalStockKeys.CatchProportions))
        {
            return;
        }

        bool hasCatchToo = species.Has(SpeciesKeys.Catch);
        if (hasCatchToo || !settings.Has(StatisticalStockKeys.CatchTotal))
        {
            settings.Error(
                hasCatchToo ? ProblemCode.Conflict : ProblemCode.MissingKey,
                StatisticalStockKeys.CatchProportions,
                "needs catch_total, and stands in place of the stock's catch"
            );
        }
    }

    private Selectivity ReadFishery()
    {
        var selectivity = new SelectivityBinder(settings.ChildOrEmpty(SelectivityKeys.OfFishery), [stock.Catch]);
        return selectivity.Bind(SelectivityKeys.OfFishery.Name, stock.Catch.Ages);
    }

    /// <summary>Surveys can be merged only if they measure the same thing.</summary>
    private void RequireAlike(Survey[] surveys)
    {
        static bool AreAlike(Survey first, Survey second) =>
            first.Data.ByAge.Ages == second.Data.ByAge.Ages
            && first.Index.LastColumnThroughAge == second.Index.LastColumnThroughAge
            && first.Index.IsBiomass == second.Index.IsBiomass;

        if (surveys.Length < 2 || !surveys.All(survey => AreAlike(survey, surveys[0])))
        {
            settings.Error(
                ProblemCode.Conflict,
                StatisticalStockKeys.Combine,
                "needs two or more indices of the same ages and measure"
            );
        }
    }

    private void CheckDataForFit(Observations catches)
    {
        if (!years.Any(year => catches.Total(year) > 0))
        {
            species.Error(
                ProblemCode.MissingData,
                SpeciesKeys.Catch,
                "has no year with a total above 0, and the model takes the size of a stock from its catch"
            );
        }

        if (stock.Indices.Count == 0)
        {
            species.Warning(
                ProblemCode.MissingData,
                SpeciesKeys.Indices,
                "is empty, so little but the catch's ages tells the trend of the stock"
            );
        }
    }

    private YearAgeTable? ReadBenchmarkM()
    {
        Quantity? benchmark = binder.Reader.Read(settings, StatisticalStockKeys.BenchmarkM);
        return benchmark?.Covering(years, binder.TableAges)?.ToTable(years, stock.Ages);
    }

    private Penalties ReadPenalties()
    {
        if (settings.Has(StatisticalStockKeys.FirstYearNumbers) && !settings.Has(StatisticalStockKeys.FirstYearLambda))
        {
            settings.Error(ProblemCode.MissingKey, StatisticalStockKeys.FirstYearNumbers, "needs first_year_lambda");
        }

        double[]? firstYearLambda = ReadByAge(StatisticalStockKeys.FirstYearLambda);
        double[]? firstYearThousands = ReadByAge(StatisticalStockKeys.FirstYearNumbers);
        double recruitLambda = settings.Number(StatisticalStockKeys.RecruitLambda) ?? 0;
        double recruitCv = settings.Number(StatisticalStockKeys.RecruitThreshold) ?? 0;
        double biomassLambda = settings.Number(StatisticalStockKeys.BiomassLambda) ?? 0;
        double lowTonnes = settings.Number(StatisticalStockKeys.BiomassThreshold) ?? 0;
        return new Penalties
        {
            FirstYearLambda = firstYearLambda,
            FirstYearNumbers = firstYearThousands?.Select(ModelUnits.ToModel).ToArray(),
            RecruitCv = new ThresholdPenalty(recruitLambda, recruitCv),
            LowBiomass = new ThresholdPenalty(biomassLambda, ModelUnits.ToModel(lowTonnes)),
        };
    }

    private double[]? ReadByAge(QuantityKey key)
    {
        Quantity? values = binder.Reader.Read(settings, key)?.Covering(stock.Ages);
        return values is null ? null : [.. stock.Ages.Select(age => values[age])];
    }
}

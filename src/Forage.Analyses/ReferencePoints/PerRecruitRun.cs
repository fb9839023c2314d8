using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.ReferencePoints;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.ReferencePoints;

/// <summary>Works out yield and SSB per recruit with each historical year's selectivity, weights, M1 and M2.</summary>
/// <param name="Percentages">The percentages of unfished SSB per recruit whose F is wanted.</param>
/// <param name="HighestF">Where the curves end.</param>
/// <param name="HasFlatSelectivity">Whether all ages from the first of mean F are fully fished.</param>
internal sealed record PerRecruitRun(double[] Percentages, double HighestF, bool HasFlatSelectivity)
{
    /// <summary>Null if the assessment cannot be bound.</summary>
    public static ModelRun? Bind(AnalysisContext context)
    {
        Section analysis = context.Analysis;
        double[] percentages = analysis.Numbers(PerRecruitKeys.Percentages) ?? [];
        double highestF = analysis.Number(PerRecruitKeys.CurveMaxF) ?? 1;
        bool hasFlatSelectivity = analysis.Flag(PerRecruitKeys.FlatSelectivity) == true;
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        context.Report(MissingWeights(assessment));
        var run = new PerRecruitRun([.. percentages.Distinct()], highestF, hasFlatSelectivity);
        return control => assessment.Extend(control, run.Run);
    }

    private static IEnumerable<Finding> MissingWeights(IAssessment assessment) =>
        from stock in assessment.Stocks
        where stock.Stock.Weight is null
        select Finding.Error(stock.Stock.Name, "weight", "sums per recruit need its weight at age");

    private static Finding NoSelectivity(StockResult stock, List<int> unfishedYears) =>
        Finding.Warning(
            stock.Stock.Name,
            "mean_f_ages",
            $"mean F is 0 in {Prose.Runs("year", unfishedYears)}, which gives no selectivity for sums per recruit"
        );

    private Outcome Run(AssessmentResult basis)
    {
        List<PerRecruitYear> fishedYears = [];
        List<Finding> warnings = [];
        foreach (StockResult stock in basis.Stocks)
        {
            List<int> unfishedYears = [];
            foreach (int year in stock.Stock.Years)
            {
                double meanF = Indicator.MeanF.InYear(stock, year);
                if (meanF > 0)
                {
                    fishedYears.Add(new PerRecruitYear(stock.Stock.Name, year, meanF, SumsOf(stock, year, meanF)));
                }
                else
                {
                    unfishedYears.Add(year);
                }
            }

            if (unfishedYears.Count > 0)
            {
                warnings.Add(NoSelectivity(stock, unfishedYears));
            }
        }

        ResultTable curves = PerRecruitTable.Of(fishedYears, HighestF);
        ResultTable points = PerRecruitPointsTable.Of(fishedYears, Percentages);
        return basis.ToOutcome([curves, points], warnings);
    }

    /// <summary>The sums with one year's biology. Its M = M1 + M2 is held fixed while F varies.</summary>
    private PerRecruit SumsOf(StockResult result, int year, double meanF)
    {
        Stock stock = result.Stock;
        SeasonalTiming[]? timing = result.Estimate.TimingIn(new InclusiveRange(year, year));
        YearBiology biology = YearBiology.Of(stock, result.Measures, year, timing);
        double[] m = [.. stock.Ages.Select(age => result.Estimate.M(year, age))];
        double[] selectivity = [.. stock.Ages.Select(age => Selectivity(result, year, age, meanF))];
        return new PerRecruit(biology, m, selectivity, stock.HasPlusGroup);
    }

    /// <summary>
    /// s(a) = F(a) / mean F, which puts the reference points on the scale of mean F. A flat selectivity is 1 from the
    /// first age of mean F on, as in MSVPA-X. See "Per recruit" in docs/reference-points.md.
    /// </summary>
    private double Selectivity(StockResult stock, int year, int age, double meanF)
    {
        bool isFullyFished = HasFlatSelectivity && age >= stock.Measures.MeanFAges.First;
        return isFullyFished ? 1 : stock.Estimate.F[year, age] / meanF;
    }
}

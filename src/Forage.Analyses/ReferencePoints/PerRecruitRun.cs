using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.ReferencePoints;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// Works out yield and SSB per recruit with each year's selectivity, weights, maturity, M1 and M2. The years are those
/// of the history, or of the central run of the forecast that the analysis extends.
/// </summary>
/// <param name="Percentages">The percentages of unfished SSB per recruit whose F is wanted.</param>
/// <param name="HighestF">Where the curves end.</param>
/// <param name="HasFlatSelectivity">Whether all ages from the first of mean F are fully fished.</param>
internal sealed record PerRecruitRun(double[] Percentages, double HighestF, bool HasFlatSelectivity)
{
    /// <summary>Null if the assessment cannot be bound.</summary>
    public static ModelRun? Bind(AnalysisContext context) => Bind(context, isProjected: context.Projection is not null);

    /// <summary>The sums of the projected years, or else of the history. Null if there are errors.</summary>
    public static ModelRun? Bind(AnalysisContext context, bool isProjected)
    {
        PerRecruitRun run = Read(context.Analysis);
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        context.Report(MissingWeights(assessment));
        return isProjected
            ? ForecastRun.BindCentral(context, assessment, run.OfForecast)
            : control => assessment.Extend(control, run.OfHistory);
    }

    public static PerRecruitRun Read(Section analysis)
    {
        double[] percentages = analysis.Numbers(PerRecruitKeys.Percentages) ?? [];
        double highestF = analysis.Number(PerRecruitKeys.CurveMaxF) ?? 1;
        bool hasFlatSelectivity = analysis.Flag(PerRecruitKeys.FlatSelectivity) == true;
        return new PerRecruitRun([.. percentages.Distinct()], highestF, hasFlatSelectivity);
    }

    /// <summary>The reference points of a historical run, in each year that has fishing.</summary>
    public ResultTable PointsOf(AssessmentResult history) =>
        PerRecruitPointsTable.Of(YearsOf(history.Stocks, history.LastCatchYear, _ => null, warnings: []), Percentages);

    public static IEnumerable<Finding> MissingWeights(IAssessment assessment) =>
        from stock in assessment.Stocks
        where stock.Stock.Weight is null
        select Finding.Error(stock.Stock.Name, "weight", "sums per recruit need its weight at age");

    private static Finding NoSelectivity(StockResult stock, List<int> unfishedYears) =>
        Finding.Warning(
            stock.Stock.Name,
            "mean_f_ages",
            $"mean F is 0 in {Prose.Runs("year", unfishedYears)}, which gives no selectivity for sums per recruit"
        );

    /// <summary>
    /// s(a) = F(a) / mean F, which puts the reference points on the scale of mean F. Null without fishing.
    /// </summary>
    private static double[]? SelectivityOf(StockResult stock, int year)
    {
        double meanF = Indicator.MeanF.InYear(stock, year);
        return meanF > 0 ? [.. stock.Stock.Ages.Select(age => stock.Estimate.F[year, age] / meanF)] : null;
    }

    private Outcome OfHistory(AssessmentResult basis) =>
        AddSums(basis.ToOutcome(), basis.Stocks, basis.LastCatchYear, _ => null);

    /// <summary>
    /// A year in which the scenario closes the fishery has the selectivity with which it would reopen.
    /// </summary>
    private Outcome OfForecast(CentralForecast forecast)
    {
        double[]? OfScenario(int stock)
        {
            double[] selectivity = forecast.Scenarios[stock].Selectivity;
            return Array.TrueForAll(selectivity, double.IsFinite) && selectivity.Max() > 0 ? selectivity : null;
        }

        return AddSums(forecast.Outcome, forecast.Stocks, stock => forecast.Stocks[stock].Stock.Years.Last, OfScenario);
    }

    /// <param name="outcome">The tables and warnings of the run.</param>
    /// <param name="stocks">Its stocks.</param>
    /// <param name="lastYear">The last year that has sums, for the stock at a position.</param>
    /// <param name="unfishedSelectivity">That of the stock at a position in a year without fishing, or null.</param>
    private Outcome AddSums(
        Outcome outcome,
        StockResult[] stocks,
        Func<int, int> lastYear,
        Func<int, double[]?> unfishedSelectivity
    )
    {
        List<Finding> warnings = [.. outcome.Warnings];
        List<PerRecruitYear> years = YearsOf(stocks, lastYear, unfishedSelectivity, warnings);
        ResultTable curves = PerRecruitTable.Of(years, HighestF);
        ResultTable points = PerRecruitPointsTable.Of(years, Percentages);
        return outcome with { Tables = [.. outcome.Tables, curves, points], Warnings = warnings };
    }

    /// <summary>The sums of each stock and year. A year without a selectivity gets a warning instead.</summary>
    private List<PerRecruitYear> YearsOf(
        StockResult[] stocks,
        Func<int, int> lastYear,
        Func<int, double[]?> unfishedSelectivity,
        List<Finding> warnings
    )
    {
        List<PerRecruitYear> years = [];
        foreach ((int position, StockResult stock) in stocks.Index())
        {
            List<int> yearsWithoutSums = [];
            foreach (int year in new InclusiveRange(stock.Stock.Years.First, lastYear(position)))
            {
                double[]? selectivity = SelectivityOf(stock, year) ?? unfishedSelectivity(position);
                if (selectivity is null)
                {
                    yearsWithoutSums.Add(year);
                    continue;
                }

                double meanF = Indicator.MeanF.InYear(stock, year);
                years.Add(new PerRecruitYear(stock.Stock.Name, year, meanF, SumsOf(stock, year, selectivity)));
            }

            if (yearsWithoutSums.Count > 0)
            {
                warnings.Add(NoSelectivity(stock, yearsWithoutSums));
            }
        }

        return years;
    }

    /// <summary>The sums with one year's biology. Its M = M1 + M2 is held fixed while F varies.</summary>
    private PerRecruit SumsOf(StockResult result, int year, double[] selectivity)
    {
        Stock stock = result.Stock;
        SeasonalTiming[]? timing = result.Estimate.TimingIn(new InclusiveRange(year, year));
        YearBiology biology = YearBiology.Of(stock, result.Measures, year, timing);
        double[] m = [.. stock.Ages.Select(age => result.Estimate.M(year, age))];
        return new PerRecruit(biology, m, Flattened(selectivity, result), stock.HasPlusGroup);
    }

    /// <summary>
    /// A flat selectivity is 1 from the first age of mean F on, as in MSVPA-X. See "Per recruit" in
    /// docs/reference-points.md.
    /// </summary>
    private double[] Flattened(double[] selectivity, StockResult stock)
    {
        bool IsFullyFished(int age) => HasFlatSelectivity && age >= stock.Measures.MeanFAges.First;

        return [.. stock.Stock.Ages.Select((age, i) => IsFullyFished(age) ? 1 : selectivity[i])];
    }
}

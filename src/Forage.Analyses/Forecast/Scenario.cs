using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Stocks;

namespace Forage.Analyses.Forecast;

/// <summary>All that an analysis says of the future, read and checked before the history is run.</summary>
internal sealed class Scenario
{
    private readonly int statusQuoYears;
    private readonly string[] follow;
    private readonly double highestF,
        initialCv;
    private readonly StockScenario[] stocks;
    private readonly ProjectionRules engine;

    private Scenario(AnalysisContext context, IAssessment assessment, InclusiveRange years)
    {
        Section own = context.Analysis;
        var reader = new ScenarioReader(own, Years = years);
        (statusQuoYears, highestF, initialCv) = (
            own.Integer(ScenarioKeys.StatusQuoYears) ?? 1,
            own.Number(ForecastKeys.MaxF) ?? 1,
            own.Number(ScenarioKeys.InitialCv) ?? 0
        );
        follow = own.KnownNames(ForecastKeys.Follow, ["f", "catch", "recruits", "biology", "conditions"]) ?? [];
        if (follow.Contains("f") && follow.Contains("catch"))
        {
            own.Error(ForecastKeys.Follow, "takes \"f\" or \"catch\", not both");
        }

        if (statusQuoYears > assessment.Stocks.Min(one => OutlookOf(one.Stock).StatusQuo.Count))
        {
            own.Error(
                ScenarioKeys.StatusQuoYears,
                $"reaches back beyond the first year of the assessment from {years.First}"
            );
        }

        string[] names = [.. assessment.Stocks.Select(one => one.Stock.Name)];
        Dictionary<string, Section> fishing = reader.ByName(ForecastKeys.Fishing, names),
            recruits = reader.ByName(ForecastKeys.Recruits, names);
        stocks =
        [
            .. assessment.Stocks.Select(one =>
            {
                (string name, StockBinder binder) = (
                    one.Stock.Name,
                    context.Community.Stocks.First(stock => stock.Name == one.Stock.Name)
                );
                return new StockScenario(
                    new(fishing.GetValueOrDefault(name), one.Stock, binder.Reader, reader, assessment.Stocks),
                    new(binder.Section.ChildOrEmpty(RecruitmentKeys.Recruitment), one),
                    reader.Read(recruits.GetValueOrDefault(name), ForecastKeys.RecruitNumbers, binder.Reader),
                    reader.Read(recruits.GetValueOrDefault(name), ScenarioKeys.Multiplier, binder.Reader),
                    new(binder.Section.ChildOrEmpty(BenchmarkKeys.Benchmarks), one.Stock.Years)
                );
            }),
        ];
        engine = assessment.BindProjection(reader, OutlookOf(assessment.Stocks[0].Stock, "conditions"));
    }

    public InclusiveRange Years { get; }

    /// <summary>Null if the years cannot be projected.</summary>
    public static Scenario? Bind(AnalysisContext context, IAssessment assessment)
    {
        Section own = context.Analysis;
        string[] parts = [.. assessment.KeysWithoutProjection];
        if (parts.Length > 0)
        {
            own.Error(
                AnalysisKeys.Model,
                $"needs a projection, which is not defined for a run that uses {Prose.Some(parts)}"
            );
            return null;
        }

        InclusiveRange starts = assessment
            .Stocks.Select(one => one.Stock.Years with { Last = one.Stock.Years.Last + 1 })
            .Aggregate((a, b) => a.Overlap(b));
        int first = own.Integer(ForecastKeys.FirstYear) ?? starts.Last,
            last = own.Integer(ScenarioKeys.LastYear) ?? (first + 4);
        (own.Resolved[ForecastKeys.FirstYear], own.Resolved[ScenarioKeys.LastYear]) = (first, last);
        if (!starts.Contains(first))
        {
            own.Error(
                ForecastKeys.FirstYear,
                starts.Count == 0
                    ? "cannot be found: the stocks have no year in common"
                    : $"must lie in {starts}: a year of the assessment, or the one after it"
            );
        }
        else if (last < first || last - first >= Limits.ProjectedYears)
        {
            own.Error(ScenarioKeys.LastYear, $"must lie in {first}-{first + Limits.ProjectedYears - 1}");
        }

        return own.Problems.HasErrors ? null : new(context, assessment, new(first, last));
    }

    public (double Value, string Basis)? Benchmark(int stock, string quantity, AssessmentResult basis) =>
        stocks[stock].Benchmarks.Of(quantity, basis.Stocks[stock]);

    /// <summary>Fits recruitment to a finished history, and sets the stocks up for their first year.</summary>
    public Forecaster Build(AssessmentResult basis)
    {
        (Recruitment? Own, IEnumerable<StockRecruitFit> All)[] fits =
        [
            .. stocks.Zip(basis.Stocks, (stock, past) => stock.Recruitment.Fit(past)),
        ];
        ProjectedStock[] projected = [.. basis.Stocks.Select((past, i) => Project(i, basis, fits[i].Own))];
        return new(
            basis,
            new(Years, projected),
            [.. fits.Select(fit => fit.All)],
            engine.Start(basis, projected, OutlookOf(basis.Stocks[0].Stock, "biology"))
        );
    }

    private Outlook OutlookOf(Stock stock, params string[] followed) =>
        new(stock.Years, Years, statusQuoYears, followed.Any(follow.Contains));

    private ProjectedStock Project(int index, AssessmentResult basis, Recruitment? recruitment)
    {
        (StockScenario scenario, StockResult past) = (stocks[index], basis.Stocks[index]);
        (Outlook biology, Outlook fishing) = (OutlookOf(past.Stock, "biology"), OutlookOf(past.Stock, "f", "catch"));
        double Given(int year) =>
            scenario.Recruits?.In(year)
            ?? (
                follow.Contains("recruits") && past.Stock.Years.Contains(year)
                    ? past.Estimate.N[year, past.Stock.Ages.First]
                    : double.NaN
            );
        BoundStock future = engine.Future(basis, index, biology);
        var start = new ProjectedStock(past.Estimate, past.Measures, (future.Stock, future.Measures), fishing.StatusQuo)
        {
            HighestF = highestF,
            GivenRecruits = Given,
            RecruitMultiplier = year => scenario.Multiplier?.In(year) ?? 1,
        };
        if (Years.Skip(start.StartsInHistory ? 1 : 0).Any(year => double.IsNaN(Given(year))))
        {
            start = start with
            {
                Recruitment = recruitment
                    ?? throw new ModelInputException(
                        Finding.Error(
                            past.Stock.Name,
                            "recruitment",
                            "there are too few years with recruits and spawners for its recruitment model; choose the median, or give the recruits"
                        )
                    ),
            };
        }

        start = start with { StartSd = initialCv > 0 ? Array.ConvertAll(start.Start, n => initialCv * n) : null };
        return scenario.Fishing.Apply(engine.Adjust(start, past), past, fishing, follow.Contains("catch"));
    }

    private sealed record StockScenario(
        FishingScenario Fishing,
        RecruitmentSettings Recruitment,
        Scheduled? Recruits,
        Scheduled? Multiplier,
        Benchmarks Benchmarks
    );
}

using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Forecast;

/// <summary>Sets aside the keys of a projection that its other settings leave nothing to do.</summary>
/// <param name="context">An analysis whose scenario has been read.</param>
/// <param name="years">The years that are projected.</param>
internal sealed class UnusedScenarioKeys(AnalysisContext context, InclusiveRange years)
{
    /// <summary>The removals that give F itself, and so are not held to the highest F.</summary>
    private static readonly Key[] GivingF = [FishingKeys.F, FishingKeys.FMultiplier];

    /// <summary>The stocks whose F the model itself sets, whatever their scenario says.</summary>
    public string[] StocksAtGivenF { get; init; } = [];

    private Section Analysis => context.Analysis;

    private IEnumerable<Section> Stocks => context.Community.Stocks.Select(stock => stock.Section);

    private IEnumerable<Section> Fishing =>
        Analysis
            .Named(FishingKeys.Fishing)
            .Where(stock => !StocksAtGivenF.Contains(stock.Name))
            .Select(stock => stock.Section);

    /// <summary>
    /// The lists of an options table, which fish the stocks in further ways; none in any other analysis.
    /// </summary>
    private IEnumerable<Section> CatchOptions =>
        Analysis.WasRead(OptionsKeys.CatchOptions)
            ? Analysis.Named(OptionsKeys.CatchOptions).Select(stock => stock.Section)
            : [];

    private bool StartsInHistory => context.Assessment!.Stocks.Any(stock => stock.Stock.Years.Contains(years.First));

    public void NoteOfForecast()
    {
        NoteOfScenario();
        NoteBenchmarkYears();
        if (Analysis[ForecastKeys.Deterministic] is FlagNode { Value: true })
        {
            NoteRandomKeys("with deterministic = true");
        }
    }

    /// <summary>The keys that every kind of projection has.</summary>
    public void NoteOfScenario()
    {
        NoteFollowedHistory();
        NoteHighestF();
        NoteSelectivities();
        NoteYearlyTargets();
    }

    /// <summary>The keys that only random replicates use.</summary>
    public void NoteRandomKeys(string reason)
    {
        Key[] ofReplicates =
        [
            AnalysisKeys.Replicates,
            AnalysisKeys.Seed,
            ScenarioKeys.InitialCv,
            ScenarioKeys.ProcessError,
        ];
        Analysis.NoteUnused(ofReplicates, reason);
        foreach (Section stock in Stocks)
        {
            Section recruitment = stock.ChildOrEmpty(RecruitmentKeys.Recruitment);
            recruitment.NoteUnused([RecruitmentKeys.Deviations, RecruitmentKeys.Sigma], reason);
        }
    }

    private void NoteBenchmarkYears()
    {
        foreach (Section benchmarks in Stocks.Select(stock => stock.ChildOrEmpty(BenchmarkKeys.Benchmarks)))
        {
            if (benchmarks.Has(Indicator.Ssb.Name) && benchmarks.Has(Indicator.Biomass.Name))
            {
                benchmarks.WarnOfUnused([BenchmarkKeys.Year], "where both ssb and biomass are given");
            }
        }
    }

    /// <summary>
    /// Without predation, a history to follow or a biology of its own, a stock is the same in every year.
    /// </summary>
    private void NoteYearlyTargets()
    {
        if (StartsInHistory || context.HistoricalModel is not AgeStructuredModel { EstimatesPredation: false })
        {
            return;
        }

        bool HasBiology(Section fishing) =>
            Analysis.Table.Find([FutureBiologyKeys.Biology, fishing.Path.Names[^1]]) is not null;

        foreach (Section fishing in Fishing.Where(fishing => !HasBiology(fishing)))
        {
            fishing
                .Child(FishingKeys.Spr)
                ?.NoteUnused([FishingKeys.Yearly], "without predation, since M stays the same");
        }
    }

    private void NoteFollowedHistory()
    {
        if (!StartsInHistory)
        {
            Analysis.NoteUnused([ForecastKeys.Follow], "unless first_year is a year of the assessment");
        }
    }

    private void NoteHighestF()
    {
        IEnumerable<Key> targets = FishingKeys.Removals.Except(GivingF);
        bool hasTarget = Fishing.Any(fishing => targets.Any(target => fishing.Has(target)));
        bool followsCatch = StartsInHistory && FollowedHistory.Read(Analysis).Catch;
        bool listsTargets = CatchOptions.Any(lists => lists.Has(OptionsKeys.MeanFs) || lists.Has(OptionsKeys.Quotas));
        if (!hasTarget && !followsCatch && !listsTargets)
        {
            Analysis.NoteUnused([ForecastKeys.MaxF], "without a catch, quota or target for it to limit");
        }
    }

    /// <summary>F at age and catch at age have their own pattern, so a selectivity needs a year with neither.</summary>
    private void NoteSelectivities()
    {
        var reader = new ScenarioReader(Analysis, years);
        foreach (Section fishing in Fishing)
        {
            Section?[] byAge = [fishing.Child(FishingKeys.F), fishing.Child(FishingKeys.Catch)];
            int yearsByAge = byAge.OfType<Section>().Sum(removal => reader.During(removal).Count);
            if (yearsByAge == years.Count && !CatchOptions.Any())
            {
                fishing.NoteUnused([FishingKeys.Selectivity], "where f or catch is given by age for every year");
            }
        }
    }
}

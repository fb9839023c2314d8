using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>
/// All that an analysis says of the future of a stock without ages, read and checked before it is fitted.
/// </summary>
internal sealed class BiomassScenario
{
    private static readonly Key[] NeedingAges = [ForecastKeys.Recruits, FutureBiologyKeys.Biology];

    private BiomassScenario(Section analysis, IProjectableBiomass stock, InclusiveRange years)
    {
        Stock = stock;
        Years = years;
        StatusQuoYears = analysis.Integer(ScenarioKeys.StatusQuoYears) ?? 1;
        InitialCv = analysis.Number(ScenarioKeys.InitialCv) ?? 0;
        Followed = FollowedHistory.Read(analysis);

        var reader = new ScenarioReader(analysis, years);
        Fishing = new BiomassFishing(stock, reader, highestF: analysis.Number(ForecastKeys.MaxF) ?? 1);
        Predators = BiomassPredatorFuture.ReadAll(stock, reader);
    }

    public IProjectableBiomass Stock { get; }

    /// <summary>The years that are projected.</summary>
    public InclusiveRange Years { get; }

    public int StatusQuoYears { get; }

    /// <summary>The CV of the first year's biomass.</summary>
    public double InitialCv { get; }

    /// <summary>
    /// The process errors stand for the recruits, and the predators and extra loss are the conditions.
    /// </summary>
    public FollowedHistory Followed { get; }

    public BiomassFishing Fishing { get; }

    public BiomassPredatorFuture[] Predators { get; }

    /// <summary>Whether projections from one history can differ from each other.</summary>
    public bool IsRandom => Stock.HasProcessError || InitialCv > 0;

    private bool StartsInHistory => Stock.Years.Contains(Years.First);

    /// <summary>Null if there are errors.</summary>
    public static BiomassScenario? Bind(Section analysis, IProjectableBiomass stock)
    {
        foreach (Key key in NeedingAges.Where(key => analysis.Has(key)))
        {
            const string Message = "needs ages, which a production model lacks: its curve holds recruits and growth";
            analysis.Error(ProblemCode.Unsupported, key, Message);
        }

        InclusiveRange years = Scenario.ReadYears(analysis, stock.Years with { Last = stock.Years.Last + 1 });
        if (analysis.Problems.HasErrors)
        {
            return null;
        }

        var scenario = new BiomassScenario(analysis, stock, years);
        if (scenario.OutlookOf(follows: false).StatusQuo.Count < scenario.StatusQuoYears)
        {
            string message = $"reaches back beyond the first year of the assessment from {years.First}";
            analysis.Error(ProblemCode.OutOfRange, ScenarioKeys.StatusQuoYears, message);
        }

        scenario.NoteUnused(analysis);
        return analysis.Problems.HasErrors ? null : scenario;
    }

    public Outlook OutlookOf(bool follows) => new(Stock.Years, Years, StatusQuoYears, follows);

    private void NoteUnused(Section analysis)
    {
        if (!Fishing.HasTarget && !(StartsInHistory && Followed.Catch))
        {
            analysis.NoteUnused([ForecastKeys.MaxF], "without a catch, quota or target for it to limit");
        }

        bool hasConditions = Predators.Length > 0 || Stock.HasExtraLoss;
        if (!Fishing.UsesUsualF(Years) && !hasConditions)
        {
            analysis.NoteUnused([ScenarioKeys.StatusQuoYears], "where the scenario sets the removals of every year");
        }

        if (!StartsInHistory)
        {
            analysis.NoteUnused([ForecastKeys.Follow], "unless first_year is a year of the assessment");
            return;
        }

        void WarnOfIdle(bool isIdle, string choice, string lack)
        {
            if (isIdle)
            {
                string message = $"has \"{choice}\", which is not used by a production model without {lack}";
                analysis.Warning(ProblemCode.UnusedKey, ForecastKeys.Follow, message);
            }
        }

        WarnOfIdle(Followed.Biology, "biology", "ages");
        WarnOfIdle(Followed.Recruits && !Stock.HasProcessError, "recruits", "process error");
        WarnOfIdle(Followed.Conditions && !hasConditions, "conditions", "predators or an extra loss");
    }
}

using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>Reads <c>catch_options</c>: the lists of F multipliers, mean Fs and quotas of each stock.</summary>
/// <param name="analysis">The analysis's keys.</param>
/// <param name="stocks">Its stocks.</param>
/// <param name="baseline">Its own scenario.</param>
/// <param name="adviceYear">The first year in which the options apply.</param>
internal sealed class CatchOptionsReader(
    Section analysis,
    IReadOnlyList<BoundStock> stocks,
    Scenario baseline,
    int adviceYear
)
{
    /// <summary>Enough digits for the names of any two options that a user tells apart.</summary>
    private const int DigitsInName = 10;

    public List<Option> Read()
    {
        string[] names = [.. stocks.Select(stock => stock.Stock.Name)];
        var reader = new ScenarioReader(analysis, baseline.Years);
        List<Option> options = [];
        foreach ((string name, Section lists) in reader.ByName(OptionsKeys.CatchOptions, names))
        {
            int stock = Array.IndexOf(names, name);
            if (stock < 0)
            {
                continue;
            }

            if (
                !lists.Has(OptionsKeys.FMultipliers)
                && !lists.Has(OptionsKeys.MeanFs)
                && !lists.Has(OptionsKeys.Quotas)
            )
            {
                lists.TableError(ProblemCode.MissingKey, $"{lists.Path} needs f_multipliers, mean_fs or quotas");
            }

            options.AddRange(Multipliers(lists, stock));
            options.AddRange(MeanFs(lists, stock));
            options.AddRange(Quotas(lists, stock));
        }

        return options;
    }

    private static string Number(double value) => Prose.Number(value, DigitsInName);

    /// <summary>A removal that sets only the level of F, and so needs a pattern of F at age.</summary>
    private static Removal Scaled(ProjectedStock stock, Removal removal)
    {
        FishingScenario.RequireSelectivity(stock);
        return removal;
    }

    /// <summary>
    /// F(a) = factor · the status quo's F(a), or with a new selectivity s it is factor · s(a) · the status quo's mean
    /// F.
    /// </summary>
    private IEnumerable<Option> Multipliers(Section lists, int stock)
    {
        double[] factors = lists.Numbers(OptionsKeys.FMultipliers) ?? [];
        bool followsFishing = FollowedHistory.Read(analysis).Fishing && stocks[stock].Stock.Years.Contains(adviceYear);
        if (factors.Length > 0 && followsFishing)
        {
            lists.Error(
                ProblemCode.Conflict,
                OptionsKeys.FMultipliers,
                $"multiplies the status quo, but the fishery of {adviceYear} follows the history; "
                    + "give each factor as a scenario with fishing.STOCK.f_multiplier"
            );
        }

        string[] selectivity = [FishingKeys.Fishing, stocks[stock].Stock.Name, FishingKeys.Selectivity];
        bool hasNewSelectivity = analysis.Table.Find(selectivity) is not null;
        GivenF StatusQuo(ProjectedStock start) =>
            hasNewSelectivity
                ? new GivenF(start.Selectivity).Times(start.StatusQuoMeanF)
                : new GivenF(start.StatusQuoF);

        return factors.Select(factor =>
            Listed(stock, $"F x {Number(factor)}", start => StatusQuo(start).Times(factor))
        );
    }

    private IEnumerable<Option> MeanFs(Section lists, int stock)
    {
        double[] meanFs = lists.Numbers(OptionsKeys.MeanFs) ?? [];
        return meanFs.Select(f => Listed(stock, $"mean F {Number(f)}", start => Scaled(start, new MeanFTarget(f))));
    }

    private IEnumerable<Option> Quotas(Section lists, int stock)
    {
        double[]? quotas = lists.Numbers(OptionsKeys.Quotas);
        if (quotas is null)
        {
            return [];
        }

        BoundStock fished = stocks[stock];
        if (fished.Measures.CatchWeight is null && fished.Lacks(forSsb: false) is { } lacking)
        {
            lists.Error(ProblemCode.MissingKey, OptionsKeys.Quotas, $"needs the stock's {lacking}");
        }

        double tonnesPerUnit = lists.Unit(UnitKey.Biomass) ?? 1;

        // "5 1000 t" could not be read, so only a smaller unit than the tonne is kept in the label.
        string? smallUnit = tonnesPerUnit < 1 ? (lists[UnitKey.Biomass.Key] as TextNode)?.Value : null;
        Option OptionOf(double quota)
        {
            double tonnes = quota * tonnesPerUnit;
            string amount = Prose.Grouped(smallUnit is null ? tonnes : quota, DigitsInName);
            Option option = Listed(stock, $"quota {Number(tonnes)} t", start => Scaled(start, new Quota(tonnes)));
            return option with { Label = $"quota {amount} {smallUnit ?? "t"}" };
        }

        return quotas.Select(OptionOf);
    }

    private Option Listed(int stock, string removal, Func<ProjectedStock, Removal> removalOf) =>
        new($"{stocks[stock].Stock.Name} {removal}", baseline, [stock])
        {
            Label = removal,
            Listed = new ListedRemoval(stock, adviceYear, removalOf),
        };
}

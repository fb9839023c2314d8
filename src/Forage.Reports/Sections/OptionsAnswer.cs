using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>What each catch option takes, and what it leaves.</summary>
internal static class OptionsAnswer
{
    public static Answer? Of(ResultView view)
    {
        if (!view.HasRows(OptionsTable.Schema))
        {
            return null;
        }

        var options = new OptionsView(view);
        string clauses = Answer.Clauses(options.AdvisedStocks().Select(stock => Clause(options, stock)));
        string finding =
            $"In {options.AdviceYear} the options take {clauses}." + ForecastAnswer.OfRecruits(view, options.IsRandom);
        string uncertainty = ForecastAnswer.Uncertainty(view, options.IsRandom);
        if (view[OptionsTable.Schema].Any(row => OptionsView.CappedShare(row) > 0))
        {
            uncertainty += " A capped option needed more than the highest F allowed in some year, so less was taken.";
        }

        return new Answer(finding, OptionsHeadline.Of(view), uncertainty, SectionTitles.Options);
    }

    private static string Clause(OptionsView options, string stock)
    {
        ResultRow[] rows = [.. options.AdviceOn(stock).Where(row => double.IsFinite(row[OptionsTable.Yield]))];
        if (rows.Length == 0)
        {
            return $"an unknown catch of {stock}, since every projection failed";
        }

        ResultRow least = rows.MinBy(row => row[OptionsTable.Yield])!;
        ResultRow most = rows.MaxBy(row => row[OptionsTable.Yield])!;
        string catches =
            $"from {Answer.Tonnes(least[OptionsTable.Yield])} to {Answer.Tonnes(most[OptionsTable.Yield])} of {stock}";
        double[] ssb = [.. rows.Numbers(OptionsTable.NextSsb).Where(double.IsFinite)];
        if (ssb.Length == 0)
        {
            return catches;
        }

        return $"{catches}, and leave an SSB of between {Answer.Tonnes(ssb.Min())} and {Answer.Tonnes(ssb.Max())} "
            + $"in {options.NextYear}";
    }
}

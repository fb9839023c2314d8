using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>Where a scenario leaves each stock, and how surely.</summary>
internal static class ForecastAnswer
{
    public static Answer? Of(ResultView view)
    {
        ResultRow[] projection = view[ProjectionTable.Schema];
        if (projection.Length == 0)
        {
            return null;
        }

        bool isRandom = ForecastSections.Replicates(view).Length > 0;
        double year = projection[^1][Column.Year];
        ResultRow[] lastYear = projection.WithNumber(Column.Year, year);
        string clauses = Answer.Clauses(lastYear.ByText(Column.Species).Select(stock => Clause(view, stock, isRandom)));
        string finding = $"In {Figures.Whole(year)} this scenario leaves {clauses}.";
        if (isRandom && HistoryText.KindOf(view) == HistoryKind.Exact)
        {
            finding += " These intervals are too narrow, since they leave out the error of the assessment.";
        }

        finding += OfRecruits(view, isRandom);
        return new Answer(finding, Table(view, isRandom), Uncertainty(view, isRandom), SectionTitles.Forecast);
    }

    /// <summary>How the recruits are drawn, after a space. Results of earlier releases do not say.</summary>
    public static string OfRecruits(ResultView view, bool isRandom)
    {
        string How(ResultRow fit)
        {
            string noise = isRandom ? fit.Text(RecruitmentFitsTable.Noise) : "";
            return fit.Text(RecruitmentFitsTable.Basis) + (noise.Length > 0 ? $", with {noise}" : "");
        }

        string[] clauses =
        [
            .. view[RecruitmentFitsTable.Schema]
                .Where(fit => fit[RecruitmentFitsTable.InUse] == 1 && fit.Has(RecruitmentFitsTable.Basis))
                .GroupBy(How, fit => fit.Text(Column.Species))
                .Select(alike => $"of {Prose.And(alike, Answer.MostStocksNamed)} follow {alike.Key}"),
        ];
        return clauses.Length switch
        {
            0 => "",
            > Answer.MostStocksNamed =>
                " The stocks' recruits follow different models, which recruitment_fits.csv gives.",
            _ => $" Future recruits {string.Join("; those ", clauses)}.",
        };
    }

    /// <summary>What the intervals of a projection hold, and what they leave out.</summary>
    public static string Uncertainty(ResultView view, bool isRandom)
    {
        if (!isRandom)
        {
            return "There are no intervals. A single projection leaves out chance in the future and the error of the "
                + "assessment.";
        }

        int solved = ForecastSections.Replicates(view).WithNumber(VariantsTable.Converged, 1).Length;
        string ofReplicates = view.HasRows(OptionsTable.Schema) ? "each option's" : Figures.Whole(solved);
        string start = $"The numbers are medians, with intervals that hold 90% of {ofReplicates} replicates.";
        start += HistoryText.OfSurvival(view);
        if (HistoryText.KindOf(view) == HistoryKind.Exact)
        {
            return $"{start} They show chance in the future alone: {HistoryText.Clause(view)}. To add its error, draw "
                + "the history from a bootstrap, or from the covariance of a fit.";
        }

        return $"{start} {HistoryText.Of(view)} They take the form of the model, and the scenario, as right.";
    }

    private static TextTable Table(ResultView view, bool isRandom)
    {
        if (isRandom)
        {
            return Headline.Forecast(view);
        }

        return view.HasRows(StocksTable.Schema) ? Headline.LastYear(view) : BiomassHeadline.SingleProjection(view);
    }

    /// <summary>A stock's SSB, or its biomass if it has none.</summary>
    private static string Clause(ResultView view, IGrouping<string, ResultRow> stock, bool isRandom)
    {
        Column centre = isRandom ? Sample.P50 : ProjectionTable.Central;
        ResultRow? ssb = stock.WithText(ProjectionTable.Quantity, Indicator.Ssb.Name).FirstOrDefault();
        bool hasSsb = ssb is not null && ssb[centre] > 0;
        ResultRow size = hasSsb ? ssb! : stock.WithText(ProjectionTable.Quantity, Indicator.Biomass.Name)[0];
        string clause = $"{stock.Key} with {(hasSsb ? "an SSB" : "a biomass")} of {Answer.Tonnes(size[centre])}";
        if (!isRandom)
        {
            return clause;
        }

        string interval = $"{Figures.Amount(size[Sample.P05])} to {Figures.Amount(size[Sample.P95])}";
        return $"{clause} ({interval}{Chance(view, size)})";
    }

    /// <summary>", 60% likely to be above its level of 2002"; empty for a stock that has no such level.</summary>
    private static string Chance(ResultView view, ResultRow size)
    {
        ResultRow? risk = view.Of(RiskTable.Schema, size.Text(Column.Species))
            .WithNumber(Column.Year, size[Column.Year])
            .WithText(RiskTable.Quantity, size.Text(ProjectionTable.Quantity))
            .FirstOrDefault();
        if (risk is null || double.IsNaN(risk[RiskTable.Probability]))
        {
            return "";
        }

        string basis = risk.Text(RiskTable.Basis);
        string level = basis == Benchmark.Given ? "its benchmark" : $"the level of {basis}";
        return $", above {level} in {Figures.Whole(100 * risk[RiskTable.Probability])}% of replicates";
    }
}

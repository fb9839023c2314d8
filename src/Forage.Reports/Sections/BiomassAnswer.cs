using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>What a model without ages says of its stock: its status, its recovery, or its F.</summary>
internal static class BiomassAnswer
{
    public static Answer? Of(ResultView view)
    {
        if (view.HasRows(RecoveryTable.Schema) && !view.HasRows(ProductionBootstrapTable.Schema))
        {
            const string Uncertainty =
                "There are no intervals. Each scenario is one projection from the estimates, without chance and "
                + "without their error.";
            return new Answer(Recovery(view), BiomassHeadline.Recovery(view), Uncertainty, SectionTitles.Production);
        }

        if (view.HasRows(ProductionFitTable.Schema))
        {
            bool isBootstrap = view.HasRows(ProductionBootstrapTable.Schema);
            string section = isBootstrap ? SectionTitles.Refits : SectionTitles.Production;
            string finding = Status(view) + BestCandidate(view);
            return new Answer(finding, BiomassHeadline.Estimates(view), FitUncertainty(view), section);
        }

        if (view.HasRows(RelativeFTable.Schema))
        {
            const string Uncertainty =
                "There are no intervals. The index is taken to follow biomass exactly, and the scale rests wholly on "
                + "the F that is given for the converged years.";
            return new Answer(RelativeF(view), BiomassHeadline.RelativeF(view), Uncertainty, SectionTitles.RelativeF);
        }

        return null;
    }

    private static string Recovery(ResultView view)
    {
        ResultRow[] scenarios = view[RecoveryTable.Schema];
        string stock = scenarios[0].Text(Column.Species);
        string year = Figures.Whole(view[BiomassProjectionTable.Schema][^1][Column.Year]);
        double target = scenarios[0][RecoveryTable.Target];
        if (double.IsNaN(target))
        {
            double[] biomasses = [.. scenarios.Numbers(RecoveryTable.Biomass)];
            return $"In {year} the scenarios leave {stock} with a biomass of between "
                + $"{Answer.Tonnes(biomasses.Min())} and {Answer.Tonnes(biomasses.Max())}.";
        }

        ResultRow[] recovered = [.. scenarios.Where(scenario => double.IsFinite(scenario[RecoveryTable.Recovered]))];
        string finding =
            $"By {year}, {stock} reaches its target of {Answer.Tonnes(target)} in {recovered.Length} of "
            + $"{Prose.Count(scenarios.Length, "scenario")}.";
        if (recovered.MinBy(scenario => scenario[RecoveryTable.Recovered]) is not { } soonest)
        {
            return finding;
        }

        return $"{finding} The soonest is {Figures.Whole(soonest[RecoveryTable.Recovered])}, with "
            + $"{soonest.Text(RecoveryTable.Scenario)}.";
    }

    /// <summary>The last ratios to each set of reference points. Predation can reverse what they say.</summary>
    private static string Status(ResultView view)
    {
        string stock = view[ProductionFitTable.Schema][0].Text(Column.Species);
        IGrouping<string, ResultRow>[] bases = view[StockStatusTable.Schema]
            .Where(row => double.IsFinite(row[StockStatusTable.Estimate]))
            .ByText(StockStatusTable.Basis)
            .ToArray();
        if (bases.Length == 0)
        {
            return $"The model of {stock} gives no status against MSY. The table has its estimates.";
        }

        string Ratios(IEnumerable<ResultRow> basis) =>
            string.Join(", and ", basis.ByText(StockStatusTable.Quantity).Select(years => Ratio(view, years.Last())));

        if (!view.HasRows(PredationTables.Predation.Yearly))
        {
            return $"For {stock}, {Ratios(bases[0])}.";
        }

        IEnumerable<string> sentences = bases.Select(basis =>
            $"Against the reference points of {stock} {basis.Key}, {Ratios(basis)}."
        );
        return string.Join(' ', sentences);
    }

    private static string Ratio(ResultView view, ResultRow last)
    {
        string quantity = last.Text(StockStatusTable.Quantity);
        double year = last[Column.Year];
        string estimate = Figures.Amount(last[StockStatusTable.Estimate]);
        string clause = $"{Words.Quantity(quantity)} was {estimate} in {Figures.Whole(year)}";

        // The bootstrap has the ratios without predation alone.
        bool isWithoutPredation = last.Text(StockStatusTable.Basis) == EquilibriumPoint.NoPredation;
        string interval = BiomassHeadline.BootstrapInterval(view, quantity, year).FirstOrDefault(Figures.Missing);
        if (isWithoutPredation && interval != Figures.Missing)
        {
            return $"{clause} (90% interval {interval})";
        }

        if (last.Text(StockStatusTable.Method) == StockStatusTable.NoInterval)
        {
            return clause;
        }

        string lower = Limit(last, StockStatusTable.Lower, "no lower limit");
        string upper = Limit(last, StockStatusTable.Upper, "no upper limit");
        return $"{clause} (95% interval {lower} to {upper})";
    }

    private static string Limit(ResultRow ratio, Column end, string open) =>
        double.IsNaN(ratio[end]) ? open : Figures.Amount(ratio[end]);

    private static string BestCandidate(ResultView view)
    {
        ResultRow[] candidates = view[CandidatesTable.Schema];
        return candidates.Length < 2
            ? ""
            : $" Of the candidate predators, the best fit is with {candidates[0].Text(Column.Predator)}.";
    }

    private static string FitUncertainty(ResultView view)
    {
        string exact = ProductionSections.IsOneStepAhead(view) ? "the biomass, the harvest" : "the harvest";
        string limits = $"They take {exact}, any predators and the form of the model as right.";
        if (!view.HasRows(ProductionBootstrapTable.Schema))
        {
            return $"The standard errors and intervals come from the fit. {limits}";
        }

        int solved = view[VariantsTable.Schema].WithNumber(VariantsTable.Converged, 1).Length;
        return $"The 90% intervals come from {solved} bootstrap refits, and the others from the fit. {limits}";
    }

    private static string RelativeF(ResultView view)
    {
        ResultRow[] years = [.. view[RelativeFTable.Schema].Where(year => double.IsFinite(year[RelativeFTable.F]))];
        if (years.Length == 0)
        {
            return "No year has both a harvest and an index, so there is no F.";
        }

        ResultRow last = years[^1];
        ResultRow highest = years.MaxBy(year => year[RelativeFTable.F])!;
        return $"In {Figures.Whole(last[Column.Year])}, {last.Text(Column.Species)} was fished at an F of "
            + $"{Figures.Rate(last[RelativeFTable.F])}, from a mean biomass of "
            + $"{Answer.Tonnes(last[RelativeFTable.Biomass])}. The highest F was "
            + $"{Figures.Rate(highest[RelativeFTable.F])}, in {Figures.Whole(highest[Column.Year])}.";
    }
}

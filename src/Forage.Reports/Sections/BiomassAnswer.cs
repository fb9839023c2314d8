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
            if (view.HasRows(RecoveryTable.Schema))
            {
                finding += $" {Recovery(view)}";
            }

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

        // No fishery can be cut by more than all of it.
        ResultRow[] possible = Array.FindAll(scenarios, scenario => scenario[RecoveryTable.FCut] <= 1);
        string finding =
            $"The target of {stock} is {Answer.Tonnes(target)}."
            + Reaching("With M as of late", [.. possible.Where(scenario => !HasFallingM(scenario))], year)
            + Reaching("If M falls", Array.FindAll(possible, HasFallingM), year);
        return possible.Length < scenarios.Length
            ? $"{finding} Cuts above 100% are not counted, since no fishery can make them."
            : finding;
    }

    private static bool HasFallingM(ResultRow scenario) => scenario[RecoveryTable.MDecline] < 1;

    /// <summary>A sentence on the scenarios of one future of M, after a space; empty if there are none.</summary>
    private static string Reaching(string condition, ResultRow[] scenarios, string lastYear)
    {
        if (scenarios.Length == 0)
        {
            return "";
        }

        ResultRow[] recovered = Array.FindAll(scenarios, scenario =>
            double.IsFinite(scenario[RecoveryTable.Recovered])
        );
        if (recovered.MinBy(scenario => scenario[RecoveryTable.Recovered]) is not { } soonest)
        {
            string deepest = Prose.Number(100 * scenarios.Numbers(RecoveryTable.FCut).Max());
            return $" {condition}, no cut in F that was tried, up to {deepest}%, reaches it by {lastYear}.";
        }

        return $" {condition}, it is reached by {lastYear} in {recovered.Length} of "
            + $"{Prose.Count(scenarios.Length, "scenario")}, and soonest in "
            + $"{Figures.Whole(soonest[RecoveryTable.Recovered])} ({soonest.Text(RecoveryTable.Scenario)}).";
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
            return LastBiomass(view)
                ?? $"The model of {stock} gives no status against MSY. The table has its estimates.";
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
        return string.Join(' ', sentences) + WhichToUse(view);
    }

    /// <summary>The bootstrap's interval of the last fitted biomass; null if there is none.</summary>
    private static string? LastBiomass(ResultView view)
    {
        ResultRow[] years = view.Of(
            ProductionBootstrapTable.Schema,
            ProductionBootstrapTable.Quantity,
            Indicator.Biomass.Name
        );
        if (years.Length == 0)
        {
            return null;
        }

        ResultRow last = years[^1];
        string interval = BiomassHeadline.BootstrapInterval(view, Indicator.Biomass.Name, last[Column.Year])[0];
        return $"In {Figures.Whole(last[Column.Year])}, the last fitted year, {last.Text(Column.Species)} had a "
            + $"biomass of {Answer.Tonnes(last[ProductionBootstrapTable.Estimate])} (90% interval {interval}).";
    }

    /// <summary>What each set of reference points is for, after a space; empty unless there are two.</summary>
    private static string WhichToUse(ResultView view)
    {
        ResultRow[] levels = view.Of(MsyTable.Schema, MsyTable.Quantity, EquilibriumPoint.Bmsy);
        if (
            levels is not [ResultRow alone, ResultRow eaten]
            || !double.IsFinite(alone[MsyTable.Value] + eaten[MsyTable.Value])
        )
        {
            return "";
        }

        return $" Bmsy is {Answer.Tonnes(alone[MsyTable.Value])} without predation and "
            + $"{Answer.Tonnes(eaten[MsyTable.Value])} with it. Use the first to judge how depleted the stock is, "
            + "and the second to judge the fishery while the predators stay as they are.";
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
            return $"{clause} (90% bootstrap interval {interval})";
        }

        if (last.Text(StockStatusTable.Method) == StockStatusTable.NoInterval)
        {
            return clause;
        }

        string lower = Limit(last, StockStatusTable.Lower, "no lower limit");
        string upper = Limit(last, StockStatusTable.Upper, "no upper limit");
        string origin = view.HasRows(ProductionBootstrapTable.Schema) ? " of the fit" : "";
        return $"{clause} (95% interval{origin} {lower} to {upper})";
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
        string limits = $"They take {ProductionSections.GivenInputs(view)} as exact, and the model's form as right.";
        if (!view.HasRows(ProductionBootstrapTable.Schema))
        {
            return $"The standard errors and intervals come from the fit. {limits}";
        }

        int solved = view[VariantsTable.Schema].WithNumber(VariantsTable.Converged, 1).Length;
        string ofFit = view.HasRows(StockStatusTable.Schema) ? "standard errors and 95% intervals" : "standard errors";
        string ofScenarios = view.HasRows(RecoveryTable.Schema)
            ? " The scenarios are projected from the estimate alone, and have no intervals."
            : "";
        return $"The 90% intervals come from {solved} bootstrap refits, centred on the estimate. The {ofFit} in this "
            + $"table come from the fit. {limits}{ofScenarios}";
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

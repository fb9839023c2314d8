using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>
/// Says in words how much the prey's fishery matters to the predator, at the line of the grid that is nearest to the
/// predator's status quo F.
/// </summary>
internal sealed class TradeOffMeaning
{
    /// <summary>A response of fewer percent than this is called weak.</summary>
    private const double WeakResponse = 10;

    /// <summary>A response of fewer percent than this is rounding.</summary>
    private const double NoResponse = 1e-7;

    private readonly ResultView view;

    /// <summary>A row of <see cref="TradeOffTable"/>.</summary>
    private readonly ResultRow line;
    private readonly string predator;
    private readonly string prey;

    private TradeOffMeaning(ResultView view, ResultRow line)
    {
        this.view = view;
        this.line = line;
        predator = line.Text(Column.Predator);
        prey = line.Text(Column.Prey);
    }

    private double Response => line[TradeOffTable.Response];

    /// <summary>Nothing if every line failed, or if the predator does not respond at all.</summary>
    public static IEnumerable<string> Paragraphs(ResultView view)
    {
        ResultRow[] lines = view[TradeOffTable.Schema];
        double statusQuoF = view.Of(GridAxesTable.Schema, lines[0].Text(Column.Predator))[0][GridAxesTable.StatusQuoF];
        ResultRow? nearest = lines
            .Where(line => line[TradeOffTable.Response] > NoResponse)
            .MinBy(line => Math.Abs(line[TradeOffTable.PredatorF] - statusQuoF));
        return nearest is null ? [] : new TradeOffMeaning(view, nearest).Paragraphs();
    }

    private static string Percent(double percent) => $"{Prose.Number(percent, 2)}%";

    private IEnumerable<string> Paragraphs()
    {
        yield return Size() + OwnFishery() + UsualChange();
        yield return Food() + SteadyRecruits() + Reading();

        // The caution stands beside the charts that invite reading a prey F off the target's line.
        foreach (
            ResultRow check in view[ChecksTable.Schema].WithText(ChecksTable.Name, ReferencePointChecks.SwingKind.Name)
        )
        {
            if (check.Text(ChecksTable.Status) != ChecksTable.Passed)
            {
                string reason = check.Text(ChecksTable.Message);
                yield return $"Treat the reference point for {predator} with caution. {reason}";
            }
        }
    }

    private string Size()
    {
        ResultRow[] grid = view[GridTable.Schema];
        Column preyF = grid[0].Text(GridTable.XSpecies) == prey ? GridTable.XF : GridTable.YF;
        string range = $"{Prose.Number(grid.Numbers(preyF).Min())} to {Prose.Number(grid.Numbers(preyF).Max())}";
        string tonnes = $"{Figures.Amount(line[TradeOffTable.Least])} and {Figures.Amount(line[TradeOffTable.Most])} t";
        return $"The whole range of {prey} F, from {range}, moves {PredatorResponse.Subject(line)} in "
            + $"{Figures.Whole(grid[0][Column.Year])} by {Percent(Response)}: it stays between {tonnes} when its own F "
            + $"is {Figures.Rate(line[TradeOffTable.PredatorF])}.";
    }

    private string OwnFishery()
    {
        double equivalentF = line[TradeOffTable.EquivalentF];
        double percent = 100 * equivalentF / line[TradeOffTable.PredatorF];
        return double.IsFinite(percent)
            ? $" A change of {Prose.Number(equivalentF, 2)} in that F, or {Percent(percent)} of it, would do as much."
            : "";
    }

    /// <summary>
    /// The yardstick of the history: the median size of the predator's change from one year to the next.
    /// </summary>
    private string UsualChange()
    {
        Indicator quantity =
            line.Text(TradeOffTable.Quantity) == Indicator.Ssb.Name ? Indicator.Ssb : Indicator.Biomass;
        double[] history = [.. view.Of(HistoricalTables.Summary, predator).Numbers(quantity.Column)];
        IEnumerable<double> changes = history.Zip(history.Skip(1), (before, after) => Math.Abs((after / before) - 1));
        double[] sorted = [.. changes.Where(double.IsFinite).Order()];
        if (sorted.Length == 0)
        {
            return "";
        }

        double median = (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
        return $" In the historical run the stock changed by a median of {Percent(100 * median)} a year.";
    }

    private string Food()
    {
        string biomass = Figures.Change(line[TradeOffTable.PreyBiomassChange]);
        string recruits = Figures.Change(line[TradeOffTable.PreyRecruitsChange]);
        string eaten = Figures.Change(line[TradeOffTable.PreyEatenChange]);
        return $"From the lowest {prey} F to the highest, the biomass of {prey} changes by {biomass}, its recruits by "
            + $"{recruits}, and the tonnes of it that predators eat by {eaten}.";
    }

    /// <summary>A weak response may come from a recruitment model that keeps up the supply of young prey.</summary>
    private string SteadyRecruits()
    {
        bool recruitsHold = Math.Abs(line[TradeOffTable.PreyRecruitsChange]) < WeakResponse;
        bool stockFalls = line[TradeOffTable.PreyBiomassChange] < -WeakResponse;
        if (Response >= WeakResponse || !recruitsHold || !stockFalls)
        {
            return "";
        }

        return " Its recruitment model thus keeps up the supply of young fish over this whole range. If "
            + "recruitment does fall with the spawning stock, the cost to the predator is understated.";
    }

    private string Reading()
    {
        const string Limits =
            "The figure holds only the links that are switched on. The predator's other food is not depleted unless it "
            + "is a stock of this run, and food has no direct effect on its maturity or on the survival of its eggs.";
        if (Response >= WeakResponse)
        {
            return $" In this model, then, the two fisheries need to be managed together. {Limits}";
        }

        return $" In this model, then, and over this range and these years, fishing {prey} costs {predator} little. "
            + $"That is no evidence that {prey} does not matter to it. {Limits}";
    }
}

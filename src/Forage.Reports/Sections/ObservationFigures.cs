using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Each fleet's observations against a state-space fit.</summary>
internal static class ObservationFigures
{
    private const string Caption = "Dots are observed, and lines fitted. Each panel has its own scale.";

    /// <summary>A figure for each fleet that has several ages, and one for all of a stock's other indices.</summary>
    public static IEnumerable<Chart> Of(ResultView view, IndexColours colours)
    {
        foreach (string species in view.SpeciesIn(ObservationFitTable.Schema))
        {
            List<IndexValue> single = [];
            foreach (ResultRow[] fleet in Fleets(view, species))
            {
                if (HasAges(fleet))
                {
                    yield return AtAge(view, fleet, colours);
                }
                else
                {
                    single.AddRange(fleet.Select(row => ValueOf(row, TitleOf(fleet), divisor: 1)));
                }
            }

            if (single.Count > 0)
            {
                string title = $"{species}: fit to the series with one value a year.";
                yield return new Chart(title, Caption, IndexChart.Fits(single, colours, axisTitle: null));
            }
        }
    }

    /// <summary>The rows of each of a stock's fleets.</summary>
    public static ResultRow[][] Fleets(ResultView view, string species) =>
        [
            .. view.Of(ObservationFitTable.Schema, species)
                .ByText(ObservationFitTable.Fleet)
                .Select(rows => rows.ToArray()),
        ];

    /// <summary>Whether a fleet has more than one value a year.</summary>
    public static bool HasAges(ResultRow[] fleet) => fleet.DistinctNumbers(Column.Age).Length > 1;

    /// <summary>A fleet's name, with its age if it has only one.</summary>
    public static string TitleOf(ResultRow[] fleet)
    {
        string name = IsCatch(fleet[0]) ? "Catch" : fleet[0].Text(ObservationFitTable.Fleet);
        bool hasOneAge = !HasAges(fleet) && double.IsFinite(fleet[0][Column.Age]);
        return hasOneAge ? $"{name}, age {AgeLabel(fleet[0])}" : name;
    }

    /// <summary>A survey may have a plus group of its own.</summary>
    public static string AgeLabel(ResultRow row) =>
        Figures.Whole(row[Column.Age]) + (row[ObservationFitTable.PlusGroup] == 1 ? "+" : "");

    /// <summary>An observation for <see cref="IndexChart"/>, with its one-step-ahead residual.</summary>
    public static IndexValue ValueOf(ResultRow row, string panel, double divisor) =>
        new(
            panel,
            row.Text(ObservationFitTable.Fleet),
            row[Column.Year],
            row[ObservationFitTable.Observed] / divisor,
            row[ObservationFitTable.Fitted] / divisor,
            row[ObservationFitTable.Residual]
        );

    private static bool IsCatch(ResultRow row) => row.Text(ObservationFitTable.Fleet) == StatisticalColumns.Fishery;

    private static Chart AtAge(ResultView view, ResultRow[] fleet, IndexColours colours)
    {
        string species = fleet[0].Text(Column.Species);
        string name = fleet[0].Text(ObservationFitTable.Fleet);
        var unit = new DisplayUnit("Index", Divisor: 1);
        string caption = Caption;
        if (IsCatch(fleet[0]))
        {
            DisplayUnit numbers = DisplayUnit.OfThousands(fleet.Numbers(ObservationFitTable.Observed));
            unit = numbers with { Name = $"Catch ({numbers.Name})" };
            name = "the catch";
            ResultRow[] parameters = view.Of(NaturalParametersTable.Schema, species);
            if (parameters.WithText(NaturalParametersTable.Quantity, NaturalParametersTable.CatchScale).Length > 0)
            {
                caption += " Where the catch has an estimated scale, the line is the model's catch divided by it.";
            }
        }

        IndexValue[] values =
        [
            .. fleet.OrderBy(row => row[Column.Age]).Select(row => ValueOf(row, $"Age {AgeLabel(row)}", unit.Divisor)),
        ];
        return new Chart($"{species}: fit to {name}.", caption, IndexChart.Fits(values, colours, unit.Name));
    }
}

using Forage.Analyses.Binding;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>Writes the lengths and temperatures of a run's seasons.</summary>
internal static class X2Seasons
{
    /// <summary>Seasons that miss a year by no more than this many days are left as they are.</summary>
    private const double NegligibleDays = 0.1;

    /// <summary>
    /// Seasons that miss a year by more than this are no rounding, and are left for the project's check.
    /// </summary>
    private const double MostDaysAdjusted = 6;

    public static void Write(X2Context context, X2Run run)
    {
        Dictionary<YearAndSeason, double> lengths = ReadVariable(context, run, "SeasLen");
        Dictionary<YearAndSeason, double> temperatures = ReadVariable(context, run, "SeasTemp");
        double[] days = [.. run.Seasons.Select(season => FirstStoredLength(lengths, season))];
        MakeWholeYear(context, run, days);

        string temperatureFile = run.AddByYearAndSeason("temperature", temperatures);
        context.Draft.StartSection(["seasons"]);
        context.Draft.Set(SystemKeys.Days, Literal.Numbers(days));
        context.Draft.Set(SystemKeys.Temperature, Literal.Source(temperatureFile));
    }

    private static Dictionary<YearAndSeason, double> ReadVariable(X2Context context, X2Run run, string variable)
    {
        static YearAndSeason KeyOf(X2Row row) => new(row.WholeNumber("Year"), row.WholeNumber("Season"));

        IEnumerable<X2Row> rows = run.Rows("MSVPASeasInfo").Where(row => row.Is("Variable", variable));
        return context.Database.Lookup(rows, KeyOf, "Value");
    }

    /// <summary>In Forage a season has the same length in every year. NaN if no year gives one.</summary>
    private static double FirstStoredLength(Dictionary<YearAndSeason, double> lengths, int season)
    {
        foreach ((YearAndSeason key, double days) in lengths)
        {
            if (key.Season == season)
            {
                return days;
            }
        }

        return double.NaN;
    }

    /// <summary>Changes the last season if the seasons miss a year by a few days.</summary>
    private static void MakeWholeYear(X2Context context, X2Run run, double[] days)
    {
        double totalDays = days.Sum();
        if (double.IsNaN(totalDays))
        {
            context.Problems.Error(
                ProblemCode.MissingData,
                run.Place,
                $"MSVPASeasInfo lacks the SeasLen of some of seasons {run.Seasons}"
            );
            return;
        }

        double shortfall = Seasons.DaysInYear - totalDays;
        if (Math.Abs(shortfall) is > NegligibleDays and <= MostDaysAdjusted)
        {
            context.Note(
                ProblemCode.Assumed,
                run.Place,
                $"the seasons added up to {Prose.Number(totalDays)} days, so the last was changed to make 365"
            );
            days[^1] += shortfall;
        }
    }
}

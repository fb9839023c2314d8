using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>The project's <c>seasons</c> table.</summary>
internal sealed class SeasonBinder
{
    private readonly Section table;
    private readonly double[]? days;
    private readonly Quantity? temperature;

    public SeasonBinder(Section project, QuantityReader reader, InclusiveRange? years)
    {
        table = project.ChildOrEmpty(SystemKeys.Seasons);
        double[]? written = table.Numbers(SystemKeys.Days);
        CheckDays(table, written);

        // Seasons that do not add up to a year can still be counted, so the tables by season are checked too.
        days = written?.Length <= Limits.Seasons ? written : null;
        temperature = reader.Read(table, SystemKeys.Temperature)?.Covering(years, Numbers);
    }

    /// <summary>The seasons, from 1; null if they cannot be known.</summary>
    public InclusiveRange? Numbers => days is null ? null : new InclusiveRange(1, days.Length);

    /// <summary>Only for a project without errors.</summary>
    public Seasons Seasons => field ??= new Seasons(days!);

    /// <summary>The lengths of the seasons; null, with errors, if they make no year.</summary>
    public static double[]? Days(Section seasons)
    {
        double[]? days = seasons.Numbers(SystemKeys.Days);
        return CheckDays(seasons, days) ? days : null;
    }

    /// <summary>The water temperature in °C in a season counted from 0. It is 0 if the project gives none.</summary>
    public double Temperature(int year, int season) => temperature?[year, season + 1] ?? 0;

    /// <summary>Reports an error if any predator's evacuation depends on a temperature that is not given.</summary>
    public void RequireTemperature(IEnumerable<FeedingHabits> habits)
    {
        if (habits.Any(predator => predator.Evacuation.Beta != 0))
        {
            RequireTemperature();
        }
    }

    /// <summary>Reports an error if no temperature is given.</summary>
    public void RequireTemperature()
    {
        if (!table.Has(SystemKeys.Temperature))
        {
            const string Message = "is missing, and the predators' evacuation depends on it";
            table.Error(ProblemCode.MissingKey, SystemKeys.Temperature, Message);
        }
    }

    /// <summary>Whether the seasons make a year.</summary>
    private static bool CheckDays(Section seasons, double[]? days)
    {
        if (days is null)
        {
            return false;
        }

        if (days.Length > Limits.Seasons)
        {
            string message = $"has more than the limit of {Limits.Seasons} seasons";
            seasons.Error(ProblemCode.TooLarge, SystemKeys.Days, message);
            return false;
        }

        if (!Seasons.FillTheYear(days))
        {
            string message = $"add up to {Prose.Number(days.Sum())} days, but the seasons must add up to a year of 365";
            seasons.Error(ProblemCode.InvalidValue, SystemKeys.Days, message);
            return false;
        }

        return true;
    }
}

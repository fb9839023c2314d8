using Forage.Data;
using Forage.Data.Keys;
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
        days = table.Numbers(SystemKeys.Days) is { Length: <= Limits.Seasons } given ? given : null;
        Days(table);
        temperature = reader.Read(table, SystemKeys.Temperature)?.Covering(years, Numbers);
    }

    /// <summary>The seasons, from 1; null if they cannot be known.</summary>
    public InclusiveRange? Numbers => days is null ? null : new(1, days.Length);

    /// <summary>Only for a project without errors.</summary>
    public Seasons Seasons => field ??= new(days!);

    /// <summary>The lengths of the seasons; null, with errors, if they make no year.</summary>
    public static double[]? Days(Section seasons)
    {
        double[]? days = seasons.Numbers(SystemKeys.Days);
        string? fault =
            days?.Length > Limits.Seasons ? $"has more than the limit of {Limits.Seasons} seasons"
            : days is not null && !Seasons.FillTheYear(days)
                ? $"add up to {Prose.Number(days.Sum())} days, but the seasons must add up to a year of 365"
            : null;
        if (fault is not null)
        {
            seasons.Error(SystemKeys.Days, fault);
        }

        return fault is null ? days : null;
    }

    public double Temperature(int year, int season) => temperature?[year, season + 1] ?? 0;

    public void RequireTemperature(IEnumerable<FeedingHabits> habits)
    {
        if (!table.Has(SystemKeys.Temperature) && habits.Any(one => one.Evacuation.Beta != 0))
        {
            table.Error(SystemKeys.Temperature, "is missing, and the predators' evacuation depends on it");
        }
    }
}

using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Projects.Derive;

/// <summary>The abundance of several species over the same regions, from which their overlap is worked out.</summary>
internal sealed class RegionalSurvey
{
    public const string SpeciesColumn = "species";
    public const string AreaColumn = "area";

    private readonly RecordTable table;
    private readonly ProblemList problems;
    private readonly string[] regions;

    public RegionalSurvey(RecordTable table, ProblemList problems)
    {
        this.table = table;
        this.problems = problems;
        Records = RegionalReader.Read(table, SpeciesColumn, RegionalReader.AbundanceColumn);
        regions = [.. Records.Select(record => record.Region).Distinct()];
        Areas = Array.ConvertAll(regions, ReadArea);
    }

    public RegionalRecord[] Records { get; }

    /// <summary>The area of each region. They are equal if the file gives none.</summary>
    public double[] Areas { get; }

    public IEnumerable<string> Species => Records.Select(record => record.Species).Distinct();

    /// <summary>The seasons in order; just null if the file has none.</summary>
    public IEnumerable<int?> Seasons => Records.Select(record => record.Season).Distinct().Order();

    /// <summary>The abundance in each region of one class of a predator.</summary>
    public double[] OfPredator(string predator, int? predatorClass, int? season)
    {
        IEnumerable<RegionalRecord> records = Records.Where(record =>
            record.Season == season && record.Class == predatorClass && record.IsOf(predator)
        );
        string subject = predatorClass is null ? predator : $"{predator} of class {predatorClass}";
        return ByRegion(records, subject, season);
    }

    /// <summary>
    /// The abundance in each region of a prey, summed over its classes. A span of classes counts once.
    /// </summary>
    public double[] OfPrey(string prey, int? season)
    {
        IEnumerable<RegionalRecord> records = Records.Where(record =>
            record.Season == season && record.Species == prey
        );
        return ByRegion(records.DistinctBy(record => record.Row), prey, season);
    }

    /// <summary>A region without a record counts as empty, with a warning.</summary>
    private double[] ByRegion(IEnumerable<RegionalRecord> records, string subject, int? season)
    {
        ILookup<string, double> amounts = records.ToLookup(record => record.Region, record => record.Amount);
        string[] emptyRegions = Array.FindAll(regions, region => !amounts.Contains(region));
        if (emptyRegions.Length > 0 && !problems.HasErrors)
        {
            string inSeason = season is null ? "" : $" in season {season}";
            problems.Warning(
                ProblemCode.Assumed,
                table.Place,
                $"{subject}{inSeason} has no row for {Prose.Some(emptyRegions)}, and is taken to be absent there"
            );
        }

        return Array.ConvertAll(regions, region => amounts[region].Sum());
    }

    /// <summary>Every row of a region must give it the same area.</summary>
    private double ReadArea(string region)
    {
        if (!table.Has(AreaColumn))
        {
            return 1;
        }

        GridRow[] rows = [.. Records.Where(record => record.Region == region).Select(record => record.Row)];
        double[] areas = Array.ConvertAll(rows, row => table.Number(row, AreaColumn, Bounds.Positive));

        // A faulty area is NaN and has its own error. It is neither greater nor less than another.
        int conflicting = Array.FindIndex(areas, area => area > areas[0] || area < areas[0]);
        if (conflicting >= 0)
        {
            table.Error(
                ProblemCode.Conflict,
                rows[conflicting],
                AreaColumn,
                $"this region has another area on line {rows[0].Line}"
            );
        }

        return areas[0];
    }
}

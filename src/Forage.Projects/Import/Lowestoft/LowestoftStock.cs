using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>One stock's Lowestoft files, read. It has at least the catch numbers and natural mortality.</summary>
internal sealed record LowestoftStock(
    string Origin,
    string Title,
    IReadOnlyDictionary<Content, LowestoftTable> Tables,
    IReadOnlyList<TuningFleet> Fleets
)
{
    public LowestoftTable Catch => Tables[Content.CatchNumbers];

    public LowestoftTable NaturalMortality => Tables[Content.NaturalMortality];

    /// <summary>The years of the catch.</summary>
    public InclusiveRange Years => Catch.Values.Years;

    /// <summary>The ages of the catch.</summary>
    public InclusiveRange Ages => Catch.Values.Ages;

    /// <summary>Null if there are errors, here or in an earlier step.</summary>
    public static LowestoftStock? Read(StockFiles files, SourceFiles source)
    {
        Require(files, Content.CatchNumbers, "catch numbers (cn.dat)", source.Problems);
        Require(files, Content.NaturalMortality, "natural mortality (nm.dat)", source.Problems);

        Dictionary<Content, LowestoftTable> tables = ReadTables(files, source);
        List<TuningFleet> fleets = files.TuningPath is null ? [] : TuningFile.Read(files.TuningPath, source);
        return source.Problems.HasErrors ? null : new LowestoftStock(files.Origin, files.Title, tables, fleets);
    }

    /// <summary>Those of some years in which a table lacks a value for any age of the catch.</summary>
    public int[] YearsWithGaps(LowestoftTable table, InclusiveRange years)
    {
        bool HasGap(int year) => Ages.Any(age => double.IsNaN(table[year, age]));

        return [.. years.Where(HasGap)];
    }

    private static void Require(StockFiles files, Content content, string description, ProblemList problems)
    {
        if (!files.DataPaths.ContainsKey(content))
        {
            problems.Error(ProblemCode.MissingData, new Place(files.Origin), $"there is no file of {description}");
        }
    }

    private static Dictionary<Content, LowestoftTable> ReadTables(StockFiles files, SourceFiles source)
    {
        Dictionary<Content, LowestoftTable> tables = [];
        foreach (Content content in files.DataPaths.Keys.Order())
        {
            // The landings in tonnes serve only to check the units, so their faults stop nothing.
            SourceFiles reader = content == Content.Landings ? SourceFiles.Silent() : source;
            LowestoftTable? table = DataFile.Read(files.DataPaths[content], reader);
            if (table is not null)
            {
                tables[content] = table;
            }
        }

        return tables;
    }
}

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

    /// <summary>Those of its tables that describe the fish in the sea, and so are needed at every age.</summary>
    public IEnumerable<LowestoftTable> Biology =>
        Contents.Inputs.Except(Contents.Fishery).Where(Tables.ContainsKey).Select(content => Tables[content]);

    /// <summary>The years of the catch.</summary>
    public InclusiveRange Years => Catch.Values.Years;

    /// <summary>The ages of the catch, without any that only pad its table.</summary>
    public InclusiveRange Ages => Catch.Values.Ages;

    /// <summary>The age at which the plus group starts in some of the years, if that is below the oldest age.</summary>
    public int? YoungestPlusGroup { get; init; }

    /// <summary>Whether an index file lists the files, so that the stock was not kept for SAM.</summary>
    public bool HasIndex { get; init; }

    /// <summary>Null if there are errors, here or in an earlier step. Discards are not read.</summary>
    public static LowestoftStock? Read(StockFiles files, SourceFiles source)
    {
        Array.ForEach(Contents.Required, content => Require(files, content, source.Problems));
        Dictionary<Content, LowestoftTable> tables = ReadTables(files, Contents.Inputs, source);
        bool asSam = files.ConfigurationPath is not null;
        List<TuningFleet> fleets = [.. files.TuningPaths.SelectMany(path => TuningFile.Read(path, source, asSam))];
        if (source.Problems.HasErrors)
        {
            return null;
        }

        return new LowestoftStock(files.Origin, files.Title, tables, fleets) { HasIndex = files.HasIndex };
    }

    /// <summary>The tables of those contents that have a file which can be read.</summary>
    public static Dictionary<Content, LowestoftTable> ReadTables(
        StockFiles files,
        Content[] contents,
        SourceFiles source
    )
    {
        bool asSam = files.ConfigurationPath is not null;
        Dictionary<Content, LowestoftTable> tables = [];
        foreach (Content content in contents.Where(files.DataPaths.ContainsKey))
        {
            string path = files.DataPaths[content];
            LowestoftTable? table = content.IsTonnes() ? ReadTonnes(path, source) : DataFile.Read(path, source, asSam);
            if (table is not null)
            {
                tables[content] = TitleUnits.Apply(table, content, source.Problems);
            }
        }

        return tables;
    }

    /// <summary>The reported tonnes of the catch in a year; NaN if there are none.</summary>
    public double ReportedTonnes(int year) =>
        Tables.TryGetValue(Content.Landings, out LowestoftTable? tonnes) ? tonnes.Total(year) : double.NaN;

    /// <summary>Those of some years in which a table lacks a value for any age of the catch.</summary>
    public int[] YearsWithGaps(LowestoftTable table, InclusiveRange years)
    {
        bool HasGap(int year) => Ages.Any(age => double.IsNaN(table[year, age]));

        return [.. years.Where(HasGap)];
    }

    private static void Require(StockFiles files, Content content, ProblemList problems)
    {
        if (files.DataPaths.ContainsKey(content))
        {
            return;
        }

        string remedy = files.HasIndex
            ? $"list it in position {(int)content} of the index file"
            : $"name it {content.SamStem()}.dat";
        string message = $"there is no file of {content.Describe()}; {remedy}";
        problems.Error(ProblemCode.MissingData, new Place(files.Origin), message);
    }

    /// <summary>Reported tonnes serve only to check the catch, so their faults are warnings and stop nothing.</summary>
    private static LowestoftTable? ReadTonnes(string path, SourceFiles source)
    {
        SourceFiles reader = SourceFiles.Silent();
        LowestoftTable? table = DataFile.Read(path, reader);
        foreach (Problem problem in reader.Problems.All)
        {
            string consequence = problem.IsError ? "; so this file is not imported" : "";
            source.Problems.Add(problem with { IsError = false, Message = problem.Message + consequence });
        }

        return table;
    }
}

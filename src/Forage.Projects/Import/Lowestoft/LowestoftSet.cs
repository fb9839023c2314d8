using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// What a data file holds. The values are the content codes, and also the positions in a classic index file.
/// </summary>
internal enum Content
{
    Landings = 1,
    CatchNumbers,
    CatchWeights,
    StockWeights,
    NaturalMortality,
    Maturity,
    FBeforeSpawning,
    MBeforeSpawning,
}

/// <summary>One stock's Lowestoft files, read.</summary>
internal sealed record LowestoftSet(
    string Origin,
    string Title,
    Dictionary<Content, LowestoftTable> Tables,
    IReadOnlyList<TuningFleet> Fleets
)
{
    /// <summary>FLR's codes for total catch are those of landings plus this; for discards, three less.</summary>
    private const int TotalCatchOffset = 23;

    private static readonly Dictionary<string, Content> SamNames = new()
    {
        ["cn"] = Content.CatchNumbers,
        ["cw"] = Content.CatchWeights,
        ["sw"] = Content.StockWeights,
        ["nm"] = Content.NaturalMortality,
        ["mo"] = Content.Maturity,
        ["pf"] = Content.FBeforeSpawning,
        ["pm"] = Content.MBeforeSpawning,
    };

    /// <summary>
    /// A folder of SAM-named files, whose content codes cannot be trusted and are ignored; or a folder with one index
    /// file.
    /// </summary>
    public static LowestoftSet? FromFolder(string folder, SourceFiles source)
    {
        string[] files = SourceFiles.In(folder);
        string? Named(string stem) =>
            Array.Find(files, file =>
                Path.GetFileName(file).ToLowerInvariant() is var name
                && (name == $"{stem}.dat" || name == $"{stem}.txt")
            );
        if (Named("cn") is not null)
        {
            Dictionary<Content, string> paths = SamNames
                .Where(name => Named(name.Key) is not null)
                .ToDictionary(name => name.Value, name => Named(name.Key)!);
            return Read(
                folder,
                new DirectoryInfo(folder).Name,
                paths,
                Named("survey") ?? UnlistedTuning(folder, source.Problems),
                source
            );
        }

        string[] indexes = Array.FindAll(files, IsIndex);
        if (indexes.Length != 1)
        {
            source.Problems.Error(
                new(folder),
                indexes.Length == 0
                    ? "this folder has no cn.dat, no Lowestoft index file and no MSVPA_X2 tables"
                    : $"this folder has several index files; import one of {Prose.Some(indexes.Select(file => Path.GetFileName(file)))}"
            );
            return null;
        }

        return FromIndex(indexes[0], source);
    }

    public static LowestoftSet? FromIndex(string path, SourceFiles source)
    {
        if (source.Text(path) is not { } text)
        {
            return null;
        }

        if (!IsIndex(path))
        {
            source.Problems.Error(
                new(path, 2),
                "this is not a Lowestoft index file, which has a title, a line holding 1, and then a file name on each line; for SAM-named files give their folder"
            );
            return null;
        }

        string folder = Path.GetDirectoryName(path) ?? "";
        string[] lines = text.Split('\n');
        List<Listed> listed = [];
        string? tuning = null;
        foreach (
            (int position, (int line, string name)) in lines
                .Select(line => line.Trim().Trim('"'))
                .Index()
                .Skip(2)
                .Where(line => line.Item.Length > 0)
                .Take(100)
                .Index()
        )
        {
            var place = new Place(path, line + 1);
            string? file = name.StartsWith('*')
                ? null
                : Locate(
                    folder,
                    source.StaysInFolder ? Path.GetFileName(name.Replace('\\', '/')) : name,
                    place,
                    source.Problems
                );
            if (file is not null && TuningFleet.IsTuningFile(file))
            {
                tuning = tuning is null
                    ? file
                    : Unused(place, name, "only the first tuning file is", source.Problems) ?? tuning;
            }
            else if (file is not null)
            {
                listed.Add(new(file, place, position + 1, LowestoftTable.ContentCode(file)));
            }
        }

        return Read(
            path,
            lines[0].Trim().Trim('"'),
            Assign(listed, source),
            tuning ?? UnlistedTuning(folder, source.Problems),
            source
        );
    }

    private static bool IsIndex(string path) =>
        SourceFiles.Peek(path) is [_, var second, var third, var fourth, ..]
        && LowestoftLines.Words(second) is ["1" or "2"]
        && (third + fourth).Any(char.IsLetter)
        && !LowestoftLines.AreValues(LowestoftLines.Words(third), 1);

    private static string? Unused(Place place, string name, string why, ProblemList problems)
    {
        problems.Warning(place, $"{Path.GetFileName(name)} is not imported: {why}");
        return null;
    }

    /// <summary>
    /// A listed file, in any letter case; a path from another machine is looked for beside the index.
    /// </summary>
    private static string? Locate(string folder, string name, Place place, ProblemList problems)
    {
        string path = Path.Combine(folder, name.Replace('\\', '/'));
        return File.Exists(path)
            ? path
            : Array.Find(SourceFiles.In(folder), file =>
                Path.GetFileName(file).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)
            ) ?? Unused(place, name, "it is listed here but does not exist", problems);
    }

    private static string? UnlistedTuning(string folder, ProblemList problems)
    {
        string[] found = Array.FindAll(SourceFiles.In(folder), TuningFleet.IsTuningFile);
        if (found.Length > 0)
        {
            problems.Warning(
                new(found[0]),
                found.Length == 1
                    ? "this tuning file is not listed, but is the only one in the folder and is imported; remove its indices from the project if it does not belong"
                    : $"no tuning file is listed, and the folder has several; list one of {Prose.Some(found.Select(file => Path.GetFileName(file)))} in the index file"
            );
        }

        return found is [string only] ? only : null;
    }

    /// <summary>
    /// Content codes decide when they are all different and account for as many files as the positions do. Otherwise
    /// positions decide.
    /// </summary>
    private static Dictionary<Content, string> Assign(List<Listed> listed, SourceFiles source)
    {
        Listed[] coded = [.. listed.Where(file => file.Code is >= 1 and <= 8)],
            placed = [.. listed.Where(file => file.Position <= 8)];
        bool byCode =
            coded.DistinctBy(file => file.Code).Count() == coded.Length
            && coded.Length >= placed.Count(file => file.Code is not (11 or 12 or 13 or 21 or 22 or 23));
        Dictionary<Content, Listed> roles = byCode
            ? coded.ToDictionary(file => (Content)file.Code!)
            : placed.ToDictionary(file => (Content)file.Position);
        foreach ((Content role, Listed file) in roles.Where(pair => pair.Value.Code != pair.Value.Position))
        {
            source.Problems.Warning(
                file.Place,
                $"{Path.GetFileName(file.Path)} has content code {file.Code} but stands in position {file.Position}; by its {(byCode ? "code" : "position")} it is taken as {role}"
            );
        }

        Listed[] replaced = [];
        if (
            listed.Find(file =>
                file.Code == (int)Content.CatchNumbers + TotalCatchOffset && !roles.ContainsValue(file)
            ) is
            { } total
        )
        {
            source.Problems.Warning(
                total.Place,
                $"{Path.GetFileName(total.Path)} holds the total catch, which is imported in place of the landings"
            );
            replaced =
            [
                .. roles.Where(pair => pair.Key <= Content.CatchWeights).Select(pair => pair.Value),
                .. listed.Where(file => file.Code is >= 21 and <= 23),
            ];
            roles = roles
                .Where(pair => pair.Key > Content.CatchWeights)
                .Concat(
                    listed
                        .Where(file => file.Code is >= 24 and <= 26)
                        .DistinctBy(file => file.Code)
                        .Select(file => KeyValuePair.Create((Content)(file.Code! - TotalCatchOffset), file))
                )
                .ToDictionary();
        }

        foreach (
            Listed file in listed
                .Except(roles.Values)
                .Except(replaced)
                .Where(file => source.Text(file.Path) is not null)
        )
        {
            Unused(
                file.Place,
                file.Path,
                file.Code is >= 21 and <= 23
                    ? "it holds discards; add them to the catch table if the assessment should count them"
                    : "it is neither one of the eight inputs nor a tuning file",
                source.Problems
            );
        }

        return roles.ToDictionary(pair => pair.Key, pair => pair.Value.Path);
    }

    private static LowestoftSet? Read(
        string origin,
        string title,
        Dictionary<Content, string> paths,
        string? tuning,
        SourceFiles source
    )
    {
        foreach (
            (_, string what) in (
                (ValueTuple<Content, string>[])
                    [
                        (Content.CatchNumbers, "catch numbers (cn.dat)"),
                        (Content.NaturalMortality, "natural mortality (nm.dat)"),
                    ]
            ).Where(need => !paths.ContainsKey(need.Item1))
        )
        {
            source.Problems.Error(new(origin), $"there is no file of {what}");
        }

        Dictionary<Content, LowestoftTable> tables = [];
        foreach ((Content content, string path) in paths.OrderBy(pair => pair.Key))
        {
            // The landings in tonnes serve only to check the units, so their faults stop nothing.
            if (LowestoftTable.Read(path, content == Content.Landings ? new(new()) : source) is { } table)
            {
                tables[content] = table;
            }
        }

        List<TuningFleet> fleets = tuning is null ? [] : TuningFleet.ReadAll(tuning, source);
        return source.Problems.HasErrors ? null : new(origin, title, tables, fleets);
    }

    private sealed record Listed(string Path, Place Place, int Position, int? Code);
}

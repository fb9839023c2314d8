using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Decides which of the data files in an index file holds which input.</summary>
internal sealed class ContentAssignment(List<ListedFile> files, Plausibility plausibility, SourceFiles source)
{
    private const int InputCount = (int)Content.MBeforeSpawning;

    /// <summary>The codes of tables of F and N, which an index may list among the inputs.</summary>
    private static readonly int?[] ResultCodes = [11, 12, 13];

    /// <summary>Whether the total catch took the place of the landings.</summary>
    public bool CatchIsTotal { get; private set; }

    /// <summary>The path of each input that there is, with a warning for each file that is left over.</summary>
    public Dictionary<Content, string> Assign()
    {
        List<Reading> readings = Readings();
        Reading best = readings.MinBy(CountFaults)!;
        Dictionary<Content, ListedFile> inputs = best.Inputs;
        WarnOfDisagreement(best, isOverruling: !ReferenceEquals(best, readings[0]));

        List<ListedFile> superseded = PreferTotalCatch(inputs);
        if (!CatchIsTotal)
        {
            AddDiscards(inputs);
        }

        foreach (ListedFile file in files.Except(inputs.Values).Except(superseded))
        {
            WarnOfUnused(file);
        }

        return inputs.ToDictionary(input => input.Key, input => input.Value.Path);
    }

    private static bool HoldsResults(ListedFile file) => ResultCodes.Contains(file.Code);

    private static bool HoldsDiscards(ListedFile file) => Contents.Discards.Any(content => file.Code == (int)content);

    /// <summary>
    /// The ways to read the list, the likeliest first. Content codes lead when they are all different and account for
    /// as many files as the positions do.
    /// </summary>
    private List<Reading> Readings()
    {
        Reading byPosition = ReadBy("position", file => (Content)file.Position)!;
        Reading? byCode = ReadBy("code", file => (Content?)file.Code);
        Reading? byName = ReadBy("name", file => FileLabels.ContentOf(file.Path));
        int inputsByPosition = byPosition.Inputs.Values.Count(file => !HoldsResults(file) && !HoldsDiscards(file));
        bool codesLead = byCode?.Inputs.Count >= inputsByPosition;
        Reading?[] readings = codesLead ? [byCode, byPosition, byName] : [byPosition, byCode, byName];
        return [.. readings.OfType<Reading>()];
    }

    /// <summary>Null if two files would hold the same input.</summary>
    private Reading? ReadBy(string criterion, Func<ListedFile, Content?> contentOf)
    {
        Dictionary<Content, ListedFile> inputs = [];
        foreach (ListedFile file in files)
        {
            if (contentOf(file) is { } content && Contents.Inputs.Contains(content) && !inputs.TryAdd(content, file))
            {
                return null;
            }
        }

        return new Reading(criterion, inputs);
    }

    /// <summary>
    /// An input that is absent is one fault, and one whose values do not suit it is another. A file whose code and
    /// position agree is not doubted, so that a wrong value in it is reported as that.
    /// </summary>
    private int CountFaults(Reading reading)
    {
        bool IsSound(Content content, ListedFile file)
        {
            bool isUndisputed = file.Code == (int)content && file.Position == (int)content;
            bool hasOtherCode = HoldsResults(file) || HoldsDiscards(file);
            bool isOtherData = hasOtherCode && files.Count(other => other.Code == other.Position) > InputCount / 2;
            return isUndisputed || (!isOtherData && plausibility.Allows(file.Path, content));
        }

        return InputCount - reading.Inputs.Count(input => IsSound(input.Key, input.Value));
    }

    private void WarnOfDisagreement(Reading reading, bool isOverruling)
    {
        List<ListedFile> disputed = [];
        List<string> outcomes = [];
        foreach ((Content content, ListedFile file) in reading.Inputs)
        {
            if (file.Code != (int)content || file.Position != (int)content)
            {
                disputed.Add(file);
                outcomes.Add($"{file.FileName} (code {file.Code}, position {file.Position}) as {content.Describe()}");
            }
        }

        if (disputed.Count == 0)
        {
            return;
        }

        string reason = isOverruling ? ", which gives the most plausible values" : "";
        source.Problems.Warning(
            ProblemCode.Assumed,
            disputed[0].Place,
            $"content codes and positions disagree, so each file is taken by its {reading.Criterion}{reason}: "
                + string.Join(", ", outcomes)
        );
    }

    private ListedFile? SpareFile(int code, Dictionary<Content, ListedFile> inputs) =>
        files.Find(file => file.Code == code && !inputs.ContainsValue(file));

    private void AddDiscards(Dictionary<Content, ListedFile> inputs)
    {
        foreach (Content content in Contents.Discards)
        {
            if (SpareFile((int)content, inputs) is { } file)
            {
                inputs[content] = file;
            }
        }
    }

    /// <summary>
    /// If the total catch numbers are listed too, the total catch replaces the landings among the inputs.
    /// </summary>
    /// <returns>The files of landings and discards, which the total catch then accounts for.</returns>
    private List<ListedFile> PreferTotalCatch(Dictionary<Content, ListedFile> inputs)
    {
        int totalCode = Content.CatchNumbers.TotalCatchCode();
        ListedFile? totalNumbers = SpareFile(totalCode, inputs);
        if (totalNumbers is null || !plausibility.Allows(totalNumbers.Path, Content.CatchNumbers))
        {
            CatchIsTotal = inputs.GetValueOrDefault(Content.CatchNumbers)?.Code == totalCode;
            return [];
        }

        CatchIsTotal = true;
        List<ListedFile> superseded = files.FindAll(file => HoldsDiscards(file) && !inputs.ContainsValue(file));
        foreach (Content content in Contents.Fishery)
        {
            if (inputs.Remove(content, out ListedFile? landings))
            {
                superseded.Add(landings);
            }

            if (SpareFile(content.TotalCatchCode(), inputs) is { } total)
            {
                inputs[content] = total;
            }
        }

        source.Problems.Warning(
            ProblemCode.Assumed,
            totalNumbers.Place,
            $"{totalNumbers.FileName} holds the total catch, which is imported in place of the landings and discards; "
                + $"not read: {StockFolder.NamesOf(superseded.Select(file => file.Path))}"
        );
        return superseded;
    }

    private void WarnOfUnused(ListedFile file)
    {
        // A file that cannot be read gives an error of its own.
        if (source.ReadText(file.Path) is null)
        {
            return;
        }

        source.Problems.Warning(
            ProblemCode.UnusedData,
            file.Place,
            $"{file.FileName} is not imported: it is neither one of the eight inputs nor a tuning file, "
                + "and lacks the content code of discards (21 to 23)"
        );
    }

    /// <summary>One way to tell which file holds which input.</summary>
    private sealed record Reading(string Criterion, Dictionary<Content, ListedFile> Inputs);
}

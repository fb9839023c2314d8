using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Decides which of the data files in an index file holds which of the eight inputs.</summary>
internal static class ContentAssignment
{
    private const int InputCount = (int)Content.MBeforeSpawning;

    /// <summary>FLR's codes for the tonnes, numbers and weights of discards are those of landings plus this.</summary>
    private const int DiscardsOffset = 20;

    /// <summary>
    /// FLR's codes for the tonnes, numbers and weights of the total catch are those of landings plus this.
    /// </summary>
    private const int TotalCatchOffset = 23;

    /// <summary>The codes of tables of F and N, which an index may list among the inputs.</summary>
    private static readonly int?[] ResultCodes = [11, 12, 13];

    /// <summary>The inputs that describe the fishery, and so differ between landings and total catch.</summary>
    private static readonly Content[] FisheryInputs = [Content.Landings, Content.CatchNumbers, Content.CatchWeights];

    /// <summary>The path of each input that there is, with a warning for each file that is left over.</summary>
    public static Dictionary<Content, string> Assign(List<ListedFile> files, SourceFiles source)
    {
        Dictionary<Content, ListedFile> inputs = ByCodeOrPosition(files, source.Problems);
        List<ListedFile> superseded = PreferTotalCatch(files, inputs, source.Problems);
        IEnumerable<ListedFile> leftOver = files.Except(inputs.Values).Except(superseded);
        foreach (ListedFile file in leftOver)
        {
            WarnOfUnused(file, source);
        }

        return inputs.ToDictionary(input => input.Key, input => input.Value.Path);
    }

    /// <summary>
    /// Content codes decide when they are all different and account for as many files as the positions do. Otherwise
    /// positions decide.
    /// </summary>
    private static Dictionary<Content, ListedFile> ByCodeOrPosition(List<ListedFile> files, ProblemList problems)
    {
        List<ListedFile> withInputCode = files.FindAll(file => file.Code is >= 1 and <= InputCount);
        List<ListedFile> inInputPosition = files.FindAll(file => file.Position <= InputCount);
        bool codesAllDiffer = withInputCode.DistinctBy(file => file.Code).Count() == withInputCode.Count;
        int inputsByPosition = inInputPosition.Count(file => !HoldsResults(file) && !HoldsDiscards(file));
        bool codesDecide = codesAllDiffer && withInputCode.Count >= inputsByPosition;

        Dictionary<Content, ListedFile> inputs = codesDecide
            ? withInputCode.ToDictionary(file => (Content)file.Code!)
            : inInputPosition.ToDictionary(file => (Content)file.Position);
        string criterion = codesDecide ? "code" : "position";
        foreach ((Content content, ListedFile file) in inputs)
        {
            if (file.Code != file.Position)
            {
                problems.Warning(
                    ProblemCode.Assumed,
                    file.Place,
                    $"{file.FileName} has content code {file.Code} but stands in position {file.Position}; "
                        + $"by its {criterion} it is taken as {content}"
                );
            }
        }

        return inputs;
    }

    /// <summary>
    /// If the total catch numbers are listed too, the total catch replaces the landings among the inputs.
    /// </summary>
    /// <returns>The files of landings and discards, which the total catch then accounts for.</returns>
    private static List<ListedFile> PreferTotalCatch(
        List<ListedFile> files,
        Dictionary<Content, ListedFile> inputs,
        ProblemList problems
    )
    {
        int totalNumbersCode = TotalCatchCode(Content.CatchNumbers);
        ListedFile? totalNumbers = files.Find(file => file.Code == totalNumbersCode && !inputs.ContainsValue(file));
        if (totalNumbers is null)
        {
            return [];
        }

        problems.Warning(
            ProblemCode.Assumed,
            totalNumbers.Place,
            $"{totalNumbers.FileName} holds the total catch, which is imported in place of the landings"
        );
        List<ListedFile> superseded = files.FindAll(HoldsDiscards);
        foreach (Content content in FisheryInputs)
        {
            if (inputs.Remove(content, out ListedFile? landings))
            {
                superseded.Add(landings);
            }

            ListedFile? total = files.Find(file => file.Code == TotalCatchCode(content));
            if (total is not null)
            {
                inputs[content] = total;
            }
        }

        return superseded;
    }

    private static void WarnOfUnused(ListedFile file, SourceFiles source)
    {
        // A file that cannot be read gives an error of its own.
        string? text = source.ReadText(file.Path);
        if (text is null)
        {
            return;
        }

        string reason = HoldsDiscards(file)
            ? "it holds discards; add them to the catch table if the assessment should count them"
            : "it is neither one of the eight inputs nor a tuning file";
        source.Problems.Warning(ProblemCode.UnusedData, file.Place, $"{file.FileName} is not imported: {reason}");
    }

    private static int TotalCatchCode(Content content) => (int)content + TotalCatchOffset;

    private static bool HoldsResults(ListedFile file) => ResultCodes.Contains(file.Code);

    private static bool HoldsDiscards(ListedFile file) =>
        FisheryInputs.Any(content => file.Code == (int)content + DiscardsOffset);
}

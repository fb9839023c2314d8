using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>What the import had to assume or leave out. The project keeps these, and its reports list them.</summary>
internal static class LowestoftAssumptions
{
    private static readonly Content[] InputsWithUnits =
    [
        Content.CatchNumbers,
        Content.StockWeights,
        Content.CatchWeights,
    ];

    /// <summary>The sentences on what no set of Lowestoft files states.</summary>
    public static List<string> Standing(LowestoftStock stock)
    {
        List<string> sentences = [.. Units(stock)];
        sentences.Add($"Assumed: the oldest age, {stock.Ages.Last}, is a plus group, and SSB counts both sexes.");
        sentences.Add(
            "Assumed: the XSA settings and the ages of mean F are starting values, "
                + "not those of the original assessment."
        );
        if (!stock.Tables.ContainsKey(Content.Landings))
        {
            sentences.Add(
                "Not checked: the catch times its weights, for want of its reported total in tonnes (la.dat)."
            );
        }

        return sentences;
    }

    /// <summary>Each warning of the import as a sentence, after the name of its file.</summary>
    public static IEnumerable<string> FromWarnings(ProblemList problems) => problems.All.Select(Sentence);

    private static string Sentence(Problem warning)
    {
        if (Directory.Exists(warning.Place.File))
        {
            return $"In the imported folder, {warning.Message}.";
        }

        Place place = warning.Place with { File = Path.GetFileName(warning.Place.File) };
        return $"{place}: {warning.Message}.";
    }

    private static IEnumerable<string> Units(LowestoftStock stock)
    {
        string Describe(Content content) =>
            $"{content.Describe()} are in {LowestoftTableWriter.DescribeUnit(content, stock.Tables[content])}";

        Content[] present = Array.FindAll(InputsWithUnits, stock.Tables.ContainsKey);
        Content[] stated = Array.FindAll(present, content => stock.Tables[content].StatedUnit is not null);
        if (stated.Length == 0)
        {
            yield return "Assumed: catches are in thousands and weights in kg. "
                + "Lowestoft files do not state their units.";
            yield break;
        }

        yield return $"From the titles of the files: {string.Join(", ", stated.Select(Describe))}.";
        if (stated.Length < present.Length)
        {
            yield return $"Assumed: {string.Join(", ", present.Except(stated).Select(Describe))}.";
        }
    }
}

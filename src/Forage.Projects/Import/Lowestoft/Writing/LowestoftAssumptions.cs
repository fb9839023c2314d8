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
    public static List<string> Standing(ImportedStock imported)
    {
        LowestoftStock stock = imported.Data;
        List<string> sentences = [.. Units(stock)];
        sentences.AddRange(imported.Model.IsConfigured ? OfConfiguredModel(imported) : OfDefaultModel(imported));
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

    private static IEnumerable<string> OfConfiguredModel(ImportedStock stock)
    {
        string file = Path.GetFileName(stock.Model.ConfigurationPath)!;
        yield return $"The state-space model follows SAM's configuration {file}. The script that ran SAM can change "
            + "the answer: it may pick surveys, blank or weight observations, or fix parameters, "
            + "and the configuration shows none of that.";
        if (stock.Years.Vpa is null)
        {
            yield break;
        }

        yield return "Assumed: the VPA's settings and its ages of mean F are starting values.";
        if (!stock.Model.Catch.HasPlusGroup)
        {
            yield return "Assumed for the VPA alone: its oldest age is a plus group. "
                + $"The state-space model has none, as {file} says.";
        }
    }

    private static IEnumerable<string> OfDefaultModel(ImportedStock stock)
    {
        yield return $"Assumed: the oldest age, {stock.Data.Ages.Last}, is a plus group, and SSB counts both sexes.";
        if (stock.Years.Vpa is not null)
        {
            yield return "Assumed: the XSA settings and the ages of mean F are starting values, "
                + "not those of the original assessment.";
        }

        yield return "Assumed: the state-space model has SAM's default settings, for want of a configuration "
            + "(model.cfg). An assessment's own configuration and script can change the answer.";
    }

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

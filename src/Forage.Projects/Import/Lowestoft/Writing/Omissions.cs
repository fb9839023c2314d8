using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Names the inputs that a stock lacks, and the values that its project has no place for.</summary>
internal static class Omissions
{
    public static void WarnOfAbsentInputs(StockFiles files, ProblemList problems)
    {
        foreach (Content content in Contents.Inputs.Where(content => !files.DataPaths.ContainsKey(content)))
        {
            if (ConsequenceOfLacking(content) is { } consequence)
            {
                problems.Warning(
                    ProblemCode.MissingData,
                    new Place(files.Origin),
                    $"there is no file of {content.Describe()} ({content.SamStem()}.dat), so {consequence}"
                );
            }
        }
    }

    /// <summary>
    /// The project's tables cover the years and ages of the catch, and its biology also those of the surveys, whereas
    /// the files may run further.
    /// </summary>
    public static void WarnOfValuesBeyondModel(LowestoftStock stock, SamModel model, ProblemList problems)
    {
        List<string> parts = [];
        foreach ((Content content, LowestoftTable table) in stock.Tables)
        {
            bool isOfCatch = Contents.Fishery.Contains(content);
            InclusiveRange keptYears = isOfCatch ? stock.Years : ImportedStock.YearsOfBiology(table, stock, model);
            InclusiveRange keptAges = isOfCatch ? stock.Ages : stock.Ages with { First = model.Ages.First };
            int[] years = [.. table.Values.Years.Except(keptYears)];
            int[] ages = content.IsTonnes() ? [] : [.. table.Values.Ages.Except(keptAges)];
            if (years.Length > 0)
            {
                parts.Add($"{Prose.Runs("year", years)} of {table.FileName}");
            }

            if (ages.Length > 0)
            {
                parts.Add($"{Prose.Runs("age", ages)} of {table.FileName}");
            }
        }

        if (parts.Count > 0)
        {
            problems.Warning(
                ProblemCode.UnusedData,
                new Place(stock.Catch.Path),
                $"the catch covers {stock.Years} and ages {stock.Ages}, so these are not imported: "
                    + string.Join("; ", parts)
            );
        }
    }

    /// <summary>Null for the landings, which change no result, and for the inputs whose absence is an error.</summary>
    private static string? ConsequenceOfLacking(Content content) =>
        content switch
        {
            Content.CatchWeights => "the yield is worked out from the stock weights",
            Content.StockWeights => "biomass and SSB are left empty",
            Content.Maturity => "SSB is left empty",
            Content.FBeforeSpawning => "SSB is counted before any fishing, as on 1 January",
            Content.MBeforeSpawning => "SSB is counted before any natural deaths, as on 1 January",
            _ => null,
        };
}

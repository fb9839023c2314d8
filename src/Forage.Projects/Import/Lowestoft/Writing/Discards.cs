using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Adds a stock's discards to its landings if the user asks for that, and otherwise offers to.</summary>
internal static class Discards
{
    /// <summary>The stock with the catch that is to be imported. There are errors if it cannot be had.</summary>
    public static LowestoftStock Settle(
        LowestoftStock stock,
        StockFiles files,
        ImportRequest request,
        SourceFiles source
    )
    {
        var origin = new Place(files.Origin);
        if (!request.AddsDiscards)
        {
            WarnOfOmission(files, source.Problems);
            return stock;
        }

        if (files.CatchIsTotal)
        {
            const string Message = "--discards is not used: the catch numbers count the discards already";
            source.Problems.Warning(ProblemCode.UnusedKey, origin, Message);
            return stock;
        }

        if (!files.DataPaths.ContainsKey(Content.DiscardNumbers))
        {
            const string Message =
                "--discards needs a file of discard numbers; give it content code 22, or name it dn.dat";
            source.Problems.Error(ProblemCode.MissingData, origin, Message);
            return stock;
        }

        Dictionary<Content, LowestoftTable> discards = LowestoftStock.ReadTables(files, Contents.Discards, source);
        return source.Problems.HasErrors ? stock : Add(stock, discards, source.Problems);
    }

    private static void WarnOfOmission(StockFiles files, ProblemList problems)
    {
        string[] paths = [.. Contents.Discards.Select(files.DataPaths.GetValueOrDefault).OfType<string>()];
        if (paths.Length == 0)
        {
            return;
        }

        string offer = files.DataPaths.ContainsKey(Content.DiscardNumbers)
            ? "the catch is the landings alone; import with --discards to assess landings plus discards"
            : "there are no discard numbers to add to the catch";
        string message = $"the discards in {StockFolder.NamesOf(paths)} are not imported: {offer}";
        problems.Warning(ProblemCode.UnusedData, new Place(paths[0]), message);
    }

    private static LowestoftStock Add(
        LowestoftStock stock,
        Dictionary<Content, LowestoftTable> discards,
        ProblemList problems
    )
    {
        LowestoftTable landed = stock.Catch;
        LowestoftTable numbers = discards[Content.DiscardNumbers];
        if (!CanAdd(stock, numbers, problems))
        {
            return stock;
        }

        // Discards are put in the unit of the landings. Those that are missing count as none.
        double Discarded(int year, int age) =>
            double.IsNaN(numbers[year, age]) ? 0 : numbers[year, age] * (numbers.Factor / landed.Factor);

        var discarded = new YearAgeTable(stock.Years, stock.Ages, Discarded);
        var total = new YearAgeTable(stock.Years, stock.Ages, (year, age) => landed[year, age] + discarded[year, age]);
        Dictionary<Content, LowestoftTable> tables = new(stock.Tables)
        {
            [Content.CatchNumbers] = landed with { Values = total },
        };
        LowestoftTable? discardWeights = discards.GetValueOrDefault(Content.DiscardWeights);
        if (tables.TryGetValue(Content.CatchWeights, out LowestoftTable? weights))
        {
            tables[Content.CatchWeights] = MeanWeights(landed, weights, discarded, discardWeights ?? weights);
        }

        AddTonnes(tables, discards.GetValueOrDefault(Content.DiscardTonnes), discarded, problems);
        Explain(stock, numbers, discardWeights, problems);
        return stock with { Tables = tables };
    }

    /// <summary>False, with an error, if fish were discarded at an age that the table of landings lacks.</summary>
    private static bool CanAdd(LowestoftStock stock, LowestoftTable numbers, ProblemList problems)
    {
        IEnumerable<int> otherAges = numbers.Values.Ages.Except(stock.Ages);
        int[] lost = [.. otherAges.Where(age => stock.Years.Any(year => numbers[year, age] > 0))];
        if (lost.Length > 0)
        {
            problems.Error(
                ProblemCode.Conflict,
                new Place(numbers.Path),
                $"there are discards at {Prose.Runs("age", lost)}, but the landings have ages {stock.Ages}; "
                    + "give all the files the same ages"
            );
        }

        return lost.Length == 0;
    }

    /// <summary>W = (L·W_L + D·W_D) ÷ (L + D). A part without fish needs no weight.</summary>
    private static LowestoftTable MeanWeights(
        LowestoftTable landed,
        LowestoftTable landedWeights,
        YearAgeTable discarded,
        LowestoftTable discardWeights
    )
    {
        double MeanWeight(int year, int age)
        {
            double landings = landed[year, age];
            double discards = discarded[year, age];
            if (discards == 0)
            {
                return landedWeights[year, age];
            }

            double landedMass = landings > 0 ? landings * landedWeights[year, age] : 0;
            double discardWeight = discardWeights[year, age] * (discardWeights.Factor / landedWeights.Factor);
            return (landedMass + (discards * discardWeight)) / (landings + discards);
        }

        return landedWeights with
        {
            Values = new YearAgeTable(discarded.Years, discarded.Ages, MeanWeight),
        };
    }

    /// <summary>
    /// The reported landings alone would not match the catch, so they are kept only as part of a total.
    /// </summary>
    private static void AddTonnes(
        Dictionary<Content, LowestoftTable> tables,
        LowestoftTable? discardTonnes,
        YearAgeTable discarded,
        ProblemList problems
    )
    {
        if (!tables.Remove(Content.Landings, out LowestoftTable? landings))
        {
            return;
        }

        if (discardTonnes is null)
        {
            const string Message =
                "this file is not imported: without the discards in tonnes it cannot check the catch";
            problems.Warning(ProblemCode.UnusedData, new Place(landings.Path), Message);
            return;
        }

        double Total(int year)
        {
            bool hasDiscards = discarded.Ages.Any(age => discarded[year, age] > 0);
            return landings.Total(year) + (hasDiscards ? discardTonnes.Total(year) : 0);
        }

        var totals = new YearAgeTable(discarded.Years, new InclusiveRange(0, 0), (year, _) => Total(year));
        tables[Content.Landings] = landings with { Values = totals, StatedUnit = null };
    }

    private static void Explain(
        LowestoftStock stock,
        LowestoftTable numbers,
        LowestoftTable? weights,
        ProblemList problems
    )
    {
        var place = new Place(numbers.Path);
        string weighing = weights is null
            ? "there are no discard weights, so discards are taken to weigh as much as landed fish of their age"
            : "the catch weights are averaged by numbers";
        string message = $"the catch is the landings plus these discards, all of which are taken to die; {weighing}";
        problems.Warning(ProblemCode.Assumed, place, message);

        int[] gaps = stock.YearsWithGaps(numbers, stock.Years);
        if (gaps.Length > 0)
        {
            string gapMessage =
                $"discards are missing, wholly or in part, in {Prose.Runs("year", gaps)}, and count as 0";
            problems.Warning(ProblemCode.MissingData, place, gapMessage);
        }

        int[] otherYears = [.. numbers.Values.Years.Except(stock.Years)];
        if (otherYears.Length > 0)
        {
            string unused = $"the discards of {Prose.Runs("year", otherYears)} are not imported: they have no landings";
            problems.Warning(ProblemCode.UnusedData, place, unused);
        }
    }
}

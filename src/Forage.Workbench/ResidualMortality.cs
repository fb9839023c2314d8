using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Workbench;

/// <summary>Acts on the answer to the question whether a new prey's M1 is still its whole M.</summary>
internal static class ResidualMortality
{
    /// <summary>
    /// The answer has <c>typed</c>, the M1 that is left; or <c>isResidual</c>; or neither, to decide later.
    /// </summary>
    public static void Plan(DraftWeb web, Section stock, JsonNode answer, PlannedEdits plan)
    {
        string name = stock.Path.Names[^1];
        string typed = ((string?)answer["typed"] ?? "").Trim();
        Node? former = stock[SpeciesKeys.M1];
        bool wasRemainder = IsRemainder(stock);
        if (former is not null && typed.Length == 0 && !answer.Flag("isResidual"))
        {
            plan.Assume(OpenQuestions.WholeM(name));
            return;
        }

        plan.Withdraw(OpenQuestions.WholeM(name));
        plan.Withdraw(OpenQuestions.FormerPredator(name));
        if (typed.Length > 0)
        {
            plan.SetTyped(stock.PathOf(SpeciesKeys.M1).Names, typed);
        }

        if (typed.Length > 0 && former is not null && !wasRemainder)
        {
            plan.Set(stock.PathOf(SpeciesKeys.WholeM).Names, AsWholeM(web, former));
            plan.Assume(OpenQuestions.Remainder(name));
            KeepOwnM(web, name, former, plan);
        }

        MarkAsRemainder(stock, plan);
    }

    /// <summary>Whether the project says that a stock's M1 is less than its whole M.</summary>
    public static bool IsRemainder(Section stock) =>
        stock.Has(SpeciesKeys.WholeM) || stock[SpeciesKeys.M1IsRemainder] is FlagNode { Value: true };

    public static void MarkAsRemainder(Section stock, PlannedEdits plan) =>
        plan.Set(stock.PathOf(SpeciesKeys.M1IsRemainder).Names, true);

    /// <summary>Brings the questions about a stock's M1 up to date when one of its predators stops eating it.</summary>
    public static void PlanLossOfPredator(DraftWeb web, string prey, bool isStillEaten, PlannedEdits plan)
    {
        if (web.StockOf(prey) is not { } stock)
        {
            return;
        }

        if (!isStillEaten)
        {
            plan.Withdraw(OpenQuestions.WholeM(prey));
            plan.Withdraw(OpenQuestions.FormerPredator(prey));
            if (!stock.Has(SpeciesKeys.M1))
            {
                plan.Set(stock.PathOf(SpeciesKeys.M1IsRemainder).Names, null);
            }
        }
        else if (IsRemainder(stock))
        {
            plan.Assume(OpenQuestions.FormerPredator(prey));
        }
    }

    /// <summary>A mortality in a few words, with the numbers of a table; null if the stock has none such.</summary>
    public static string? Describe(StockBinder stock, QuantityKey key)
    {
        if (stock.Section[key] is not { } written)
        {
            return null;
        }

        if (TableNode.Longhand(written)[SourceKeys.File] is not TextNode file)
        {
            return TomlText.Value(written);
        }

        InclusiveRange? years = stock.CatchYears is { } all ? CompleteYears.Choose(all, stock.YearsWithGaps()) : null;
        if (years is not { Count: > 0 } || stock.ReadByAge(key, years) is not { } table)
        {
            return $"the table {file.Value}";
        }

        string MeanAt(int age) => Prose.Number(table.Years.Average(year => table[year, age]), 3);

        string means = string.Join(", ", table.Ages.Select(MeanAt));
        return $"the table {file.Value}, whose means at ages {table.Ages} are {means}";
    }

    /// <summary>The same numbers under the other key, which would not find a column that is headed "m1".</summary>
    private static JsonNode? AsWholeM(DraftWeb web, Node m1)
    {
        TableNode source = TableNode.Longhand(m1);
        if (source[SourceKeys.File] is not TextNode name || source[SourceKeys.Column] is not null)
        {
            return m1.ToJson();
        }

        JsonNode keys = source.ToJson();
        if (web.FileHolds(name.Value, SpeciesKeys.M1))
        {
            keys[SourceKeys.Column.Name] = SpeciesKeys.M1.Name;
        }

        return keys;
    }

    /// <summary>An analysis without predation that sets an M1 of its own means that as the whole M.</summary>
    private static void KeepOwnM(DraftWeb web, string stock, Node formerM1, PlannedEdits plan)
    {
        string[] m1Path = [SpeciesKeys.Species, stock, SpeciesKeys.M1];
        string wholeMKey = TomlText.Key(SpeciesKeys.Species, stock, SpeciesKeys.WholeM);
        foreach (string name in web.Project.AnalysisNames)
        {
            if (web.Resolve(name) is not { } analysis || !LacksPredation(analysis))
            {
                continue;
            }

            if (analysis.Root.Find(m1Path) is { } itsM1 && !ReferenceEquals(itsM1, formerM1))
            {
                plan.Set([AnalysisKeys.Analyses, name, AnalysisKeys.Set, wholeMKey], AsWholeM(web, itsM1));
            }
        }
    }

    private static bool LacksPredation(AnalysisSettings analysis) =>
        analysis.BaseModel is AgeStructuredModel { EstimatesPredation: false }
        || analysis.Keys[StatisticalKeys.Predation] is FlagNode { Value: false };
}

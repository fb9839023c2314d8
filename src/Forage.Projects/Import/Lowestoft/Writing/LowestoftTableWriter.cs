using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes a stock's catch, M, weights and spawning as tables, with the keys that name them.</summary>
/// <param name="draft">The project, in which the stock's section has been started.</param>
/// <param name="imported">The stock. The tables keep all the years of its catch.</param>
/// <param name="problems">Takes a warning of each assumption.</param>
internal sealed class LowestoftTableWriter(ProjectDraft draft, ImportedStock imported, ProblemList problems)
{
    /// <summary>The units of a project by their size in thousands, and by their size in kg.</summary>
    private static readonly Dictionary<double, string> NumberUnits = new()
    {
        [1] = "thousands",
        [1e-3] = "fish",
        [0.1] = "hundreds",
        [1e3] = "millions",
    };

    private static readonly Dictionary<double, string> WeightUnits = new()
    {
        [1] = "kg",
        [1e-3] = "g",
        [TitleUnits.KilogramsPerPound] = "lb",
    };

    private readonly string name = imported.Name;
    private readonly LowestoftStock stock = imported.Data;
    private readonly bool hasPlusGroup = imported.Model.Catch.HasPlusGroup;

    /// <summary>The value of the key <c>maturity</c>, once it is written; null if the stock has none.</summary>
    public string? Maturity { get; private set; }

    /// <summary>The unit of a table of numbers or weights, in words.</summary>
    public static string DescribeUnit(Content content, LowestoftTable table)
    {
        Dictionary<double, string> units = content.IsNumbers() ? NumberUnits : WeightUnits;
        return units.GetValueOrDefault(table.Factor) ?? $"units of {Prose.Number(table.Factor)} {units[1]}";
    }

    public void Write()
    {
        string catchFile = draft.AddByYearAndAge($"{name}-catch", stock.Years, stock.Ages, hasPlusGroup, (year, age) =>
            stock.Catch[year, age]
        );
        draft.Set(
            SpeciesKeys.Catch,
            Source(catchFile, Content.CatchNumbers),
            "the units are \"thousands\", \"fish\", \"hundreds\" and \"millions\""
        );

        string mortalityFile = AddTable("m1", Content.NaturalMortality, (year, age) =>
            stock.NaturalMortality[year, age]
        );
        draft.Set(SpeciesKeys.M1, Literal.Source(mortalityFile), "all of natural mortality, until predators are added");

        WriteOptional(Content.StockWeights, SpeciesKeys.Weight, "the units are \"kg\", \"g\" and \"lb\"");
        WriteOptional(Content.CatchWeights, SpeciesKeys.CatchWeight);
        WriteLandings();
        Maturity = WriteOptional(Content.Maturity, SpeciesKeys.Maturity);
        WriteOptional(Content.FBeforeSpawning, SpeciesKeys.FBeforeSpawning);
        WriteOptional(Content.MBeforeSpawning, SpeciesKeys.MBeforeSpawning);
    }

    /// <summary>The reported total of the catch that was imported. Zeros stand for a total that is not known.</summary>
    private void WriteLandings()
    {
        double Tonnes(int year) => stock.ReportedTonnes(year) > 0 ? stock.ReportedTonnes(year) : double.NaN;

        if (stock.Years.Any(year => double.IsFinite(Tonnes(year))))
        {
            string file = draft.AddByYear($"{name}-landings", SpeciesKeys.Landings, stock.Years, Tonnes);
            draft.Set(SpeciesKeys.Landings, Literal.Source(file, "tonnes"), "only to check the catch and its weights");
        }
    }

    /// <summary>
    /// A table in braces that names a file and its unit. A unit without a name is written as a scale.
    /// </summary>
    private string Source(string path, Content content)
    {
        if (!content.IsNumbers() && !content.IsWeights())
        {
            return Literal.Source(path);
        }

        Dictionary<double, string> units = content.IsNumbers() ? NumberUnits : WeightUnits;
        double factor = stock.Tables[content].Factor;
        if (units.TryGetValue(factor, out string? unit))
        {
            return Literal.Source(path, unit);
        }

        return Literal.InlineTable(
            $"file = {Literal.Text(path)}",
            $"unit = {Literal.Text(units[1])}",
            $"scale = {Literal.Number(factor)}"
        );
    }

    /// <summary>
    /// Writes an input that a VPA can do without, and returns the value of its key. If it has gaps in the years of the
    /// VPA, its table is written but its key is commented out, and the result is null.
    /// </summary>
    private string? WriteOptional(Content content, Key key, string comment = "")
    {
        LowestoftTable? table = stock.Tables.GetValueOrDefault(content);
        if (table is null)
        {
            return null;
        }

        int[] gaps = GapsThatStay(table);
        if (gaps.Length == 0)
        {
            string source = Source(AddFilledTable(key, content), content);
            draft.Set(key, source, comment);
            return source;
        }

        problems.Warning(
            ProblemCode.MissingData,
            new Place(table.Path),
            $"values are missing in {Prose.Runs("year", gaps)}, so {key.Name} is left out; "
                + "fill the blanks in the project's table and take the # from its line"
        );
        draft.Comment($"{key.Name} = {Source(AddTable(key.Name, content, (year, age) => table[year, age]), content)}");
        return null;
    }

    /// <summary>The years whose blanks are not filled: those of the VPA, or all if some age has no value.</summary>
    private int[] GapsThatStay(LowestoftTable table)
    {
        if (imported.Years.Vpa is { } vpaYears)
        {
            return stock.YearsWithGaps(table, vpaYears);
        }

        bool lacksAnAge = stock.Ages.Any(age => stock.Years.All(year => double.IsNaN(table[year, age])));
        return lacksAnAge ? [.. stock.Years] : [];
    }

    /// <summary>
    /// Adds a table that is complete in the years of the VPA. Its gaps in other years take the nearest year's value, so
    /// that a model which steps over gaps in the catch can run on all years.
    /// </summary>
    private string AddFilledTable(Key key, Content content)
    {
        LowestoftTable table = stock.Tables[content];
        double NearestValue(int year, int age)
        {
            if (!double.IsNaN(table[year, age]) || !stock.Ages.Contains(age))
            {
                return table[year, age];
            }

            IEnumerable<int> yearsWithValue = stock.Years.Where(other => !double.IsNaN(table[other, age]));
            return table[yearsWithValue.MinBy(other => Math.Abs(other - year)), age];
        }

        int[] gaps = stock.YearsWithGaps(table, stock.Years);
        if (gaps.Length > 0)
        {
            problems.Warning(
                ProblemCode.Assumed,
                new Place(table.Path),
                $"values are missing in {Prose.Runs("year", gaps)}, which the VPA does not assess; "
                    + $"for other models, the blanks of {key.Name} are filled from the nearest year"
            );
        }

        return AddTable(key.Name, content, NearestValue);
    }

    /// <summary>Adds a table, and returns its path. Biology also covers the years and ages of the surveys.</summary>
    private string AddTable(string label, Content content, Func<int, int, double> valueAt)
    {
        bool isOfCatch = Contents.Fishery.Contains(content);
        InclusiveRange years = isOfCatch
            ? stock.Years
            : ImportedStock.YearsOfBiology(stock.Tables[content], stock, imported.Model);
        InclusiveRange ages = isOfCatch ? stock.Ages : imported.Model.Ages;
        return draft.AddByAgeIfConstant($"{name}-{label}", [.. years], ages, hasPlusGroup, valueAt);
    }
}

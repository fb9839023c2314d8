using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>A species' weight or length: a table by year and age, or a formula with its parameters by year.</summary>
internal sealed class X2Size
{
    private const int HighestWeightType = 5;
    private const int HighestLengthType = 3;

    private static readonly Measure Weight = new(SpeciesKeys.Weight, "SpeWeight", "Weight", X2UnitColumn.Weight);
    private static readonly Measure Length = new(SpeciesKeys.Length, "SpeSize", "Size", X2UnitColumn.Length);

    private static readonly Formula WeightGrowth = new(
        SpeciesKeys.LengthCurve.Name,
        [new("vbWinf", SpeciesKeys.WInfinity), new("vbWK", SpeciesKeys.K), new("vbWTzero", SpeciesKeys.T0)]
    );

    private static readonly Formula LengthGrowth = new(
        SpeciesKeys.LengthCurve.Name,
        [new("vbLinf", SpeciesKeys.LInfinity), new("vbSk", SpeciesKeys.K), new("vbStzero", SpeciesKeys.T0)]
    );

    private static readonly Formula WeightFromLength = new(
        SpeciesKeys.LengthWeight.Name,
        [new("WLAlpha", SpeciesKeys.LogA), new("WLBeta", SpeciesKeys.B)]
    );

    private readonly X2Context context;
    private readonly X2Species species;
    private readonly Measure measure;

    /// <summary>Null if the sizes are a table.</summary>
    private readonly Formula? formula;

    /// <summary>Empty if the sizes are a formula.</summary>
    private readonly Dictionary<YearAndAge, double> table = [];

    /// <summary>The values by year of each of the formula's parameters.</summary>
    private readonly Dictionary<Parameter, Dictionary<int, double>> parameterValues = [];

    private X2Size(X2Context context, X2Species species, Measure measure, Formula? formula)
    {
        this.context = context;
        this.species = species;
        this.measure = measure;
        this.formula = formula;

        X2Row[] rows = species.Rows(measure.Table);
        if (formula is null)
        {
            bool IsSize(X2Row row) => row.Text("Variable").Length == 0 || row.Is("Variable", measure.Variable);

            table = context.Database.ByYearAndAge(rows.Where(IsSize), "Value");
            return;
        }

        foreach (Parameter parameter in formula.Parameters)
        {
            IEnumerable<X2Row> parameterRows = rows.Where(row => row.Is("Variable", parameter.Variable));
            parameterValues[parameter] = context.Database.ByYear(parameterRows, "Value");
        }
    }

    /// <summary>The species' type index names the form of its weights. The highest two types are tables.</summary>
    public static X2Size ReadWeight(X2Context context, X2Species species)
    {
        int type = species.Settings.WholeNumber("WtTypeIndex", HighestWeightType);
        Formula? formula = type switch
        {
            0 or 1 => WeightGrowth,
            2 or 3 => WeightFromLength,
            _ => null,
        };
        return new X2Size(context, species, Weight, formula);
    }

    /// <summary>The species' type index names the form of its lengths. The highest two types are tables.</summary>
    public static X2Size ReadLength(X2Context context, X2Species species)
    {
        int type = species.Settings.WholeNumber("SizeTypeIndex", HighestLengthType);
        Formula? formula = type is 0 or 1 ? LengthGrowth : null;
        return new X2Size(context, species, Length, formula);
    }

    /// <summary>False only if the sizes are a table that has none for this age.</summary>
    public bool Covers(int age) => table.Count == 0 || table.Any(cell => cell.Key.Age == age && cell.Value > 0);

    public void Write(InclusiveRange ages)
    {
        string unit = ReadUnit();
        string keyName = measure.Key.Name;
        if (table.Count > 0)
        {
            string file = species.AddTable(context.Draft, keyName, ages, table);
            context.Draft.Set(measure.Key, Literal.Source(file, unit));
            return;
        }

        if (formula is null || parameterValues.Values.Any(values => values.Count == 0))
        {
            context.Note(
                ProblemCode.MissingData,
                species.Settings.Place,
                $"{species.Name} has no {keyName} in the form that its type index names; "
                    + $"give it {keyName} in the project"
            );
            return;
        }

        string[] settings = Array.ConvertAll(formula.Parameters, WriteParameter);
        string curve = $"{formula.Key} = {Literal.InlineTable(settings)}";
        context.Draft.Set(measure.Key, Literal.InlineTable(curve, $"unit = {Literal.Text(unit)}"));
    }

    private string ReadUnit()
    {
        string unit = measure.Unit.Read(species.Settings, context.Problems);
        if (unit == X2UnitColumn.Pounds)
        {
            context.Note(
                ProblemCode.Unit,
                species.Settings.Place,
                $"{species.Name}: pounds are converted at 0.4536 kg; "
                    + "MSVPA_X2 multiplied them by 2.2, which made its fish 4.85 times too heavy"
            );
        }

        return unit;
    }

    /// <summary>
    /// The setting of one parameter: a number if it is the same in all years, and otherwise a new table.
    /// </summary>
    private string WriteParameter(Parameter parameter)
    {
        Dictionary<int, double> byYear = parameterValues[parameter];
        double[] distinctValues = [.. byYear.Values.Distinct()];
        if (distinctValues.Length == 1)
        {
            return $"{parameter.Key} = {Literal.Number(distinctValues[0])}";
        }

        string file = context.Draft.AddByYear(
            $"{species.Name}-{measure.Key.Name}-{parameter.Key}",
            parameter.Key,
            species.Years,
            year => byYear.GetValueOrDefault(year, double.NaN)
        );
        return $"{parameter.Key} = {Literal.Source(file)}";
    }

    /// <summary>Weight or length: its key in a project, and its table, variable and unit in MSVPA_X2.</summary>
    private sealed record Measure(Key Key, string Table, string Variable, X2UnitColumn Unit);

    /// <summary>A formula's key in a project, and its parameters.</summary>
    private sealed record Formula(string Key, Parameter[] Parameters);

    /// <summary>A parameter's variable in MSVPA_X2, and its key in a project.</summary>
    private sealed record Parameter(string Variable, string Key);
}

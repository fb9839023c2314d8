using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>Reads one species' catch, mortality, sizes and maturity, and writes it as a stock.</summary>
internal sealed class X2Stock
{
    /// <summary>M1 + M2 is rounded to this many decimals, so that 0.1 + 0.2 is written as 0.3.</summary>
    private const int MortalityDecimals = 12;

    private readonly X2Context context;
    private readonly X2Species species;
    private readonly X2Configurations configurations;
    private readonly Dictionary<YearAndAge, double> catches;
    private readonly Dictionary<YearAndAge, double> maturity;
    private readonly X2Size weight;
    private readonly X2Size length;

    /// <summary>Null unless the stock is a predator in the run.</summary>
    private readonly X2Feeding? feeding;

    /// <summary>The catch ages, and those below them for which the database has everything.</summary>
    private readonly InclusiveRange ages;

    private X2Stock(X2Context context, X2Species species, X2Run? run)
    {
        this.context = context;
        this.species = species;
        configurations = new X2Configurations(context, species, run?.ConfigurationOf(Name));
        catches = context.Database.ByYearAndAge(species.Rows("SpeCatch"), "Catch");
        maturity = context.Database.ByYearAndAge(species.Rows("SpeMaturity"), "PMature");
        weight = X2Size.ReadWeight(context, species);
        length = X2Size.ReadLength(context, species);
        if (run is not null && run.IsPredator(Name))
        {
            feeding = new X2Feeding(context, run, Name, isStock: true);
        }

        ages = new InclusiveRange(YoungestCompleteAge(), species.CatchAges.Last);
    }

    public string Name => species.Name;

    /// <summary>Whether its configuration has a predation mortality of its own.</summary>
    public bool HasM2 => ages.Any(age => configurations.M2(age) > 0);

    private ProjectDraft Draft => context.Draft;

    /// <summary>Null, with an error, if the species has no catch to assess.</summary>
    public static X2Stock? Read(X2Context context, X2Species species, X2Run? run)
    {
        bool hasYears = species.Years.Count is > 0 and <= Limits.Years;
        if (!hasYears || species.CatchAges.Count == 0 || species.Rows("SpeCatch").Length == 0)
        {
            context.Problems.Error(
                ProblemCode.MissingData,
                species.Settings.Place,
                $"{species.Name} has no catch, or its years or catch ages are out of order or beyond the limits"
            );
            return null;
        }

        return new X2Stock(context, species, run);
    }

    /// <summary>M = M1 + M2 by age, which a single-species run of MSVPA_X2 uses.</summary>
    public IEnumerable<double> SingleSpeciesM() =>
        ages.Select(age => Math.Round(configurations.M1(age) + configurations.M2(age), MortalityDecimals));

    public void Write()
    {
        Draft.StartSection(["species", Name]);
        WriteCatch();
        WriteFirstAge();
        WriteM1();
        weight.Write(ages);
        length.Write(ages);
        WriteSpawning();
        configurations.Write(ages);
        feeding?.WriteForAges(ages);
    }

    private int YoungestCompleteAge()
    {
        int youngest = species.CatchAges.First;
        while (youngest > 0 && HasEverythingAt(youngest - 1))
        {
            youngest--;
        }

        return youngest;
    }

    private bool HasEverythingAt(int age)
    {
        bool hasM1 = configurations.M1(age) > 0;
        if (!hasM1)
        {
            return false;
        }

        bool hasFeeding = feeding is null || feeding.Covers(age);
        bool hasMaturity = maturity.Count == 0 || maturity.Keys.Any(key => key.Age == age);
        return hasFeeding && hasMaturity && weight.Covers(age) && length.Covers(age);
    }

    private void WriteCatch()
    {
        string unit = X2UnitColumn.Catch.Read(species.Settings, context.Problems);
        string file = Draft.AddByYearAndAge(
            $"{Name}-catch",
            species.Years,
            species.CatchAges,
            species.HasPlusGroup,
            (year, age) => catches.GetValueOrDefault(new YearAndAge(year, age), double.NaN)
        );
        Draft.Set(SpeciesKeys.Catch, Literal.Source(file, unit));
    }

    private void WriteFirstAge()
    {
        bool isBackFilled = ages.First < species.CatchAges.First;
        string comment = isBackFilled ? "younger ages than the catch has are back-filled; MSVPA_X2 left them out" : "";
        Draft.Set(SpeciesKeys.FirstAge, Literal.Number(ages.First), comment);
    }

    private void WriteM1()
    {
        if (ages.All(age => configurations.M1(age) >= 0))
        {
            Draft.Set(SpeciesKeys.M1, Literal.Numbers(ages.Select(configurations.M1)));
            return;
        }

        context.Note(
            ProblemCode.MissingData,
            species.Settings.Place,
            $"{Name} has no M1 for some of ages {ages}; give it m1 in the project"
        );
    }

    private void WriteSpawning()
    {
        if (maturity.Count > 0)
        {
            string file = species.AddTable(Draft, "maturity", ages, maturity);
            Draft.Set(SpeciesKeys.Maturity, Literal.Source(file));
        }

        Draft.Set(SpeciesKeys.FemaleFraction, "0.5", "as in MSVPA_X2");
    }
}

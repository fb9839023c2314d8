using Forage.Analyses.Vpa;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// A species' single-species configurations. The main one, which the run uses, becomes its <c>vpa</c> and gives its M1.
/// </summary>
internal sealed class X2Configurations
{
    /// <summary>
    /// MSVPA_X2 numbers its linear, bisquare and tricubic tapers from 0, so each is one less than its power.
    /// </summary>
    private const int HighestTaperType = 2;

    private readonly X2Context context;
    private readonly X2Species species;
    private readonly X2Indices indices;

    /// <summary>The rows of SpeSSVPA, with the main configuration first.</summary>
    private readonly X2Row[] configurations;

    private readonly Dictionary<int, double> m1 = [];
    private readonly Dictionary<int, double> m2 = [];

    /// <param name="context">The import.</param>
    /// <param name="species">The species.</param>
    /// <param name="nameInRun">The configuration that the run names; null if there is no run.</param>
    public X2Configurations(X2Context context, X2Species species, string? nameInRun)
    {
        this.context = context;
        this.species = species;
        indices = new X2Indices(context, species);
        configurations = [.. species.Rows("SpeSSVPA").OrderByDescending(row => row.Is("SSVPAName", nameInRun ?? ""))];
        if (configurations.Length == 0)
        {
            return;
        }

        X2Row main = configurations[0];
        if (nameInRun is not null && !main.Is("SSVPAName", nameInRun))
        {
            context.Note(
                ProblemCode.Assumed,
                main.Place,
                $"{species.Name} has no configuration {Names.Quote(nameInRun)}, which the run names; "
                    + $"{Names.Quote(main.Text("SSVPAName"))} is used"
            );
        }

        m1 = ByAge(main, "AgeM1");
        m2 = ByAge(main, "AgeM2");
    }

    /// <summary>The values of the column Type in SpeSSVPA.</summary>
    private enum Method
    {
        Murphy = 0,
        Separable = 1,
        LaurecShepherd = 2,
        Xsa = 3,
    }

    private ProjectDraft Draft => context.Draft;

    /// <summary>The main configuration's M1; NaN if it has none at this age.</summary>
    public double M1(int age) => m1.GetValueOrDefault(age, double.NaN);

    /// <summary>The main configuration's M2; 0 if it has none at this age.</summary>
    public double M2(int age) => m2.GetValueOrDefault(age);

    public void Write(InclusiveRange ages)
    {
        if (configurations.Length == 0)
        {
            return;
        }

        WriteConfiguration(configurations[0], ["species", species.Name, "vpa"]);
        foreach (X2Row configuration in configurations.Skip(1))
        {
            // The name "vpa" is taken by the main configuration.
            string name = configuration.Text("SSVPAName");
            string nameInProject = name == "vpa" ? "vpa-2" : name;
            WriteConfiguration(configuration, ["species", species.Name, "configurations", nameInProject]);
            NoteDifferentM1(configuration, ages);
        }
    }

    private void WriteConfiguration(X2Row configuration, string[] path)
    {
        var method = (Method)configuration.WholeNumber("Type", most: (int)Method.Xsa);
        List<string> indexNames = method switch
        {
            Method.LaurecShepherd => indices.WriteFleets(configuration),
            Method.Xsa => indices.WriteXsaIndices(configuration),
            _ => [],
        };

        Draft.StartSection(path, $"MSVPA_X2's configuration {Literal.Text(configuration.Text("SSVPAName"))}");
        switch (method)
        {
            case Method.Murphy:
                WriteMurphy(configuration);
                break;
            case Method.Separable:
                WriteSeparable(configuration);
                break;
            case Method.LaurecShepherd:
                WriteTunedMethod("laurec-shepherd", indexNames);
                break;
            case Method.Xsa:
                WriteTunedMethod("xsa", indexNames);
                WriteTaper(configuration);
                WriteShrinkage(configuration);
                break;
        }
    }

    private void WriteMurphy(X2Row configuration)
    {
        Draft.Set(VpaKeys.Method, Literal.Text("murphy"));
        Copy(configuration, "FullRecAge", CatchCurveKeys.FullyRecruitedAge);
        Copy(configuration, "pSVPANCatYrs", SeparableKeys.SeparableYears);
        Copy(configuration, "pSVPANMortYrs", TerminalKeys.TerminalFYears);
        Copy(configuration, "pSVPARefAge", SeparableKeys.ReferenceAge);
        Draft.Set(
            CatchCurveKeys.Estimator,
            Literal.Text("chapman-robson-untruncated"),
            "as in MSVPA_X2; \"chapman-robson\" allows for the last age being cut off"
        );
    }

    private void WriteSeparable(X2Row configuration)
    {
        Draft.Set(VpaKeys.Method, Literal.Text("separable"));
        Copy(configuration, "RefAge", SeparableKeys.ReferenceAge);
        Copy(configuration, "TermF", SeparableKeys.ReferenceF);

        Dictionary<int, double> selectivity = ByAge(configuration, "PRF");
        double oldestSelectivity = selectivity.GetValueOrDefault(species.OldestTrueAge);
        if (oldestSelectivity > 0)
        {
            Draft.Set(SeparableKeys.OldestSelectivity, Literal.Number(oldestSelectivity));
        }
        else
        {
            Draft.Set(SeparableKeys.OldestSelectivity, "1", "assumed: the database has none");
        }
    }

    private void WriteTunedMethod(string method, List<string> indexNames)
    {
        Draft.Set(VpaKeys.Method, Literal.Text(method));
        Draft.Set(VpaKeys.Indices, Literal.List(indexNames.Select(Literal.Text)));
    }

    /// <summary>Without a taper, all years count in full.</summary>
    private void WriteTaper(X2Row configuration)
    {
        int power = 0;
        int years = species.Years.Count;
        if (configuration.Flag("Downweight"))
        {
            power = configuration.WholeNumber("DownweightType", HighestTaperType) + 1;
            years = species.Years.Last - configuration.WholeNumber("DownweightYear");
        }

        Draft.Set(XsaKeys.TaperPower, Literal.Number(power));
        Draft.Set(XsaKeys.TaperYears, Literal.Number(years));
    }

    private void WriteShrinkage(X2Row configuration)
    {
        bool shrinks = configuration.Flag("Shrink");
        Draft.Set(XsaKeys.FShrinkage, Literal.Flag(shrinks));
        if (!shrinks)
        {
            return;
        }

        Copy(configuration, "ShrinkCV", XsaKeys.FShrinkageSe);
        Copy(configuration, "ShrinkYears", XsaKeys.FShrinkageYears);
        Copy(configuration, "ShrinkAge", XsaKeys.FShrinkageAges);
        context.Note(
            ProblemCode.Assumed,
            context.Origin,
            "XSA shrinkage keeps its stated standard error, but acts far more weakly than in MSVPA_X2, "
                + "which counted it once for every index and age"
        );
    }

    private void NoteDifferentM1(X2Row configuration, InclusiveRange ages)
    {
        Dictionary<int, double> otherM1 = ByAge(configuration, "AgeM1");
        bool differs = otherM1.Keys.Any(age => ages.Contains(age) && otherM1[age] != M1(age));
        if (differs)
        {
            context.Note(
                ProblemCode.UnusedData,
                configuration.Place,
                $"{species.Name}: the configuration {Names.Quote(configuration.Text("SSVPAName"))} had another M1, "
                    + "but in Forage all configurations share the species' m1"
            );
        }
    }

    private void Copy(X2Row configuration, string column, Key key) =>
        Draft.Set(key, Literal.Number(configuration.Number(column)));

    private Dictionary<int, double> ByAge(X2Row configuration, string column) =>
        context.Database.Lookup(species.Rows("SSVPAAgeM", configuration), row => row.WholeNumber("Age"), column);
}

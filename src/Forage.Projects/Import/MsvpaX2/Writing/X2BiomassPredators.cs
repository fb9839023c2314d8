using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Problems;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>Writes a run's biomass predators, which MSVPA_X2 calls other predators.</summary>
internal static class X2BiomassPredators
{
    /// <summary>A member of the run that is neither one of the stocks nor a known predator gives an error.</summary>
    public static void Write(X2Context context, X2Run run, X2Species[] stocks)
    {
        foreach (X2Row member in run.Members)
        {
            string name = member.Text("SpeName");
            bool isPredator = X2Run.IsBiomassPredator(member);
            bool isStock = !isPredator && Array.Exists(stocks, stock => member.Is("SpeName", stock.Name));
            if (isStock)
            {
                continue;
            }

            X2Row[] descriptions = context.Database.RowsWith("OtherPredSpecies", "SpeName", name);
            if (isPredator && descriptions.Length > 0)
            {
                WritePredator(context, run, descriptions[0]);
            }
            else
            {
                context.Problems.Error(
                    ProblemCode.UnknownName,
                    member.Place,
                    $"the run includes {Names.Quote(name)}, but the database has no such species"
                );
            }
        }
    }

    private static void WritePredator(X2Context context, X2Run run, X2Row predator)
    {
        string name = predator.Text("SpeName");
        X2Database database = context.Database;
        X2Row[] biomassRows = database.RowsWith("OtherPredBM", "SpeName", name);
        Dictionary<int, double> biomass = database.ByYear(biomassRows, "Biomass");
        X2Row[] classRows = database.RowsWith("OthPredSizeData", "SpeName", name);
        X2Row[] sizeClasses = [.. classRows.OrderBy(row => row.WholeNumber("SizeCat"))];
        if (sizeClasses.Length == 0)
        {
            context.Problems.Error(
                ProblemCode.MissingData,
                predator.Place,
                $"OthPredSizeData has no row for {name}, so its size preference and evacuation are not known"
            );
            return;
        }

        string lengthUnit = ReadLengthUnit(context, predator, name);
        IEnumerable<string> classLengths = ClassLengths(predator, sizeClasses);
        string biomassUnit = X2UnitColumn.PredatorBiomass.Read(predator, context.Problems);
        bool hasSeveralClasses = predator.Flag("SizeStruc") && sizeClasses.Length > 1;
        X2Row[] classesUsed = hasSeveralClasses ? sizeClasses : [sizeClasses[0]];
        IEnumerable<double> classShares = hasSeveralClasses ? sizeClasses.Select(row => row.Number("PropBM")) : [1];

        ProjectDraft draft = context.Draft;
        string biomassFile = draft.AddByYear($"{name}-biomass", "biomass", biomass.Keys.Order(), year => biomass[year]);
        draft.StartSection(["biomass_predators", name]);
        draft.Set(SystemKeys.PredatorBiomass, Literal.Source(biomassFile, biomassUnit));
        draft.Set(SystemKeys.ClassLengths, Literal.List(classLengths));
        draft.Set(SystemKeys.ClassLengthUnit, Literal.Text(lengthUnit));
        draft.Set(SystemKeys.ClassShares, Literal.Numbers(classShares));
        new X2Feeding(context, run, name, isStock: false).WriteForSizeClasses(classesUsed);
    }

    private static string ReadLengthUnit(X2Context context, X2Row predator, string name)
    {
        string unit = X2UnitColumn.PredatorLength.Read(predator, context.Problems);
        if (unit != X2UnitColumn.Centimetres)
        {
            context.Note(
                ProblemCode.Unit,
                predator.Place,
                $"{name}: lengths are converted from {unit}; MSVPA_X2 took them as cm"
            );
        }

        return unit;
    }

    /// <summary>The least and greatest length of each class. A predator without size structure is one class.</summary>
    private static IEnumerable<string> ClassLengths(X2Row predator, X2Row[] sizeClasses)
    {
        if (predator.Flag("SizeStruc"))
        {
            return sizeClasses.Select(row => Literal.Numbers([row.Number("MinLen"), row.Number("MaxLen")]));
        }

        return [Literal.Numbers([predator.Number("MinSize"), predator.Number("MaxSize")])];
    }
}

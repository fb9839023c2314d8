using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary>The electivity of one class of a predator for each of <see cref="DietStudy.PreyNames"/>.</summary>
internal sealed record ClassElectivity(int? Class, double[] Electivity);

/// <summary>A predator's diets by region, season and class, beside the biomass of its prey there and then.</summary>
internal sealed class DietStudy
{
    public const string PreyColumn = "prey";
    public const string ShareColumn = "share|proportion|diet";

    /// <summary>Beyond this or its inverse, sums of share ÷ biomass could overflow or vanish.</summary>
    private const double GreatestRatio = 1e100;

    private readonly RecordTable dietTable;
    private readonly RegionalRecord[] diets;
    private readonly RegionalRecord[] preyBiomass;

    /// <summary>Null if all diets count the same.</summary>
    private readonly RegionalRecord[]? predatorBiomass;

    public DietStudy(RecordTable dietTable, RecordTable preyTable, RecordTable? predatorTable)
    {
        this.dietTable = dietTable;
        diets = RegionalReader.Read(dietTable, PreyColumn, ShareColumn);
        preyBiomass = RegionalReader.Read(preyTable, PreyColumn, RegionalReader.AbundanceColumn);
        if (predatorTable is not null)
        {
            predatorBiomass = RegionalReader.Read(predatorTable, speciesColumn: null, RegionalReader.AbundanceColumn);
        }

        IEnumerable<string> names = preyBiomass.Concat(diets).Select(record => record.Species);
        PreyNames = [.. names.DistinctBy(Names.Fold)];
    }

    public string[] PreyNames { get; }

    public bool HasClasses => dietTable.Has(FieldColumns.Class);

    /// <summary>The electivity of each class, in their order. A diet that gives none is an error.</summary>
    public ClassElectivity[] ByClass()
    {
        List<ClassElectivity> classes = [];
        IEnumerable<IGrouping<int?, RegionalRecord>> dietsByClass = diets.GroupBy(record => record.Class);
        foreach (IGrouping<int?, RegionalRecord> classDiets in dietsByClass.OrderBy(group => group.Key))
        {
            classes.Add(new ClassElectivity(classDiets.Key, MeanElectivity(classDiets)));
        }

        return [.. classes];
    }

    /// <summary>If the diets have a column of classes, every row needs one.</summary>
    public void ReportMissingClasses()
    {
        if (!HasClasses)
        {
            return;
        }

        IEnumerable<RegionalRecord> withoutClass = diets.Where(record => record.Class is null);
        foreach (RegionalRecord record in withoutClass.Take(FieldFile.MostFaultsListed))
        {
            FieldColumns.ReportMissing(dietTable, record.Row, FieldColumns.Class);
        }
    }

    /// <summary>
    /// The records of another file that apply to a diet. They hold for every region, season or class that they do not
    /// name, and all count where the diet names none. A span of classes counts once.
    /// </summary>
    private static RegionalRecord[] Matching(RegionalRecord[] records, RegionalRecord diet)
    {
        bool Applies(RegionalRecord record)
        {
            bool inRegion = record.Region.Length == 0 || diet.Region.Length == 0 || record.Region == diet.Region;
            bool inSeason = record.Season is null || diet.Season is null || record.Season == diet.Season;
            bool ofClass = record.Class is null || diet.Class is null || record.Class == diet.Class;
            return inRegion && inSeason && ofClass;
        }

        return [.. records.Where(Applies).DistinctBy(record => record.Row)];
    }

    /// <summary>
    /// In each region and season, Chesson's α = (d ÷ B) ÷ Σ(d ÷ B), where d is a prey's share of the diet and B its
    /// biomass. A prey's α is averaged over those in which it is present, weighted by the predator's biomass (2006
    /// report, section 1.1.4).
    /// </summary>
    private double[] MeanElectivity(IEnumerable<RegionalRecord> classDiets)
    {
        List<(double[] Electivity, double Weight)> samples = [];
        foreach (IEnumerable<RegionalRecord> records in classDiets.GroupBy(record => (record.Region, record.Season)))
        {
            RegionalRecord[] diet = [.. records];
            double[] shares = ByPrey(diet);
            double[] biomass = ByPrey(Matching(preyBiomass, diet[0]));
            CheckPreyIsPresent(diet, biomass);
            CheckDietCanBeWeighted(diet);

            double[] electivity = FeedingIndices.Chesson(shares, biomass);
            samples.Add((electivity, WeightOf(diet[0])));
        }

        return FeedingIndices.Average(samples);
    }

    private double WeightOf(RegionalRecord diet) =>
        predatorBiomass is null ? 1 : Matching(predatorBiomass, diet).Sum(record => record.Amount);

    /// <summary>The total amount of each prey.</summary>
    private double[] ByPrey(RegionalRecord[] records)
    {
        double TotalOf(string prey) => records.Where(record => record.IsOf(prey)).Sum(record => record.Amount);

        return Array.ConvertAll(PreyNames, TotalOf);
    }

    private void CheckPreyIsPresent(RegionalRecord[] diet, double[] biomass)
    {
        foreach (RegionalRecord record in diet)
        {
            int prey = Array.FindIndex(PreyNames, record.IsOf);
            if (record.Amount > 0 && biomass[prey] == 0)
            {
                dietTable.Error(
                    ProblemCode.Conflict,
                    record.Row,
                    PreyColumn,
                    $"{record.Species} is eaten, but has no biomass there and then"
                );
            }
            else if (record.Amount > 0 && record.Amount / biomass[prey] is > GreatestRatio or < 1 / GreatestRatio)
            {
                dietTable.Error(
                    ProblemCode.OutOfRange,
                    record.Row,
                    ShareColumn,
                    $"the share {Prose.Number(record.Amount)} of {record.Species} is out of all proportion to its "
                        + $"biomass, {Prose.Number(biomass[prey])}; check both numbers"
                );
            }
        }
    }

    private void CheckDietCanBeWeighted(RegionalRecord[] diet)
    {
        GridRow firstRow = diet[0].Row;
        if (diet.Sum(record => record.Amount) == 0)
        {
            dietTable.Error(ProblemCode.MissingData, firstRow, "this diet holds nothing");
        }
        else if (predatorBiomass is not null && Matching(predatorBiomass, diet[0]).Length == 0)
        {
            dietTable.Error(
                ProblemCode.MissingData,
                firstRow,
                "the predator's biomass is missing for this region, season and class"
            );
        }
    }
}

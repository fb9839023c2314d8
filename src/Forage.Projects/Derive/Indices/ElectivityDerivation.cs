using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary><c>forage derive electivity</c>: a predator's ranks of its prey, from its diet and their biomass.</summary>
internal static class ElectivityDerivation
{
    private const string Biomass = RegionalReader.AbundanceColumn;

    private const string Method =
        "Chesson's α in each region and season, averaged over those in which the prey is present, and ranked.";

    private static readonly TextKey PreyBiomass = new(
        "biomass",
        "A file with the columns prey and biomass. Optional: region, season."
    )
    {
        Required = true,
    };

    private static readonly TextKey PredatorBiomass = new(
        "weights",
        "A file with the predator's biomass, which weights the average. Optional columns: region, season, class."
    );

    public static Derivation Definition { get; } =
        new(
            Name: "electivity",
            Help: "Chesson's electivity and the prey ranks that follow.",
            Columns: "Columns: prey and share of the diet. Optional: region, season, class.",
            Options: [],
            Compute
        )
        {
            Files = [PreyBiomass, PredatorBiomass],
        };

    private static Derived? Compute(FieldFile file)
    {
        RecordTable? diets = file.Read([DietStudy.PreyColumn, DietStudy.ShareColumn], numeric: [DietStudy.ShareColumn]);
        RecordTable? preyBiomass = file.ReadFurther(PreyBiomass, [DietStudy.PreyColumn, Biomass], numeric: [Biomass]);
        RecordTable? predatorBiomass = file.ReadFurther(PredatorBiomass, [Biomass], numeric: [Biomass]);
        if (diets is null || preyBiomass is null)
        {
            return null;
        }

        var study = new DietStudy(diets, preyBiomass, predatorBiomass);
        ClassElectivity[] classes = file.HasErrors ? [] : study.ByClass();
        study.ReportMissingClasses();
        if (file.HasErrors)
        {
            return null;
        }

        CheckWeights(classes, predatorBiomass, file.Problems);
        List<PreyRank> ranks = Rank(classes, study.PreyNames);
        return new Derived(
            Table(ranks, study.HasClasses),
            Use: fileName => $"ranks = {{ file = {fileName} }}",
            new PlotAxes("Class", "Electivity"),
            [.. ranks.Select(Point)]
        );
    }

    /// <summary>A mean of diets that all have the weight 0 is NaN.</summary>
    private static void CheckWeights(ClassElectivity[] classes, RecordTable? predatorBiomass, ProblemList problems)
    {
        bool hasNoMean = Array.Exists(classes, predatorClass => double.IsNaN(predatorClass.Electivity[0]));
        if (hasNoMean && predatorBiomass is not null)
        {
            problems.Error(
                ProblemCode.MissingData,
                predatorBiomass.Place,
                "the predator's biomass is 0 for all the diets of a class"
            );
        }
    }

    /// <summary>
    /// Rank 1 is the greatest electivity, ties share their mean rank, and a prey that is never eaten has 0
    /// (docs/derive.md).
    /// </summary>
    private static List<PreyRank> Rank(ClassElectivity[] classes, string[] preyNames)
    {
        List<PreyRank> preyRanks = [];
        foreach ((int? predatorClass, double[] electivity) in classes)
        {
            double[] ranks = FeedingIndices.Ranks(electivity);
            for (int prey = 0; prey < preyNames.Length; prey++)
            {
                preyRanks.Add(new PreyRank(predatorClass, preyNames[prey], ranks[prey], electivity[prey]));
            }
        }

        return preyRanks;
    }

    private static ResultTable Table(List<PreyRank> ranks, bool hasClasses)
    {
        Cell[] Row(PreyRank rank)
        {
            Cell[] labels = hasClasses ? [rank.Class ?? 0, rank.Prey] : [rank.Prey];
            return [.. labels, rank.Rank, rank.Electivity];
        }

        string[] labelHeadings = hasClasses ? ["class", "prey"] : ["prey"];
        string[] headings = [.. labelHeadings, "ranks", "electivity"];
        return Derived.Schema(Definition.Name, Method, headings).WithRows(ranks.ConvertAll(Row));
    }

    private static PlotPoint Point(PreyRank rank)
    {
        string predatorClass = rank.Class is null ? "all" : $"{rank.Class}";
        return new PlotPoint(Panel: "", Series: rank.Prey, predatorClass, rank.Electivity);
    }

    private sealed record PreyRank(int? Class, string Prey, double Rank, double Electivity);
}

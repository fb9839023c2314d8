using Forage.Models.Feeding;

namespace Forage.Models.Msvpa;

/// <summary>What one predator ate, summed up by prey from the seasons of a run.</summary>
internal sealed class PredatorDiet
{
    private readonly ISeasonalRecord record;

    /// <summary>The places of the predator's ages or size classes in the food web, in rising order.</summary>
    private readonly int[] classIndices;

    public PredatorDiet(ISeasonalRecord record, string predator)
    {
        this.record = record;
        IEnumerable<int> allClasses = Enumerable.Range(0, record.Web.Classes.Length);
        classIndices = [.. allClasses.Where(classIndex => ClassAt(classIndex).Predator == predator)];
    }

    /// <summary>Whether the food web has a predator of that name.</summary>
    public bool IsPredator => classIndices.Length > 0;

    /// <summary>A stock's ages, or a biomass predator's size classes counted from 1.</summary>
    public InclusiveRange AgesOrSizeClasses => new(ClassAt(classIndices[0]).Class, ClassAt(classIndices[^1]).Class);

    /// <summary>The tonnes of a prey that all classes ate in a year.</summary>
    public double Eaten(string prey, int year)
    {
        double eaten = 0;
        foreach (int classIndex in classIndices)
        {
            foreach (FoodLink link in ClassAt(classIndex).Links.Where(link => link.Prey.Name == prey))
            {
                eaten += SeasonsOf(year).Sum(season => season.Eaten(classIndex, link));
            }
        }

        return eaten;
    }

    /// <summary>One class's diet in a year. It eats each prey in proportion to that prey's suitable biomass.</summary>
    public Dictionary<string, double> OfClass(int year, int ageOrSizeClass)
    {
        int classIndex = classIndices[ageOrSizeClass - AgesOrSizeClasses.First];
        return MeanShares(year, season => SuitableBiomassByPrey(season, classIndex));
    }

    /// <summary>The whole predator's diet in a year. Within a season, each class counts by how much it eats.</summary>
    public Dictionary<string, double> OfAllClasses(int year) => MeanShares(year, EatenByPrey);

    /// <summary>
    /// Each prey's share of a season's food, averaged plainly over the seasons with any food; empty if none has any.
    /// </summary>
    private Dictionary<string, double> MeanShares(int year, Func<SeasonOfFeeding, Dictionary<string, double>> foodIn)
    {
        Dictionary<string, double> sumOfShares = ZeroForEachPrey();
        int seasonsWithFood = 0;
        foreach (SeasonOfFeeding season in SeasonsOf(year))
        {
            Dictionary<string, double> food = foodIn(season);
            double totalFood = food.Values.Sum();
            if (totalFood > 0)
            {
                seasonsWithFood++;
                foreach ((string prey, double tonnes) in food)
                {
                    sumOfShares[prey] += tonnes / totalFood;
                }
            }
        }

        if (seasonsWithFood == 0)
        {
            return [];
        }

        return sumOfShares.ToDictionary(prey => prey.Key, prey => prey.Value / seasonsWithFood);
    }

    private Dictionary<string, double> SuitableBiomassByPrey(SeasonOfFeeding season, int classIndex)
    {
        Dictionary<string, double> suitableBiomass = ZeroForEachPrey();
        foreach (FoodLink link in ClassAt(classIndex).Links)
        {
            suitableBiomass[link.Prey.Name] += season.Suitable(link);
        }

        return suitableBiomass;
    }

    private Dictionary<string, double> EatenByPrey(SeasonOfFeeding season)
    {
        Dictionary<string, double> eaten = ZeroForEachPrey();
        foreach (int classIndex in classIndices)
        {
            foreach (FoodLink link in ClassAt(classIndex).Links)
            {
                eaten[link.Prey.Name] += season.Eaten(classIndex, link);
            }
        }

        return eaten;
    }

    /// <summary>A zero for every prey that any class of the predator eats.</summary>
    private Dictionary<string, double> ZeroForEachPrey()
    {
        IEnumerable<FoodLink> links = classIndices.SelectMany(classIndex => ClassAt(classIndex).Links);
        IEnumerable<string> preyNames = links.Select(link => link.Prey.Name).Distinct();
        return preyNames.ToDictionary(name => name, _ => 0.0);
    }

    private IEnumerable<SeasonOfFeeding> SeasonsOf(int year) =>
        Enumerable.Range(0, record.Seasons.Count).Select(season => record.In(year, season));

    private PredatorClass ClassAt(int classIndex) => record.Web.Classes[classIndex];
}

using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>One age or size class of one predator.</summary>
internal readonly record struct ClassOfPredator(Predator Predator, int Class);

/// <summary>
/// Tells where predators and prey stand in the model's vectors. There are three kinds: by predator class; by pair of a
/// prey stock and a predator class; and by year and pair.
/// </summary>
internal sealed class FeedingPairs
{
    private readonly InclusiveRange years;
    private readonly Layout byPrey;
    private readonly Layout byYear;
    private readonly LinearMap classesToPairs;

    public FeedingPairs(IFoodWeb input)
    {
        List<ClassOfPredator> classes = [];
        SortedSet<int> prey = [];
        foreach (Predator predator in input.Predators)
        {
            classes.AddRange(predator.Classes.Select(ageOrSize => new ClassOfPredator(predator, ageOrSize)));
            prey.UnionWith(predator.Links.Select(link => link.Prey));
        }

        years = input.Years;
        Classes = [.. classes];
        Prey = [.. prey];
        byPrey = new Layout(Prey.Length, Classes.Length);
        byYear = new Layout(years.Count, byPrey.Length);
        classesToPairs = new LinearMap(Length, Classes.Length, ClassOfEachPair());
    }

    /// <summary>The classes of all predators, in the order of a vector by class.</summary>
    public ClassOfPredator[] Classes { get; }

    /// <summary>The stocks that are eaten.</summary>
    public int[] Prey { get; }

    /// <summary>The length of a vector by pair.</summary>
    public int Length => byPrey.Length;

    /// <summary>A position in a vector by class.</summary>
    public int ClassIndex(Predator predator, int ageOrSize)
    {
        int firstClass = Array.FindIndex(Classes, eater => ReferenceEquals(eater.Predator, predator));
        return firstClass + ageOrSize - predator.Classes.First;
    }

    /// <summary>A position in a vector by pair.</summary>
    public int Of(int prey, int classIndex) => byPrey.Position(Array.IndexOf(Prey, prey), classIndex);

    /// <summary>A position in a vector by year and pair.</summary>
    public int Of(int year, int prey, int classIndex) => byYear.Position(year - years.First, Of(prey, classIndex));

    /// <summary>Elements of a variable by pair, given the position of each in it for a predator and a prey.</summary>
    public Variable Pick(Variable source, Func<Predator, int, int> position) =>
        byPrey.Pick(source, (row, classIndex) => position(Classes[classIndex].Predator, Prey[row]));

    /// <summary>Makes a vector by pair from one by class.</summary>
    public Variable RepeatForEachPrey(Variable byClass) => classesToPairs.Of(byClass);

    /// <summary>Makes a vector by class from one by pair.</summary>
    public Variable SumOverPrey(Variable byPair) => classesToPairs.TransposedOf(byPair);

    private IEnumerable<Term> ClassOfEachPair()
    {
        foreach (int prey in Prey)
        {
            for (int classIndex = 0; classIndex < Classes.Length; classIndex++)
            {
                yield return new Term(Of(prey, classIndex), classIndex);
            }
        }
    }
}

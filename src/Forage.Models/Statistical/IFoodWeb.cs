namespace Forage.Models.Statistical;

/// <summary>What the equations of predation need to know of a model's input. A stock is named by its index.</summary>
internal interface IFoodWeb
{
    InclusiveRange Years { get; }

    IEnumerable<int> StockIndices { get; }

    Predator[] Predators { get; }

    /// <summary>The stocks and all other food together, in thousand tonnes.</summary>
    double EcosystemBiomass { get; }

    string NameOf(int stock);

    InclusiveRange AgesOf(int stock);

    /// <summary>The weight of a fish on 1 January, in kg.</summary>
    double WeightOf(int stock, int year, int age);
}

using Forage.Models.Feeding;

namespace Forage.Models.Msvpa;

/// <summary>Where a coupled stock stands in a food web, as prey and as predator.</summary>
internal sealed class CoupledPlaces
{
    private readonly CoupledStock stock;
    private readonly FoodWeb web;

    /// <summary><see cref="FoodWeb.None"/> if nothing eats it.</summary>
    private readonly int preyCell;

    /// <summary>Its size classes; none if it is no predator.</summary>
    private readonly int[] predatorClasses;

    public CoupledPlaces(CoupledStock stock, FoodWeb web)
    {
        this.stock = stock;
        this.web = web;
        preyCell = Array.Find(web.Prey, prey => prey.Name == stock.Name)?.FirstCell ?? FoodWeb.None;
        IEnumerable<int> allClasses = Enumerable.Range(0, web.Classes.Length);
        predatorClasses = [.. allClasses.Where(predatorClass => web.Classes[predatorClass].Predator == stock.Name)];
    }

    /// <summary>Hands the stock's mean tonnes in a season or a day of a year to the feeding model.</summary>
    public void SetBiomass(SeasonOfFeeding feeding, int year, double meanBiomass)
    {
        if (preyCell != FoodWeb.None)
        {
            feeding.PreyBiomass[preyCell] = stock.PreyScale * meanBiomass;
        }

        foreach (int predatorClass in predatorClasses)
        {
            PredatorClass sizeClass = web.Classes[predatorClass];
            double share = sizeClass.BiomassPredator!.Share(year, sizeClass.Class);
            feeding.PredatorBiomass[predatorClass] = share * stock.PredatorScale * meanBiomass;
        }
    }

    /// <summary>The tonnes that all predators eat of it in a season or a day.</summary>
    public double Eaten(SeasonOfFeeding feeding) =>
        preyCell == FoodWeb.None ? 0 : feeding.Mortality[preyCell] * feeding.PreyBiomass[preyCell];
}

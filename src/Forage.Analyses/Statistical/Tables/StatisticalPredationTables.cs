using Forage.Data.Results;
using Forage.Models.Numerics;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>Who eats what in a statistical fit.</summary>
internal sealed class StatisticalPredationTables(StatisticalResult fit)
{
    public const string Other = "other";

    private readonly Population population = fit.Objective.Population;

    public IEnumerable<ResultTable> All()
    {
        if (fit.Input.Predators.Length == 0)
        {
            return [];
        }

        Meal[] meals = [.. fit.Input.Years.Zip(population.Feeding).SelectMany(year => Meals(year.First, year.Second))];
        IEnumerable<IGrouping<(Predator Predator, int Prey), Meal>> pairs = meals.GroupBy(meal =>
            (meal.Predator, meal.Prey)
        );
        return
        [
            new(
                "predation",
                "What each predator eats of each prey, by year.",
                [
                    Column.Predator,
                    Column.Prey,
                    Column.Year,
                    new("eaten", "t", "The biomass eaten."),
                    new(
                        "killed",
                        "t",
                        "In a statistical fit, the biomass that dies of M2. It is less than eaten, which takes the biomass of 1 January to last all year."
                    ),
                ],
                from pair in pairs
                from year in pair.GroupBy(meal => meal.Year)
                select (Cell[])
                    [
                        pair.Key.Predator.Name,
                        Species(pair.Key.Prey),
                        year.Key,
                        year.Sum(meal => meal.Eaten),
                        year.Sum(meal => meal.Killed),
                    ]
            ),
            new(
                "m2_by_predator",
                "Each predator's part of M2, by year.",
                [Column.Predator, Column.Prey, Column.Age, Column.Year, new("m2", "per year", "The predator's part.")],
                from pair in pairs
                from cell in pair.GroupBy(meal => (meal.Age, meal.Year)).OrderBy(cell => cell.Key)
                select (Cell[])
                    [
                        pair.Key.Predator.Name,
                        Species(pair.Key.Prey),
                        cell.Key.Age,
                        cell.Key.Year,
                        cell.Sum(meal => meal.M2),
                    ]
            ),
            new(
                "diet",
                "Mean diet over all years.",
                [
                    Column.Predator,
                    Column.Class,
                    Column.Prey,
                    new("share", "", "The prey's share of the diet by weight."),
                ],
                from eater in meals.GroupBy(meal => (meal.Predator, meal.Class))
                let shares = eater
                    .GroupBy(meal => meal.Prey)
                    .Select(prey =>
                        (Prey: Species(prey.Key), Share: prey.Sum(meal => meal.Share) / fit.Input.Years.Count)
                    )
                    .ToArray()
                from one in shares.Append((Prey: Other, Share: 1 - shares.Sum(any => any.Share)))
                select (Cell[])[eater.Key.Predator.Name, eater.Key.Class, one.Prey, one.Share]
            ),
            new(
                "consumption_ratios",
                "Each predator class's yearly consumption ÷ biomass, as given or from the evacuation model.",
                [Column.Predator, Column.Class, new("ratio", "per year", "The mean over the years.")],
                population.Predation.Classes.Select(
                    Cell[] (one) =>
                        [
                            one.Predator.Name,
                            one.Class,
                            fit.Input.Years.Average(year => one.Predator.ConsumptionRatio(year, one.Class)),
                        ]
                )
            ),
            .. population.ConsumptionRatios.Count == 0 ? [] : (ResultTable[])[PreyDependence()],
        ];
    }

    private string Species(int stock) => fit.Input.Stocks[stock].Stock.Name;

    private IEnumerable<Meal> Meals(int year, PredationYear feeding)
    {
        Predation predation = population.Predation;
        (double[] rho, double[] demand, double[] perFood) = (
            fit[population.Vulnerability],
            fit[feeding.Demand],
            fit[feeding.PerFood]
        );
        (double[] n, double[] weight, double[] z) = (
            fit[population.Cells.Year(population.N, year)],
            fit[population.Cells.Year(population.Weight, year)],
            fit[population.Cells.Year(population.Z, year)]
        );
        return from term in predation.Preferences(year)
            let eater = predation.Classes[term.Row % predation.PerPrey]
            let prey = population.Cells.All[term.Column]
            let suitability = rho[term.Row] * term.Weight
            let biomass = n[term.Column] * weight[term.Column]
            let eaten = 1000 * suitability * demand[term.Row] * biomass
            select new Meal(
                eater.Predator,
                eater.Class,
                prey.Stock,
                prey.Age,
                year,
                suitability * demand[term.Row],
                suitability * biomass * perFood[term.Row % predation.PerPrey],
                eaten,
                eaten * Exponential.Relative(-z[term.Column])
            );
    }

    private ResultTable PreyDependence() =>
        new(
            "prey_dependence",
            "Natural mortality against the prey eaten, for each age group that responds to it.",
            [
                Column.Predator,
                new("group", "", "Its name."),
                Column.Year,
                new("ratio", "per year", "Prey eaten ÷ predator biomass."),
                new("m1", "per year", "The group's mean M1 by the Weibull curve."),
                new("scale", "", "The curve's scale."),
                new("shape", "", "Its shape."),
                new("observed", "per year", "The M that the curve was fitted to."),
                new("ratio_without_link", "per year", "The ratio that it was fitted on."),
            ],
            from predator in fit.Input.Predators
            from ages in predator.PreyDependence?.Groups ?? []
            from year in fit.Input.Years.Zip(population.ConsumptionRatios[predator.Name], (year, ratio) =>
                (Year: year, Ratio: fit[ratio][0])
            )
            let seen = fit.CurveData.FirstOrDefault(
                one => (one.Predator, one.Group, one.Year) == (predator.Name, ages.Name, year.Year),
                (Predator: "", Group: "", Year: 0, Ratio: double.NaN, M: double.NaN)
            )
            select (Cell[])
                [
                    predator.Name,
                    ages.Name,
                    year.Year,
                    year.Ratio,
                    ages.Mortality(year.Ratio),
                    ages.Scale,
                    ages.Shape,
                    seen.M,
                    seen.Ratio,
                ]
        );

    private sealed record Meal(
        Predator Predator,
        int Class,
        int Prey,
        int Age,
        int Year,
        double M2,
        double Share,
        double Eaten,
        double Killed
    );
}

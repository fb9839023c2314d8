using Forage.Data.Results;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// Consumption, predation mortality, diet and food availability. Most tables come by year, and by year and season.
/// </summary>
internal sealed class FeedingTables
{
    private static readonly Column PreyAge = new("prey_age", "years", "The prey's age.");
    private static readonly Column Eaten = new("eaten", "t", "The biomass eaten.");
    private static readonly Column Share = new(
        "share",
        "",
        "The prey's share of the diet by weight: the plain mean over the seasons with any food."
    );
    private static readonly Column Suitable = new(
        "suitable_biomass",
        "t",
        "Biomass × suitability; for a year, the mean of its seasons."
    );
    private static readonly Column Relative = new(
        "relative",
        "",
        "Suitable biomass ÷ the class's mean total over the historical years."
    );

    private readonly ISeasonalRecord history;
    private readonly Eater[] eaters;
    private readonly int[] allSeasons;

    public FeedingTables(ISeasonalRecord history)
    {
        this.history = history;
        eaters = [.. history.Web.Classes.Select((one, index) => new Eater(one, index))];
        allSeasons = [.. Enumerable.Range(0, history.Seasons.Count)];
    }

    private IEnumerable<IGrouping<string, Eater>> Predators => eaters.GroupBy(eater => eater.Class.Predator);

    public IEnumerable<ResultTable> All()
    {
        Period[] years = [.. history.Years.Select(year => Span([year], [year], allSeasons))];
        Period[] seasons =
        [
            .. history.Years.SelectMany(year =>
                allSeasons.Select(season => Span([year, season + 1], [year], [season]))
            ),
        ];
        ResultTable[] all =
        [
            .. ByPeriod(new("", "year", [Column.Year], years)),
            .. ByPeriod(new("_seasonal", "year and season", [Column.Year, Column.Season], seasons)),
            Diet(
                "diet",
                new("", "", [], [Span([], history.Years, allSeasons)]),
                "Mean diet over all years and seasons."
            ),
            Diet("diet_by_year", new("", "", [Column.Year], years), "Mean diet in each year."),
            Diet(
                "diet_by_season",
                new(
                    "",
                    "",
                    [Column.Season],
                    [.. allSeasons.Select(season => Span([season + 1], history.Years, [season]))]
                ),
                "Mean diet in each season."
            ),
            Diet("diet_seasonal", new("", "", [Column.Year, Column.Season], seasons), "Diet in each year and season."),
        ];
        return all.Select(table =>
            table.Name is "predation" or "predation_seasonal" or "diet" or "m2_by_predator" or "food_availability"
                ? table.Kept()
                : table
        );
    }

    private static IEnumerable<(Eater Eater, FoodLink Link)> Links(IEnumerable<Eater> classes) =>
        classes.SelectMany(eater => eater.Class.Links.Select(link => (eater, link)));

    private static IEnumerable<(int Cell, int Age)> Ages(PreyType prey) =>
        prey.Stock?.Ages.Select((age, cell) => (cell, age)) ?? [];

    /// <summary>How many combinations some label columns have.</summary>
    private long RowsOf(Column[] labels) =>
        (
            labels.Contains(Column.Class),
            labels.Contains(Column.Prey),
            labels.Contains(Column.Age) || labels.Contains(PreyAge)
        ) switch
        {
            (true, true, var byAge) => Links(eaters).Sum(one => byAge ? one.Link.Prey.Cells : 1L),
            (false, true, var byAge) => Pairs().Sum(pair => byAge ? pair.Prey.Cells : 1L),
            _ => eaters.Length,
        };

    private Period Span(Cell[] labels, IEnumerable<int> years, int[] seasons) =>
        new(labels, seasons, [.. years.SelectMany(year => seasons.Select(season => history.In(year, season)))]);

    /// <summary>Each predator's links, gathered by prey in the order of the food web.</summary>
    private IEnumerable<(string Predator, PreyType Prey, (Eater Eater, FoodLink Link)[] Links)> Pairs() =>
        from predator in Predators
        from prey in Links(predator).GroupBy(pair => pair.Link.Prey.FirstCell).OrderBy(prey => prey.Key)
        select (predator.Key, prey.First().Link.Prey, prey.ToArray());

    private IEnumerable<ResultTable> ByPeriod(Periods split)
    {
        ResultTable Table(string name, string what, Column[] labels, Column[] values, IEnumerable<Cell[]> rows) =>
            new(name + split.Suffix, $"{what}, by {split.Noun}.", [.. labels, .. split.Columns, .. values], rows)
            {
                MostRows = name + split.Suffix == "predation" ? 0 : RowsOf(labels) * split.All.Length,
                IsIndependent = true,
            };

        yield return Table(
            "predation",
            "What each predator eats of each prey",
            [Column.Predator, Column.Prey],
            [Eaten],
            from pair in Pairs()
            from period in split.All
            select (Cell[])
                [
                    pair.Predator,
                    pair.Prey.Name,
                    .. period.Labels,
                    pair.Links.Sum(one => period.Sum(now => now.Eaten(one.Eater.Index, one.Link))),
                ]
        );

        yield return Table(
            "m2_by_predator",
            "Each predator's part of M2",
            [Column.Predator, Column.Prey, Column.Age],
            [
                new(
                    "m2",
                    split.Suffix.Length == 0 ? "per year" : "per season",
                    "The sum over seasons of eaten ÷ biomass."
                ),
            ],
            from pair in Pairs()
            where pair.Prey.Stock is not null
            let m2 = Array.ConvertAll(split.All, period => Mortality(pair.Links, period))
            from age in Ages(pair.Prey)
            from period in split.All.Index()
            select (Cell[])[pair.Predator, pair.Prey.Name, age.Age, .. period.Item.Labels, m2[period.Index][age.Cell]]
        );

        Column biomass = new("biomass", "t", "The predators' biomass: the mean of the seasons.");
        yield return Table(
            "consumption",
            "All that each predator eats",
            [Column.Predator],
            [Eaten, biomass],
            from predator in Predators
            from period in split.All
            select (Cell[])
                [
                    predator.Key,
                    .. period.Labels,
                    predator.Sum(eater => period.Sum(now => now.Consumption[eater.Index])),
                    predator.Sum(eater => period.Mean(now => now.PredatorBiomass[eater.Index])),
                ]
        );

        yield return Table(
            "consumption_by_class",
            "All that each predator class eats",
            [Column.Predator, Column.Class],
            [Eaten, biomass],
            from eater in eaters
            from period in split.All
            select (Cell[])
                [
                    .. eater.Labels,
                    .. period.Labels,
                    period.Sum(now => now.Consumption[eater.Index]),
                    period.Mean(now => now.PredatorBiomass[eater.Index]),
                ]
        );

        yield return Table(
            "consumption_by_prey",
            "What each predator class eats of each prey",
            [Column.Predator, Column.Class, Column.Prey],
            [Eaten],
            from one in Links(eaters)
            from period in split.All
            select one.Eater.Row([one.Link.Prey.Name], period, period.Sum(now => now.Eaten(one.Eater.Index, one.Link)))
        );

        yield return Table(
            "consumption_by_prey_age",
            "What each predator class eats of each age of a stock",
            [Column.Predator, Column.Class, Column.Prey, PreyAge],
            [Eaten],
            from one in Links(eaters)
            from age in Ages(one.Link.Prey)
            from period in split.All
            select one.Eater.Row(
                [one.Link.Prey.Name, age.Age],
                period,
                period.Sum(now => now.Eaten(one.Eater.Index, now.Suitable(one.Link, age.Cell)))
            )
        );

        yield return Table(
            "food_availability",
            "The food available to each predator class",
            [Column.Predator, Column.Class],
            [
                Suitable,
                Relative,
                new("per_capita", "", "Suitable biomass per predator biomass, ÷ its mean over the years."),
                new(
                    "stomach_content",
                    "fraction of body weight",
                    "Gut fullness after the correction for food availability."
                ),
            ],
            eaters.SelectMany(eater => Availability(eater, split))
        );

        yield return Table(
            "food_availability_by_prey",
            "Each prey's part of the food available",
            [Column.Predator, Column.Class, Column.Prey],
            [Suitable, Relative],
            from one in Links(eaters)
            from period in split.All
            select one.Eater.Row([one.Link.Prey.Name], period, Food(one.Eater, period, now => now.Suitable(one.Link)))
        );

        yield return Table(
            "food_availability_by_prey_age",
            "Each prey age's part of the food available",
            [Column.Predator, Column.Class, Column.Prey, PreyAge],
            [Suitable, Relative],
            from one in Links(eaters)
            from age in Ages(one.Link.Prey)
            from period in split.All
            select one.Eater.Row(
                [one.Link.Prey.Name, age.Age],
                period,
                Food(one.Eater, period, now => now.Suitable(one.Link, age.Cell))
            )
        );

        if (!Array.Exists(eaters, eater => eater.Class.Stock?.Growth is not null))
        {
            yield break;
        }

        yield return Table(
            "diet_energy",
            "The energy in the diet of the predators whose growth follows it",
            [Column.Predator, Column.Class],
            [
                new(
                    "energy",
                    "as the key energy",
                    "The energy density of all that is eaten; 1 if no prey has an energy density."
                ),
            ],
            from eater in eaters
            where eater.Class.Stock?.Growth is not null
            from period in split.All
            select (Cell[])
                [
                    .. eater.Labels,
                    .. period.Labels,
                    eater.Class.Links.Sum(link => Energy(eater, link, period))
                        / period.Sum(now => now.Consumption[eater.Index]),
                ]
        );

        yield return Table(
            "diet_energy_by_prey",
            "Each prey's part of that energy",
            [Column.Predator, Column.Class, Column.Prey],
            [new("share", "", "The prey's share of the energy eaten.")],
            from eater in eaters
            where eater.Class.Stock?.Growth is not null
            from period in split.All
            let total = eater.Class.Links.Sum(link => Energy(eater, link, period))
            from link in eater.Class.Links
            select (Cell[])[.. eater.Labels, link.Prey.Name, .. period.Labels, Energy(eater, link, period) / total]
        );
    }

    private static double[] Mortality((Eater Eater, FoodLink Link)[] links, Period period)
    {
        double[] byAge = new double[links[0].Link.Prey.Cells];
        foreach (SeasonOfFeeding now in period.Moments)
        {
            foreach ((Eater eater, FoodLink link) in links)
            {
                now.AddMortalityBy(eater.Index, link, byAge);
            }
        }

        return byAge;
    }

    private static double Energy(Eater eater, FoodLink link, Period period) =>
        period
            .Moments.Zip(period.Seasons, (now, season) =>
                Enumerable
                    .Range(0, link.Prey.Cells)
                    .Sum(cell => now.Eaten(eater.Index, now.Suitable(link, cell)) * link.Prey.Energy(cell, season))
            )
            .Sum();

    private Cell[] Food(Eater eater, Period period, Func<SeasonOfFeeding, double> suitable)
    {
        eater.MeanFood ??= [.. allSeasons.Select(season => history.MeanSuitableBiomass(eater.Index, season))];
        double food = period.Mean(suitable);
        return [food, food / (period.Seasons is [var season] ? eater.MeanFood[season] : eater.MeanFood.Average())];
    }

    private IEnumerable<Cell[]> Availability(Eater eater, Periods split)
    {
        int i = eater.Index;
        double PerCapita(Period period) =>
            period.Sum(now => now.SuitableBiomass[i]) / period.Sum(now => now.PredatorBiomass[i]);
        Dictionary<int, double> means = split
            .All.GroupBy(period => period.Seasons[0])
            .ToDictionary(
                same => same.Key,
                same => same.Select(PerCapita).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()
            );
        return split.All.Select(
            Cell[] (period) =>
                [
                    .. eater.Labels,
                    .. period.Labels,
                    .. Food(eater, period, now => now.SuitableBiomass[i]),
                    PerCapita(period) / means[period.Seasons[0]],
                    period
                        .Moments.Zip(period.Seasons, (now, season) =>
                            now.FullnessFactor[i]
                            * (eater.Class.Habits.Ration is null ? eater.Class.Habits.GutFullness[season] : double.NaN)
                        )
                        .Average(),
                ]
        );
    }

    /// <summary>
    /// Every class has a row for each prey of its predator, with 0 for one that it does not eat; a class without any
    /// food has none.
    /// </summary>
    private ResultTable Diet(string name, Periods split, string description) =>
        new(
            name,
            description,
            [Column.Predator, Column.Class, Column.Prey, .. split.Columns, Share],
            from predator in Predators
            let menu = Links(predator)
                .Select(one => one.Link.Prey)
                .DistinctBy(prey => prey.FirstCell)
                .OrderBy(prey => prey.FirstCell)
                .ToArray()
            from eater in predator
            from prey in menu
            let link = eater.Class.Links.FirstOrDefault(link => ReferenceEquals(link.Prey, prey))
            from period in split.All
            let share = period.Share(eater.Index, link)
            where !double.IsNaN(share)
            select eater.Row([prey.Name], period, share)
        )
        {
            MostRows = split.Columns is [] ? 0 : RowsOf([Column.Class, Column.Prey]) * split.All.Length,
            IsIndependent = true,
        };

    private sealed class Eater(PredatorClass predatorClass, int index)
    {
        public PredatorClass Class { get; } = predatorClass;

        public int Index { get; } = index;

        public Cell[] Labels { get; } = [predatorClass.Predator, predatorClass.Class];

        /// <summary>Its mean suitable biomass over the years, by season, once it has been asked for.</summary>
        public double[]? MeanFood { get; set; }

        /// <summary>
        /// A row of one of the largest tables, made without the list that a collection expression would take.
        /// </summary>
        public Cell[] Row(ReadOnlySpan<Cell> prey, Period period, params ReadOnlySpan<Cell> values)
        {
            var row = new Cell[Labels.Length + prey.Length + period.Labels.Length + values.Length];
            Labels.AsSpan().CopyTo(row);
            prey.CopyTo(row.AsSpan(Labels.Length));
            period.Labels.AsSpan().CopyTo(row.AsSpan(Labels.Length + prey.Length));
            values.CopyTo(row.AsSpan(row.Length - values.Length));
            return row;
        }
    }

    /// <summary>Some seasons of some years, with the labels of their row.</summary>
    private sealed record Period(Cell[] Labels, int[] Seasons, SeasonOfFeeding[] Moments)
    {
        public double Sum(Func<SeasonOfFeeding, double> value)
        {
            double sum = 0;
            foreach (SeasonOfFeeding now in Moments)
            {
                sum += value(now);
            }

            return sum;
        }

        /// <summary>A prey's mean share of a class's diet; NaN if the class never has food.</summary>
        public double Share(int predatorClass, FoodLink? link)
        {
            double sum = 0,
                fed = 0;
            foreach (SeasonOfFeeding now in Moments)
            {
                if (now.SuitableBiomass[predatorClass] is > 0 and double food)
                {
                    (sum, fed) = (sum + (link is null ? 0 : now.Suitable(link) / food), fed + 1);
                }
            }

            return sum / fed;
        }

        public double Mean(Func<SeasonOfFeeding, double> value) => Sum(value) / Moments.Length;
    }

    private sealed record Periods(string Suffix, string Noun, Column[] Columns, Period[] All);
}

namespace Forage.Tests.Analyses;

public sealed class QuantityTests : IDisposable
{
    private const string Feeding = "biomass_predators.cod.feeding";
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("species.herring.m1=[0.3, 0.3, 0.3, 0.3, 0.3, 0.3]", "")]
    [InlineData("species.herring.m1={ value = 0.15, scale = 2 }", "")]
    [InlineData("species.herring.m1=t.csv", "age,m\n0,.3\n1,.3\n2,.3\n3,.3\n4,.3\n5+,.3")]
    [InlineData("species.herring.m1=t.csv", "0,1,2,3,4,5+\n.3,.3,.3,.3,.3,.3")]
    [InlineData("species.herring.m1=t.csv", "species,m1\nsprat,0.9\nHerring,0.3")]
    [InlineData("seasons.temperature=t.csv", "season,temperature\n2,12\n1,6")]
    [InlineData(Feeding + ".ranks=t.csv", "class,herring,benthos\n1,2,1\n2,1,2")]
    [InlineData(Feeding + ".ranks=t.csv", "prey,Size 1,Size 2\nbenthos,1,2\nherring,2,1")]
    [InlineData(Feeding + ".ranks={ file = 't.csv', prey.herring = [2, 1] }", "class,herring,benthos\n1,0,1\n2,0,2")]
    [InlineData(Feeding + ".overlap=t.csv", "prey,overlap\nherring,0.6\nbenthos,1")]
    [InlineData(Feeding + ".overlap={ value = 1, prey.herring = 0.6 }", "")]
    [InlineData(Feeding + ".gut_fullness={ value = [0.02, 0.02], by = 'season' }", "")]
    [InlineData(Feeding + ".size_preference={ file = 't.csv' }", "class,alpha,beta\n1,3,10\n2,3,10")]
    public void Each_form_of_a_quantity_gives_the_same_run(string set, string table)
    {
        var expected = project.Population();
        Near.SamePopulation(expected, project.Write("t.csv", table).Population(set));
    }

    [Fact]
    public void M1_and_maturity_may_vary_by_year_and_age()
    {
        project.Write(
            "t.csv",
            "year,age,m1,maturity\n"
                + string.Concat(
                    from year in Enumerable.Range(2008, 20)
                    from age in Enumerable.Range(0, 6)
                    select $"{year},{age},{0.1 + (0.01 * (year - 2000)) + (0.02 * age)},{(year % 2 * 0.5) + (0.1 * age)}\n"
                )
        );
        Assert.All(project.Population("species.herring.m1=t.csv", "species.herring.maturity=t.csv"), row =>
        {
            Near.Equal(0.1 + (0.01 * (row["year"] - 2000)) + (0.02 * row["age"]), row["m1"]);
            Near.Equal(0.5 * ((row["year"] % 2 * 0.5) + (0.1 * row["age"])) * row["n"] * row["weight"], row["ssb"]);
        });
    }

    [Fact]
    public void Gut_fullness_and_temperature_act_in_their_own_season()
    {
        project
            .Write("t.csv", "class,Season 1,Season 2\n1,0.01,0.02\n2,0.03,0.04")
            .Population($"{Feeding}.gut_fullness=t.csv", "food_availability.correction=false");
        Assert.All(project.Table("consumption_by_class_seasonal"), row =>
        {
            var (days, temperature) = row["season"] == 1 ? (182, 6) : (183, 12);
            Near.Equal(
                24
                    * 0.004
                    * Math.Exp(0.115 * temperature)
                    * days
                    * 0.01
                    * ((2 * (row["class"] - 1)) + row["season"])
                    * row["biomass"],
                row["eaten"]
            );
        });
    }

    [Fact]
    public void Ssb_counts_the_chosen_sex_ratio_at_spawning_time()
    {
        var row = project
            .Population("species.herring.female_fraction=1", "species.herring.spawning_time=0.25")
            .Single(row => (row["year"], row["age"]) == (2015, 2));
        Near.Equal(
            0.7 * row["n"] * Math.Exp(-0.25 * (row["f"] + row["m1"] + row["m2"])) * (0.066 + (0.25 * (0.105 - 0.066))),
            row["ssb"]
        );
    }

    [Theory]
    [InlineData("catch", "catch")]
    [InlineData("numbers", "n")]
    [InlineData("none", null)]
    public void Mean_F_is_weighted_as_chosen(string weighting, string column)
    {
        var rows = project
            .Population($"species.herring.mean_f_weighting={weighting}")
            .Where(row => row["year"] == 2015 && row["age"] is >= 2 and <= 4)
            .ToArray();
        double Weight(CsvRow row) => column is null ? 1 : row[column];
        Near.Equal(
            rows.Sum(row => Weight(row) * row["f"]) / rows.Sum(Weight),
            project.Table("summary").ByYear("herring", "mean_f")[2015]
        );
    }

    [Fact]
    public void A_biomass_predator_needs_no_size_classes()
    {
        var population = project.Population(
            "biomass_predators.cod={ biomass = 5000, feeding = { ranks.prey = { herring = 1, benthos = 2 }, size_preference = 'none', gut_fullness = 0.02, evacuation = { alpha = 0.01, beta = 0 } } }"
        );
        var m2 = population.Where(row => row["year"] == 2015).Select(row => row["m2"]).ToArray();
        Assert.True(m2[0] > 0.01);
        Assert.All(m2, value => Near.Equal(m2[0], value, 1e-7));
    }

    [Fact]
    public void Williamsons_overlap_may_exceed_one_and_only_its_ratios_count()
    {
        var expected = project.Population();
        Near.SamePopulation(
            expected,
            project.Population(
                $"{Feeding}.overlap_index=williamson",
                $"{Feeding}.overlap.prey={{ herring = 1.8, benthos = 3 }}"
            ),
            1e-7
        );
    }

    [Fact]
    public void Excluding_the_only_predator_gives_the_single_species_result()
    {
        project.Run("vpa").Succeeded();
        Near.SamePopulation(project.Table("population", "vpa"), project.Population("analyses.base.exclude=cod"), 0);
    }

    [Fact]
    public void The_years_can_be_cut_short() =>
        Assert.Equal(
            [2012, 2013, 2014, 2015, 2016, 2017, 2018],
            project.Population("years=[2012, 2018]").Select(row => row["year"]).Distinct()
        );
}

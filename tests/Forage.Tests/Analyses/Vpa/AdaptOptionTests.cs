namespace Forage.Tests.Analyses;

/// <summary>Each of ADAPT's rules, by its own equation, alone and inside the MSVPA loop.</summary>
public sealed class AdaptOptionTests : IDisposable
{
    private const string Vpa = "species.herring.vpa";
    private const string Survey = "species.herring.indices.survey";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    private (Func<int, int, double> N, Func<int, int, double> F, Func<int, int, double> M) Run(
        string analysis,
        params string[] sets
    )
    {
        project.Run([analysis, .. sets.SelectMany(set => (string[])["--set", set])]).Succeeded();
        var population = project.Table("population", analysis);
        Func<int, int, double> Column(string name)
        {
            var values = population.AtAge("herring", name);
            return (year, age) => values[(year, $"{age}")];
        }

        var m2 = Column("m2");
        return (Column("n"), Column("f"), (year, age) => 0.3 + m2(year, age));
    }

    [Theory]
    [InlineData("vpa", "adapt")]
    [InlineData("vpa", "laurec-shepherd")]
    [InlineData("base", "adapt")]
    public void Heinckes_F_is_that_of_the_summed_numbers(string analysis, string method)
    {
        var (n, f, m) = Run(analysis, $"{Vpa}={{ method = '{method}', heincke = true, terminal_f_ages = 2 }}");
        foreach (var year in Enumerable.Range(2010, 14))
        {
            var unfished = (n(year, 2) * Math.Exp(-m(year, 2))) + (n(year, 3) * Math.Exp(-m(year, 3)));
            Near.Equal(Math.Log(unfished / (n(year + 1, 3) + n(year + 1, 4))), f(year, 4));
        }
    }

    [Theory]
    [InlineData("vpa")]
    [InlineData("base")]
    public void A_forward_plus_group_holds_the_survivors_and_gives_its_catch(string analysis)
    {
        var (n, f, m) = Run(analysis, $"{Vpa}.plus_group=forward");
        var catches = Csv.Read(project.PathOf(StarterTables.Catch)).ToDictionary(row => row["year"], row => row["5+"]);
        double Z(int year, int age) => f(year, age) + m(year, age);
        double Survivors(int year, int age) => n(year, age) * Math.Exp(-Z(year, age));
        foreach (var year in Enumerable.Range(2011, 14))
        {
            Near.Equal(Survivors(year - 1, 4) + Survivors(year - 1, 5), n(year, 5));
            Near.Equal(1000 * catches[year], f(year, 5) / Z(year, 5) * (n(year, 5) - Survivors(year, 5)));
        }
    }

    [Fact]
    public void A_forward_plus_group_that_cannot_give_its_catch_is_named() =>
        project
            .ChangeRows(StarterTables.Catch, (year, row) => year == 2018 ? [.. row[..^1], 20 * row[^1]] : row)
            .Run("vpa", "--set", $"{Vpa}.plus_group=forward")
            .Succeeded()
            .Said("fewer fish than were caught from it in year", "2018");

    [Theory]
    [InlineData("vpa")]
    [InlineData("base")]
    public void A_survey_after_the_last_catch_is_compared_with_the_survivors(string analysis)
    {
        project.DropLines(StarterTables.Catch, "2024,");
        var (n, f, m) = Run(analysis, $"{Vpa}={{ method = 'adapt' }}", $"{Survey}.timing=[0, 0]");
        var q = project.Table("catchability", analysis).ToDictionary(row => row["age"], row => row["q"]);
        var fits = project.Table("index_fit", analysis).Where(row => row["year"] == 2024).ToArray();
        Assert.Equal([1.0, 2, 3], fits.Select(row => row["age"]));
        foreach (var fit in fits)
        {
            var younger = (int)fit["age"] - 1;
            var survivors = n(2023, younger) * Math.Exp(-f(2023, younger) - m(2023, younger));
            Near.Equal(q[fit["age"]] * survivors, fit["fitted"], 1e-7);
        }
    }

    [Fact]
    public void What_is_not_used_after_the_last_catch_is_named()
    {
        project.DropLines(StarterTables.Catch, "2024,");
        string[] january = ["vpa", "--set", $"{Survey}.timing=[0, 0]"];
        project.Run(january).Succeeded().Said("is not used in 2024", "XSA", "\"adapt\" can");
        project
            .Run([.. january, "--set", $"{Vpa}={{ method = 'adapt' }}"])
            .Succeeded()
            .Said("one value at age 0", "2024");
        project
            .Run("vpa", "--set", $"{Vpa}={{ method = 'adapt' }}")
            .Succeeded()
            .Said("outside the years of the catch in year 2024");
    }

    [Fact]
    public void A_year_of_next_to_no_weight_is_as_good_as_left_out()
    {
        const string Adapt = $"{Vpa}={{ method = 'adapt' }}";
        project.Write("w.csv", project.Read(StarterTables.Survey));
        project.ChangeRows("w.csv", (year, row) => row.Select(_ => year == 2022 ? 1e-12 : 1));
        var weighted = project.Population(Adapt, $"{Survey}.residual_weights=w.csv");
        Near.SamePopulation(project.DropLines(StarterTables.Survey, "2022,").Population(Adapt), weighted, 1e-6);
    }
}

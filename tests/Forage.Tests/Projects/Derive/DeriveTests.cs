using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace Forage.Tests.Projects;

public sealed class DeriveTests : IDisposable
{
    private const string Feeding = "biomass_predators.cod.feeding";
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    [Trait("Speed", "Slow")]
    public void Raw_lengths_satisfy_the_weighted_likelihood_equations()
    {
        var random = new Random(5);
        var fish = Enumerable
            .Range(0, 600)
            .Select(i => (Ratio: Beta.Sample(random, 3, 10), Length: 30.0 + (i % 40), Weight: 1.0 + (i % 3)))
            .ToArray();
        var fits = Derive(
            "size-preference",
            "class,prey_length,predator_length,study_weight",
            fish.Select(one => Invariant($"1-2,{one.Ratio * one.Length},{one.Length},{one.Weight}"))
        );
        var (a, b, size) = (fits[0]["alpha"], fits[0]["beta"], 1200.0 * 1200 / 2800);
        Near.Equal(
            fish.Sum(one => one.Weight * Math.Log(one.Ratio)) / 1200,
            SpecialFunctions.DiGamma(a) - SpecialFunctions.DiGamma(a + b),
            1e-7
        );
        Near.Equal(
            fish.Sum(one => one.Weight * Math.Log(1 - one.Ratio)) / 1200,
            SpecialFunctions.DiGamma(b) - SpecialFunctions.DiGamma(a + b),
            1e-7
        );
        static double Trigamma(double x) =>
            Enumerable.Range(0, 100_000).Sum(k => 1 / Math.Pow(x + k, 2)) + (1 / (x + 99_999.5));
        var (aa, bb, ab) = (Trigamma(a) - Trigamma(a + b), Trigamma(b) - Trigamma(a + b), Trigamma(a + b));
        Near.Equal(Math.Sqrt(bb / ((aa * bb) - (ab * ab)) / size), fits[0]["alpha_se"], 3e-4);
        Assert.InRange(fits[0]["p"], 0.01, 1);
        Same(
            $"{Feeding}.size_preference={{ file = 'out.csv' }}",
            Invariant($"{Feeding}.size_preference={{ alpha = {a}, beta = {b} }}")
        );
        Browser.RenderCharts(project.PathOf("out.html"));
    }

    [Fact]
    public void Exact_bins_give_their_distribution_back()
    {
        var fit = Derive(
            "prey-sizes",
            "length_min,length_max,count",
            Enumerable
                .Range(0, 11)
                .Select(i =>
                    Invariant($"{1 + i},{2 + i},{1000 * (Beta.CDF(2, 3, (i + 1) / 11.0) - Beta.CDF(2, 3, i / 11.0))}")
                )
        )[0];
        Near.Equal(0, fit["chi_squared"], 0, 1e-10);
        Same("other_prey.benthos.sizes={ file = 'out.csv', unit = 'cm' }", "title=as-written");
    }

    [Fact]
    public void The_test_rejects_two_modes()
    {
        var fit = Derive(
            "size-preference",
            "ratio_min,ratio_max,count",
            ["0,0.2,10", "0.2,0.4,80", "0.4,0.6,10", "0.6,0.8,80", "0.8,1,10"]
        )[0];
        double Expected(int i) =>
            190 * (Beta.CDF(fit["alpha"], fit["beta"], (i + 1) / 5.0) - Beta.CDF(fit["alpha"], fit["beta"], i / 5.0));
        Near.Equal(
            ((int[])[10, 80, 10, 80, 10])
                .Select((observed, i) => Math.Pow(observed - Expected(i), 2) / Expected(i))
                .Sum(),
            fit["chi_squared"]
        );
        Near.Equal(Math.Exp(-fit["chi_squared"] / 2), fit["p"], 1e-11);
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("schoener", 0.5, 0.75)]
    [InlineData("williamson", 0.75, 1)]
    public void Overlap_has_its_closed_form(string index, double herring, double benthos)
    {
        Derive(
            "overlap",
            "species,region,abundance",
            [
                "cod,north,3",
                "cod,south,1",
                "herring,North,10",
                "herring,south,30",
                "benthos,north,5",
                "benthos,south,5",
            ],
            "--predator",
            "cod",
            "--index",
            index
        );
        Same(
            $"{Feeding}.overlap={{ file = 'out.csv' }}",
            Invariant($"{Feeding}.overlap.prey={{ herring = {herring}, benthos = {benthos} }}")
        );
        Browser.RenderCharts(project.PathOf("out.html"));
    }

    [Fact]
    public void Electivity_is_averaged_by_the_predators_biomass_and_ranked()
    {
        project
            .Write("b.csv", "region,prey,biomass\nn,herring,1\nn,benthos,4\ns,herring,1\ns,benthos,1\n")
            .Write("w.csv", "region,biomass\nn,3\ns,1\n");
        var rows = Derive(
            "electivity",
            "region,class,prey,share",
            ["n,1,herring,50", "n,1,benthos,50", "s,1,herring,20", "s,1,benthos,80", "n,2,benthos,1"],
            "--biomass",
            project.PathOf("b.csv"),
            "--weights",
            project.PathOf("w.csv")
        );
        Near.Equal(((3 * 0.8) + 0.2) / 4, rows[0]["electivity"]);
        Same(
            $"{Feeding}.ranks={{ file = 'out.csv' }}",
            $"{Feeding}.ranks.prey={{ herring = [1, 0], benthos = [2, 1] }}"
        );
    }

    [Fact]
    public void Exact_sizes_give_their_curves_back()
    {
        static double Length(int age) => 32 * (1 - Math.Exp(-0.38 * (age + 0.75)));
        string[] fish =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(age => Invariant($"{age},{Length(age)},{0.0076 * Math.Pow(Length(age), 3)}")),
        ];
        Derive("growth", "age,length,weight", fish);
        Same(
            "species.herring.length={ von_bertalanffy.file = 'out.csv', unit = 'cm' }",
            "species.herring.length={ von_bertalanffy = { l_inf = 32, k = 0.38, t0 = -0.75 }, unit = 'cm' }"
        );
        Near.Equal(
            0.0076 * 32 * 32 * 32,
            Derive("growth", "age,length,weight", fish, "--of", "weight")[0]["w_inf"],
            1e-9
        );
        Derive("length-weight", "age,length,weight", fish);
        Same(
            "species.herring.weight={ length_weight.file = 'out.csv', unit = 'g' }",
            "species.herring.weight={ length_weight = { a = 0.0076, b = 3 }, unit = 'g' }"
        );
    }

    [Theory]
    [InlineData("size-preference", "prey_length,predator_length\n50,40\n", "in.csv:2", "check the units")]
    [InlineData("size-preference", "ratio\n0.2\n0.2\n", "in.csv:2", "three different")]
    [InlineData("growth", "age,length\n1,10\n2,20\n3,40\n4,80\n", "in.csv:2", "level off")]
    [InlineData("length-weight", "length,weight\n10,x\n", "cell B2", "not a number")]
    [InlineData("length-weight", "length,weight\n10,1\n#REF!,4\n#N/A,5\n20,8\n", "cell A3", "not a number")]
    [InlineData("growth", "year,length\n1,2\n", "in.csv:1", "headings age")]
    public void Bad_data_are_refused(string kind, string text, string place, string cause)
    {
        Sandbox
            .Forage("derive", kind, project.Write("in.csv", text).PathOf("in.csv"), "--out", project.PathOf("out.csv"))
            .Refused(place, cause);
        Assert.False(File.Exists(project.PathOf("out.csv")));
    }

    [Fact]
    public void Units_in_headings_count_and_unused_columns_are_named()
    {
        string[] rows = ["10,500,1", "20,600,1", "15,400,1"];
        Near.Equal(
            Derive("size-preference", "ratio", ["0.2", "0.333333333333333", "0.375"])[0]["beta"],
            Derive("size-preference", "prey_length (cm),predator_length (mm),tally", rows)[0]["beta"],
            1e-7
        );
        Sandbox
            .Forage("derive", "size-preference", project.PathOf("in.csv"), "--out", project.PathOf("new.csv"))
            .Succeeded()
            .Said("not used", "tally");
    }

    [Fact]
    public void No_file_is_written_over_unasked()
    {
        var before = project.Write("in.csv", "length,weight\n10,1\n20,8\n").Write("out.csv", "mine").Snapshot();
        Sandbox
            .Forage("derive", "length-weight", project.PathOf("in.csv"), "--out", project.PathOf("out.csv"))
            .Refused("--force");
        Sandbox
            .Forage("derive", "length-weight", project.PathOf("in.csv"), "--out", project.PathOf("in.csv"), "--force")
            .Refused("input");
        Assert.Equal(before, project.Snapshot());
    }

    private CsvRow[] Derive(string kind, string headings, IEnumerable<string> rows, params string[] options)
    {
        project.Write("in.csv", $"{headings}\n{string.Join('\n', rows)}\n");
        Sandbox
            .Forage([
                "derive",
                kind,
                project.PathOf("in.csv"),
                "--out",
                project.PathOf("out.csv"),
                "--force",
                .. options,
            ])
            .Succeeded();
        return Csv.Read(project.PathOf("out.csv"));
    }

    private void Same(string byTable, string byHand) =>
        Near.SamePopulation(project.Population(byHand), project.Population(byTable), 1e-7);
}

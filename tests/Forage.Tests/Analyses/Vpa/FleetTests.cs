using Forage.Models;
using static Forage.Tests.Support.SeparableStock;

namespace Forage.Tests.Analyses;

/// <summary>Laurec-Shepherd from each fleet's catch and effort.</summary>
public sealed class FleetTests : IDisposable
{
    private const string Fleets = """
        [species.fish.vpa]
        method = "laurec-shepherd"
        back_calculation = "pope"
        terminal_f_ages = 2
        [species.fish.fleets.trawl]
        catch = { file = "trawl.csv", unit = "fish" }
        effort = { file = "trawl-effort.csv" }
        [species.fish.fleets.net]
        catch = { file = "net.csv", unit = "fish" }
        effort = { file = "net-effort.csv" }
        """;

    private static readonly SeparableStock Truth = new();
    private static readonly string[] Names = ["trawl", "net"];

    private readonly Sandbox project = Truth.Project(Fleets);

    public FleetTests()
    {
        foreach ((int fleet, string name) in Names.Index())
        {
            project.Write(
                $"{name}.csv",
                SeparableStock.Csv(Years, Ages, (y, a) => 1000 * Share(fleet, y, a) * Truth.Catch(y, a))
            );
            project.Write($"{name}-effort.csv", SeparableStock.Csv(Years, year => Effort(fleet, year)));
        }
    }

    public void Dispose() => project.Dispose();

    private static double Share(int fleet, int year, int age)
    {
        double ofTrawl = 0.7 - (0.05 * age) + (0.1 * Math.Sin(year * age));
        return fleet == 0 ? ofTrawl : 1 - ofTrawl;
    }

    private static double Effort(int fleet, int year) =>
        (100 + (900 * fleet)) * Truth.F(year, 3) * Math.Exp(0.15 * Math.Cos((1.7 + fleet) * year));

    /// <summary>
    /// F by Pope and Shepherd's own steps, which work on F where Forage works on survivors: run the VPA, find each
    /// fleet's mean ln q, raise the F that its last effort implies to the whole catch, and average over the fleets.
    /// </summary>
    private static Dictionary<(int Year, int Age), double> TunedF()
    {
        Dictionary<(int Year, int Age), double> f = [];
        double[] lastF = [0, 0.3, 0.3, 0.3, 0.3];
        for (int pass = 0; pass < 300; pass++)
        {
            Dictionary<(int Year, int Age), double> n = [];
            foreach (int year in Years.Reverse())
            {
                for (int age = 1; age <= 5; age++)
                {
                    double caught = Truth.Catch(year, age) * Math.Exp(M[age] / 2);
                    if (age == 5 || year == LastYear)
                    {
                        f[(year, age)] = age == 5 ? (f[(year, 3)] + f[(year, 4)]) / 2 : lastF[age];
                        n[(year, age)] = caught / (1 - Math.Exp(-f[(year, age)]));
                        continue;
                    }

                    n[(year, age)] = (n[(year + 1, age + 1)] * Math.Exp(M[age])) + caught;
                    f[(year, age)] = Math.Log(n[(year, age)] / n[(year + 1, age + 1)]) - M[age];
                }
            }

            for (int age = 1; age <= 4; age++)
            {
                double sum = 0;
                double weights = 0;
                for (int fleet = 0; fleet < Names.Length; fleet++)
                {
                    double[] logQ =
                    [
                        .. Years.Select(y => Math.Log(f[(y, age)] * Share(fleet, y, age) / Effort(fleet, y))),
                    ];
                    double mean = logQ.Average();
                    double weight = 1 / logQ.Sum(value => Math.Pow(value - mean, 2));
                    sum += weight * (mean + Math.Log(Effort(fleet, LastYear) / Share(fleet, LastYear, age)));
                    weights += weight;
                }

                lastF[age] = Math.Exp(sum / weights);
            }
        }

        return f;
    }

    [Fact]
    public void F_and_its_parts_are_those_of_Pope_and_Shepherds_steps()
    {
        Dictionary<(int Year, int Age), double> expected = TunedF();
        InMemoryRun run = InMemoryRun.Of(project, "model = 'vpa'");
        InMemoryRun.Row[] parts = run.Table("partial_f");

        Assert.Empty(run.Result.Warnings);
        Assert.Equal(2 * Years.Count * Ages.Count, parts.Length);
        foreach (InMemoryRun.Row row in parts)
        {
            (int fleet, int year, int age) = (
                Array.IndexOf(Names, row.Text("fleet")),
                (int)row["year"],
                (int)row["age"]
            );
            double partialF = expected[(year, Math.Min(age, 5))] * Share(fleet, year, age);
            Near.Equal(partialF, row["partial_f"], 1e-8);
            Near.Equal(partialF / Effort(fleet, year), row["q"], 1e-8);
        }

        foreach (InMemoryRun.Row row in run.Table("catchability"))
        {
            var yearly = parts.Where(part => part.Text("fleet") == row.Text("index") && part["age"] == row["age"]);
            Near.Equal(Math.Exp(yearly.Average(part => Math.Log(part["q"]))), row["q"], 1e-8);
        }
    }

    [Theory]
    [InlineData("net.catch.unit=thousands", "more than the stock's whole catch")]
    [InlineData("net.effort=0", "when the fleet has a catch")]
    [InlineData("net.effort=[1, 2]", "needs one for each of years 2001-2015")]
    public void Faulty_fleets_are_refused(string setting, string cause) =>
        project.RunWith($"species.fish.fleets.{setting}").Refused(cause);

    [Fact]
    public void Years_that_give_no_catch_per_effort_are_named()
    {
        project.DropLines("net-effort.csv", "2004,").DropLines("trawl.csv", "2001,");
        string warnings = string.Join('\n', InMemoryRun.Of(project, "model = 'vpa'").Result.Warnings);
        Assert.Contains("net.effort is missing in year 2004", warnings);
        Assert.Contains("trawl.effort lies outside the years of the fleet's catch in year 2001", warnings);
    }

    [Fact]
    public void Inside_the_loop_a_fleet_tunes_as_its_catch_per_effort_does()
    {
        using Sandbox starter = Sandbox.Starter();
        var catches = Support
            .Csv.Wide(starter.PathOf(StarterTables.Catch))
            .ToDictionary(c => (c.Year, c.Column), c => c.Value);
        var years = new InclusiveRange(2010, 2024);
        double EffortIn(int year) => 1 + (0.1 * (year % 3));
        starter
            .Write("fleet.csv", SeparableStock.Csv(years, new(0, 3), (y, a) => catches[(y, $"{a}")] / 2))
            .Write("effort.csv", SeparableStock.Csv(years, EffortIn))
            .Write("cpue.csv", SeparableStock.Csv(years, new(0, 3), (y, a) => catches[(y, $"{a}")] / EffortIn(y)));
        InMemoryRun.Row[] Population(string data) =>
            InMemoryRun
                .Of(
                    starter,
                    $"model = 'msvpa', set = {{ 'species.herring.vpa' = {{ method = 'laurec-shepherd' }}, {data} }}"
                )
                .Table("population");

        var byFleet = Population(
            "'species.herring.fleets.x' = { catch = { file = 'fleet.csv', unit = 'millions' }, effort = 'effort.csv' }"
        );
        var byIndex = Population("'species.herring.indices.x' = { file = 'cpue.csv', timing = [0, 1] }");
        Assert.All(byIndex.Zip(byFleet), pair => Near.Equal(pair.First["n"], pair.Second["n"], 1e-7));
    }
}

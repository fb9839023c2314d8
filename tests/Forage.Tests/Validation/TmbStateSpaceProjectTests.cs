using static Forage.Tests.Support.TmbStateSpaceCase;

namespace Forage.Tests.Validation;

/// <summary>The state-space cases of TMB as projects, from their keys to the tables of <c>forage run</c>.</summary>
[Trait("Speed", "Slow")]
public sealed class TmbStateSpaceProjectTests
{
    [Theory]
    [InlineData("north-sea-cod")]
    [InlineData("north-sea-cod-compound")]
    [InlineData("greenland-cod")]
    [InlineData("three-stocks")]
    [InlineData("three-stocks-pooled")]
    public void A_run_gives_the_objective_the_estimates_and_their_standard_errors(string name)
    {
        var tmb = Case(name);
        using var project = TmbStateSpaceProject.Of(tmb);
        project.Run("base").Succeeded();

        var objective = Comparison.Absolute("objective", 1e-7);
        objective.Add(
            Number(tmb.Expected("laplace")[^1]["laplace"]),
            project.Table("objective").Sum(row => row["value"]),
            name
        );
        Assert.Equal(
            tmb.Expected("parameters").Select(row => row["parameter"]).Order(),
            project.Table("parameters").Select(row => row.Text("parameter")).Order()
        );

        var values = Comparison.Relative("estimates", 1e-6);
        var errors = Comparison.Relative("standard errors", 1e-3);
        var estimates = project
            .Table("estimates")
            .ToLookup(row => (row.Text("species"), row.Text("year"), row.Text("quantity")));
        var summary = project.Table("summary").ToDictionary(row => (row.Text("species"), row.Text("year")));
        Assert.Equal(tmb.Expected("summary").Length, summary.Count);
        foreach (var row in tmb.Expected("summary"))
        {
            string where = $"{row["stock"]} {row["year"]}";
            foreach (var (theirs, ours) in new[] { ("ssb", "ssb"), ("fbar", "mean_f"), ("recruits", "recruits") })
            {
                var estimate = estimates[(row["stock"], row["year"], ours)].Single();
                values.Add(Number(row[theirs]), estimate["estimate"], where);
                values.Add(Number(row[theirs]), summary[(row["stock"], row["year"])][ours], where);
                errors.Add(
                    Number(row[$"se_log_{theirs}"]),
                    Math.Log(estimate["upper"] / estimate["estimate"]) / 1.959964,
                    where
                );
            }

            foreach (var m2 in estimates[(row["stock"], row["year"], "m2")].Take(1))
            {
                values.Add(Number(row["recruit_m2"]), m2["estimate"], where);
                errors.Add(Number(row["se_recruit_m2"]), m2["se"], where);
            }
        }

        Array.ForEach([objective, values, errors], comparison => comparison.AssertWithinTolerance());
    }

    private static TmbStateSpaceCase Case(string name) => new(Repository.Outside("baselines/state-space"), name);
}

using Forage.Models.Numerics;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;
using static Forage.Tests.Support.TmbStateSpaceCase;

namespace Forage.Tests.Validation;

/// <summary>The state-space model against TMB, from the joint objective at any point to the standard errors.</summary>
public sealed class TmbStateSpaceTests
{
    private const double ObjectiveTolerance = 1e-7;
    private const double EstimateTolerance = 1e-6;
    private const double ErrorTolerance = 1e-3;

    private static readonly FitOptions WithErrors = new(Threads: 2, WithErrors: true, CancellationToken.None);

    public static TheoryData<string> Cases =>
        ["north-sea-cod", "north-sea-cod-compound", "greenland-cod", "three-stocks", "three-stocks-pooled"];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_parts_of_the_joint_objective_and_its_gradient_match_away_from_any_mode(string name)
    {
        var tmb = Case(name);
        var model = new SystemModel(tmb.Input());
        var parameters = tmb.Expected("parameters").ToDictionary(row => row["parameter"]);
        var inputs = new Dictionary<string, string>[model.Joint.Graph.Inputs];
        foreach (var state in tmb.Expected("states"))
        {
            inputs[PositionOf(state, model)] = state;
        }

        model
            .Parameters.Select(parameter => parameters[parameter.Name])
            .ToArray()
            .CopyTo(inputs, model.StartStates.Length);
        var values = new NodeValues(model.Joint.Graph);
        values.Forward([.. inputs.Select(row => Number(row["probe"]))]);
        values.Reverse(model.Joint.Terms);

        Assert.All(inputs, (row, i) => Near.Equal(Number(row["probe_joint_gradient"]), values.Adjoints[i], 1e-9, 1e-8));
        foreach (var row in tmb.Expected("joint").Where(row => row["stock"] != "all"))
        {
            var parts = model.Parts.Where(part =>
                part.Owner == row["stock"] && part.Name.Split('.')[0] == row["component"]
            );
            Near.Equal(
                Number(row["probe"]),
                parts.Sum(part => values[part.Value]),
                0,
                ObjectiveTolerance,
                row["component"]
            );
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    [InlineData("five-stocks")]
    public void The_Laplace_objective_and_its_gradient_match_at_two_sets_of_parameters(string name)
    {
        var tmb = Case(name);
        var model = new SystemModel(tmb.Input());
        var parameters = tmb.Expected("parameters").ToDictionary(row => row["parameter"]);
        var laplace = new LaplaceObjective(model.Joint, model.StartStates);
        foreach (var point in tmb.Expected("laplace").Where(row => row["point"] != "optimum"))
        {
            double[] Column(string column) =>
                [.. model.Parameters.Select(each => Number(parameters[each.Name][column]))];

            Near.Equal(Number(point["laplace"]), laplace.ValueAt(Column(point["point"])), 0, ObjectiveTolerance);
            Assert.All(laplace.Gradient().Zip(Column($"{point["point"]}_gradient")), pair =>
                Near.Equal(pair.Second, pair.First, 0, ObjectiveTolerance)
            );
        }
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Cases))]
    [InlineData("five-stocks")]
    public void A_cold_start_reaches_the_estimates_and_their_standard_errors(string name)
    {
        var tmb = Case(name);
        var fit = StateSpaceResult.Fit(tmb.Input(), WithErrors);
        Assert.True(fit.Convergence.Converged, fit.Convergence.Message);
        Near.Equal(
            Number(tmb.Expected("laplace")[^1]["laplace"]),
            fit.Components().Sum(part => part.Value),
            0,
            ObjectiveTolerance
        );

        var parameters = fit.Parameters.ToDictionary(each => each.Parameter.Name);
        foreach (var row in tmb.Expected("parameters"))
        {
            var error = Number(row["se"]);
            Near.Equal(
                Number(row["optimum"]),
                parameters[row["parameter"]].Estimate,
                0,
                1e-5 * error,
                row["parameter"]
            );
            Near.Equal(error, parameters[row["parameter"]].StandardError, ErrorTolerance, what: row["parameter"]);
        }

        var estimates = fit.Estimates().ToDictionary(each => each.Key);
        foreach (var row in tmb.Expected("summary"))
        {
            void Compare(ReportedKind kind, int? age, double value, string errorColumn)
            {
                var found = estimates[new ReportedKey(row["stock"], kind, Whole(row["year"]), age)];
                Near.Equal(value, found.Value, 0, EstimateTolerance, found.Key);
                Near.Equal(Number(row[errorColumn]), found.StandardError, ErrorTolerance, what: found.Key);
            }

            Compare(ReportedKind.LogSsb, null, Math.Log(Number(row["ssb"])), "se_log_ssb");
            Compare(ReportedKind.LogMeanF, null, Math.Log(Number(row["fbar"])), "se_log_fbar");
            Compare(ReportedKind.LogN, 1, Math.Log(Number(row["recruits"])), "se_log_recruits");
            if (Number(row["recruit_m2"]) > 0)
            {
                Compare(ReportedKind.M2, 1, Number(row["recruit_m2"]), "se_recruit_m2");
            }
        }
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_one_step_residuals_of_cod_match_and_the_linear_ones_are_near()
    {
        var tmb = Case("north-sea-cod");
        var fit = StateSpaceResult.Fit(tmb.Input(), WithErrors with { WithErrors = false });
        var expected = tmb.Expected("residuals").Where(row => Whole(row["year"]) > 1965).ToArray();
        var byCell = expected.ToDictionary(row => (row["fleet"], Whole(row["year"]), Whole(row["age"])));
        double Gap(OneStepResidual found) =>
            Math.Abs(found.Value - Number(byCell[(found.Fleet.Name, found.Year, found.Age)]["residual"]));

        var laplace = LaplaceResiduals.Of(fit, 0, threads: 2, TestContext.Current.CancellationToken);
        Assert.Equal(expected.Length, laplace.Length);
        Assert.All(laplace, residual => Assert.InRange(Gap(residual), 0, 2e-6));

        double[] gaps = [.. LinearResiduals.Of(fit, 0).Select(Gap).Order()];
        Assert.Equal(expected.Length, gaps.Length);
        Assert.InRange(gaps[gaps.Length / 2], 0, 0.03);
        Assert.InRange(gaps[^1], 0, 0.8);
    }

    /// <summary>Without density dependence both curves are the same line, so they must end at one objective.</summary>
    [Fact]
    public void Cods_curves_run_to_a_line_and_the_fit_says_so()
    {
        var input = Case("north-sea-cod").Input();
        StateSpaceResult Fit(RecruitmentMean curve) =>
            StateSpaceResult.Fit(input with { Stocks = [input.Stocks[0] with { Recruitment = curve }] }, WithErrors);

        StateSpaceResult[] fits = [Fit(RecruitmentMean.Ricker), Fit(RecruitmentMean.BevertonHolt)];
        Near.Equal(fits[0].Value, fits[1].Value, 0, 1e-5);
        Assert.All(fits, fit =>
        {
            Assert.InRange(fit.Convergence.Change, 0, 1e-6);
            var beta = fit.Parameters.Single(parameter => parameter.Kind == ParameterKind.RecruitBeta);
            Assert.Equal(ParameterLimit.NoDensityDependence, beta.Limit);
        });
    }

    private static TmbStateSpaceCase Case(string name) => new(Repository.Outside("baselines/state-space"), name);

    private static int PositionOf(Dictionary<string, string> state, SystemModel model)
    {
        var layout = model.Equations.Unknowns.Layout;
        var stock = Array.FindIndex(model.Input.Stocks, each => each.Name == state["stock"]);
        var (year, age) = (Whole(state["year"]), Whole(state["age"]));
        return state["state"] == "log_n" ? layout.OfNumbers(stock, year, age) : layout.OfFishing(stock, year, age);
    }
}

using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Tests.Models;

/// <summary>Every derivative of every part of the state-space model, against central differences.</summary>
public sealed class StateSpaceDerivativeTests
{
    private const double Step = 1e-5;

    public static TheoryData<string> Parts =>
        [
            "plain",
            "compound",
            "ricker",
            "beverton-holt",
            "periods and scales",
            "neighbours",
            "unstructured",
            "power and plus group",
            "variance link",
            "biomass indices",
            "predation",
        ];

    [Theory]
    [MemberData(nameof(Parts))]
    public void The_gradient_and_the_Hessian_of_the_joint_objective_are_its_slopes(string part)
    {
        var model = new SystemModel(Input(part));
        var joint = model.Joint;
        double[] point = Disturbed([.. model.StartStates, .. model.Parameters.Select(each => each.Start)]);
        NodeValues At(int moved, double step)
        {
            var values = new NodeValues(joint.Graph);
            values.Forward([.. point.Select((x, i) => i == moved ? x + step : x)]);
            values.Reverse(joint.InnerTerms);
            return values;
        }

        var centre = At(0, 0);
        var derivatives = new StateDerivatives(joint.Graph, joint.Patterns, centre);
        var hessian = new BandMatrix(joint.WholeShape().LastRows);
        derivatives.Update();
        derivatives.FillHessian(hessian, joint.WholeShape());
        for (var j = 0; j < point.Length; j++)
        {
            var (above, below) = (At(j, Step), At(j, -Step));
            var slope = (above.Total(joint.InnerTerms) - below.Total(joint.InnerTerms)) / (2 * Step);
            Near.Equal(slope, centre.Adjoints[j], 1e-6, 1e-6, j);

            // Beyond the band the differences must be 0.
            for (var i = j; i < hessian.Size; i++)
            {
                var entry = i - j < hessian.Column(j).Length ? hessian.Column(j)[i - j] : 0;
                Near.Equal((above.Adjoints[i] - below.Adjoints[i]) / (2 * Step), entry, 1e-6, 1e-6, (i, j));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void The_gradient_of_the_Laplace_objective_is_its_slope(string part)
    {
        const double WideStep = 1e-4;
        var model = new SystemModel(Input(part));
        var point = Disturbed([.. model.Parameters.Select(each => each.Start)]);
        var laplace = new LaplaceObjective(model.Joint, model.StartStates);
        Assert.True(double.IsFinite(laplace.ValueAt(point)));
        laplace.KeepMode();
        Assert.All(laplace.Gradient(), (derivative, j) =>
        {
            double At(double step) => laplace.ValueAt([.. point.Select((x, i) => i == j ? x + step : x)]);
            Near.Equal(
                (At(WideStep) - At(-WideStep)) / (2 * WideStep),
                derivative,
                2e-5,
                2e-5,
                model.Parameters[j].Name
            );
        });
    }

    [Fact]
    public void A_diet_of_all_years_gives_the_same_apart_from_the_band_as_within_it()
    {
        var input = Input("predation");
        DietSample[] diets = [new(4, input.Years, [0.02, 0.05, 0.93]), new(5, input.Years, [0.03, 0.01, 0.96])];
        var cod = input.Predators[0] with { Diets = diets, DietSampleSize = 3000 };
        var model = new SystemModel(input with { Predators = [cod] });
        double[] point = [.. model.Parameters.Select(each => each.Start)];
        var apart = new LaplaceObjective(model.Joint, model.StartStates);
        var within = new LaplaceObjective(model.Joint with { Shape = model.Joint.WholeShape() }, model.StartStates);

        Assert.Equal(6, model.Joint.Shape.WideNodes.Length);
        Near.Equal(within.ValueAt(point), apart.ValueAt(point), 0, 1e-7);
        Assert.All(within.Gradient().Zip(apart.Gradient()), pair => Near.Equal(pair.First, pair.Second, 1e-7, 1e-7));
    }

    private static double[] Disturbed(double[] point) => [.. point.Select((x, i) => x + (0.05 * Math.Sin(i + 1)))];

    private static StateSpaceInput Input(string part)
    {
        var stock = new WanderingStock(yearCount: 9, seed: 4).Observe();
        var survey = WithGaps(stock.Fleets[1]);
        ObservedFleet With(Func<FleetColumn, int, FleetColumn> change) =>
            survey with
            {
                Columns = [.. survey.Columns.Select(change)],
            };
        StateSpaceStock Surveyed(params ObservedFleet[] surveys) => stock with { Fleets = [stock.Catch, .. surveys] };

        if (part == "predation")
        {
            return Cannibals(stock);
        }

        var changed = part switch
        {
            "compound" => stock with { FishingCorrelation = FishingCorrelation.Compound },
            "ricker" => stock with { Recruitment = RecruitmentMean.Ricker },
            "beverton-holt" => stock with { Recruitment = RecruitmentMean.BevertonHolt },
            "periods and scales" => stock with
            {
                Recruitment = RecruitmentMean.Constant,
                RecruitmentBreaks = [4],
                CatchScales = stock.Ages.ToDictionary(age => (5, age), _ => "log_catch_scale.5"),
            },
            "neighbours" => Surveyed(
                With((column, i) => column with { DistanceToNext = $"d.{i / 2}" }) with
                {
                    Correlation = AgeCorrelation.Neighbours,
                }
            ),
            "unstructured" => Surveyed(survey with { Correlation = AgeCorrelation.Unstructured }),
            "power and plus group" => Surveyed(
                With((column, _) => column with { Power = "p" }) with
                {
                    Values = survey.Values.Slice(stock.Years, new InclusiveRange(1, 3)),
                    LastColumnThroughAge = 5,
                    Weights = (year, _) => year / 4.0,
                }
            ),
            "variance link" => Surveyed(With((column, _) => column with { VarianceLink = "link" })),
            "biomass indices" => Surveyed([
                survey,
                .. new[]
                {
                    FleetMeasure.Biomass,
                    FleetMeasure.Ssb,
                    FleetMeasure.CatchWeight,
                    FleetMeasure.FishableBiomass,
                }.Select(measure => OfWholeStock(survey, measure)),
            ]),
            _ => stock,
        };
        return new StateSpaceInput([changed], []);
    }

    private static ObservedFleet WithGaps(ObservedFleet fleet) =>
        fleet with
        {
            Values = new YearAgeTable(fleet.Values.Years, fleet.Values.Ages, (year, age) =>
                (year + (2 * age)) % 7 == 0 ? double.NaN : fleet.Values[year, age]
            ),
        };

    private static ObservedFleet OfWholeStock(ObservedFleet survey, FleetMeasure measure)
    {
        var values = new YearAgeTable(survey.Values.Years, new InclusiveRange(1, 1), (year, _) =>
            survey.Values[year, 3]
        );
        FleetColumn column = new($"sd.{measure}") { Catchability = $"q.{measure}" };
        return new ObservedFleet($"{measure}", measure, values, [column]) { Timing = 0.3, LastColumnThroughAge = 5 };
    }

    /// <summary>
    /// Cod eat whiting and themselves, with a yearly and a pooled diet, and seals of known biomass eat cod.
    /// </summary>
    private static StateSpaceInput Cannibals(StateSpaceStock cod)
    {
        var whiting = new WanderingStock(yearCount: 9, seed: 5).Observe("whiting");
        PreySizePreference[] prey = [new(0, 2, 1, 1.5), new(1, 2, 1, 1)];
        DietSample[] diets = [new(4, new(2, 2), [0.02, 0.05, 0.93]), new(5, new(4, 7), [0.03, 0, 0.97])];
        Predator[] predators =
        [
            new("cod", 0, cod.Ages, null, (_, _) => 1.5, prey) { Diets = diets, DietSampleSize = 30 },
            new("seal", -1, new(1, 1), (_, _) => 9, (_, _) => 4, prey[..1]) { Biomass = (year, _) => 5 + year },
        ];
        return new StateSpaceInput([cod, whiting], predators)
        {
            EcosystemBiomass = 2000,
            Parameters = new Dictionary<string, ParameterSetting> { ["seal.log_rho.cod"] = new(Mean: 0.5, Sd: 1) },
        };
    }
}

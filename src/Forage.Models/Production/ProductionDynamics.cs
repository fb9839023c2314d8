namespace Forage.Models.Production;

/// <summary>A parameter with the limits of its search.</summary>
internal sealed record ProductionParameter(string Name, double Lower, double Upper)
{
    public bool IsFree => Upper > Lower;
}

/// <summary>
/// The equations of a production model. Years count from 0, and <c>p</c> holds the values of <see cref="Parameters"/>.
/// </summary>
internal sealed class ProductionDynamics
{
    public const int R = 0,
        K = 1;

    /// <summary>Beyond this the yearly steps oscillate for ever.</summary>
    private const double GreatestR = 2;

    private readonly ProductionInput input;
    private readonly int firstPredator,
        perPredator;

    public ProductionDynamics(ProductionInput input)
    {
        this.input = input;
        double scale = Scale = (input.ObservesBiomass ? input.Observed[0].Known : input.Harvest)
            .DefaultIfEmpty(1)
            .Max();
        List<ProductionParameter> all = [new("r", 0.005, GreatestR), new("K", scale / 10, scale * 1000)];
        all.AddRange(input.StepsFrom is null ? [new("B0", scale / 100, scale * 1000)] : []);
        (firstPredator, perPredator) = (all.Count, input.Response == FunctionalResponse.TypeIii ? 2 : 1);
        foreach (Series predator in input.Predators)
        {
            (string suffix, double typical) = (
                input.Predators.Length > 1 ? $".{predator.Name}" : "",
                (input.Response == FunctionalResponse.TypeI ? 1 : scale) / predator.Known.Max()
            );
            all.Add(new($"c{suffix}", typical * 1e-4, typical * 100));
            all.AddRange(perPredator == 2 ? [new($"A{suffix}", scale / 100, scale * 100)] : []);
        }

        if (input.Loss != ExtraLoss.None)
        {
            double typical = scale / Enumerable.Range(0, input.Years.Count).Max(t => LossShape(t, scale));
            all.Add(new("L", typical * 1e-4, typical * 100));
        }

        Parameters =
        [
            .. all.Select(one =>
                input.Bounds.TryGetValue(one.Name, out (double Lower, double Upper) given)
                    ? one with
                    {
                        Lower = given.Lower,
                        Upper = given.Upper,
                    }
                    : one
            ),
        ];
    }

    public ProductionParameter[] Parameters { get; }

    /// <summary>The greatest biomass that is given, or else the greatest harvest.</summary>
    public double Scale { get; }

    /// <summary>The stock's own production at a biomass.</summary>
    public double Growth(double[] p, double biomass) =>
        p[R] * biomass * (input.Curve == ProductionCurve.Gompertz ? Math.Log(p[K] / biomass) : 1 - (biomass / p[K]));

    public double Eaten(double[] p, int predator, int t, double biomass)
    {
        int at = firstPredator + (perPredator * predator);
        double most = p[at] * input.Predators[predator].Values[t];
        return input.Response switch
        {
            FunctionalResponse.Linear => most,
            FunctionalResponse.TypeI => most * biomass,
            _ => most * biomass * biomass / ((p[at + 1] * p[at + 1]) + (biomass * biomass)),
        };
    }

    public double EatenByAll(double[] p, int t, double biomass)
    {
        double sum = 0;
        for (int predator = 0; predator < input.Predators.Length; predator++)
        {
            sum += Eaten(p, predator, t, biomass);
        }

        return sum;
    }

    public double Lost(double[] p, int t, double biomass) =>
        input.Loss == ExtraLoss.None ? 0 : p[^1] * LossShape(t, biomass);

    /// <summary>The biomass a year later; NaN if the data for the step are missing.</summary>
    public double Step(double[] p, int t, double biomass) =>
        input.Curve == ProductionCurve.External
            ? ExternalProduction.Step(p[R], p[K], t + 1 < input.Z.Length ? input.Z[t + 1] : double.NaN, biomass)
            : biomass + Growth(p, biomass) - input.Harvest[t] - EatenByAll(p, t, biomass) - Lost(p, t, biomass);

    /// <summary>Fills in the model's biomass of each year. Once the stock has died out it is NaN.</summary>
    public void Predict(double[] p, Span<double> biomass)
    {
        biomass[0] = input.StepsFrom is null ? p[2] : double.NaN;
        for (int t = 1; t < biomass.Length; t++)
        {
            biomass[t] = Step(p, t - 1, input.StepsFrom?[t - 1] ?? biomass[t - 1]);
            biomass[t] = input.StepsFrom is not null || biomass[t] is > 0 and < 1e100 ? biomass[t] : double.NaN;
        }
    }

    private double LossShape(int t, double biomass) =>
        (input.Years.First + t - input.LossFrom + 1, input.Loss) switch
        {
            (<= 0, _) => 0,
            (_, ExtraLoss.Harvest) => input.Harvest[t],
            (var years, ExtraLoss.Time) => years,
            (var years, ExtraLoss.TimeSquared) => years * years,
            _ => 1 / biomass,
        };
}

namespace Forage.Models.Production;

/// <summary>
/// The equations of a production model, B′ = B + growth − harvest − eaten − extra loss, after the 2006 ASMFC weakfish
/// assessment. Biomass is in tonnes, years t count from 0, and <c>values</c> are those of <see cref="Parameters"/>.
/// </summary>
internal sealed class ProductionDynamics
{
    /// <summary>The position of the growth rate r, per year, among the parameters.</summary>
    public const int R = 0;

    /// <summary>The position of the carrying capacity K, in tonnes.</summary>
    public const int K = 1;

    /// <summary>The position of the first year's biomass. A fit one step ahead has no such parameter.</summary>
    public const int B0 = 2;

    /// <summary>A path that reaches this biomass has exploded, and would soon overflow.</summary>
    private const double ExplodedBiomass = 1e100;

    private readonly ProductionInput input;
    private readonly int firstPredatorParameter;
    private readonly int parametersPerPredator;

    public ProductionDynamics(ProductionInput input)
    {
        this.input = input;
        Scale = ProductionLimits.ScaleOf(input);
        Parameters = ProductionLimits.ParametersOf(input, Scale);
        firstPredatorParameter = input.IsOneStepAhead ? K + 1 : B0 + 1;
        parametersPerPredator = input.Response == FunctionalResponse.TypeIii ? 2 : 1;
    }

    /// <summary>In the order of <see cref="ProductionLimits.ParametersOf"/>.</summary>
    public ProductionParameter[] Parameters { get; }

    /// <summary>The greatest biomass that is given, or else the greatest known removal.</summary>
    public double Scale { get; }

    /// <summary>What the extra loss is proportional to in a year. It is 0 before the loss begins.</summary>
    public static double LossShape(ProductionInput input, int t, double biomass)
    {
        int yearsOfLoss = input.Years.First + t - input.LossFrom + 1;
        if (yearsOfLoss <= 0)
        {
            return 0;
        }

        return input.Loss switch
        {
            ExtraLoss.Harvest => input.Harvest[t],
            ExtraLoss.Time => yearsOfLoss,
            ExtraLoss.TimeSquared => yearsOfLoss * yearsOfLoss,
            ExtraLoss.InverseBiomass => 1 / biomass,
            _ => 0,
        };
    }

    /// <summary>A removal as a rate per year: tonnes ÷ the mean of this and next year's biomass.</summary>
    public static double Rate(double tonnes, double biomass, double nextBiomass) =>
        tonnes / ((biomass + nextBiomass) / 2);

    /// <summary>The stock's production in a year: r·B·ln(K/B) after Gompertz, or else r·B·(1 − B/K).</summary>
    public double Growth(double[] values, double biomass)
    {
        double r = values[R];
        double k = values[K];
        if (input.Curve == ProductionCurve.Gompertz)
        {
            return r * biomass * Math.Log(k / biomass);
        }

        return r * biomass * (1 - (biomass / k));
    }

    /// <summary>
    /// The tonnes that a predator of abundance P eats in a year: c·P if linear, c·P·B if of type I, and
    /// c·P·B²/(A² + B²) if of type III, where A is the biomass at which it eats half as much as it can.
    /// </summary>
    public double EatenAt(double[] values, int predator, double abundance, double biomass)
    {
        int position = firstPredatorParameter + (parametersPerPredator * predator);
        double c = values[position];
        switch (input.Response)
        {
            case FunctionalResponse.Linear:
                return c * abundance;
            case FunctionalResponse.TypeI:
                return c * abundance * biomass;
            default:
                double a = values[position + 1];
                return c * abundance * biomass * biomass / ((a * a) + (biomass * biomass));
        }
    }

    /// <summary>The tonnes that a predator eats at its abundance of one year.</summary>
    public double Eaten(double[] values, int predator, int t, double biomass) =>
        EatenAt(values, predator, input.Predators[predator].Values[t], biomass);

    /// <summary>The tonnes that all predators eat in a year.</summary>
    public double EatenByAll(double[] values, int t, double biomass)
    {
        double eaten = 0;
        for (int predator = 0; predator < input.Predators.Length; predator++)
        {
            eaten += Eaten(values, predator, t, biomass);
        }

        return eaten;
    }

    /// <summary>The extra loss in a year, in tonnes: the last parameter, L, times <see cref="LossShape"/>.</summary>
    public double Lost(double[] values, int t, double biomass) =>
        input.Loss == ExtraLoss.None ? 0 : values[^1] * LossShape(input, t, biomass);

    /// <summary>A year's extra loss for each tonne of harvest; 0 for a loss of any other shape.</summary>
    public double LostPerTonneCaught(double[] values, int t) =>
        input.Loss == ExtraLoss.Harvest && input.Years.First + t >= input.LossFrom ? values[^1] : 0;

    /// <summary>The biomass a year later; NaN if the data for the step are missing.</summary>
    public double Step(double[] values, int t, double biomass)
    {
        if (input.Curve == ProductionCurve.External)
        {
            double z = t + 1 < input.Z.Length ? input.Z[t + 1] : double.NaN;
            return ExternalProduction.Step(values[R], values[K], z, biomass);
        }

        double growth = Growth(values, biomass);
        double eaten = EatenByAll(values, t, biomass);
        double lost = Lost(values, t, biomass);
        double knownLoss = input.KnownLoss?[t] ?? 0;
        return biomass + growth - input.Harvest[t] - eaten - lost - knownLoss;
    }

    /// <summary>Fills in the model's biomass of each year.</summary>
    public void Predict(double[] values, Span<double> biomass)
    {
        if (input.IsOneStepAhead)
        {
            PredictOneStepAhead(values, input.StepsFrom, biomass);
        }
        else
        {
            RunForward(values, biomass);
        }
    }

    /// <summary>Each year follows from the given biomass of the year before, so the first has no prediction.</summary>
    private void PredictOneStepAhead(double[] values, double[] givenBiomass, Span<double> biomass)
    {
        biomass[0] = double.NaN;
        for (int t = 1; t < biomass.Length; t++)
        {
            biomass[t] = Step(values, t - 1, givenBiomass[t - 1]);
        }
    }

    /// <summary>One path from B0. Once the stock has died out or exploded, its biomass is NaN.</summary>
    private void RunForward(double[] values, Span<double> biomass)
    {
        biomass[0] = values[B0];
        for (int t = 1; t < biomass.Length; t++)
        {
            double next = Step(values, t - 1, biomass[t - 1]);
            biomass[t] = next is > 0 and < ExplodedBiomass ? next : double.NaN;
        }
    }
}

namespace Forage.Models.Feeding;

/// <summary>A beta curve of size preference, by its peak and its spread.</summary>
/// <param name="Peak">Its mode: the prey length ÷ predator length that is liked best.</param>
/// <param name="Width">Its standard deviation, which is below 1/√12.</param>
internal readonly record struct PreferredRatio(double Peak, double Width)
{
    /// <summary>Enough halvings to bring any interval that is searched down to the last digit of a double.</summary>
    private const int Halvings = 200;

    /// <summary>The mode is (α − 1)/(α + β − 2). Null for a curve that has no single peak of finite height.</summary>
    public static PreferredRatio? Of(BetaShape shape)
    {
        double concentration = shape.Alpha + shape.Beta - 2;
        if (shape.Alpha < 1 || shape.Beta < 1 || concentration <= 0)
        {
            return null;
        }

        return new PreferredRatio(Peak: (shape.Alpha - 1) / concentration, Width: Math.Sqrt(Variance(shape)));
    }

    /// <summary>
    /// Every curve with the mode r has α = 1 + r·k and β = 1 + (1 − r)·k. Its variance falls as k rises, and is below
    /// 1/(4·k), so one k between 0 and 1/(4·width²) gives the width.
    /// </summary>
    public BetaShape ToShape()
    {
        double variance = Width * Width;
        double low = 0;
        double high = 1 / (4 * variance);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            if (Variance(WithConcentration(middle)) > variance)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return WithConcentration(high);
    }

    /// <summary>α·β / ((α + β)²·(α + β + 1)).</summary>
    private static double Variance(BetaShape shape)
    {
        double sum = shape.Alpha + shape.Beta;
        return shape.Alpha * shape.Beta / (sum * sum * (sum + 1));
    }

    private BetaShape WithConcentration(double k) => new(Alpha: 1 + (Peak * k), Beta: 1 + ((1 - Peak) * k));
}

namespace Forage.Models.Numerics;

/// <summary>What a node makes of its argument x.</summary>
internal enum NodeFunction : byte
{
    Identity,
    Exp,
    Log,
    Tanh,

    /// <summary>x²/2.</summary>
    HalfSquare,

    /// <summary>ln(1 + eˣ).</summary>
    LogOnePlusExp,

    /// <summary>ψ(x) = ln((1 − e⁻ˣ)/x), the log of the mean survival over a year with the mortality x.</summary>
    LogMeanSurvival,
}

/// <summary>A function's value at one point, with its first three derivatives.</summary>
internal readonly record struct Expansion(double Value, double First, double Second, double Third)
{
    /// <summary>Below this the derivatives of ψ lose digits, and five terms of its series lose none.</summary>
    private const double SeriesLimit = 0.1;

    public static Expansion Of(NodeFunction function, double x) =>
        function switch
        {
            NodeFunction.Identity => new Expansion(x, 1, 0, 0),
            NodeFunction.HalfSquare => new Expansion(x * x / 2, x, 1, 0),
            NodeFunction.Exp => OfExp(x),
            NodeFunction.Log => OfLog(x),
            NodeFunction.Tanh => OfTanh(x),
            NodeFunction.LogOnePlusExp => OfLogOnePlusExp(x),
            NodeFunction.LogMeanSurvival => Math.Abs(x) < SeriesLimit ? OfPsiBySeries(x) : OfPsi(x),
            _ => throw new ArgumentOutOfRangeException(nameof(function)),
        };

    private static Expansion OfExp(double x)
    {
        double value = Math.Exp(x);
        return new Expansion(value, value, value, value);
    }

    private static Expansion OfLog(double x)
    {
        double inverse = 1 / x;
        return new Expansion(Math.Log(x), inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    private static Expansion OfTanh(double x)
    {
        double value = Math.Tanh(x);
        double first = 1 - (value * value);
        return new Expansion(value, first, -2 * value * first, first * ((6 * value * value) - 2));
    }

    /// <summary>The first derivative is the logistic function s, the second s·(1 − s).</summary>
    private static Expansion OfLogOnePlusExp(double x)
    {
        double small = Math.Exp(-Math.Abs(x));
        double largerShare = 1 / (1 + small);
        double smallerShare = small * largerShare;
        double value = Math.Max(x, 0) + Exponential.LogOnePlus(small);
        double logistic = x > 0 ? largerShare : smallerShare;
        double second = largerShare * smallerShare;
        return new Expansion(value, logistic, second, second * (1 - (2 * logistic)));
    }

    /// <summary>With b = 1/(eᶻ − 1): ψ′ = b − 1/z, ψ″ = 1/z² − b(1 + b), and ψ‴ = b(1 + b)(1 + 2b) − 2/z³.</summary>
    private static Expansion OfPsi(double z)
    {
        double survival = Math.Exp(-z);
        double b = survival / (1 - survival);
        double inverse = 1 / z;
        return new Expansion(
            Value: Math.Log((1 - survival) * inverse),
            First: b - inverse,
            Second: (inverse * inverse) - (b * (1 + b)),
            Third: (b * (1 + b) * (1 + (2 * b))) - (2 * inverse * inverse * inverse)
        );
    }

    /// <summary>ψ = −z/2 + z²/24 − z⁴/2880 + z⁶/181440 − z⁸/9676800.</summary>
    private static Expansion OfPsiBySeries(double z)
    {
        double z2 = z * z;
        double z4 = z2 * z2;
        double z6 = z4 * z2;
        return new Expansion(
            Value: (-z / 2) + (z2 / 24) - (z4 / 2880) + (z6 / 181440) - (z4 * z4 / 9676800),
            First: -0.5 + (z * ((1.0 / 12) - (z2 / 720) + (z4 / 30240) - (z6 / 1209600))),
            Second: (1.0 / 12) - (z2 / 240) + (z4 / 6048) - (z6 / 172800),
            Third: z * ((-1.0 / 120) + (z2 / 1512) - (z4 / 28800))
        );
    }
}

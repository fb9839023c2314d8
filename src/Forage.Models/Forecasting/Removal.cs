using Forage.Models.Numerics;
using Forage.Models.ReferencePoints;

namespace Forage.Models.Forecasting;

/// <summary>What the fishery takes from one stock in one year.</summary>
internal abstract record Removal
{
    /// <summary>
    /// Whether its F depends on how the year turns out, so that the year must be repeated until the two agree.
    /// </summary>
    public virtual bool IsTarget => true;

    /// <summary>The removal that applies, given the stocks on 1 January.</summary>
    public virtual Removal Decide(StockYear own, StockYear[] all) => this;

    /// <summary>The F at age that meets it, as far as the year is known.</summary>
    public abstract double[] F(StockYear now);

    private protected static double[] Scaled(double[] pattern, double factor) =>
        Array.ConvertAll(pattern, f => f * factor);

    /// <summary>
    /// The pattern times a factor, held to the stock's highest F; a NaN factor stands for one beyond that.
    /// </summary>
    private protected static double[] Capped(StockYear now, double factor)
    {
        double most = now.Stock.HighestF / now.Stock.Selectivity.Max();
        now.FisheryFellShort = !(factor <= most);
        return Scaled(now.Stock.Selectivity, now.FisheryFellShort ? most : factor);
    }
}

/// <summary>F at age, as given.</summary>
internal sealed record GivenF(double[] AtAge) : Removal
{
    public override bool IsTarget => false;

    public override double[] F(StockYear now) => AtAge;

    public GivenF Times(double factor) => new(Scaled(AtAge, factor));
}

/// <summary>Catch at age, in thousands.</summary>
internal sealed record GivenCatch(double[] AtAge) : Removal
{
    public override double[] F(StockYear now)
    {
        double highest = now.Stock.HighestF;
        double[] f =
        [
            .. AtAge.Select(
                (wanted, age) =>
                    wanted == 0 ? 0 : Search.FirstRoot(f => (now.CatchAt(age, f) / wanted) - 1, 0, highest, 1)
            ),
        ];
        now.FisheryFellShort = Array.Exists(f, double.IsNaN);
        return Array.ConvertAll(f, one => double.IsNaN(one) ? highest : one);
    }
}

/// <summary>A yield in tonnes, taken with the stock's selectivity.</summary>
internal sealed record Quota(double Tonnes) : Removal
{
    public override double[] F(StockYear now)
    {
        double[] pattern = now.Stock.Selectivity;
        double Yield(double factor) =>
            pattern.Select((f, age) => now.CatchAt(age, factor * f) * now.Biology.CatchWeight[age]).Sum();
        return Capped(
            now,
            Tonnes == 0
                ? 0
                : Search.FirstRoot(factor => (Yield(factor) / Tonnes) - 1, 0, now.Stock.HighestF / pattern.Max(), 1)
        );
    }
}

/// <summary>A multiple of the stock's selectivity.</summary>
internal sealed record ScaledSelectivity(double Factor) : Removal
{
    public override bool IsTarget => false;

    public override double[] F(StockYear now) => Capped(now, Factor);
}

/// <summary>A mean F, by the stock's own weighting of the ages.</summary>
internal sealed record MeanFTarget(double Level) : Removal
{
    public override double[] F(StockYear now)
    {
        double[] pattern = now.Stock.Selectivity;
        double factor = Level;
        for (int pass = 0; pass < 3 && Level > 0; pass++)
        {
            double mean = now.Stock.MeanF(
                pattern,
                [.. pattern.Select((f, age) => now.CatchAt(age, factor * f))],
                now.N
            );
            factor = mean > 0 ? Level / mean : Level;
        }

        return Capped(now, factor);
    }
}

/// <summary>
/// The F that leaves a percentage of unfished SSB per recruit, with the M that is known on 1 January.
/// </summary>
internal sealed record SpawnerTarget(double Percent) : Removal
{
    public override Removal Decide(StockYear own, StockYear[] all) => new GivenF(F(own));

    public override double[] F(StockYear now) =>
        Capped(
            now,
            new PerRecruit(
                now.Biology,
                [.. now.N.Select((_, age) => now.M(age))],
                now.Stock.Selectivity,
                now.Stock.Future.HasPlusGroup
            ).FAtPercent(Percent)
        );
}

/// <summary>Mean F rises in a straight line from its least at a limit to its full level at a trigger.</summary>
/// <param name="Watched">The stock whose size is the indicator.</param>
/// <param name="BySsb">Whether that is its SSB, after the year's own mortality before spawning, or its biomass.</param>
/// <param name="Limit">Tonnes.</param>
/// <param name="Trigger">Tonnes, not below the limit.</param>
/// <param name="LeastF">Mean F at or below the limit.</param>
/// <param name="FullF">Mean F at or above the trigger.</param>
internal sealed record HarvestRule(int Watched, bool BySsb, double Limit, double Trigger, double LeastF, double FullF)
    : Removal
{
    public override Removal Decide(StockYear own, StockYear[] all) =>
        BySsb ? new OnSsb(this, all[Watched]) : new MeanFTarget(At(all[Watched].Biomass));

    public override double[] F(StockYear now) => throw new InvalidOperationException("A rule is decided first.");

    private double At(double size) =>
        size >= Trigger ? FullF
        : size <= Limit ? LeastF
        : LeastF + ((FullF - LeastF) * (size - Limit) / (Trigger - Limit));

    /// <summary>Fishing before spawning lowers the SSB that sets it, so the two are solved together.</summary>
    private sealed record OnSsb(HarvestRule Rule, StockYear Watched) : Removal
    {
        public override double[] F(StockYear now)
        {
            double[] AtLevel(double level) => new MeanFTarget(level).F(now);
            return AtLevel(
                now == Watched && now.Biology.FBeforeSpawning.AsSpan().ContainsAnyExcept(0.0)
                    ? Search.FirstRoot(
                        level => Rule.At(now.SsbAt(AtLevel(level))) - level,
                        Math.Min(Rule.LeastF, Rule.FullF),
                        Math.Max(Rule.LeastF, Rule.FullF),
                        1
                    )
                    : Rule.At(Watched.Ssb)
            );
        }
    }
}

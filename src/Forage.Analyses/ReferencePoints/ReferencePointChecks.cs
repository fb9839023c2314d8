using Forage.Analyses.Core;
using Forage.Models;

namespace Forage.Analyses.ReferencePoints;

/// <summary>Whether an ecological reference point is one on which advice can rest.</summary>
/// <param name="tradeOff">The grid's lines.</param>
/// <param name="target">The predator's target, in tonnes.</param>
/// <param name="solutions">The search along each line, with that at the predator's status quo F first.</param>
internal sealed class ReferencePointChecks(TradeOff tradeOff, double target, ReferencePointSolution[] solutions)
{
    public static readonly CheckKind CrossingsKind = new(
        "reference-point-crossings",
        Value: "The most times that the predator crosses its target along the prey's F, at any one F of its own.",
        Threshold: "It warns if that is more than once, or if the predator rises through its target as prey F grows.",
        Source: "A limit on prey F needs the target to be met below it and missed above it."
    );

    public static readonly CheckKind JumpKind = new(
        "reference-point-jump",
        Value: "The largest residual at any crossing, as a percentage of the target.",
        Threshold: "It warns above 0.001%, where the predator jumps over its target and no prey F holds it there.",
        Source: "The search itself leaves a residual about 100 times smaller."
    );

    public static readonly CheckKind FlatKind = new(
        "reference-point-flat",
        Value: "The percentage by which prey F from 0 to the grid's highest would move the predator, at the slope of "
            + "the flattest reference point. Without one, the mean slope at the status quo is used.",
        Threshold: "It warns below 1%.",
        Source: CheckKind.Judgement
    );

    public static readonly CheckKind SwingKind = new(
        "reference-point-swing",
        Value: "The change in the predator's own F, as a percentage of that F, that moves it as far as prey F from 0 "
            + "to the grid's highest does. It is taken at the reference point nearest to the status quo.",
        Threshold: "It warns below 10%, since an assessment seldom knows F more closely than that.",
        Source: CheckKind.Judgement
    );

    /// <summary>An error of this share in the predator's F must not span the whole range of prey F.</summary>
    private const double ErrorOfF = 0.1;

    private string Predator => tradeOff.Predator.Name;

    private string Prey => tradeOff.Prey.Name;

    /// <summary>The checks that apply. None does if every search failed.</summary>
    public IEnumerable<Check> All()
    {
        ReferencePointSolution[] solved = Array.FindAll(solutions, solution => !solution.HasFailed);
        ReferencePointSolution[] crossed = Array.FindAll(solved, solution => solution.Crossings.Length > 0);
        if (solved.Length == 0)
        {
            yield break;
        }

        yield return Crossings(solved);
        if (crossed.Length > 0)
        {
            yield return Jumps(crossed);
        }

        yield return Flatness(solved);

        double statusQuoF = solutions[0].Curve.PredatorF;
        ReferencePointSolution nearest = crossed.MinBy(solution => Math.Abs(solution.Curve.PredatorF - statusQuoF))
            ?? solved[0];
        if (!nearest.Curve.IsConstant)
        {
            yield return Swing(nearest.Curve);
        }
    }

    private static string Number(double value) => Prose.Number(value, 3);

    private static string Percent(double share) => $"{Prose.Number(100 * share, 2)}%";

    private static string Describe(Crossing crossing) =>
        $"{(crossing.Falls ? "falling" : "rising")} at {Number(crossing.PreyF)}";

    /// <summary>
    /// A sentence on the other values of the predator's F that have the same fault; empty if none has.
    /// </summary>
    private static string Elsewhere(int lines) =>
        lines > 1 ? $" The same is seen at {Prose.Count(lines - 1, "other value")} of its F." : "";

    private Check Crossings(ReferencePointSolution[] solved)
    {
        int most = solved.Max(solution => solution.Crossings.Length);
        ReferencePointSolution[] repeated = Array.FindAll(solved, solution => solution.Crossings.Length > 1);
        if (repeated.Length > 0)
        {
            ReferencePointSolution first = repeated[0];
            string message =
                $"At its F of {Number(first.Curve.PredatorF)} there are {first.Crossings.Length} crossings of the "
                + $"target along {Prey} F: {Prose.Some(first.Crossings.Select(Describe))}.{Elsewhere(repeated.Length)} "
                + $"Less fishing of {Prey} is therefore not always better for it. The reference point is the first "
                + "falling crossing, and reference_crossings.csv has them all. A dome-shaped or stepped recruitment "
                + "model can cause this, so try \"beverton-holt\".";
            return CrossingsKind.Warn(Predator, most, message);
        }

        ReferencePointSolution[] rising = Array.FindAll(solved, solution => solution.Limit?.Falls == false);
        if (rising.Length > 0)
        {
            string message =
                $"At its F of {Number(rising[0].Curve.PredatorF)} it misses its target below a {Prey} F of "
                + $"{Number(rising[0].Limit!.PreyF)} and meets it above.{Elsewhere(rising.Length)} That F is "
                + "no upper limit on fishing. A dome-shaped recruitment curve can cause this, so try "
                + $"\"beverton-holt\", or extend the grid to a higher {Prey} F.";
            return CrossingsKind.Warn(Predator, most, message);
        }

        string seen =
            most == 0
                ? "It does not cross its target at any F of the grid."
                : "Wherever it crosses its target, it does so once and falls as prey F grows.";
        return CrossingsKind.Pass(Predator, most, seen);
    }

    private Check Jumps(ReferencePointSolution[] crossed)
    {
        static bool IsJump(Crossing crossing) => crossing.Kind == CrossingKind.Jump;

        IEnumerable<Crossing> crossings = crossed.SelectMany(solution => solution.Crossings);
        double largest = 100 * crossings.Max(crossing => Math.Abs(crossing.At.Residual(target)));
        ReferencePointSolution[] jumping = Array.FindAll(crossed, solution => solution.Crossings.Any(IsJump));
        if (jumping.Length == 0)
        {
            return JumpKind.Pass(Predator, largest, "Every crossing holds it at its target.");
        }

        Crossing jump = jumping[0].Crossings.First(IsJump);
        string message =
            $"At its F of {Number(jumping[0].Curve.PredatorF)} it jumps over the target of {Number(target)} t, from "
            + $"{Number(jump.Before)} to {Number(jump.After)} t, at a {Prey} F of {Prose.Number(jump.PreyF, 4)}."
            + $"{Elsewhere(jumping.Length)} No F there holds it at the target, and the place of the jump comes from "
            + "a step in the model. Recruitment by quartiles has such steps, so try a smooth curve such as "
            + "\"beverton-holt\" for each stock.";
        return JumpKind.Warn(Predator, largest, message);
    }

    private Check Flatness(ReferencePointSolution[] solved)
    {
        ReferencePointSolution? flattest = solved
            .Where(solution => solution.Limit is { Kind: not CrossingKind.Jump })
            .MinBy(solution => Math.Abs(solution.Limit!.Slope));
        ResponseCurve curve = (flattest ?? solved[0]).Curve;
        double highestF = curve.PreyFs[^1];
        double response = flattest is null
            ? curve.FromNoFishing(curve.Response)
            : Math.Abs(flattest.Limit!.Slope) * highestF;

        string slope = flattest is null ? "its mean slope" : "its slope at the reference point";
        string seen = curve.IsConstant
            ? $"{Prey} F does not move it at all"
            : $"{Prey} F from 0 to {Number(highestF)} would move it by {Percent(response)}, going by {slope}";
        string where = $"At its F of {Number(curve.PredatorF)}";
        if (response >= ResponseCurve.FlatResponse)
        {
            return FlatKind.Pass(Predator, 100 * response, $"{where}, {seen}.");
        }

        string message =
            $"{where} the response is flat: {seen}. Its target therefore cannot set a limit on {Prey} F. See whether "
            + "its growth or mortality follows its food, and whether the projection is long enough for that to tell.";
        return FlatKind.Warn(Predator, 100 * response, message);
    }

    private Check Swing(ResponseCurve curve)
    {
        double equivalentF = curve.FromNoFishing(tradeOff.EquivalentF(curve));
        double share = equivalentF / curve.PredatorF;
        if (!double.IsFinite(share))
        {
            const string Incomparable = "Its F is 0 or it dies out nearby, so the two fisheries cannot be compared.";
            return SwingKind.Pass(Predator, double.NaN, Incomparable);
        }

        string seen =
            $"A change of {Prose.Number(equivalentF, 2)} in its own F of {Number(curve.PredatorF)}, or "
            + $"{Percent(share)}, moves it as far as {Prey} F from 0 to {Number(curve.PreyFs[^1])} does.";
        if (share >= ErrorOfF)
        {
            return SwingKind.Pass(Predator, 100 * share, seen);
        }

        string message =
            $"{seen}{WidestSwing()} F is seldom known that closely, so the reference point for {Prey} could lie "
            + "anywhere in its range. Quote it only with the predator's F, and rest a limit for the prey on other "
            + "grounds as well.";
        return SwingKind.Warn(Predator, 100 * share, message);
    }

    /// <summary>
    /// A sentence on the neighbouring lines whose reference points differ most; empty if there are none.
    /// </summary>
    private string WidestSwing()
    {
        ReferencePointSolution[] lines = [.. solutions.OrderBy(solution => solution.Curve.PredatorF)];
        int[] pairs =
        [
            .. Enumerable
                .Range(0, lines.Length - 1)
                .Where(i => lines[i].Point is not null && lines[i + 1].Point is not null),
        ];
        if (pairs.Length == 0)
        {
            return "";
        }

        int widest = pairs.MaxBy(i => Math.Abs(lines[i + 1].Point!.PreyF - lines[i].Point!.PreyF));
        ReferencePointSolution lighter = lines[widest];
        ReferencePointSolution heavier = lines[widest + 1];
        string lighterF = Prose.Number(lighter.Curve.PredatorF, 4);
        string heavierF = Prose.Number(heavier.Curve.PredatorF, 4);
        return $" The reference point swings from {Number(lighter.Point!.PreyF)} to {Number(heavier.Point!.PreyF)} as "
            + $"its F goes from {lighterF} to {heavierF}.";
    }
}

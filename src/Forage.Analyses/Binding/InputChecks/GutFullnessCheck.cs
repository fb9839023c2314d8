using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>Finds a gut fullness that was meant in per cent. One of up to 1% is a valid fraction too.</summary>
internal static class GutFullnessCheck
{
    /// <summary>Twice the fullness of the weakfish of the Atlantic example. This is Forage's own judgement.</summary>
    private const double HighestLikely = 0.1;

    public static void Warn(Section feeding, IEnumerable<FeedingHabits> habits)
    {
        double highest = habits.SelectMany(ofClass => ofClass.GutFullness).DefaultIfEmpty(0).Max();
        if (highest <= HighestLikely)
        {
            return;
        }

        string given = Prose.Number(highest, 3);
        string message =
            $"reaches {given}, so the mean stomach would hold {Prose.Number(100 * highest, 3)}% of the predator's "
            + $"weight, where a few per cent is usual; if {given}% is meant, write {Prose.Number(highest / 100, 3)}";
        feeding.Warning(ProblemCode.Implausible, FeedingKeys.GutFullness, message);
    }
}

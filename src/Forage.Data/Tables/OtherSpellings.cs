using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>
/// Finds rows that seem to be the owner's under another spelling of its name. In a file that several owners share,
/// their years overlap. Rows that only fill the owner's gaps are probably its own.
/// </summary>
internal sealed class OtherSpellings(TableLayout layout, TableRequest request, TableProblems problems)
{
    /// <param name="owner">The column of names, and the name that is wanted.</param>
    /// <param name="kept">The rows that have it.</param>
    /// <param name="all">Those and the others.</param>
    public void Warn(OwnerColumn owner, GridRow[] kept, GridRow[] all)
    {
        if (kept.Length == 0 || kept.Length == all.Length || layout.LabelColumns.Count == 0)
        {
            return;
        }

        HashSet<string> labelsKept = [.. kept.Select(LabelsOf)];
        foreach (IGrouping<string, GridRow> other in all.Except(kept).GroupBy(row => row[owner.Column]))
        {
            bool fillsGaps = !other.Any(row => labelsKept.Contains(LabelsOf(row)));
            if (fillsGaps && CouldBe(owner, other.Key))
            {
                string message =
                    $"{Prose.Count(other.Count(), "row")} of {Names.Quote(other.Key)} "
                    + $"would fill gaps in those of {Names.Quote(owner.Name)}, but other names are not used; "
                    + "if both mean the same, spell them alike";
                problems.RowWarning(ProblemCode.UnusedData, other.First(), message, owner.Column);
                return;
            }
        }
    }

    private static string WithoutDigits(string name) =>
        string.Concat(Names.Fold(name).Where(letter => !char.IsDigit(letter)));

    private string LabelsOf(GridRow row) => string.Join('\n', layout.LabelColumns.Select(label => row[label.Column]));

    /// <summary>Two surveys may follow each other, as SNS1 and SNS2 do, but two species do not.</summary>
    private bool CouldBe(OwnerColumn owner, string name)
    {
        if (name.Length == 0 || request.Prey.Any(known => Names.Match(known, name)))
        {
            return false;
        }

        bool isOfSpecies = Names.Fold(layout.Header[owner.Column]) is "species" or "stock";
        bool isByYear = layout.LabelsRowsBy(request.AxisOf(Dimension.Year));
        bool isAlike =
            Names.Nearest(owner.Name, [name]) is not null && WithoutDigits(name) != WithoutDigits(owner.Name);
        return (isOfSpecies && isByYear) || isAlike;
    }
}

using Forage.Analyses.Binding;
using Forage.Analyses.Vpa;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>The settings of XSA that an import chooses. All others keep their defaults.</summary>
/// <param name="Ages">The VPA's plus group, and the ages that follow from it.</param>
internal sealed record XsaSettings(AssumedAges Ages)
{
    /// <summary>The age whose catchability older ages share; null if each has its own.</summary>
    public int? PlateauAge { get; init; }

    /// <summary>The standard error of F shrinkage; null for the default.</summary>
    public double? ShrinkageSe { get; init; }

    /// <summary>Whether XSA converged with them when it was tried.</summary>
    public bool Converges { get; init; }

    /// <summary>The keys in which these settings differ from others, as they are written.</summary>
    public string DescribeChangesFrom(XsaSettings first)
    {
        List<string> changes = [];
        if (Ages.PlusGroup != first.Ages.PlusGroup)
        {
            changes.Add($"{SpeciesKeys.PlusAge.Name} = {Ages.PlusGroup}");
        }

        if (PlateauAge is not null)
        {
            changes.Add($"{XsaKeys.PlateauAge.Name} = {PlateauAge}");
        }

        if (ShrinkageSe is { } standardError)
        {
            changes.Add($"{XsaKeys.FShrinkageSe.Name} = {Literal.Number(standardError)}");
        }

        return string.Join(" and ", changes);
    }
}

using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Writes the table <c>vpa</c> of an imported stock.</summary>
internal sealed class XsaWriter(ProjectDraft draft, ImportedStock imported)
{
    /// <summary>The XSA settings that are written out at their defaults, so that the user sees what to tune.</summary>
    private static readonly Key[] XsaDefaultsShown =
    [
        VpaKeys.BackCalculation,
        XsaKeys.FShrinkageYears,
        XsaKeys.PowerModelLastAge,
        XsaKeys.MinStandardError,
        XsaKeys.TaperPower,
        XsaKeys.TaperYears,
    ];

    private readonly LowestoftStock stock = imported.Data;

    public void Write(XsaSettings settings)
    {
        draft.StartSection(
            ["species", imported.Name, "vpa"],
            "Other methods: \"adapt\", \"ica\", \"laurec-shepherd\", \"separable\", "
                + "\"murphy\", \"catch-curve\", \"vpa\"."
        );
        draft.Set(VpaKeys.Method, Literal.Text("xsa"));
        draft.Set(
            VpaKeys.PlusGroup,
            Literal.Text("lowestoft"),
            "with the M of the oldest true age, as in FLXSA; or \"own\""
        );
        foreach (Key key in XsaDefaultsShown)
        {
            draft.Set(key, DefaultOf(key), key.Help);
        }

        string shrinkageSe = settings.ShrinkageSe is { } chosen
            ? Literal.Number(chosen)
            : DefaultOf(XsaKeys.FShrinkageSe);
        draft.Set(XsaKeys.FShrinkageSe, shrinkageSe, XsaKeys.FShrinkageSe.Help);
        draft.Set(XsaKeys.FShrinkageAges, Literal.Number(settings.Ages.ShrinkageAgeCount), XsaKeys.FShrinkageAges.Help);
        if (settings.PlateauAge is { } plateauAge)
        {
            draft.Set(XsaKeys.PlateauAge, Literal.Number(plateauAge), XsaKeys.PlateauAge.Help);
            return;
        }

        int suggestion = Math.Max(stock.Ages.First, settings.Ages.OldestTrueAge - 1);
        draft.Comment($"{XsaKeys.PlateauAge.Name} = {suggestion}  # {XsaKeys.PlateauAge.Help}");
    }

    /// <summary>
    /// The Lowestoft programs read only as many fleets as a tuning file declares, so a set with an index file may have
    /// left the rest out on purpose.
    /// </summary>
    public void WriteDeclaredFleets(List<string> declaredNames, ProblemList problems)
    {
        TuningFleet[] undeclared = [.. stock.Fleets.Where(fleet => fleet.IsBeyondCount)];
        if (undeclared.Length == 0 || !stock.HasIndex)
        {
            return;
        }

        draft.Set(VpaKeys.Indices, Literal.Texts(declaredNames), "those that the tuning file counts");
        problems.Warning(
            ProblemCode.UnusedData,
            undeclared[0].Place,
            "the fleets beyond the number on line 2 are imported, but do not tune the VPA: "
                + $"{Prose.Some(undeclared.Select(fleet => fleet.Name))}; remove the key vpa.indices to use them"
        );
    }

    /// <summary>JSON spells a number or a plain text as TOML does.</summary>
    private static string DefaultOf(Key key) => key.Default!.ToJson()!.ToJsonString();
}

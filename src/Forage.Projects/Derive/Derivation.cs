using System.Globalization;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;

namespace Forage.Projects.Derive;

/// <summary>
/// One thing that <c>forage derive</c> works out. The command line and the workbench both build their options from its
/// keys.
/// </summary>
/// <param name="Name">Its command.</param>
/// <param name="Help">What it gives.</param>
/// <param name="Columns">What its file must hold.</param>
/// <param name="Options">Its own options.</param>
/// <param name="Compute">Reads the files and works it out. What it returns counts only if there are no errors.</param>
internal sealed record Derivation(
    string Name,
    string Help,
    string Columns,
    Key[] Options,
    Func<FieldFile, Derived?> Compute
)
{
    public static readonly Derivation[] All =
    [
        SizePreferenceDerivation.Definition,
        PreySizesDerivation.Definition,
        OverlapDerivation.Definition,
        ElectivityDerivation.Definition,
        GrowthDerivation.Definition,
        LengthWeightDerivation.Definition,
    ];

    /// <summary>Further files, which take no sheet or range.</summary>
    public TextKey[] Files { get; init; } = [];

    /// <summary>Everything that may be given besides the main file.</summary>
    public Key[] Keys => [.. Files, .. Options, SourceKeys.Sheet, SourceKeys.Range, SourceKeys.Decimal];

    /// <summary>Null, with errors, if the data give nothing.</summary>
    /// <param name="files">Where the files are read from.</param>
    /// <param name="given">
    /// The value of <see cref="SourceKeys.File"/> and of any of <see cref="Keys"/>, as typed.
    /// </param>
    /// <param name="problems">Takes the errors and warnings.</param>
    public Derived? Run(InputFiles files, IEnumerable<(Key Key, string Text)> given, ProblemList problems)
    {
        var place = new Place($"forage derive {Name}");
        List<(string Key, Node Value)> entries = [];
        foreach ((Key key, string text) in given)
        {
            entries.Add((key.Name, Parse(key, text, place)));
        }

        var options = new Section(new TableNode(place, entries), KeyPath.Top, problems);
        var file = new FieldFile(options, new TableFiles(files));
        Derived? derived = Compute(file);
        if (derived is null || problems.HasErrors)
        {
            return null;
        }

        file.WarnOfUnreadColumns();
        return derived;
    }

    /// <summary>What should be a number but is none stays text, so that reading the key names the fault.</summary>
    private static Node Parse(Key key, string text, Place place)
    {
        if (key is FlagKey)
        {
            return new FlagNode(place, text == "true");
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return key is NumberKey && isNumber ? new NumberNode(place, number) : new TextNode(place, text);
    }
}

using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Data.Toml;

namespace Forage.Projects.Derive;

/// <summary>A point of a derivation's plot. The series "Observed" is data, and any other a line.</summary>
internal readonly record struct PlotPoint(string Panel, string Series, Cell X, double Y);

/// <summary>A table that a project can use as it is, and a plot by which to judge it.</summary>
/// <param name="Table">The table. Its description is the method.</param>
/// <param name="Use">The line of <c>forage.toml</c> that uses it, given its file's name as TOML text.</param>
/// <param name="Axes">The titles of the plot's axes.</param>
/// <param name="Plot">Its points.</param>
internal sealed record Derived(
    ResultTable Table,
    Func<string, string> Use,
    (string X, string Y) Axes,
    PlotPoint[] Plot
);

/// <summary>
/// One thing that <c>forage derive</c> works out. The command line and the workbench both build their options from its
/// keys.
/// </summary>
/// <param name="Name">Its command.</param>
/// <param name="Help">What it gives.</param>
/// <param name="Columns">What its file must hold.</param>
/// <param name="Options">Its own options.</param>
/// <param name="Compute">Null if there are errors.</param>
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
        BetaDerivations.SizePreference,
        BetaDerivations.PreySizes,
        IndexDerivations.Overlap,
        IndexDerivations.Electivity,
        CurveDerivations.Growth,
        CurveDerivations.LengthWeight,
    ];

    /// <summary>Further files, which take no sheet or range.</summary>
    public TextKey[] Files { get; init; } = [];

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
        Node Value(Key key, string text) =>
            key is FlagKey ? new FlagNode(place, text == "true")
            : key is NumberKey
            && double.TryParse(
                text,
                System.Globalization.NumberStyles.Float,
                System.Globalization.CultureInfo.InvariantCulture,
                out double number
            )
                ? new NumberNode(place, number)
            : new TextNode(place, text);
        var options = new Section(
            new(place, [.. given.Select(one => (one.Key.Name, Value(one.Key, one.Text)))]),
            KeyPath.Top,
            problems
        );
        var file = new FieldFile(options, new TableFiles(files));
        if (Compute(file) is not { } derived || problems.HasErrors)
        {
            return null;
        }

        file.WarnOfUnread();
        return derived;
    }
}

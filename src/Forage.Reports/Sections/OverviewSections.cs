using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Projects.Running;

namespace Forage.Reports.Sections;

/// <summary>What was run and on what: the parts that every report has.</summary>
internal static class OverviewSections
{
    /// <summary>The text goes through the report's own escaping afterwards.</summary>
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static IEnumerable<Block> Summary(FinishedAnalysis result, ResultView view)
    {
        if (Headline.Of(view) is { } headline)
        {
            yield return headline;
        }

        if (result.Analysis.Changes is [_, ..] changes)
        {
            yield return new TextTable(
                "How this run differs from the project as written",
                ["Key", "Value"],
                changes.Select(change => (string[])[change.Key, Text(change.Value.ToJson())]),
                2
            );
        }
    }

    public static IEnumerable<Block> Warnings(FinishedAnalysis result) =>
        result.Warnings.Count == 0
            ? []
            : [new Bullets([.. result.Warnings.Select(warning => $"{warning.Message} ({warning.Place})")])];

    public static IEnumerable<Block> Assumptions(FinishedAnalysis result, ResultView view)
    {
        if (result.Analysis.Assumptions is [_, ..] stated)
        {
            yield return new Bullets(stated);
        }

        string[] backFilled =
        [
            .. view["stocks"]
                .Where(stock => stock["first_age"] < stock["first_catch_age"])
                .Select(stock => stock.Text("species")),
        ];
        if (backFilled.Length > 0)
        {
            yield return new Paragraph(
                $"For {string.Join(", ", backFilled)}, ages below the first catch age are back-filled from the same year class a year later, and in the last year repeat the year before."
            );
        }

        if (view["iterations"].Length > 0)
        {
            yield return new Paragraph(
                "M2 counts only the predators in this run. The panel that reviewed MSVPA-X advised against using it for absolute abundance, local depletion or single-species limits."
            );
        }
    }

    public static IEnumerable<Block> Record(FinishedAnalysis result)
    {
        PreparedAnalysis analysis = result.Analysis;
        yield return new TextTable(
            "Every setting, defaults included",
            ["Key", "Value"],
            Flatten(analysis.Settings, "").Where(row => row[0] != "assumptions"),
            2
        )
        {
            Folded = true,
            ScreenOnly = true,
        };
        yield return new TextTable(
            "Input files",
            ["File", "SHA-256"],
            analysis.Inputs.Select(file => (string[])[file.Name, file.Sha256]),
            2
        )
        {
            Folded = true,
        };
        yield return new TextTable(
            "Result tables beside this report",
            ["File", "Holds", "Columns"],
            result.Tables.Select(table =>
                (string[])
                    [
                        $"{table.Name}.csv",
                        table.Description,
                        string.Join(
                            ", ",
                            table.Columns.Select(column =>
                                column.Unit.Length == 0 ? column.Name : $"{column.Name} ({column.Unit})"
                            )
                        ),
                    ]
            ),
            3
        )
        {
            Folded = true,
            ScreenOnly = true,
        };
    }

    private static string Text(JsonNode? value) =>
        value
            ?.ToJsonString(Readable)
            .Replace(",", ", ", StringComparison.Ordinal)
            .Replace(",  ", ", ", StringComparison.Ordinal)
        ?? "";

    private static IEnumerable<string[]> Flatten(JsonObject settings, string prefix) =>
        settings.SelectMany(setting =>
            setting.Value is JsonObject inner
                ? Flatten(inner, $"{prefix}{setting.Key}.")
                :
                [
                    [prefix + setting.Key, Text(setting.Value)],
                ]
        );
}

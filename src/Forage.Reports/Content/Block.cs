using System.Text.Json.Nodes;

namespace Forage.Reports;

/// <summary>A part of a report. All its text is plain: only the writer makes markup.</summary>
internal abstract record Block;

/// <summary>A paragraph of text.</summary>
internal sealed record Paragraph(string Text) : Block
{
    /// <summary>Whether it is the finding that opens a report, and so stands out.</summary>
    public bool IsLead { get; init; }
}

/// <summary>A paragraph that ends in a link to the report of another analysis of the project.</summary>
internal sealed record ReportLink(string Text, string Analysis) : Block;

/// <summary>A line to type in a terminal.</summary>
internal sealed record CommandLine(string Text) : Block;

/// <summary>A list with a bullet before each item.</summary>
internal sealed record Bullets(IReadOnlyList<string> Items) : Block;

/// <summary>A Vega-Lite definition with its data inline.</summary>
internal sealed record Chart(string Title, string Caption, JsonObject Spec) : Block;

/// <summary>A table whose first <paramref name="TextColumns"/> columns hold text and the rest numbers.</summary>
internal sealed record TextTable(
    string Title,
    IReadOnlyList<string> Headings,
    IEnumerable<IEnumerable<string>> Rows,
    int TextColumns = 1
) : Block
{
    /// <summary>Whether it is shown only when its title is clicked.</summary>
    public bool Folded { get; init; }

    /// <summary>Whether it is left out of a printed report.</summary>
    public bool ScreenOnly { get; init; }
}

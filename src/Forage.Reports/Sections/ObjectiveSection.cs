using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>What makes up the objective of a statistical fit, and how its data were weighted and merged.</summary>
internal static class ObjectiveSection
{
    /// <summary>The tables that are shown whole, if the fit wrote them.</summary>
    private static readonly Listing[] Listings =
    [
        new Listing(
            SampleSizesTable.Schema,
            "Weights of the age compositions, and the means of their effective sample sizes",
            TextColumns: 2
        ),
        new Listing(CombinedSurveysTable.Schema, "The surveys that are merged", TextColumns: 2),
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(EstimatesTable.Schema))
        {
            yield break;
        }

        if (view.IsStateSpace)
        {
            yield return new Paragraph(
                "The objective is the negative log of the likelihood, with the numbers and F integrated out by the "
                    + "Laplace approximation. Each other component is taken at their most likely values."
            );
        }

        yield return ByComponent(view);
        foreach (Listing listing in Listings)
        {
            ResultTable? table = view.Table(listing.Schema);
            if (table is not null)
            {
                yield return WholeTable(table, listing);
            }
        }
    }

    /// <summary>A row for each species and a column for each kind of component, with totals of both.</summary>
    private static TextTable ByComponent(ResultView view)
    {
        Component[] components = [.. view[ObjectiveTable.Schema].Select(row => ComponentOf(row, view.Legend))];
        string[] kinds = [.. components.Select(component => component.Kind).Distinct()];

        List<List<string>> rows = [];
        foreach (IGrouping<string, Component> owner in components.GroupBy(component => component.Owner))
        {
            rows.Add(Row(owner.Key, [.. owner], kinds));
        }

        rows.Add(Row("All", components, kinds));
        return new TextTable(
            "The objective by component",
            ["Species", .. kinds.Select(kind => new Phrase(ParameterPhrases.OfData(kind)).Heading), "All"],
            rows
        );
    }

    /// <summary>
    /// A component's name is its owner, its kind and perhaps more, joined by dots. One of all the stocks has no owner.
    /// </summary>
    private static Component ComponentOf(ResultRow row, SpeciesLegend legend)
    {
        string name = row.Text(ObjectiveTable.Component);
        if (!name.Contains('.'))
        {
            return new Component("Shared", name, row[ObjectiveTable.Value]);
        }

        string owner = KeyWords.OwnerOf(name, legend) ?? name.Split('.')[0];
        string afterOwner = name[(owner.Length + 1)..];
        string kind = afterOwner.Split('.')[0];
        return new Component(legend.NameOf(owner), kind, row[ObjectiveTable.Value]);
    }

    private static List<string> Row(string label, Component[] components, string[] kinds)
    {
        List<string> cells = [label];
        foreach (string kind in kinds)
        {
            Component[] ofKind = [.. components.Where(component => component.Kind == kind)];
            cells.Add(ofKind.Length > 0 ? Total(ofKind) : "");
        }

        cells.Add(Total(components));
        return cells;
    }

    private static string Total(Component[] components) => Figures.Rate(components.Sum(component => component.Value));

    private static TextTable WholeTable(ResultTable table, Listing listing)
    {
        string CellText(Cell cell, int column)
        {
            if (cell.Text is not null)
            {
                return cell.Text;
            }

            return column < listing.TextColumns ? Figures.Whole(cell.Number) : Figures.Amount(cell.Number);
        }

        string[] headings = [.. table.Columns.Select(Words.Quantity)];
        IEnumerable<IEnumerable<string>> rows = table.Rows.Select(row => row.Select(CellText));
        return new TextTable(listing.Title, headings, rows, listing.TextColumns);
    }

    /// <summary>A term of the objective: the stock or predator that it belongs to, its kind, and its value.</summary>
    private sealed record Component(string Owner, string Kind, double Value);

    /// <summary>A table, its title in the report, and how many of its first columns are labels.</summary>
    private sealed record Listing(TableSchema Schema, string Title, int TextColumns);
}

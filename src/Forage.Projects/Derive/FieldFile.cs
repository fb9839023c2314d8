using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Projects.Derive;

/// <summary>The rows of a file of field data that share some labels, such as one predator and class.</summary>
/// <param name="Labels">The labels as written.</param>
/// <param name="Name">The same in words.</param>
/// <param name="Rows">The rows.</param>
internal sealed record RowGroup(string[] Labels, string Name, GridRow[] Rows);

/// <summary>The options of a derivation, and the reading of the files that they name.</summary>
internal sealed record FieldFile(Section Options, TableFiles Tables)
{
    public const string Class = "class|age|size_class|predator_age",
        Season = "season|quarter";

    private readonly List<RecordTable> opened = [];

    public bool HasErrors => Options.Problems.HasErrors;

    /// <summary>A class such as "0-4" stands for each of them.</summary>
    public static int[] Classes(RecordTable table, GridRow row) =>
        table.Text(row, Class).Split('-', '–') is [var from, var to]
        && Labels.Parse(from.Trim())?.Number is { } first
        && Labels.Parse(to.Trim())?.Number is { } last
        && first <= last
        && last <= Limits.OldestAge
            ? [.. new InclusiveRange(first, last)]
            : [table.Label(row, Class) ?? 0];

    /// <summary>
    /// The rows by those of some columns that the table has. Letter case and spacing do not tell labels apart.
    /// </summary>
    public static (Column[] Columns, RowGroup[] Groups) Group(RecordTable table, params string[] columns)
    {
        string[] present = Array.FindAll(columns, table.Has),
            names = Array.ConvertAll(present, column => column.Split('|')[0]);
        foreach (
            (GridRow row, string column) in table
                .Rows.SelectMany(row =>
                    present.Where(column => table.Text(row, column).Length == 0).Select(column => (row, column))
                )
                .Take(20)
        )
        {
            table.Error(row, column, "it is missing");
        }

        RowGroup Of(GridRow[] rows)
        {
            string[] labels = Array.ConvertAll(present, column => table.Text(rows[0], column));
            return new(
                labels,
                string.Join(", ", labels.Select((label, i) => present[i] == Class ? $"class {label}" : label)),
                rows
            );
        }

        return (
            Array.ConvertAll(names, name => new Column(name, "", "")),
            [
                .. table
                    .Rows.GroupBy(row =>
                        string.Join(
                            '\n',
                            present.Select(column =>
                                column == Class ? table.Text(row, column) : Names.Fold(table.Text(row, column))
                            )
                        )
                    )
                    .Select(rows => Of([.. rows])),
            ]
        );
    }

    public static Column[] Plain(params string[] names) => Array.ConvertAll(names, name => new Column(name, "", ""));

    /// <summary>
    /// The main file, or the one under another key. Null, with errors, if it lacks a required column.
    /// </summary>
    public RecordTable? Read(string[] required, string[] numeric, TextKey? key = null)
    {
        TableNode keys = key is null
            ? Options.Table
            : new(
                Options.Place,
                [
                    .. Options.Table.Entries.Where(entry => entry.Key == SourceKeys.Decimal),
                    (SourceKeys.File, Options[key]!),
                ]
            );
        RecordTable? table = RecordTable.Of(
            Tables.Open(new(keys, KeyPath.Top, Options.Problems)),
            new(keys, new KeyPath("the file"), Options.Problems),
            required,
            numeric
        );
        opened.AddRange(table is null ? [] : [table]);
        return table;
    }

    public void WarnOfUnread() => opened.ForEach(table => table.WarnOfUnread());
}

using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>One way of looking at a result table. Every other label column of the table becomes a selector.</summary>
/// <param name="Family">The family, as in chapter 6 of the MSVPA-X manual.</param>
/// <param name="Title">Its name within the family.</param>
/// <param name="Table">The table.</param>
/// <param name="Values">The columns of numbers.</param>
internal sealed record View(string Family, string Title, TableSchema Table, params Column[] Values)
{
    /// <summary>The column along the horizontal axis.</summary>
    public Column X { get; init; } = Column.Year;

    /// <summary>The column that tells the lines apart; null for one line for each of <see cref="Values"/>.</summary>
    public Column? Series { get; init; }

    /// <summary>Whether its series are parts of a whole, and are stacked unless asked otherwise.</summary>
    public bool IsStacked { get; init; }

    /// <summary>What its columns of numbers measure, if it has several; null for that of the chosen quantity.</summary>
    public string? Measure { get; init; }

    /// <summary>Its caption, where that of its column does not stand alone; null for that of the column.</summary>
    public string? Caption { get; init; }

    /// <summary>Whether its series are M1, M2 and F, which have the same colours as in a report.</summary>
    public bool IsOfCauses { get; init; }

    public bool IsOverYears => X.IsAnyOf(Column.Year);

    /// <summary>The same view with another column than the year along the horizontal axis.</summary>
    public View Against(Column x) => this with { X = x };

    /// <summary>The same view with a line for each value of a column.</summary>
    public View LinesBy(Column series) => this with { Series = series };

    /// <summary>The same view with bars that have a part for each value of a column.</summary>
    public View StackedBy(Column series) => this with { Series = series, IsStacked = true };

    /// <summary>The same view with bars that have a part for each of its columns of numbers.</summary>
    public View Stacked() => this with { IsStacked = true };

    /// <summary>The same view with a name for what its several columns of numbers measure.</summary>
    public View Measuring(string measure) => this with { Measure = measure };

    /// <summary>The same view under a caption of its own.</summary>
    public View Captioned(string caption) => this with { Caption = caption };

    /// <summary>Whether its lines are told apart by one of these columns.</summary>
    public bool HasSeriesOf(params Column[] columns) => Series is not null && Series.IsAnyOf(columns);

    /// <summary>Whether a run has the table, with these columns and at least one number to show.</summary>
    public bool IsIn(ResultView run)
    {
        ResultTable? table = run.Table(Table);
        if (table is null || !table.HasColumn(X) || !Values.All(table.HasColumn))
        {
            return false;
        }

        return table.Read().Any(row => double.IsFinite(row[Values[0]]));
    }

    /// <summary>The run's table that has the same columns of numbers by season; null if it has none.</summary>
    public ResultTable? SeasonalTableIn(ResultView run)
    {
        TableSchema? schema = SeasonalForms.Of(Table);
        ResultTable? table = schema is null ? null : run.Table(schema);
        return table is not null && Values.All(table.HasColumn) ? table : null;
    }
}

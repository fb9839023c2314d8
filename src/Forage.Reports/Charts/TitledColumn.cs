using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>A column as a chart shows it.</summary>
/// <param name="Column">Where its numbers are.</param>
/// <param name="Title">The title of its panel, or its name in the legend.</param>
/// <param name="Divisor">What its numbers are divided by to be in the unit that the chart names.</param>
internal sealed record TitledColumn(Column Column, string Title, double Divisor = 1)
{
    /// <summary>Its number in a row, in the unit of the chart.</summary>
    public double ValueIn(ResultRow row) => row[Column] / Divisor;
}

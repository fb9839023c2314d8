using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>The numbers of a chart, under headings that give their meaning and unit.</summary>
/// <param name="Headings">One for each column.</param>
/// <param name="Rows">Each has a cell for each heading.</param>
/// <param name="TextColumns">How many columns on the left hold text.</param>
internal sealed record FigureData(string[] Headings, Cell[][] Rows, int TextColumns);

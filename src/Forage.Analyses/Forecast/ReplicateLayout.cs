using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>One number of a projection.</summary>
/// <param name="Stock">The position of its stock among <see cref="Projection.Names"/>.</param>
/// <param name="Quantity">What it is.</param>
/// <param name="Step">The position of its year, from 0.</param>
internal readonly record struct ProjectedFigure(int Stock, ProjectedQuantity Quantity, int Step);

/// <summary>
/// Lays out one replicate of a forecast as a variant's values. They are the figures of the scenario, then the same
/// figures without fishing if those are wanted, and last the scenario's flags of <see cref="Shortfalls"/>.
/// </summary>
internal sealed class ReplicateLayout
{
    /// <summary>The figures of one projection: by stock, then by quantity, then by year.</summary>
    private readonly ProjectedFigure[] figures;
    private readonly int firstShortfall;

    public ReplicateLayout(Projection projection, bool withUnfished)
    {
        Names = projection.Names;
        int stocks = Names.Length;
        IEnumerable<ProjectedFigure> inOrder =
            from stock in Enumerable.Range(0, stocks)
            from quantity in ProjectedQuantity.Of(projection, stock)
            from step in Enumerable.Range(0, projection.Years.Count)
            select new ProjectedFigure(stock, quantity, step);
        figures = [.. inOrder];
        firstShortfall = withUnfished ? 2 * figures.Length : figures.Length;
        Width = firstShortfall + Shortfalls.Width(stocks);
    }

    public int Width { get; }

    /// <inheritdoc cref="Projection.Names"/>
    public string[] Names { get; }

    /// <summary>The values of the scenario's run, and of any unfished run after it.</summary>
    public double[] ValuesOf(Trajectory[] runs)
    {
        double[] values = new double[Width];
        int position = 0;
        foreach (Trajectory run in runs)
        {
            foreach (ProjectedFigure figure in figures)
            {
                values[position] = figure.Quantity.In(run, figure.Step, figure.Stock);
                position++;
            }
        }

        Shortfalls.Of(runs[0]).CopyTo(values, firstShortfall);
        return values;
    }

    public bool IsShortfall(int position) => position >= firstShortfall;

    public bool IsUnfished(int position) => position >= figures.Length && position < firstShortfall;

    /// <summary>The figure at a position that is not a shortfall's.</summary>
    public ProjectedFigure FigureAt(int position) => figures[position % figures.Length];
}

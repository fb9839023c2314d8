using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>The derivatives of ln N and of F in each cell of a table, by each parameter of a fit.</summary>
internal sealed class CellSlopes(CohortTable table, int parameters)
{
    /// <summary>How far a parameter is moved each way to find the slopes of the edges.</summary>
    private const double DifferenceStep = 1e-4;

    private readonly double[] logN = new double[table.N.Length * parameters];
    private readonly double[] f = new double[table.N.Length * parameters];

    /// <summary>d ln N of a cell, by parameter.</summary>
    public Span<double> LogN(int cell) => logN.AsSpan(cell * parameters, parameters);

    /// <summary>dF of a cell, by parameter.</summary>
    public Span<double> F(int cell) => f.AsSpan(cell * parameters, parameters);

    public void Clear()
    {
        Array.Clear(logN);
        Array.Clear(f);
    }

    /// <summary>Adds a multiple of the slopes of a cell's log survivors, d ln N − dF.</summary>
    public void AddLogSurvivors(Span<double> sum, double factor, int cell)
    {
        Vectors.AddScaled(sum, factor, LogN(cell));
        Vectors.AddScaled(sum, -factor, F(cell));
    }

    /// <summary>
    /// Sets the slopes of the plus group, the back-filled ages and any unseen year classes. Their rules are many and
    /// cheap, so these slopes are central differences of <see cref="StockEdges"/> itself. The table must hold only the
    /// true catch ages, and is left so.
    /// </summary>
    public void DifferentiateEdges(Stock stock)
    {
        double[] trueN = [.. table.N];
        double[] trueF = [.. table.F];
        bool IsEdge(int cell) => trueN[cell] == 0 || !table.TrueAges.Contains(table.AgeOf(cell));
        int[] edges = [.. Enumerable.Range(0, trueN.Length).Where(IsEdge)];

        void FillMoved(int parameter, double step)
        {
            for (int cell = 0; cell < trueN.Length; cell++)
            {
                int place = (cell * parameters) + parameter;
                table.N[cell] = trueN[cell] * (1 + (step * logN[place]));
                table.F[cell] = trueF[cell] + (step * f[place]);
            }

            StockEdges.Fill(stock, table);
        }

        double[] raisedN = new double[trueN.Length];
        double[] raisedF = new double[trueN.Length];
        for (int parameter = 0; parameter < parameters; parameter++)
        {
            FillMoved(parameter, DifferenceStep);
            table.N.CopyTo(raisedN, 0);
            table.F.CopyTo(raisedF, 0);
            FillMoved(parameter, -DifferenceStep);
            foreach (int cell in edges)
            {
                double meanN = (raisedN[cell] + table.N[cell]) / 2;
                double slopeOfN = (raisedN[cell] - table.N[cell]) / (2 * DifferenceStep);
                LogN(cell)[parameter] = meanN > 0 ? slopeOfN / meanN : 0;
                F(cell)[parameter] = (raisedF[cell] - table.F[cell]) / (2 * DifferenceStep);
            }
        }

        trueN.CopyTo(table.N, 0);
        trueF.CopyTo(table.F, 0);
    }
}

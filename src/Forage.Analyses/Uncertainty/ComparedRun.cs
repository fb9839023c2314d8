namespace Forage.Analyses.Uncertainty;

/// <summary>The base run of a sensitivity analysis, or a changed run that gave a solution.</summary>
internal sealed class ComparedRun
{
    private readonly Dictionary<FigureKey, double> values = [];

    /// <param name="input">The key that is varied, or the kind of change.</param>
    /// <param name="setting">Its value or factor, in words.</param>
    /// <param name="figures">The run's numbers.</param>
    public ComparedRun(string input, string setting, IReadOnlyList<ComparedFigure> figures)
    {
        Input = input;
        Setting = setting;
        Keys = [.. figures.Select(figure => figure.Key)];
        foreach (ComparedFigure figure in figures)
        {
            values[figure.Key] = figure.Value;
        }
    }

    public string Input { get; }

    public string Setting { get; }

    /// <summary>What its numbers are, in their order.</summary>
    public FigureKey[] Keys { get; }

    /// <summary>The keys of its yearly estimates, or of a forecast's central run.</summary>
    public IEnumerable<FigureKey> Series => Keys.Where(key => key.Year is not null && key.Statistic is null);

    /// <summary>One of its numbers; NaN if it has none such.</summary>
    public double this[FigureKey key] => values.GetValueOrDefault(key, double.NaN);

    /// <summary>Change in % = 100·(value / base − 1).</summary>
    public static double PercentChange(double value, double baseValue) => 100 * ((value / baseValue) - 1);

    /// <summary>Whether every number is exactly that of another run.</summary>
    public bool IsSameAs(ComparedRun other) => Array.TrueForAll(Keys, key => this[key].Equals(other[key]));
}

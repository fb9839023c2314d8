using Forage.Models.Stocks;

namespace Forage.Models.StateSpace;

/// <summary>What the observations of a fleet are in proportion to.</summary>
internal enum FleetMeasure
{
    /// <summary>The catch in numbers.</summary>
    CatchAtAge,

    /// <summary>The fish that are alive at the time of the survey, at the ages that a column counts.</summary>
    Numbers,

    /// <summary>The weight of those fish.</summary>
    Biomass,

    /// <summary>SSB, at spawning time.</summary>
    Ssb,

    /// <summary>The weight of the catch.</summary>
    CatchWeight,

    /// <summary>The biomass at mid-year, with each age weighted by its share of the summed F.</summary>
    FishableBiomass,
}

/// <summary>How the errors of a fleet's ages in one year are correlated.</summary>
internal enum AgeCorrelation
{
    Independent,

    /// <summary>Neighbours have a correlation, and ages further apart the product of those between them.</summary>
    Neighbours,

    /// <summary>Every pair has a correlation of its own.</summary>
    Unstructured,
}

/// <summary>The parameters of one column of a fleet. Columns and fleets that name the same one share it.</summary>
/// <param name="Sd">ln σ of its errors, or κ if it has a variance link.</param>
internal sealed record FleetColumn(string Sd)
{
    /// <summary>ln q; null for a q of 1.</summary>
    public string? Catchability { get; init; }

    /// <summary>ω, where the index follows the stock to the power e^ω; null for a power of 1.</summary>
    public string? Power { get; init; }

    /// <summary>η, by which the variance follows the prediction; null for a constant variance.</summary>
    public string? VarianceLink { get; init; }

    /// <summary>δ of the correlation with the next column, if the fleet's neighbours are correlated.</summary>
    public string? DistanceToNext { get; init; }
}

/// <summary>The catch or a survey of one stock.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Measure">What it measures.</param>
/// <param name="Values">Only a positive cell is an observation. An index of the whole stock has one column.</param>
/// <param name="Columns">One for each column of the values.</param>
internal sealed record ObservedFleet(string Name, FleetMeasure Measure, YearAgeTable Values, FleetColumn[] Columns)
{
    /// <summary>The name of the fleet that holds a stock's catch.</summary>
    public const string CatchName = "catch";

    /// <summary>τ, the middle of a survey, as a fraction of the year.</summary>
    public double Timing { get; init; }

    /// <inheritdoc cref="AbundanceIndex.LastColumnThroughAge"/>
    public int? LastColumnThroughAge { get; init; }

    /// <inheritdoc cref="AbundanceIndex.Selectivity"/>
    public YearAgeTable? Selectivity { get; init; }

    public AgeCorrelation Correlation { get; init; }

    /// <summary>By year and column, w in the variance σ²/w. A weight of 0 leaves the observation out.</summary>
    public Func<int, int, double>? Weights { get; init; }

    public FleetColumn ColumnAt(int age) => Columns[age - Values.Ages.First];

    public double WeightOf(int year, int age) => Weights?.Invoke(year, age) ?? 1;

    public bool IsObserved(int year, int age) =>
        Values.Contains(year, age) && Values[year, age] > 0 && WeightOf(year, age) > 0;

    /// <summary>The ages that one column counts. Only the last column can count several.</summary>
    public InclusiveRange AgesOf(int column)
    {
        int last = column == Values.Ages.Last ? LastColumnThroughAge ?? column : column;
        return new InclusiveRange(column, Math.Max(column, last));
    }

    /// <summary>The same fleet without its years after one.</summary>
    public ObservedFleet Until(int year) => this with { Values = Values.Until(Math.Min(year, Values.Years.Last)) };
}

namespace Forage.Data.Results;

/// <summary>A text or a number; NaN is a missing number.</summary>
internal readonly record struct Cell(double Number, string? Text = null)
{
    public static implicit operator Cell(double number) => new(number);

    public static implicit operator Cell(string text) => new(double.NaN, text);

    /// <summary>1 for yes and 0 for no, as result tables write them.</summary>
    public static Cell Flag(bool value) => new(value ? 1 : 0);
}

namespace Forage.Models.Forecasting.Daily;

/// <summary>The input sizes of one day, by stock and age.</summary>
/// <param name="Weights">At midday, in kg.</param>
/// <param name="Lengths">At midday, in cm.</param>
/// <param name="Gains">The day's gain in kg, of the stocks that grow with their food.</param>
/// <param name="Suitabilities">Those at these lengths, by entry of the food web; null if they are not kept.</param>
internal sealed record DaySizes(double[][] Weights, double[][] Lengths, double[][] Gains, double[]? Suitabilities);

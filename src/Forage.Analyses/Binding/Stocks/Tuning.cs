using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Binding;

/// <summary>The single-species method of a stock, and the indices that the model is to use.</summary>
internal sealed record Tuning(VpaMethod Vpa, IReadOnlyList<AbundanceIndex> Indices);

using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>A stock's catch by weight, with the two keys that it comes from.</summary>
/// <param name="Years">The years of the assessment.</param>
/// <param name="InYear">Σ catch·weight over the ages, in tonnes; NaN in a year with a missing age.</param>
/// <param name="CatchKey">The key of the catch in numbers.</param>
/// <param name="WeightKey">The key of the weights.</param>
internal sealed record CatchInTonnes(
    InclusiveRange Years,
    Func<int, double> InYear,
    KeyWithUnit CatchKey,
    KeyWithUnit WeightKey
);

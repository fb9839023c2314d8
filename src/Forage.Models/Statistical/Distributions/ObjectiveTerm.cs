using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>How much one element of an <see cref="ObjectiveTerm"/> counts, and towards which component.</summary>
internal readonly record struct TermWeight(string Component, int Position, double Weight);

/// <summary>A part of the objective: Σ weight·value. Values without a weight do not count.</summary>
internal sealed record ObjectiveTerm(Variable Values, IReadOnlyList<TermWeight> Weights);

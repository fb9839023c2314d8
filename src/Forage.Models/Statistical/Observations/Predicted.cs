using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>Something whose value in the model is one element of a vector.</summary>
internal interface IPredicted
{
    /// <summary>Where its value stands in that vector.</summary>
    int Position { get; }
}

/// <summary>Observations, or other things of interest, with the vector that predicts them.</summary>
internal sealed record Predicted<T>(T[] Data, Variable Values);

/// <summary>Observations with their predictions, and the term of the objective that compares the two.</summary>
internal sealed record DataTerm<T>(Predicted<T> Predicted, ObjectiveTerm Term);

namespace Forage.Models.Statistical;

/// <summary>A fit that was found by minimising an objective.</summary>
internal interface IMinimised
{
    /// <summary>The objective where the search ended.</summary>
    double Value { get; }

    /// <summary>Its change is the largest derivative.</summary>
    Convergence Convergence { get; }
}

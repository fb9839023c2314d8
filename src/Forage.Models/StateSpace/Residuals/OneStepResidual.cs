namespace Forage.Models.StateSpace;

/// <summary>
/// A one-step-ahead residual (Thygesen et al. 2017). The observations are taken in order, by year, fleet and age, and
/// each is compared with what those before it predict. If the model is right, the residuals are independent and
/// standard normal. Diets have none.
/// </summary>
/// <param name="Fleet">The observation's fleet.</param>
/// <param name="Year">Its year.</param>
/// <param name="Age">Its column.</param>
/// <param name="Value">In standard deviations; NaN if the earlier observations gave no prediction.</param>
internal sealed record OneStepResidual(ObservedFleet Fleet, int Year, int Age, double Value);

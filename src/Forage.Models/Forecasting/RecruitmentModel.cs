namespace Forage.Models.Forecasting;

/// <summary>How recruits R follow from spawners S.</summary>
internal enum RecruitmentModel
{
    /// <summary>R = a, the median of the past.</summary>
    Median,

    /// <summary>R = a·S·e^(−b·S).</summary>
    Ricker,

    /// <summary>R = a·S/(b + S).</summary>
    BevertonHolt,

    /// <summary>R = a·S/(1 + (S/b)^g).</summary>
    Shepherd,

    /// <summary>Uniform between the least and the greatest R seen in the same quartile of S.</summary>
    Quartiles,
}

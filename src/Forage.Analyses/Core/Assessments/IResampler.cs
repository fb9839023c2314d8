using Forage.Models;
using Forage.Models.Numerics;

namespace Forage.Analyses.Core;

/// <summary>Makes the replicates of a bootstrap from one finished assessment.</summary>
internal interface IResampler
{
    /// <summary>What its intervals leave out.</summary>
    IEnumerable<Finding> Warnings { get; }

    /// <summary>The same assessment with new data. Several threads call this at once.</summary>
    IAssessment Draw(RandomStream random);
}

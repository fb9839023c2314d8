namespace Forage.Models.Msvpa;

/// <summary>Expanded multispecies virtual population analysis, MSVPA-X (Garrison and Link 2004).</summary>
public static class MsvpaModel
{
    /// <summary>Finds the M2 at which the stocks' VPAs and the feeding model agree.</summary>
    /// <param name="input">The system.</param>
    /// <param name="progress">Told the number of each pass and its largest change in M2.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ModelInputException">The data or settings cannot give a result.</exception>
    public static MsvpaResult Run(
        MsvpaInput input,
        IProgress<(int Pass, double Change)>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        ModelInputException.ThrowIfAny(MsvpaChecks.Check(input));
        return MsvpaLoop.Run(input, progress, cancellation);
    }
}

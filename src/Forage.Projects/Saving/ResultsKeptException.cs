namespace Forage.Projects.Saving;

/// <summary>A finished run could not take the place of the earlier results, and has been kept beside them.</summary>
internal sealed class ResultsKeptException(string keptIn, Exception cause)
    : IOException($"{cause.Message.TrimEnd('.')}. The finished run is kept in {keptIn}", cause);

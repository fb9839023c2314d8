namespace Forage.Data.Results;

/// <summary>A file of a result folder, by its name and what writes it.</summary>
internal sealed record ResultFile(string Name, Action<Stream> Write);

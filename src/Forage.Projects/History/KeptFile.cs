using Forage.Data.Files;

namespace Forage.Projects.History;

/// <summary>One version of a file, whose bytes are in the history.</summary>
/// <param name="Name">The file as the project names it.</param>
/// <param name="Sha256">The hash of its bytes, under which they are stored.</param>
internal sealed record KeptFile(string Name, string Sha256)
{
    public static KeptFile Of(InputFile file) => new(file.Name, file.Sha256);
}

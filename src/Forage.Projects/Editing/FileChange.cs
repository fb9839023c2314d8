namespace Forage.Projects.Editing;

/// <summary>New contents for a project's file.</summary>
/// <param name="Name">The file, relative to the project.</param>
/// <param name="Bytes">Its new contents.</param>
/// <param name="BaseHash">The SHA-256 that it had when it was read; null if it did not exist.</param>
internal sealed record FileChange(string Name, byte[] Bytes, string? BaseHash);

using System.Security.Cryptography;

namespace Forage.Data.Files;

/// <summary>A file as it was read. Its name is relative to the project, with forward slashes.</summary>
internal sealed class InputFile(string name, byte[] bytes)
{
    public string Name { get; } = name;

    public byte[] Bytes { get; } = bytes;

    public string Sha256 => field ??= Convert.ToHexStringLower(SHA256.HashData(Bytes));
}

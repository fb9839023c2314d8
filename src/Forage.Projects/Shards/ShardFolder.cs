using System.Security.Cryptography;
using System.Text;
using Forage.Analyses.Core;
using Forage.Projects.Opening;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Projects.Shards;

/// <summary>
/// The finished shards of one analysis. A file holds a fingerprint of the version, settings and inputs, its variants,
/// and a checksum. It gets its name only once it is whole.
/// </summary>
internal sealed class ShardFolder(string resultsFolder, PreparedAnalysis analysis)
{
    private const string Extension = ".shard";
    private const string Separator = "-of-";

    private readonly string fingerprint = Fingerprint(analysis);

    public string Location { get; } = Path.Combine(resultsFolder, AnalysisNaming.ShardsFolder, analysis.Name);

    /// <summary>The numbers of shards into which the files here were split.</summary>
    public int[] Counts()
    {
        if (!Directory.Exists(Location))
        {
            return [];
        }

        IEnumerable<Shard> shards = Directory
            .EnumerateFiles(Location, $"*{Extension}")
            .Select(file => Shard.Parse(Path.GetFileNameWithoutExtension(file), Separator))
            .OfType<Shard>();
        return [.. shards.Select(shard => shard.Count).Distinct().Order()];
    }

    public string PathOf(Shard shard) => Path.Combine(Location, $"{shard.Number}{Separator}{shard.Count}{Extension}");

    public ShardState State(Shard shard)
    {
        if (!File.Exists(PathOf(shard)))
        {
            return ShardState.Missing;
        }

        using var reader = new BinaryReader(File.OpenRead(PathOf(shard)));
        if (!HasRightChecksum(reader))
        {
            return ShardState.Damaged;
        }

        reader.BaseStream.Position = 0;
        return reader.ReadString() == Header(shard) ? ShardState.Finished : ShardState.Mismatched;
    }

    /// <summary>Runs the analysis as far as its variants, and then only the shard's.</summary>
    /// <returns>Null once they are saved; else the run that ended before it came to them.</returns>
    public FinishedAnalysis? Run(Shard shard, RunControl control)
    {
        VariantResults SaveAndStop(VariantPlan plan)
        {
            Save(shard, plan, control);
            throw new ShardSavedException();
        }

        try
        {
            return analysis.Run(control with { Variants = SaveAndStop });
        }
        catch (ShardSavedException)
        {
            return null;
        }
    }

    /// <summary>The variants of a plan, as the finished shards of one split hold them.</summary>
    public VariantResults Merge(VariantPlan plan, int count, CancellationToken cancellation) =>
        plan.Gather(keep =>
        {
            foreach (Shard shard in Shard.AllOf(count))
            {
                cancellation.ThrowIfCancellationRequested();
                Read(shard, plan, keep);
            }
        });

    /// <summary>The project's file is left out, so that a comment or another analysis changes nothing.</summary>
    private static string Fingerprint(PreparedAnalysis analysis)
    {
        IEnumerable<string> tables = analysis.Inputs.Skip(1).Select(file => file.Sha256);
        string all = string.Join('\n', [RunRecord.Version, analysis.Settings.ToJsonString(), .. tables]);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all)));
    }

    private static bool HasRightChecksum(BinaryReader reader)
    {
        long length = reader.BaseStream.Length - SHA256.HashSizeInBytes;
        if (length <= 0)
        {
            return false;
        }

        byte[] computed = Checksum(reader.BaseStream, length);
        byte[] written = reader.ReadBytes(SHA256.HashSizeInBytes);
        return computed.AsSpan().SequenceEqual(written);
    }

    /// <summary>The hash of the first bytes of a stream, which is left just after them.</summary>
    private static byte[] Checksum(Stream stream, long length)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[1 << 16];
        stream.Position = 0;
        while (stream.Position < length)
        {
            int count = (int)Math.Min(buffer.Length, length - stream.Position);
            stream.ReadExactly(buffer, 0, count);
            hash.AppendData(buffer, 0, count);
        }

        return hash.GetHashAndReset();
    }

    /// <summary>Deletes what killed runs of this shard had half written. A live run holds its file locked.</summary>
    private static void ClearLeftovers(string folder, Shard shard)
    {
        string prefix = $".{shard.Number}~";
        foreach (string path in Directory.GetFiles(folder, $"{prefix}*"))
        {
            if (!Guid.TryParseExact(Path.GetFileName(path.AsSpan())[prefix.Length..], "N", out _))
            {
                continue;
            }

            try
            {
                using var left = new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.Write,
                    FileShare.None,
                    bufferSize: 0,
                    FileOptions.DeleteOnClose
                );
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // It is in use, or gone already.
            }
        }
    }

    private string Header(Shard shard) => $"Forage shard {shard}, format 1, {fingerprint}";

    private void Read(Shard shard, VariantPlan plan, Action<int, VariantOutcome> keep)
    {
        using var reader = new BinaryReader(File.OpenRead(PathOf(shard)));
        if (
            reader.ReadString() != Header(shard)
            || reader.ReadInt32() != plan.Count
            || reader.ReadInt32() != plan.Width
        )
        {
            throw new IOException($"shard {shard} is of another run");
        }

        // Each variant carries its number, since threads write them in any order.
        int variants = shard.Of(plan.Count).Length;
        for (int i = 0; i < variants; i++)
        {
            int variant = reader.ReadInt32();
            keep(variant, VariantOutcome.Read(reader));
        }
    }

    private void Save(Shard shard, VariantPlan plan, RunControl control)
    {
        string folder = Directory.CreateDirectory(Location).FullName;
        ClearLeftovers(folder, shard);
        string temporary = Path.Combine(folder, $".{shard.Number}~{Guid.NewGuid():N}");
        try
        {
            Write(temporary, shard, plan, control);
            File.Move(temporary, PathOf(shard), overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private void Write(string path, Shard shard, VariantPlan plan, RunControl control)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
        using var writer = new BinaryWriter(file);
        var writing = new Lock();
        void Keep(int variant, VariantOutcome outcome)
        {
            lock (writing)
            {
                writer.Write(variant);
                outcome.Write(writer);
            }
        }

        writer.Write(Header(shard));
        writer.Write(plan.Count);
        writer.Write(plan.Width);
        plan.Each(shard.Of(plan.Count), control, Keep);
        writer.Write(Checksum(file, file.Length));
        file.Flush(flushToDisk: true);
    }

    /// <summary>Ends an analysis that has no use for the rest of its work.</summary>
    private sealed class ShardSavedException : Exception;
}

using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Forage.Analyses.Core;
using Forage.Projects.Opening;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Projects.Shards;

/// <summary>One of the parts into which an analysis's variants are dealt, numbered from 1.</summary>
internal sealed record Shard(int Number, int Count)
{
    public const int MostShards = 10_000;

    /// <summary>Reads "3/8"; null if it is no shard.</summary>
    public static Shard? Parse(string text, string separator = "/") =>
        text.Split(separator) is [var first, var second]
        && int.TryParse(first, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        && int.TryParse(second, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
        && number >= 1
        && number <= count
        && count <= MostShards
            ? new(number, count)
            : null;

    /// <summary>Every Count-th variant, so that slow neighbours are shared out.</summary>
    public int[] Of(int variants) => [.. Enumerable.Range(0, variants).Where(k => k % Count == Number - 1)];

    public override string ToString() => $"{Number}/{Count}";
}

internal enum ShardState
{
    Finished,
    Missing,
    Damaged,
    Mismatched,
}

/// <summary>
/// The finished shards of one analysis. A file holds a fingerprint of the version, settings and inputs, its variants,
/// and a checksum.
/// It gets its name only once it is whole.
/// </summary>
internal sealed class ShardFolder(string output, PreparedAnalysis analysis)
{
    private const string Extension = ".shard",
        Of = "-of-";

    private readonly string fingerprint = Convert.ToHexStringLower(
        SHA256.HashData(
            Encoding.UTF8.GetBytes(
                string.Join(
                    '\n',
                    [
                        RunRecord.Version,
                        analysis.Settings.ToJsonString(),
                        .. analysis.Inputs.Skip(1).Select(file => file.Sha256),
                    ]
                )
            )
        )
    );

    public string Location { get; } = Path.Combine(output, AnalysisNaming.ShardsFolder, analysis.Name);

    /// <summary>The numbers of shards into which the files here were split.</summary>
    public int[] Counts =>
        !Directory.Exists(Location)
            ? []
            :
            [
                .. Directory
                    .EnumerateFiles(Location, $"*{Extension}")
                    .Select(file => Shard.Parse(Path.GetFileNameWithoutExtension(file), Of)?.Count)
                    .OfType<int>()
                    .Distinct()
                    .Order(),
            ];

    public string PathOf(Shard shard) => Path.Combine(Location, $"{shard.Number}{Of}{shard.Count}{Extension}");

    public ShardState State(Shard shard)
    {
        if (!File.Exists(PathOf(shard)))
        {
            return ShardState.Missing;
        }

        using var reader = new BinaryReader(File.OpenRead(PathOf(shard)));
        long length = reader.BaseStream.Length - SHA256.HashSizeInBytes;
        if (
            length <= 0
            || !Checksum(reader.BaseStream, length).AsSpan().SequenceEqual(reader.ReadBytes(SHA256.HashSizeInBytes))
        )
        {
            return ShardState.Damaged;
        }

        reader.BaseStream.Position = 0;
        return reader.ReadString() == Header(shard) ? ShardState.Finished : ShardState.Mismatched;
    }

    /// <summary>
    /// Runs the analysis as far as its variants, and then only the shard's. Null once they are saved; else the run that
    /// never came to them.
    /// </summary>
    public FinishedAnalysis? Run(Shard shard, RunControl control)
    {
        try
        {
            return analysis.Run(
                control with
                {
                    Variants = plan =>
                    {
                        Save(shard, plan, control);
                        throw new ShardSavedException();
                    },
                }
            );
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
            foreach (Shard shard in Enumerable.Range(1, count).Select(number => new Shard(number, count)))
            {
                cancellation.ThrowIfCancellationRequested();
                using var reader = new BinaryReader(File.OpenRead(PathOf(shard)));
                if (
                    reader.ReadString() != Header(shard)
                    || (reader.ReadInt32(), reader.ReadInt32()) != (plan.Count, plan.Width)
                )
                {
                    throw new IOException($"shard {shard} is of another run");
                }

                foreach (int _ in shard.Of(plan.Count))
                {
                    keep(reader.ReadInt32(), VariantOutcome.Read(reader));
                }
            }
        });

    private static byte[] Checksum(Stream stream, long length)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[1 << 16];
        for (stream.Position = 0; stream.Position < length; )
        {
            int count = (int)Math.Min(buffer.Length, length - stream.Position);
            stream.ReadExactly(buffer, 0, count);
            hash.AppendData(buffer, 0, count);
        }

        return hash.GetHashAndReset();
    }

    private string Header(Shard shard) => $"Forage shard {shard}, format 1, {fingerprint}";

    private void Save(Shard shard, VariantPlan plan, RunControl control)
    {
        string temporary = Path.Combine(
            Directory.CreateDirectory(Location).FullName,
            $".{shard.Number}~{Guid.NewGuid():N}"
        );
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite))
            using (var writer = new BinaryWriter(file))
            {
                var writing = new Lock();
                writer.Write(Header(shard));
                writer.Write(plan.Count);
                writer.Write(plan.Width);
                plan.Each(shard.Of(plan.Count), control, (k, outcome) =>
                {
                    lock (writing)
                    {
                        writer.Write(k);
                        outcome.Write(writer);
                    }
                });
                writer.Write(Checksum(file, file.Length));
                file.Flush(flushToDisk: true);
            }

            File.Move(temporary, PathOf(shard), overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Ends an analysis that has no use for the rest of its work.</summary>
    private sealed class ShardSavedException : Exception;
}

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace Forage.Tests.Support;

/// <summary>
/// A real Slurm of one node on the loopback address, with its own key and state. It needs root, and Debian's slurm-wlm
/// and munge.
/// </summary>
internal sealed class LocalSlurm : IDisposable
{
    private readonly Sandbox state = new();
    private readonly Stack<Process> daemons = [];

    public (string, string) Configuration => ("SLURM_CONF", state.PathOf("slurm.conf"));

    /// <summary>
    /// The daemons listen on the address of the host's name. If that is not 127.0.0.1, they get a namespace in which
    /// the name is localhost.
    /// </summary>
    private static bool NameIsLoopback =>
        File.ReadLines("/etc/hosts")
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .FirstOrDefault(words => words.Contains(Environment.MachineName))
            is ["127.0.0.1", ..];

    public static void SkipUnlessAvailable()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux()
                && Environment.IsPrivilegedProcess
                && Array.TrueForAll(["slurmctld", "slurmd", "munged", "sbatch"], Installed.IsOnPath),
            "Slurm is not installed, or this is not root."
        );
        Assert.SkipUnless(
            NameIsLoopback
                || (
                    Installed.IsOnPath("unshare")
                    && Installed.Run("unshare", ["--uts", "hostname", "localhost"]).Status == 0
                ),
            "Slurm cannot be kept to 127.0.0.1 here."
        );
    }

    public void Start()
    {
        var (host, folder, ports) = (NameIsLoopback ? Environment.MachineName : "localhost", state.Folder, FreePorts());
        Installed.Run("chmod", ["755", folder]).Succeeded();
        File.WriteAllBytes(state.PathOf("key"), RandomNumberGenerator.GetBytes(1024));
        Installed.Run("chmod", ["600", state.PathOf("key")]).Succeeded();
        state.Write(
            "slurm.conf",
            $"""
            ClusterName=forage
            SlurmctldHost={host}(127.0.0.1)
            SlurmctldPort={ports[0]}
            SlurmdPort={ports[1]}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser=root
            AuthInfo=socket={folder}/munge.socket
            StateSaveLocation={Directory.CreateDirectory(state.PathOf("saved"))}
            SlurmdSpoolDir={Directory.CreateDirectory(state.PathOf("spool"))}
            SlurmctldPidFile={folder}/controller.pid
            SlurmdPidFile={folder}/node.pid
            ProctrackType=proctrack/linuxproc
            MailProg=/bin/true
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SlurmdParameters=config_overrides
            ReturnToService=2
            SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
            NodeName={host} NodeAddr=127.0.0.1 CPUs=2
            PartitionName=all Nodes=ALL Default=YES State=UP
            """
        );
        Launch(
            "munged",
            "--foreground",
            $"--key-file={folder}/key",
            $"--socket={folder}/munge.socket",
            $"--pid-file={folder}/munge.pid",
            $"--seed-file={folder}/seed"
        );
        WaitUntil(() => File.Exists(state.PathOf("munge.socket")));
        Launch("slurmctld", "-D", "-c");
        Launch("slurmd", "-D");
        WaitUntil(() => Installed.Run("sinfo", ["--noheader", "--format=%T"], Configuration).Output.Trim() == "idle");
    }

    public void Dispose()
    {
        foreach (var daemon in daemons)
        {
            daemon.Kill(entireProcessTree: true);
            daemon.WaitForExit(10_000);
            daemon.Dispose();
        }

        state.Dispose();
    }

    private static void WaitUntil(Func<bool> ready)
    {
        for (var clock = Stopwatch.StartNew(); !ready(); Thread.Sleep(200))
        {
            Assert.True(clock.Elapsed.TotalSeconds < 90, "Slurm did not start.");
        }
    }

    private static int[] FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0),
            second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return [((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port];
    }

    private void Launch(string daemon, params string[] arguments)
    {
        daemons.Push(
            NameIsLoopback
                ? Installed.Start(daemon, arguments, Configuration)
                : Installed.Start(
                    "unshare",
                    ["--uts", "sh", "-c", "hostname localhost && exec \"$@\"", "sh", daemon, .. arguments],
                    Configuration
                )
        );
        daemons.Peek().BeginOutputReadLine();
        daemons.Peek().BeginErrorReadLine();
    }
}

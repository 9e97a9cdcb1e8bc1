using System.Net;
using System.Net.Sockets;

namespace ReliabilityFramework.Tests.Fixtures;

/// <summary>A real Slurm of one node and four cores, on loopback. It starts when a test first asks for it.</summary>
public sealed class LocalSlurm : IDisposable
{
    private readonly string folder = Path.Combine(Path.GetTempPath(), $"relia-slurm-{Environment.ProcessId}");
    private bool isStarted;

    /// <summary>The value for SLURM_CONF.</summary>
    public string Start()
    {
        Places.Require("sbatch", "squeue", "scancel", "munge");
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "Only root can start Slurm's daemons.");
        if (!isStarted)
        {
            Control("start");
            isStarted = true;
        }

        return Path.Combine(folder, "slurm.conf");
    }

    public void Dispose()
    {
        if (isStarted)
        {
            Control("stop");
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Slurm takes two ports in a row. These lie below those that the system hands out.</summary>
    private static int FreePorts() => Enumerable.Range(0, 1000).Select(pair => 16817 + 2 * pair).First(port => IsFree(port) && IsFree(port + 1));

    private static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private void Control(string verb)
    {
        using var scratch = new Scratch();
        scratch.Environment["SLURM_LOCAL_PORT"] = $"{FreePorts()}";
        var script = Path.Combine(Places.Repository, "tests", "ReliabilityFramework.Tests", "Fixtures", "slurm-local");
        var exit = Scratch.Finish(scratch.StartProgram("bash", script, verb, folder));
        Assert.True(exit.Code == 0, exit.Error);
    }
}

/// <summary>The tests that share that one cluster take turns.</summary>
[CollectionDefinition(nameof(LocalSlurm))]
public sealed class SlurmUsers : ICollectionFixture<LocalSlurm>;

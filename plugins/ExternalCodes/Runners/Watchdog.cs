using System.Diagnostics;
using CliWrap;

namespace ReliabilityFramework.ExternalCodes.Runners;

/// <summary>
/// A shell that ends a batch's processes if the host dies, even of SIGKILL. It learns of that when the system closes the pipe between
/// them. Windows has no such shell, and there this does nothing.
/// </summary>
internal sealed class Watchdog : IDisposable
{
    private const string Shell = "/bin/sh";

    private readonly Lock gate = new();
    private readonly HashSet<int> commands = [];
    private Process? shell;

    /// <summary>The variable by which the processes are known. Each batch has its own, since a job may itself be a study.</summary>
    public string Mark { get; } = $"RELIA_BATCH_{Guid.NewGuid():N}";

    /// <summary>Call it before each command. A batch that the store serves whole starts no shell.</summary>
    public void Start()
    {
        lock (gate)
        {
            if (shell is null && !OperatingSystem.IsWindows() && File.Exists(Shell))
            {
                using var script = new StreamReader(typeof(Watchdog).Assembly.GetManifestResourceStream("watchdog.sh") ?? Stream.Null);
                string[] arguments = ["-c", script.ReadToEnd().ReplaceLineEndings("\n"), "relia-watchdog", $"{Mark}=1"];
                shell = Process.Start(new ProcessStartInfo(Shell, arguments) { RedirectStandardInput = true });
            }
        }
    }

    public async Task<CommandResult> WatchAsync(CommandTask<CommandResult> command)
    {
        lock (gate)
        {
            commands.Add(command.ProcessId);
            Say(string.Join(' ', commands));
        }

        try
        {
            return await command;
        }
        finally
        {
            lock (gate)
            {
                commands.Remove(command.ProcessId);
                Say(string.Join(' ', commands));
            }
        }
    }

    public void Dispose()
    {
        Say("done");
        shell?.StandardInput.BaseStream.Dispose();
        shell?.Dispose();
    }

    private void Say(string line)
    {
        try
        {
            shell?.StandardInput.BaseStream.Write(System.Text.Encoding.ASCII.GetBytes(line + '\n'));
        }
        catch (IOException)
        {
            // Somebody has killed the shell. That must not cost the runs.
        }
    }
}

using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ReliabilityFramework.Tests.Fixtures;

internal sealed record Exit(int Code, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out) ?? throw new InvalidDataException(Error);

    /// <summary>A number of the printed JSON, by a path such as analyses/risk/beta.</summary>
    public double this[string path] =>
        path.Split('/').Aggregate((JsonNode?)Json, (node, key) => node is JsonArray list ? list[int.Parse(key, null)] : node?[key])?.GetValue<double>()
        ?? throw new KeyNotFoundException($"{path} is not in {Out}{Error}");
}

/// <summary>A temporary folder, in which the real relia can be run.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("relia test ").FullName;

    public Dictionary<string, string> Environment { get; } = [];

    public string this[string name] => Path.Combine(Folder, name);

    public Scratch Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public Scratch Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]) ?? Folder);
        File.WriteAllBytes(this[name], bytes);
        return this;
    }

    /// <summary>Writes problem.json. Tests type ' for ", to stay readable.</summary>
    public Scratch Problem(string json) => Write("problem.json", json.Replace('\'', '"'));

    public Scratch Sample(string name) => Copy(Path.Combine(Places.Repository, "samples", name));

    public Scratch Copy(string folder)
    {
        var files = Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file));
        foreach (var file in files.Where(file => !file.Split(Path.DirectorySeparatorChar).Intersect(["results", "bin", "obj"]).Any()))
        {
            Write(file, File.ReadAllBytes(Path.Combine(folder, file)));
        }

        return this;
    }

    public Exit Relia(params string[] arguments) => Finish(Start(arguments));

    /// <summary>Runs commands until one fails. What they print on either stream is in <see cref="Exit.Out"/>.</summary>
    public Exit Shell(string commands)
    {
        Places.Require("sh");
        return Finish(StartProgram("sh", "-ec", $"exec 2>&1\n{commands}"));
    }

    /// <summary>Puts this build's relia on the PATH.</summary>
    public Scratch WithCommand()
    {
        Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + System.Environment.GetEnvironmentVariable("PATH");
        return this;
    }

    public Process Start(params string[] arguments) => StartProgram("dotnet", [Path.Combine(AppContext.BaseDirectory, "relia.dll"), .. arguments]);

    /// <summary>A program started in the background inherits an ignored SIGINT, which this one does not.</summary>
    public Process StartInterruptible(params string[] arguments) =>
        StartProgram("env", ["--default-signal=INT,HUP", "dotnet", Path.Combine(AppContext.BaseDirectory, "relia.dll"), .. arguments]);

    public Exit Interrupt(Process process) => Signal(process, "INT");

    public Exit Signal(Process process, string signal)
    {
        Finish(StartProgram("sh", "-c", "kill -$0 $1", signal, $"{process.Id}"));
        return Finish(process);
    }

    public Scratch Edit(string name, string before, string after)
    {
        var text = File.ReadAllText(this[name]);
        Assert.Contains(before, text, StringComparison.Ordinal);
        return Write(name, text.Replace(before, after, StringComparison.Ordinal));
    }

    public static void WaitUntil(Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(() => condition() || Thread.CurrentThread.Join(20), TimeSpan.FromMinutes(2)), "What was awaited did not happen.");

    public Process StartProgram(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = Folder, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in Environment)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
    }

    public static Exit Finish(Process process)
    {
        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
            {
                process.Kill(entireProcessTree: true);
                Assert.Fail("The program hung.");
            }

            return new(process.ExitCode, output.Result, error.Result);
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

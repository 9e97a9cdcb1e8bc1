using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ReliabilityFramework.Benchmarks;
using ReliabilityFramework.Benchmarks.Net;
using Job = BenchmarkDotNet.Jobs.Job;

if (args is ["accuracy", .. var solvers])
{
    AccuracyTable.Print(solvers, BenchmarkProblem.All);
    return;
}

if (args is ["hard", .. var methods])
{
    AccuracyTable.Print(methods.Length > 0 ? methods : ["auto"], BenchmarkProblem.Hard);
    return;
}

if (args is ["net", .. var choices])
{
    var seed = 1;
    if (choices is [var first, ..] && int.TryParse(first, CultureInfo.InvariantCulture, out var chosen))
    {
        seed = chosen;
        choices = choices[1..];
    }

    Environment.ExitCode = await NetRun.PrintAsync(seed, choices.Length > 0 ? string.Join(' ', choices) : null) ? 0 : 1;
    return;
}

if (args is ["peers", var later, var earlier])
{
    Environment.ExitCode = PeerComparison.PrintBeside(Path.GetFullPath(later), Path.GetFullPath(earlier)) ? 0 : 1;
    return;
}

if (args is ["peers" or "growth", .. var published])
{
    var built = published is [var given] ? Path.GetFullPath(given) : Published.Build();
    Environment.ExitCode = (args[0] == "peers" ? PeerComparison.Print(built) : Growth.Print(built)) ? 0 : 1;
    return;
}

if (args is ["external", var relia])
{
    ExternalOverhead.Print(Path.GetFullPath(relia));
    return;
}

if (args is ["trees", var program, .. var files])
{
    TreeComparison.Print(Path.GetFullPath(program), files);
    return;
}

// In this process, because the plugins lie beside this program and not beside a generated one.
var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(5).WithIterationCount(10);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args.Length > 0 ? args : ["--filter", "*"], DefaultConfig.Instance.AddJob(job));
